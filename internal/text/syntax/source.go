package syntax

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/baxter/baxter/internal/guard"
)

// MaxDepth is the deepest nesting of brackets, fractions, calls and exponents.
const MaxDepth = 10000

// maxNames bounds the variables of an expression, since every term has room for all of them.
const maxNames = 20000

// MaxLength returns the length of the longest expression whose tree fits the memory budget.
func MaxLength() int {
	const bytesPerByte = 48 // a node for each character
	return int(min(guard.Budget()/bytesPerByte, math.MaxInt32-1))
}

// A Reader turns text into trees. Its errors are of type [*Error].
type Reader struct {
	From      string       // one of [Languages], or "" for whatever has one meaning
	Functions []string     // those that the caller can evaluate
	Warn      func(*Error) // if not nil, it hears of forms that were probably meant otherwise
	InFull    bool         // no terms are [Collected]
}

// Parse returns the tree of an expression in no dialect, which may call the given functions.
func Parse(text string, functions ...string) (Node, error) {
	return Reader{Functions: functions}.Expression(text)
}

// Expression returns the tree of one formula, without definitions.
func (r Reader) Expression(text string) (Node, error) {
	var p parser
	if err := p.open(r, text); err != nil {
		return Node{}, err
	}
	p.skipPrompt()
	tree := p.formula()
	if p.endOfStatement(); p.token.kind != tokenEnd {
		p.refuseSecondFormula()
	}
	p.readConstants(&tree)
	if err := p.close(r, text); err != nil {
		return Node{}, err
	}
	return tree, nil
}

// open puts p at the first token of text.
func (p *parser) open(r Reader, text string) error {
	if len(text) > 1<<14 && len(text) > MaxLength() {
		return Locate(text, 0, guard.Limit("an expression is at most %d bytes long, for this memory budget (--max-memory or GOMEMLIMIT)", MaxLength()))
	}
	p.functions, p.warns, p.inFull, p.names = r.Functions, r.Warn != nil, r.InFull, map[string]string{}
	p.operands = make([]Node, 0, min(1+len(text)/8, longSum+8))
	if r.From == "" {
		p.language = evidentLanguage(text)
	} else if i := slices.Index(Languages(), r.From); i >= 0 {
		p.language = languages[i]
	} else {
		return Locate(text, 0, fmt.Errorf("there is no dialect %.40q: use one of %s", r.From, strings.Join(Languages(), ", ")))
	}
	p.source, p.isTall = text, strings.Contains(strings.TrimSpace(text), "\n")
	if p.isTall && p.language != latex {
		p.readDrawing()
	}
	if p.isLaTeX = p.language == latex || p.language == noDialect && hasCommand(p.source); !p.isLaTeX {
		p.source = joinLines(p.source, p.language)
	}
	if p.has(shortMonomials) {
		p.chooseMonomials()
	}
	if p.isScript {
		p.findLaterDefinitions()
	}
	if p.next(); p.token.kind == tokenEnd {
		p.fail(0, "the expression is empty")
	}
	return nil
}

// close makes the checks that need the whole text, and reports the first fault or all the warnings.
func (p *parser) close(r Reader, text string) error {
	p.checkNames()
	if p.fault != nil {
		return Locate(text, p.fault.offset, p.fault.err)
	}
	if r.Warn != nil {
		slices.SortStableFunc(p.warnings, func(a, b remark) int { return a.offset - b.offset })
		for _, w := range p.warnings {
			r.Warn(Locate(text, w.offset, w.err))
		}
	}
	return nil
}

// A remark is a fault or a warning that has yet to be given a line and a column.
type remark struct {
	offset int
	format string
	err    error
}

// fail notes a fault, unless there is one, and skips the rest of the text.
func (l *lexer) fail(offset int, format string, args ...any) {
	if l.fault == nil {
		l.fault = &remark{offset: offset, err: fmt.Errorf(format, args...)}
	}
	l.at, l.token = len(l.source), token{offset: len(l.source)}
}

// warn notes the first warning of each kind.
func (l *lexer) warn(offset int, format string, args ...any) {
	if !slices.ContainsFunc(l.warnings, func(w remark) bool { return w.format == format }) {
		l.warnings = append(slices.Clip(l.warnings), remark{offset, format, fmt.Errorf(format, args...)})
	}
}

// evidentLanguage knows a script by a line that only one system has.
func evidentLanguage(text string) *language {
	if !strings.Contains(text, "=") && !strings.Contains(text, "\n") && !strings.Contains(text, ";") {
		return noDialect
	}
	for line := range strings.Lines(text) {
		line = strings.TrimLeft(line, " \t>")
		head, _, defines := strings.Cut(line, "=")
		switch {
		case strings.HasPrefix(line, "from sympy"), strings.HasPrefix(line, "import sympy"):
			return sympy
		case strings.HasPrefix(line, "sage: "):
			return sage
		case defines && strings.HasPrefix(head, "In[") && strings.HasSuffix(head, "]:"):
			return mathematica
		case defines && strings.HasSuffix(strings.TrimRight(head, " :"), "_]") && !strings.ContainsAny(head, "#%"):
			return mathematica
		}
	}
	return noDialect
}

// hasCommand reports whether text has a backslash that makes it LaTeX: one that
// is in no comment or string, continues no line, and begins no \[Alpha].
func hasCommand(text string) bool {
	if !strings.Contains(text, `\`) {
		return false
	}
	for at := 0; at < len(text); at++ {
		closer := ""
		switch rest := text[at:]; {
		case rest[0] == '\\' && continuation(rest) == 0 && namedCharacter(rest) == "":
			return true
		case rest[0] == '#':
			closer = "\n"
		case strings.HasPrefix(rest, "(*"):
			closer = "*)"
		case rest[0] == '"', rest[0] == '\'' && at > 0 && text[at-1] == '(':
			closer = rest[:1]
		}
		if closer != "" {
			length := strings.Index(text[at+1:], closer)
			if length < 0 {
				return false
			}
			at += length + len(closer)
		}
	}
	return false
}

// continuation returns the length of the backslash and line break that begin text, or 0.
func continuation(text string) int {
	after := strings.TrimLeft(text[1:], " \t\r")
	if !strings.HasPrefix(after, "\n") {
		return 0
	}
	return len(text) - len(after) + 1
}

// joinLines turns each backslash that continues a line into spaces. Systems break
// a long number or name anywhere, so its rest moves up, and the spaces go after
// it. Every other byte keeps its offset.
func joinLines(text string, l *language) string {
	if !strings.Contains(text, `\`) {
		return text
	}
	belongs := func(c byte) bool { return isDigit(c) || c == '.' || l != noDialect && isLetter(c) }
	joined := make([]byte, 0, len(text))
	pad := func(length int) {
		for len(joined) < length {
			joined = append(joined, ' ')
		}
	}
	for at := 0; at < len(text); {
		if text[at] != '\\' || continuation(text[at:]) == 0 || at > 0 && text[at-1] == '\\' {
			if !belongs(text[at]) {
				pad(at)
			}
			joined, at = append(joined, text[at]), at+1
			continue
		}
		inNumber := at > 0 && isDigit(text[at-1])
		at += continuation(text[at:])
		if indent := span(text[at:], isBlank); inNumber && span(text[at+indent:], isDigit) > 0 {
			at += indent
		}
		if n := len(joined); n == 0 || !belongs(joined[n-1]) {
			pad(at)
		}
	}
	pad(len(text))
	return string(joined)
}
