package syntax

import (
	"slices"
	"strings"

	"github.com/baxter/baxter/internal/guard"
)

// A parser descends through this grammar, in which a sign binds less tightly
// than a power and a power's exponent may have a sign of its own:
//
//	formula = sum { "==" sum | "/." rules | "//" function }
//	sum     = tensor { ("+" | "-") tensor }
//	tensor  = product { "⊗" product }
//	product = dotted { ("*" | "/") dotted | dotted }
//	dotted  = signed { "." signed }
//	signed  = { "+" | "-" } power
//	power   = postfix [ "^" signed | superscript ]
//	postfix = primary { "'" | "[" indices "]" | "." method }
//	primary = number | name | call | "(" formula ")" | list | \frac a b | \sqrt a | matrix
//
// Each language uses a part of it. A space or a new line may also end a formula:
// see [parser.ended].
type parser struct {
	lexer
	depth    int
	place    place
	operands []Node // of the sums and products under way
	slab     []Node // for [parser.keep]
	slabs    int    // how many there have been
	inFull   bool   // no terms are [Collected]
	findings
	scripting
}

// A place is what most closely surrounds a formula.
type place uint8

const (
	atTop place = iota
	inBrackets
	inGrid // where spaces part the cells
)

// within parses something in another place.
func within[T any](p *parser, where place, parse func() T) T {
	outer := p.place
	p.place = where
	result := parse()
	p.place = outer
	return result
}

// deepen counts one more level of the tree. The caller restores p.depth.
func (p *parser) deepen() {
	if p.depth > MaxDepth {
		p.fail(p.token.offset, "%w", guard.Limit("the nesting depth is over %d", MaxDepth))
	}
	p.depth++
}

// leaf consumes the current token as a node.
func (p *parser) leaf(kind Kind) Node {
	n := Node{Kind: kind, Offset: int32(p.token.offset), Text: p.token.text}
	p.next()
	return n
}

// gather pops the operands from index first on, and joins them if there are several.
func (p *parser) gather(kind Kind, rule Rule, first int) Node {
	operands := p.operands[first:]
	p.operands = p.operands[:first]
	if len(operands) == 1 {
		return operands[0]
	}
	if p.has(python) {
		p.checkListArithmetic(kind, operands)
	}
	return Node{Kind: kind, Rule: rule, Offset: operands[0].Offset, Args: p.keep(operands...)}
}

// keep returns a copy of some nodes. The many short lists of a long text are cut from larger slabs.
func (p *parser) keep(nodes ...Node) []Node {
	if len(nodes) > cap(p.slab)-len(p.slab) {
		p.slab, p.slabs = make([]Node, 0, max(len(nodes), min(2*cap(p.slab)+8, 512))), p.slabs+1
	}
	from := len(p.slab)
	p.slab = p.slab[:from+len(nodes)]
	copy(p.slab[from:], nodes)
	return slices.Clip(p.slab[from:])
}

func (p *parser) push(n Node) { p.operands = append(p.operands, n) }

// ended reports whether the gap before the current token ends the formula, which
// the token could otherwise continue.
func (p *parser) ended() bool {
	switch t := p.token; {
	case t.gap == 0 || p.place == inBrackets:
		return false
	case p.place == inGrid: // a -b is two cells, and a - b is one
		return t.follows(newLine) || !isSign(t.kind) || !isSpace(p.peek(0))
	}
	return p.statementEnded()
}

func isSign(kind byte) bool { return kind == '+' || kind == '-' }

func (p *parser) formula() Node {
	n, depth := p.sum(), p.depth
	for {
		switch operator := p.token; {
		case operator.kind == tokenOver && p.place == atTop:
			n = p.over(n)
		case p.accept(tokenEquals), p.language == magma && p.acceptWord("eq"):
			n = p.scriptOnly(node(Equation, operator.offset, n, p.sum()).under(p.plusNumber), "an equation")
		case p.has(squareCalls) && p.accept(tokenReplace):
			n = p.substitution(node(Call, operator.offset, n, p.binding(p.sum)), false)
		case p.has(squareCalls) && p.accept(tokenSlashes):
			n = p.postfixCall(operator, n)
		default:
			p.depth = depth
			return n
		}
		p.deepen()
	}
}

// over parses the rest of {a \over b}, if that is what follows a.
func (p *parser) over(a Node) Node {
	if operator := p.token; p.accept(tokenOver) {
		return p.fraction(operator, a, p.sum())
	}
	return a
}

// longSum is the number of terms from which a sum has its monomials collected.
const longSum = 16

func (p *parser) sum() Node {
	first := len(p.operands)
	for p.push(p.tensor()); p.termFollows(); {
		if p.push(p.tensor()); len(p.operands)-first == longSum && !p.inFull { // which takes the operator as its sign
			return p.collectedSum(first)
		}
	}
	return p.gather(Sum, p.plusNumber, first)
}

func (p *parser) termFollows() bool { return isSign(p.token.kind) && !p.ended() }

// collectedSum parses the rest of a long sum. The nodes of each monomial make way for those of the next.
func (p *parser) collectedSum(first int) Node {
	terms, isFree, offset := new(Monomials), p.staysVariable, p.operands[first].Offset
	others := slices.DeleteFunc(p.operands[first:], func(n Node) bool { return terms.add(&n, isFree) })
	for p.operands = p.operands[:first+len(others)]; p.termFollows(); {
		slabs, kept := p.slabs, len(p.slab)
		if term := p.tensor(); !terms.add(&term, isFree) {
			p.push(term)
		} else if p.slabs == slabs {
			p.slab = p.slab[:kept]
		} else {
			p.slab = p.slab[:0]
		}
	}
	if terms.count > 0 {
		p.push(Node{Kind: Collected, Offset: offset, Args: slices.Clone(terms.names), Terms: terms})
	}
	sum := p.gather(Sum, p.plusNumber, first)
	if sum.Kind == Collected {
		sum = node(Sum, 0, sum).under(p.plusNumber)
	}
	sum.Offset = offset
	return sum
}

// staysVariable reports whether a name has no definition so far, and cannot turn out to be a constant.
func (p *parser) staysVariable(name string) bool {
	mayBeConstant := (name == "e" || name == "E" || name == "i" || name == "Pi") && slices.Contains(p.functions, "exp")
	return p.roles[name] == unknown && !mayBeConstant
}

func (p *parser) tensor() Node {
	n := p.product()
	if p.token.kind != tokenTensor {
		return n
	}
	call := node(Call, p.token.offset, n)
	for p.accept(tokenTensor) {
		call.Args = append(call.Args, p.product())
	}
	return p.called(call, "kron")
}

// timesRule returns the rule of * / and ^.
func (p *parser) timesRule() Rule {
	if p.has(entrywiseTimes) {
		return Entrywise
	}
	return Usual
}

func (p *parser) product() Node {
	first, rule, depth := len(p.operands), p.timesRule(), p.depth
	var factor Node
	p.dotted(&factor)
	p.push(factor)
	// under changes the rule, so that A*B.*C is (A*B).*C.
	under := func(next Rule) {
		if next != rule {
			p.push(p.factors(rule, first))
			p.deepen()
			rule = next
		}
	}
	for divided := false; ; {
		kind, offset := p.token.kind, p.token.offset
		switch {
		case kind == '*', kind == tokenDotTimes, kind == '@' && p.has(methods), kind == '.' && p.language == maple:
			p.next()
			under(p.ruleOf(kind))
			p.dotted(&factor)
			p.push(factor)
		case kind == '/', kind == tokenDotDivide:
			p.next()
			under(p.ruleOf(kind))
			p.push(p.divisor(offset, first, rule))
		case p.acceptQuotient():
			p.push(p.quotient(offset, p.gather(Product, rule, first), parsed(p.dotted)))
			p.deepen()
		case beginsOperand(kind) && !p.ended() && !p.isKeyword():
			p.checkJuxtaposition(divided)
			under(p.timesRule())
			if p.dotted(&factor); kind == tokenFraction && isMixedNumber(p.operands[len(p.operands)-1], factor) {
				p.fail(offset, `a number before a fraction of numbers is ambiguous: put \cdot or + between them`)
			}
			p.push(factor)
		default:
			p.depth = depth
			return p.factors(rule, first)
		}
		divided = kind == '/'
	}
}

// factors is [parser.gather] for a product. That of a dot or @ takes no numbers, except in Maple.
func (p *parser) factors(rule Rule, first int) Node {
	if rule == AsMatrices && p.language != maple && len(p.operands) > first+1 {
		return p.gather(Product, rule, first).named(".")
	}
	return p.gather(Product, rule, first)
}

func (p *parser) ruleOf(operator byte) Rule {
	switch operator {
	case tokenDotTimes, tokenDotDivide, tokenDotPower:
		return Entrywise
	case '@', '.':
		return AsMatrices
	}
	return p.timesRule()
}

// divisor parses what follows a slash, as a factor. Singular divides by a
// polynomial of its ring without the remainder.
func (p *parser) divisor(slash, first int, rule Rule) Node {
	var divisor Node
	if p.dotted(&divisor); p.hasRing && divisor.has(func(n Node) bool { return n.Kind == Name && !p.coefficients[n.Text] }) {
		p.deepen()
		return p.called(node(Call, slash, p.gather(Product, rule, first), divisor), "quo")
	}
	return Node{Kind: Reciprocal, Rule: rule, Offset: int32(slash), Args: p.keep(divisor)}
}

// acceptQuotient consumes the language's sign for division without a remainder, or MATLAB's for solving.
func (p *parser) acceptQuotient() bool {
	switch p.language {
	case sage:
		return p.accept(tokenSlashes)
	case gp, matlab:
		return p.accept('\\')
	}
	return p.has(quotients) && p.acceptWord("div")
}

func (p *parser) quotient(offset int, a, b Node) Node {
	if p.language == matlab {
		return p.called(node(Call, offset, a, b), "solve")
	}
	return p.called(node(Call, offset, a, b), "div")
}

func (p *parser) isKeyword() bool { return p.language == magma && p.token.text == "eq" }

func beginsOperand(kind byte) bool {
	switch kind {
	case tokenNumber, tokenName, tokenMonomial, tokenConstant, tokenString, tokenFraction, tokenRoot, tokenFunction,
		tokenBeginMatrix, tokenOpeningBar, '(', '[', '{':
		return true
	}
	return false
}

// dotted parses Mathematica's product of matrices, which binds more tightly than * and /.
//
// From here down to [parser.primary], each rule sets its node in place. Every
// token passes through them all, and copies of nodes would take most of the time.
func (p *parser) dotted(n *Node) {
	if p.signed(n); p.token.kind != '.' || !p.has(squareCalls) || !p.isScript || p.isLaTeX && isSpace(p.peek(0)) {
		return
	}
	first := len(p.operands)
	for p.push(*n); p.accept('.'); p.push(*n) {
		p.signed(n)
	}
	*n = p.factors(AsMatrices, first)
}

// parsed returns the node that a rule sets.
func parsed(rule func(*Node)) (n Node) {
	rule(&n)
	return n
}

func (p *parser) signed(n *Node) {
	offset := p.token.offset
	negative := p.signs()
	if p.power(n); negative {
		*n = Node{Kind: Negation, Offset: int32(offset), Args: p.keep(*n)}
	}
}

// signs consumes any signs, and reports whether they make a minus.
func (p *parser) signs() (negative bool) {
	for ; isSign(p.token.kind); p.next() {
		negative = negative != (p.token.kind == '-')
	}
	return negative
}

func (p *parser) power(n *Node) {
	var pair [2]Node // a base and its exponent
	depth := p.depth
	p.deepen()
	p.primary(n)
	p.postfix(n)
	for more := true; more; more = p.has(leftPowers) {
		switch kind, offset := p.token.kind, p.token.offset; {
		case kind == tokenSuperscript:
			*n = node(Power, offset, *n, p.superscript())
		case kind != '^' && kind != tokenDotPower:
			p.depth = depth
			return
		case p.has(leftPowers):
			p.next()
			p.deepen()
			sign := p.token.offset
			negative := p.signs()
			if p.primary(&pair[1]); negative {
				pair[1] = node(Negation, sign, pair[1])
			}
			*n = Node{Kind: Power, Rule: p.ruleOf(kind), Offset: int32(offset), Args: p.keep(*n, pair[1])}
			p.postfix(n)
		default:
			p.next()
			p.signed(&pair[1])
			pair[0] = *n
			*n = Node{Kind: Power, Rule: p.ruleOf(kind), Offset: int32(offset), Args: p.keep(pair[:]...)}
			n.readExponential()
		}
	}
	p.depth = depth
}

func (p *parser) superscript() Node {
	t := p.token
	magnitude := strings.TrimLeft(t.text, "+-")
	if p.next(); !isNumeral(magnitude) || len(t.text) > 1+len(magnitude) {
		p.fail(t.offset, "a superscript must be one whole number")
	}
	exponent := node(Number, t.offset).named(magnitude)
	if t.text[0] == '-' {
		return node(Negation, t.offset, exponent)
	}
	return exponent
}

// postfix parses the transpositions, indices and methods after n.
func (p *parser) postfix(n *Node) {
	for {
		switch kind, offset := p.token.kind, p.token.offset; {
		case kind == tokenTranspose, kind == '~' && (p.language == gp || p.language == noDialect && p.isScript):
			p.next()
			*n = p.called(node(Call, offset, *n), "transpose")
		case kind == '\'' && p.language == matlab:
			p.next()
			*n = p.adjoint(node(Call, offset, *n))
		case kind == '[' && p.token.gap == 0 && (!p.has(byHand) || n.Kind == Part):
			*n = p.part(*n)
		case kind == '.' && p.has(methods) && p.methodFollows():
			*n = p.method(*n)
		default:
			return
		}
		p.deepen()
	}
}

func (p *parser) unexpected(wanted string) {
	found := Abbreviate(strings.Join(strings.Fields(p.source[p.token.offset:max(p.token.offset, p.at)]), " "))
	switch kind := p.token.kind; kind {
	case tokenEnd:
		p.fail(len(strings.TrimRight(p.source, " \t\r\n")), "the expression ends where %s should be", wanted)
	case '|', '!', '.', ';', '\'':
		p.fail(p.token.offset, "unexpected %q: %s", kind, advice[rune(kind)])
	case '\\':
		p.fail(p.token.offset, "a backslash must begin a LaTeX command")
	default:
		p.fail(p.token.offset, "found %s where %s should be", found, wanted)
	}
}
