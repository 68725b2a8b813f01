package calc

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/baxter/baxter/internal/text/syntax"
	"github.com/baxter/baxter/rational"
	"github.com/baxter/baxter/special"
)

// A Script is some definitions that have been read, and not yet evaluated. It is
// immutable, and the zero value has none.
type Script struct {
	text   string
	tree   syntax.Script
	places map[string][]int // of the definitions of each name, in order
	early  map[string]bool  // the names that a value uses before they are defined
}

// A Definition is a name that a script gives to a value or to a function.
type Definition struct {
	Name       string   // "" for a last formula
	Parameters []string // of a function
	Line       int      // from 1
}

// Load reads a script. Nothing in it is executed: comments, imports and
// declarations of symbols are skipped, and any other statement that is not a
// definition or the last formula is refused.
func (c Calculator) Load(text string) (Script, error) { return c.read(text, false) }

func (c Calculator) read(text string, inFull bool) (Script, error) {
	reader := syntax.Reader{From: string(c.From), Functions: functionNames(), InFull: inFull}
	if c.Warn != nil {
		reader.Warn = func(warning *syntax.Error) { c.Warn((*rational.ParseError)(warning)) }
	}
	tree, err := reader.Script(text)
	if located, ok := errors.AsType[*syntax.Error](err); ok {
		return Script{}, (*rational.ParseError)(located)
	}
	s := Script{text, tree, map[string][]int{}, map[string]bool{}}
	for i, d := range tree.Definitions {
		s.places[d.Name] = append(s.places[d.Name], i)
	}
	for i, d := range tree.Definitions {
		if d.Name != "" && (tree.Late == syntax.Substituted || tree.Late == syntax.Refused) {
			s.noteEarlyNames(d.Body, i)
		}
	}
	return s, err
}

func (s Script) noteEarlyNames(n syntax.Node, place int) {
	if n.Rational {
		return
	}
	if places := s.places[n.Text]; n.Kind == syntax.Name && len(places) > 0 && places[len(places)-1] >= place {
		s.early[n.Text] = true
	}
	for _, arg := range n.Args {
		s.noteEarlyNames(arg, place)
	}
}

// Definitions returns the last definition of each name, in order.
func (s Script) Definitions() (definitions []Definition) {
	line, counted := 1, 0
	for i, d := range s.tree.Definitions {
		if places := s.places[d.Name]; d.Declared || places[len(places)-1] != i {
			continue
		}
		offset := max(counted, min(d.Offset, len(s.text)))
		line, counted = line+strings.Count(s.text[counted:offset], "\n"), offset
		definitions = append(definitions, Definition{d.Name, slices.Clone(d.Parameters), line})
	}
	return definitions
}

// Value returns the value that a name has at the end of the script. A function's
// parameters stay as variables. Then the variables in at, which may be nil, are
// given their values, all at once.
func (s Script) Value(ctx context.Context, name string, at map[string]special.Func) (_ Value, err error) {
	if name != "" {
		if name, err = syntax.Variable(name); err != nil {
			return Value{}, err
		}
	}
	places := s.places[name]
	if len(places) == 0 {
		return Value{}, fmt.Errorf("the script does not define %q", syntax.Abbreviate(name))
	}
	place := places[len(places)-1]
	return s.run(ctx, func(e *evaluator) (v Value, err error) {
		defer e.locate(s.tree.Definitions[place].Body, &err)
		if v, err = e.standing(place); err != nil {
			return Value{}, err
		}
		return v.subst(at)
	})
}

// last returns the place of the last statement that is no declaration.
func (s Script) last() int {
	place := len(s.tree.Definitions) - 1
	for s.tree.Definitions[place].Declared {
		place--
	}
	return place
}
