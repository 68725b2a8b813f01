package syntax

import "strconv"

// fraction makes a node of \frac{above}{below}, which may be a derivative in
// Leibniz's notation: \frac{d}{dx} f, \frac{\partial^2}{\partial x \partial y} f or \frac{d f}{d x}.
func (p *parser) fraction(command token, above, below Node) Node {
	by := leibniz(above, below)
	if by == nil {
		if firstBase(above).Text == "d" && firstBase(below).Text == "d" {
			p.warn(command.offset, "this is read as a fraction, in which d cancels; for a derivative, write diff(f,x,n)")
		}
		return node(Product, command.offset, above, below.derive(Reciprocal, below))
	}
	var f Node
	switch {
	case above.Kind == Product:
		f = above.derive(Product, above.Args[1:]...)
		if operand := above.Args[1]; len(above.Args) == 2 && operand.Kind == Name && p.roles[operand.Text] <= declared {
			p.fail(command.offset, `this may be a derivative of %[1]s, which is not defined: define %[1]s, or cancel the d`, operand.Text)
		}
	case !beginsOperand(p.token.kind):
		p.fail(command.offset, "this derivative has nothing after it to act on; for a fraction, cancel the d")
	case p.token.kind == '(' || p.token.kind == '[':
		if f = parsed(p.power); beginsOperand(p.token.kind) && !p.ended() || p.token.kind == '*' || p.token.kind == '/' {
			p.fail(p.token.offset, "the derivative may or may not act on this: put brackets round the derivative, or round all that it acts on")
		}
	default:
		f = p.product()
	}
	for _, n := range append(factorsOf(below), factorsOf(above)[0]) {
		if base, _ := splitPower(n); base.Text == partialSign {
			p.partials--
		}
	}
	return p.derivatives(node(Call, command.offset, append([]Node{f}, by...)...))
}

// leibniz returns the variables and orders of a derivative, as x, 2, y, 1, or nil for any other fraction.
func leibniz(above, below Node) (by []Node) {
	if below.Kind != Product || len(below.Args)%2 != 0 || below.Args[0].Kind != Name {
		return nil
	}
	d, order := splitPower(factorsOf(above)[0])
	if d.Kind != Name || d.Text != "d" && d.Text != partialSign {
		return nil
	}
	for i := 0; i < len(below.Args); i += 2 {
		x, n := splitPower(below.Args[i+1])
		if below.Args[i].Text != d.Text || x.Kind != Name || !IsName(x.Text) {
			return nil
		}
		by, order = append(by, x, x.derive(Number).named(strconv.Itoa(n))), order-n
	}
	if order != 0 {
		return nil
	}
	return by
}

// firstBase returns the d of d^2 x.
func firstBase(n Node) Node {
	for n.Kind == Product || n.Kind == Power {
		n = n.Args[0]
	}
	return n
}

func factorsOf(n Node) []Node {
	if n.Kind == Product {
		return n.Args[:len(n.Args):len(n.Args)]
	}
	return []Node{n}
}

// splitPower returns x and n for x^n, where n is a small number, and otherwise n and 1.
func splitPower(n Node) (Node, int) {
	if n.Kind == Power && n.Args[1].isInteger() && len(n.Args[1].Text) < 6 {
		exponent, _ := strconv.Atoi(n.Args[1].Text)
		return n.Args[0], exponent
	}
	return n, 1
}
