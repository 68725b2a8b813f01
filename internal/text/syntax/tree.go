// Package syntax reads expressions and scripts into trees, and spells polynomials
// in the notations that Baxter writes. It does no algebra but add monomials.
//
// There is one grammar, in parser.go, and one tree. What differs between
// Mathematica, SymPy, LaTeX and the rest is a row of the table in language.go,
// and the names of functions in spellings.go. A text passes through
//
//	source.go   which chooses the language, joins continued lines and reads a drawing;
//	lexer.go    with number.go, identifier.go, marks.go, sign.go and latex.go;
//	parser.go   with primary.go, call.go, rewriting.go, matrix.go and collect.go;
//	script.go   with definition.go, declaration.go and iteration.go, if it may have statements.
//
// Whatever has two meanings is refused or warned of in ambiguity.go. Output is in
// dialect.go and terms.go.
package syntax

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"
)

// A Kind says what a [Node] is.
type Kind uint8

// The kinds of node. Those from Matrix on come only from [Reader.Script].
const (
	Number     Kind = iota // Text is a decimal literal; see [Decimal]
	Name                   // Text is a variable, in its canonical spelling
	Sum                    // of Args
	Product                // of Args, in order; if Text is ".", they must be lists
	Negation               // -Args[0]
	Reciprocal             // 1/Args[0]
	Power                  // Args[0]^Args[1]
	Call                   // Text(Args...), for one of [Reader.Functions]
	List                   // [Args...]; unless it is Literal, a list of one item may only group
	Binding                // Args[0]=Args[1], as an argument of a call
	Infinity               // ∞, as the point of a limit
	Collected              // Terms, as a term of a long Sum; Args are their variables, none of them defined
	Matrix                 // Args are its rows, as Lists of entries or of blocks
	Apply                  // Text(Args...), for a function that the script defines
	Part                   // Args[0][Args[1], ...], counted from 1
	Update                 // the whole of the Part Args[0], with Args[1] in that place
	Let                    // the last of Args, after the Bindings before it
	Table                  // the list of Args[0], as the Name Args[1] runs from Args[2] to Args[3]
	Total                  // the sum of that list
	Equation               // whether Args[0] and Args[1] are equal
)

// A Rule says what an operation does with lists and matrices. Numbers ignore it.
type Rule uint8

const (
	// Usual multiplies matrices as matrices, and adds no number to one.
	Usual Rule = iota
	// AsMatrices also adds a number as a multiple of the identity, and contracts two vectors.
	AsMatrices
	// Entrywise goes entry by entry. A Part with this rule ends at an entry.
	Entrywise
)

// A Node is an expression.
type Node struct {
	Kind     Kind
	Rule     Rule
	Literal  bool  // a Name that is a variable whatever is defined, or a List that is a list
	Rational bool  // in a script: made of numbers, free variables, + - * / and whole powers alone
	Offset   int32 // in bytes, from the start of the text
	Text     string
	Args     []Node
	Terms    *Monomials
}

func node(kind Kind, offset int, args ...Node) Node {
	return Node{Kind: kind, Offset: int32(offset), Args: args}
}

// derive returns a node at the place of n.
func (n Node) derive(kind Kind, args ...Node) Node { return node(kind, int(n.Offset), args...) }

func (n Node) named(text string) Node { n.Text = text; return n }

func (n Node) under(rule Rule) Node { n.Rule = rule; return n }

func (n Node) literal() Node { n.Literal = true; return n }

func (n Node) isInteger() bool { return n.Kind == Number && isNumeral(n.Text) }

// unsigned returns n without its minus sign.
func (n Node) unsigned() Node {
	if n.Kind == Negation {
		return n.Args[0]
	}
	return n
}

// has reports whether n or a node under it passes the test.
func (n Node) has(test func(Node) bool) bool {
	return test(n) || slices.ContainsFunc(n.Args, func(arg Node) bool { return arg.has(test) })
}

// Size returns the number of nodes in n, with collected terms counted as they were written.
func (n Node) Size() int {
	if n.Kind == Collected {
		return n.Terms.nodes
	}
	count := 1
	for _, arg := range n.Args {
		count += arg.Size()
	}
	return count
}

// mentions reports whether n uses the name, as a value or as a function.
func (n Node) mentions(name string) bool {
	return n.has(func(m Node) bool { return m.Text == name })
}

// divides reports whether n itself has a division.
func (n Node) divides() bool {
	return n.Kind == Reciprocal || n.Kind == Collected && n.Terms.fractions > 0
}

// rewrite calls change on every node, the arguments first.
func (n *Node) rewrite(change func(*Node)) {
	for i := range n.Args {
		n.Args[i].rewrite(change)
	}
	change(n)
}

// An Error is a fault at one place in an expression.
type Error struct {
	Line, Column int // from 1; a column is one character
	Err          error
}

func (e *Error) Error() string { return fmt.Sprintf("line %d, column %d: %v", e.Line, e.Column, e.Err) }

// Unwrap returns the cause.
func (e *Error) Unwrap() error { return e.Err }

// Locate places a fault at the given byte of text.
func Locate(text string, offset int, cause error) *Error {
	before := text[:min(offset, len(text))]
	line := before[strings.LastIndexByte(before, '\n')+1:]
	return &Error{1 + strings.Count(before, "\n"), 1 + utf8.RuneCountInString(line), cause}
}

// Abbreviate shortens text that is quoted in a message.
func Abbreviate(text string) string {
	const longest = 80
	if utf8.RuneCountInString(text) <= longest {
		return text
	}
	return fmt.Sprintf("%.*s...", longest, text)
}
