package syntax

import (
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"
)

// A Script is some definitions, and perhaps a last formula that uses them.
type Script struct {
	Definitions []Definition // in order; a name may have several
	Late        Lateness
	// DoubtTimes is set if the text may be from a system in which * goes entry by
	// entry. Then two matrices do not multiply under the [Usual] rule.
	DoubtTimes bool
}

// A Definition gives a name to a value or to a function. A last formula is a
// definition with no name.
type Definition struct {
	Name       string
	Parameters []string
	IsFunction bool
	Delayed    bool // the names in Body mean what they do when it is used, and not where it stands
	Open       bool // the arguments also stand for those variables in other definitions, as in a paper
	Declared   bool // it only makes its name a variable, or a name for one
	Offset     int
	Body       Node
}

// scripting is the state of a parser between statements.
type scripting struct {
	isScript       bool
	isDrawn        bool // the source is the reading of a drawing
	definitions    []Definition
	statementStart int
	doubtfulBreak  bool            // the last statement may have gone on in this one
	wasParameter   map[string]bool // of any function, or a local name in one
	shadowed       map[string]role // the roles that the current parameters hide
	aliased        map[string]bool // the names of values that have two
	hasRing        bool            // Singular's ring is declared
	coefficients   map[string]bool // its parameters
}

// Script reads definitions and a last formula. It skips comments, imports and
// declarations of symbols, and refuses any other statement.
func (r Reader) Script(text string) (Script, error) {
	var p parser
	p.isScript, p.wasParameter, p.aliased = true, map[string]bool{}, map[string]bool{}
	p.roles, p.rings = map[string]role{}, map[string][]string{}
	if err := p.open(r, text); err != nil {
		return Script{}, err
	}
	for p.token.kind != tokenEnd {
		p.statement()
	}
	p.gatherEntries()
	if !slices.ContainsFunc(p.definitions, func(d Definition) bool { return !d.Declared }) {
		p.fail(0, "the expression is empty")
	}
	bodies, bound := make([]*Node, len(p.definitions)), maps.Clone(p.wasParameter)
	for i := range p.definitions {
		bodies[i] = &p.definitions[i].Body
	}
	p.readConstants(bodies...)
	for _, d := range p.definitions {
		if d.Name != "" {
			bound[d.Name] = true
		}
	}
	for _, body := range bodies {
		if p.fault == nil && !markRational(body, bound) && body.has(func(n Node) bool { return n.Kind == Collected && !n.Rational }) {
			r.InFull = true // since one of its variables was defined later
			return r.Script(text)
		}
	}
	if err := p.close(r, text); err != nil {
		return Script{}, err
	}
	return Script{p.definitions, p.late, p.doubtTimes}, nil
}

// markRational sets [Node.Rational] throughout n, and returns it.
func markRational(n *Node, bound map[string]bool) bool {
	switch n.Kind {
	case Number, Sum, Collected, Product, Negation, Reciprocal:
		n.Rational = n.Text != "."
	case Name:
		n.Rational = len(bound) == 0 || !bound[n.Text]
	case Power:
		n.Rational = n.Args[1].unsigned().isInteger()
	}
	for i := range n.Args {
		n.Rational = markRational(&n.Args[i], bound) && n.Rational
	}
	return n.Rational
}

// scriptOnly refuses n, which is described by what, in a single formula.
func (p *parser) scriptOnly(n Node, what string) Node {
	if !p.isScript {
		p.fail(int(n.Offset), "found %s where a number or a formula should be", what)
	}
	return n
}

// findLaterDefinitions gives the functions of the whole script their role before
// any is used, since f(x+1) is a product unless f is one.
func (p *parser) findLaterDefinitions() {
	if !p.has(juxtaposition) || !strings.Contains(p.source, "=") && !strings.Contains(p.source, `\equiv`) {
		return
	}
	if !p.isLaTeX && !strings.ContainsAny(strings.TrimSpace(p.source), ";\n") {
		return
	}
	ahead := p.lexer
	ahead.defining, ahead.lenient = true, true
	ahead.next()
	for depth, begins := 0, true; ahead.at < len(ahead.source); {
		if t := ahead.token; depth == 0 && (begins || t.gap > anySpace) {
			if d, found := ahead.head(); found && d.IsFunction {
				p.roles[d.Name] = definedFunction
			} else if found && p.roles[d.Name] == unknown && p.has(byHand) {
				p.roles[d.Name] = definedLater
			}
		}
		kind := ahead.token.kind
		begins = kind == ';' || kind == ',' || kind == '.'
		switch kind {
		case '(', '[', '{':
			depth++
		case ')', ']', '}':
			depth--
		}
		ahead.next()
	}
}

// statementEnded is [parser.ended] outside all brackets.
func (p *parser) statementEnded() bool {
	t := p.token
	if p.isLaTeX {
		if !p.defining || t.gap&^(anySpace|thinSpace) == 0 {
			return false
		}
		ahead := p.lexer
		if _, found := ahead.head(); found || t.follows(displayEnd) && !isSign(t.kind) {
			return true
		}
		isBroken := t.follows(rowBreak|wideSpace) || t.follows(newLine) && p.displays == 0
		p.doubtfulBreak = isBroken && t.kind != tokenBeginMatrix && t.kind != '+' && (t.kind != '-' || t.gap == anySpace|newLine && p.beginsLine())
		return p.doubtfulBreak
	}
	switch {
	case p.language == gp && p.displays > 0, !t.follows(newLine):
		return false
	case !isSign(t.kind):
		return true
	case !p.defining:
		return false
	}
	p.doubtfulBreak = p.has(linesEnd) && t.kind == '+' || p.has(byHand) && t.kind == '-' && p.beginsLine()
	return p.doubtfulBreak || p.has(linesEnd)
}

// beginsLine reports whether the current token is not indented.
func (p *parser) beginsLine() bool { return p.token.offset > 0 && p.source[p.token.offset-1] == '\n' }

// endOfStatement consumes what ends a statement, and reports whether there was any.
func (p *parser) endOfStatement() (found bool) {
	for p.accept(';') || p.language == maple && p.accept(':') || p.isLaTeX && p.isScript && (p.accept(',') || p.accept('.')) ||
		p.language == matlab && p.accept(',') {
		found = true
	}
	return found
}

func (p *parser) statement() {
	if p.skipPrompt(); p.token.kind == tokenEnd || p.declaration() {
		p.endOfStatement()
		return
	}
	if p.tupleAssignment(p.define) {
		p.endOfStatement()
		return
	}
	start, wasDoubtful := p.token, p.doubtfulBreak
	p.statementStart, p.doubtfulBreak = start.offset, false
	d := p.assignment()
	if d.Name == "" && wasDoubtful {
		if previous := p.definitions[len(p.definitions)-1].Name; !d.Body.mentions(previous) {
			p.fail(start.offset, "this may go on with the definition of %s, or be a new formula: end the line before with an operator, or with ;", Abbreviate(previous))
		}
	}
	next := p.token
	if !p.endOfStatement() && next.kind != tokenEnd && (next.gap&^(anySpace|thinSpace) == 0 || !beginsOperand(next.kind) && !isSign(next.kind) && !p.promptFollows()) {
		p.refuseSecondFormula()
	}
	if p.skipPrompt(); d.Name == "" && (p.acceptWord("quit") || p.acceptWord("exit")) {
		p.endOfStatement()
	}
	switch isLast := p.token.kind == tokenEnd; {
	case isLast && d.IsFunction && p.has(byHand) && p.isFunction(d.Name):
		p.fail(start.offset, "this would define the function %s: write == to ask whether two sides agree", d.Name)
	case isLast || d.Name != "":
		p.define(d)
	case displaysOnly[start.text], strings.HasSuffix(strings.TrimSpace(p.source[start.offset:next.offset]), "MatrixForm"):
	case next.follows(newLine) && len(p.definitions) == 0 && beginsOperand(next.kind):
		p.fail(next.offset, "an operator is missing between two lines")
	default:
		p.fail(start.offset, "this statement is not a definition, and only the last one may be a formula")
	}
}

// displaysOnly are the calls that may stand before the last statement, since they change nothing.
var displaysOnly = set("print pprint show disp display Print MatrixForm")

func (p *parser) define(d Definition) {
	p.definitions = append(p.definitions, d)
	if d.Body.Kind == Name && !d.Declared {
		p.aliased[d.Name], p.aliased[d.Body.Text] = true, true
	}
	switch {
	case d.IsFunction:
		p.roles[d.Name] = definedFunction
	case d.Declared && d.Body.Kind == Name:
		p.roles[d.Name] = declared
	case p.roles[d.Name] != definedFunction || p.language != mathematica:
		p.roles[d.Name] = definedValue
	}
	p.rescan()
}

var entryName = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^(.*?)\[(\d{1,6})(?:, ?(\d{1,6}))?\] ?=`) })

// gatherEntries makes one list or matrix of a text that is only its entries in
// order, as Singular prints them: m[1,1]=x, m[1,2]=y, and so on.
func (p *parser) gatherEntries() {
	entries := slices.DeleteFunc(slices.Clone(p.definitions), func(d Definition) bool { return d.Declared })
	if len(entries) == 0 || entries[len(entries)-1].Name == "" || p.fault != nil {
		return
	}
	whole, stem := node(List, entries[0].Offset).literal(), ""
	for k, d := range entries {
		match := entryName().FindStringSubmatch(p.source[d.Offset:min(d.Offset+100, len(p.source))])
		if match == nil || k > 0 && match[1] != stem {
			return
		}
		stem = match[1]
		i, _ := strconv.Atoi(match[2])
		j, _ := strconv.Atoi(match[3])
		switch rows := len(whole.Args); {
		case j == 0 && i == rows+1:
			whole.Args = append(whole.Args, d.Body)
		case j == 1 && i == rows+1:
			whole.Args = append(whole.Args, d.Body.derive(List, d.Body).literal())
		case j > 1 && i == rows && rows > 0 && whole.Args[i-1].Kind == List && j == len(whole.Args[i-1].Args)+1:
			whole.Args[i-1].Args = append(whole.Args[i-1].Args, d.Body)
		default:
			return
		}
	}
	p.definitions = append(slices.DeleteFunc(p.definitions, func(d Definition) bool { return !d.Declared }), Definition{Offset: int(whole.Offset), Body: whole})
}
