package syntax

import (
	"slices"
	"strings"
)

// This file parses names and calls.

// isWellKnown reports whether a word is a function even with no bracket straight after it.
func (l *lexer) isWellKnown(word string) bool {
	return wellKnownFunctions[word] || spacedFunctions[word] && slices.Contains(l.functions, word)
}

// isFunction reports whether a word is a function of Baxter's, or of another system's.
func (l *lexer) isFunction(word string) bool {
	_, spelt := spellings[word]
	return len(word) > 1 && (spelt || wellKnownFunctions[word] || slices.Contains(l.functions, word))
}

// callsWith reports whether the bracket after word holds arguments, even if they are numbers.
func (l *lexer) callsWith(word string, bracket byte) bool {
	switch {
	case l.roles[word] == declared:
		return false
	case bracket == '(' || l.language == mathematica:
		return l.isFunction(word) || bracket == '[' && len(word) > 1 && word[0] < 'a' && word[1] >= 'a' && !l.token.variable
	}
	return l.has(squareCalls) && (word[0] < 'a' && l.isFunction(word) || mathematicaFunctions[word] || elementary[word] && len(word) > 2)
}

// afterName parses what the name just consumed begins.
func (p *parser) afterName(n *Node, name *token) {
	isShort := len(name.text) <= 1 || isDigit(name.text[1]) // as no well-known function is
	if next := p.token.kind; name.kind == tokenName && next != '(' && next != '[' && next != '@' && (isShort || !p.isWellKnown(name.text)) {
		p.setVariable(n, name)
	} else {
		*n = p.variableOrCall(*name)
	}
}

func (p *parser) variableOrCall(name token) Node {
	opener := p.token
	isRound := opener.kind == '(' && !p.ended()
	isSquare := opener.kind == '[' && !p.isLaTeX && p.has(squareCalls) && (opener.gap == 0 || (p.language == mathematica || name.text[0] < 'a' && p.isFunction(name.text)) && !p.ended())
	if role := p.roles[name.text]; opener.kind == '@' && p.has(squareCalls) && (role == definedFunction || role == unknown && p.isFunction(name.text)) {
		p.next()
		p.deepen()
		return p.applied(name, parsed(p.primary)) // f@x
	}
	switch role := p.roles[name.text]; {
	case role == definedFunction && (isSquare || isRound && (p.language != mathematica || opener.gap == 0)):
		return node(Apply, name.offset, p.arguments()...).named(name.text)
	case role == definedValue || role == parameter:
		if opener.gap == 0 && (isRound && p.language == matlab || opener.kind == '[' && !p.isLaTeX && !p.callsWith(name.text, '[')) || isSquare && p.peek(0) == '[' {
			return p.part(p.variable(name))
		}
		if len(name.text) == 1 && p.has(juxtaposition) || !isRound && !isSquare || p.has(juxtaposition) && !p.isFunction(name.text) {
			return p.variable(name)
		}
	}
	switch {
	case name.text == "O" && isSquare, isRound && p.isOrderTerm(name):
		p.fail(name.offset, "the O-term of a series stands for terms that are not known: leave it off, or write O*(...) for a product")
	case isSquare && (p.language == mathematica || name.text == "D" || p.isFunction(name.text) || len(name.text) > 2 && name.text[0] < 'a' && !name.variable):
		p.doubtTimes = p.language == noDialect
		return p.call(name)
	case opener.kind == '[' && opener.gap == 0 && name.kind == tokenName:
		p.fail(opener.offset, "an index in square brackets is one number, or several, as in x[1] or m[1,2]; for a product, write x*(...)")
	case isRound && p.isCall(name, opener):
		return p.call(name)
	case name.kind == tokenFunction, !name.variable && p.has(byHand) && p.isWellKnown(name.text) && p.roles[name.text] == unknown && p.bareArgumentFollows():
		return p.bareCall(name)
	}
	return p.variable(name)
}

// variable makes a node of the name just consumed.
func (p *parser) variable(name token) (n Node) {
	p.setVariable(&n, &name)
	return n
}

func (p *parser) setVariable(n *Node, name *token) {
	if p.constants != nil && !name.variable && p.constants[name.text] != 0 && p.roles[name.text] == unknown {
		*n = p.constant(*name, p.constants[name.text])
		return
	}
	p.checkVariable(name)
	isLiteral := name.literal && p.roles[name.text] == unknown && len(name.text) == 1
	*n = Node{Kind: Name, Literal: isLiteral, Offset: int32(name.offset), Text: name.text}
}

func (p *parser) constant(name token, c constant) Node {
	n := c.node(name.offset)
	switch {
	case c == notAValue:
		p.fail(name.offset, "%s has no exact value that Baxter knows", name.text)
	case n.Kind == Call && !slices.Contains(p.functions, n.Text):
		p.fail(name.offset, "the constant %s is not a rational function", name.text)
	case c == piNumber:
		p.checkSpelling(name, n.Text)
	}
	p.hasUnit = p.hasUnit || c == imaginaryUnit
	return n
}

// quoted parses a string: a variable, or in some languages a formula.
func (p *parser) quoted() Node {
	t := p.token
	if p.has(juxtaposition) || p.language == gp || isWord(t.text) && p.language != maple {
		p.next()
		return p.symbolNamed(t)
	}
	outer := p.lexer
	p.source, p.at = p.source[:p.at-1], t.offset+1
	p.next()
	n := within(p, inBrackets, p.formula)
	if p.token.kind != tokenEnd {
		p.unexpected("an operator")
	}
	if p.source, p.at = outer.source, outer.at; p.fault != nil {
		p.at = len(p.source)
	}
	p.next()
	return n
}

// symbolNamed returns the variable whose name is in a string.
func (p *parser) symbolNamed(t token) Node {
	text := strings.ReplaceAll(t.text, `\\`, `\`)
	name, err := Variable(text)
	if err != nil && strings.Trim(text, "_") != "" && isWord(strings.ReplaceAll(text, "_", "")) {
		name, err = identifier(text), nil
	}
	if err != nil {
		p.fail(t.offset, "%w", err)
	}
	if p.language == sympy && t.kind == tokenString {
		p.checkSpelling(token{offset: t.offset + 1, length: len(t.text)}, name)
	}
	p.count(t.offset, name)
	return node(Name, t.offset).named(name).literal()
}

// arguments parses the arguments in the brackets that come next.
func (p *parser) arguments() []Node {
	if p.token.kind == '[' {
		return p.enclosed(']', p.callArgument)
	}
	return p.enclosed(')', p.callArgument)
}

// call parses the arguments of a function of Baxter's or of the language's.
func (p *parser) call(name token) Node {
	switch {
	case name.text == "Symbol" || name.text == "var" && p.language == sage:
		return p.symbol()
	case name.text == "Module" || name.text == "With":
		return p.module(name)
	case iterations[name.text] != 0 && p.token.kind == '[' && p.isScript:
		return p.iteration(name)
	case jacobi[name.text] && p.has(byHand):
		return p.jacobiCall(name)
	}
	p.checkCall(name)
	return p.lower(node(Call, name.offset, p.arguments()...).named(name.text))
}

// symbol parses the rest of Symbol('x', real=True).
func (p *parser) symbol() Node {
	opener := p.token
	p.next()
	_ = p.acceptWord("r") || p.acceptWord("u")
	text := p.token
	if !p.accept(tokenString) {
		p.unexpected("a name in quotes")
	}
	for p.token.kind != ')' && p.token.kind != tokenEnd {
		if p.token.text == "commutative" {
			p.fail(p.token.offset, commutativeAdvice)
		}
		p.next()
	}
	p.expect(')', opener)
	return p.symbolNamed(text)
}

const commutativeAdvice = "Baxter's variables all commute: write operators as matrices"

var jacobi = set("sn cn dn")

// jacobiCall parses the rest of sn(u,k), sn(u;k) or sn(u|m). Papers leave out a modulus k.
func (p *parser) jacobiCall(name token) Node {
	p.checkCall(name)
	opener, closer := p.token, byte(')')
	if opener.kind == '[' {
		closer = ']'
	}
	p.next()
	call := node(Call, name.offset, within(p, inBrackets, p.formula)).named(name.text)
	if p.token.kind == '|' {
		call.Text = "Jacobi" + strings.ToUpper(name.text)
	}
	if p.accept(',') || p.accept(';') || p.accept('|') {
		call.Args = append(call.Args, within(p, inBrackets, p.formula))
	}
	p.expect(closer, opener)
	return p.lower(call)
}

// bareArgumentFollows reports whether a factor comes next, perhaps after a plain exponent.
func (p *parser) bareArgumentFollows() bool {
	ahead := p.lexer
	switch ahead.token.kind {
	case tokenSuperscript:
		ahead.next()
	case '^':
		for ahead.next(); strings.IndexByte("{-}", ahead.token.kind) >= 0 || ahead.token.kind == tokenNumber; {
			ahead.next()
		}
	default:
		return beginsOperand(ahead.token.kind) && !p.ended()
	}
	return beginsOperand(ahead.token.kind)
}

// bareCall parses the rest of \sinh u, \sin^2(x) or \det\begin{pmatrix}.
func (p *parser) bareCall(name token) Node {
	if name.kind == tokenName && !slices.Contains(p.functions, canonical(name.text)) {
		p.fail(name.offset, "%[1]s looks like a function: write %[1]s(x) for a call, or %[1]s*x for a product", name.text)
	}
	p.checkCall(name)
	var exponent []Node
	switch caret := p.token; {
	case caret.kind == tokenSuperscript:
		exponent = []Node{p.superscript()}
	case p.accept('^'):
		exponent = []Node{p.commandArgument()}
	}
	var call Node
	switch p.token.kind {
	case '(':
		call = p.call(name)
	case '{', '[':
		call = p.lower(node(Call, name.offset, parsed(p.primary)).named(name.text))
	default:
		call = p.lower(node(Call, name.offset, p.bareArgument(name)).named(name.text))
	}
	if exponent == nil {
		return call
	}
	if !exponent[0].isInteger() {
		p.fail(name.offset, "this exponent may mean the inverse function: write %s(x)^{...} for a power", name.text)
	}
	return call.derive(Power, call, exponent[0])
}

// bareArgument parses the 2\eta of \sinh 2\eta \cosh u: the factors up to the next
// function, operator or wider space. What may or may not belong is refused.
func (p *parser) bareArgument(function token) Node {
	first := len(p.operands)
	p.push(parsed(p.signed))
	for {
		last, next := p.operands[len(p.operands)-1].unsigned(), p.token
		isCoefficient := last.Kind == Number || last.Text == "pi"
		isFunction := next.kind == tokenFunction || next.kind == tokenName && (p.isWellKnown(next.text) || next.text == "e" && p.peek(0) == '^')
		switch {
		case next.kind == '/':
		case !beginsOperand(next.kind) || isFunction || p.ended(), next.follows(thinSpace|wideSpace) && !isCoefficient,
			next.kind == tokenBeginMatrix && elementary[function.text]:
			return p.gather(Product, Usual, first)
		case next.kind == tokenName && last.Kind != Matrix, isCoefficient && next.kind != tokenNumber:
			p.push(parsed(p.power))
			continue
		}
		p.fail(next.offset, "this may or may not belong to the argument of %[1]s: put the argument in brackets, as in %[1]s(x)", function.text)
	}
}

// methodFollows reports whether the current dot begins .T or .det().
func (p *parser) methodFollows() bool {
	word := p.rest()[:span(p.rest(), func(c byte) bool { return isAlphanumeric(c) || c == '_' })]
	return p.has(python) || p.roles[word] == unknown && (word == "T" || p.peek(len(word)) == '(' && p.isFunction(word))
}

// method parses the rest of n.T or n.subs(x,1).
func (p *parser) method(n Node) Node {
	p.next()
	name := p.token
	if !p.accept(tokenName) {
		p.unexpected("the name of a method")
	}
	switch isConstant := n.Kind == Name && n.Text == "S"; {
	case isConstant && sympyNumbers[name.text] != "":
		return fixed(sympyNumbers[name.text], n)
	case name.text == "T" && p.token.kind != '(':
		return p.called(node(Call, name.offset, n), "transpose")
	case falseFriends[name.text], p.token.kind != '(':
		p.fail(name.offset, "Baxter does not read .%s: write a call of one of its own functions", Abbreviate(name.text))
	}
	p.checkCall(name)
	return p.lower(node(Call, name.offset, append([]Node{n}, p.arguments()...)...).named(name.text))
}

// falseFriends are methods that differ from Baxter's functions of the same names. Sage's kernel is the left one.
var falseFriends = set("kernel terms series div factors")

var sympyNumbers = map[string]string{"Zero": "0", "One": "1", "NegativeOne": "-1", "Half": "1/2"}

// postfixCall parses the f of x // f.
func (p *parser) postfixCall(slashes token, x Node) Node {
	name := p.token
	if p.language == noDialect && !p.isFunction(name.text) || !p.accept(tokenName) {
		p.fail(slashes.offset, "// may be a quotient, a comment or a function's call: write quo(a,b) or a/b, or use --from sage, magma or mathematica")
	}
	return p.applied(name, x)
}

// applied returns the call of a function of one argument.
func (p *parser) applied(name token, x Node) Node {
	if p.roles[name.text] == definedFunction {
		return node(Apply, name.offset, x).named(name.text)
	}
	p.checkCall(name)
	return p.lower(node(Call, name.offset, x).named(name.text))
}
