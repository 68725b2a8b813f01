package syntax

import (
	"slices"
	"strings"
)

// This file parses the operands that are no names, lists or matrices, and what brackets hold.

func (p *parser) primary(n *Node) {
	switch p.token.kind {
	case tokenNumber:
		p.numberOrImaginary(n)
	case tokenName, tokenFunction:
		name := p.token
		p.next()
		p.afterName(n, &name)
	default:
		*n = p.otherPrimary()
	}
}

func (p *parser) otherPrimary() Node {
	switch first := p.token; first.kind {
	case tokenMonomial:
		return p.monomialNode()
	case tokenConstant:
		p.next()
		return p.constant(first, map[string]constant{"i": imaginaryUnit, "e": eulersNumber}[first.text])
	case tokenString:
		return p.quoted()
	case tokenInfinity:
		return p.leaf(Infinity)
	case '(':
		return p.parentheses()
	case '{':
		if n := span(p.rest(), isDigit); n > 0 && p.peek(n) == '}' && p.has(byHand) { // as in x^{12}
			p.lastBraces[0] = first.offset
			number := p.group('}')
			p.lastBraces[1] = p.token.offset
			return number
		}
		return p.braces()
	case '[':
		return p.brackets()
	case '<':
		return p.angles()
	case tokenBeginMatrix:
		return p.matrix()
	case tokenOpeningBar, '|':
		return p.determinant()
	case tokenFraction:
		p.next()
		return p.fraction(first, p.commandArgument(), p.commandArgument())
	case tokenRoot:
		return p.root()
	}
	p.unexpected("a number, a name or a bracket")
	return Node{}
}

// numberOrImaginary consumes a number, with the j of Python's 2j or the i of MATLAB's 2i.
func (p *parser) numberOrImaginary(n *Node) {
	*n = Node{Kind: Number, Offset: int32(p.token.offset), Text: p.token.text}
	if strings.HasSuffix(n.Text, ")") {
		*n = repeating(*n)
	}
	suffix := p.peek(0)
	isImaginary := (p.language == sympy || p.language == sage || p.language == matlab) &&
		(suffix == 'j' || suffix == 'i' && p.language == matlab) && !isAlphanumeric(p.peek(1))
	if isImaginary {
		*n = n.derive(Product, *n, p.constant(token{offset: p.at, text: "j"}, imaginaryUnit))
		p.at++
	}
	p.next()
}

// enclosed parses the items between the current token and closer, and the commas between them.
func (p *parser) enclosed(closer byte, item func() Node) []Node {
	opener, outer := p.token, p.place
	p.place = inBrackets
	var items []Node
	for p.next(); p.token.kind != closer; {
		if items = append(items, item()); !p.accept(',') {
			break
		}
		if p.token.kind == closer && !p.has(python) {
			p.unexpected("a number, a name or a bracket")
		}
	}
	p.place = outer
	p.expect(closer, opener)
	return items
}

// expect consumes the token that closes opener.
func (p *parser) expect(closer byte, opener token) {
	switch {
	case p.accept(closer):
	case p.token.kind == tokenEnd:
		p.fail(opener.offset, "this bracket is never closed")
	case closer == tokenEndMatrix:
		p.unexpected("an operator or the end of the matrix")
	default:
		p.unexpected("an operator or " + string(rune(closer)))
	}
}

// group parses one formula between the current token and closer.
func (p *parser) group(closer byte) Node {
	opener, outer := p.token, p.place
	p.place = inBrackets
	p.next()
	n := p.formula()
	if closer == '}' || strings.HasSuffix(p.source[:opener.offset], `\left`) {
		n = p.over(n)
	}
	p.place = outer
	p.expect(closer, opener)
	return n
}

// parentheses parses a group, or a tuple.
func (p *parser) parentheses() Node {
	if !p.has(python) && p.language != maple {
		return ungrouped(p.group(')'))
	}
	offset := p.token.offset
	items := p.enclosed(')', p.formula)
	if len(items) == 1 {
		return items[0]
	}
	return node(List, offset, items...).literal()
}

// callArgument parses a formula, or x=a, x->a or x:a.
func (p *parser) callArgument() Node { return p.binding(p.formula) }

func (p *parser) binding(side func() Node) Node {
	left := side()
	if operator := p.token; p.accept('=') || p.accept(tokenArrow) || p.has(python) && p.accept(':') {
		return node(Binding, operator.offset, left, side())
	}
	if p.language == maple && p.accept('$') { // diff(f, x$2)
		return left.derive(List, left, side()).literal()
	}
	return left
}

// commandArgument parses {a+b}, or the single character that LaTeX takes in \frac12.
func (p *parser) commandArgument() Node {
	switch p.token.kind {
	case tokenNumber:
		if isDigit(p.source[p.token.offset]) {
			p.token.text, p.at = p.token.text[:1], p.token.offset+1
			return p.leaf(Number)
		}
	case tokenName:
		name := p.token
		p.next()
		return p.variable(name)
	case '{':
		return p.group('}')
	}
	p.unexpected("an argument in braces")
	return Node{}
}

// root parses \sqrt{x}, \sqrt[3]{x} and √x.
func (p *parser) root() Node {
	sign := p.token
	if !slices.Contains(p.functions, "sqrt") {
		p.fail(sign.offset, "a root is not a rational function")
	}
	if p.next(); p.token.kind == '[' {
		degree := node(Reciprocal, p.token.offset, p.group(']'))
		return node(Power, sign.offset, p.commandArgument(), degree)
	}
	if strings.HasPrefix(p.source[sign.offset:], `\sqrt`) {
		return node(Call, sign.offset, p.commandArgument()).named("sqrt")
	}
	return node(Call, sign.offset, parsed(p.power)).named("sqrt")
}
