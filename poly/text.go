package poly

import (
	"errors"

	"github.com/baxter/baxter/internal/arith/zpoly"
	"github.com/baxter/baxter/internal/guard"
	"github.com/baxter/baxter/internal/text/syntax"
)

// String returns p multiplied out, in a form that [Parse] reads.
func (p Poly) String() string { return syntax.Text.Sum(syntax.Text.Terms(p.named)) }

// MarshalText returns the text of [Poly.String].
func (p Poly) MarshalText() (_ []byte, err error) {
	defer guard.Recover(&err)
	return []byte(p.String()), nil
}

// UnmarshalText sets p to the value of text, by [Parse].
func (p *Poly) UnmarshalText(text []byte) error {
	value, err := Parse(string(text))
	if err == nil {
		*p = value
	}
	return err
}

// Parse returns the value of an expression, in any spelling that rational.Parse
// reads. Every division in it must be exact. Its error gives the line and column.
func Parse(text string) (Poly, error) {
	tree, err := syntax.Parse(text)
	if err != nil {
		return Poly{}, err
	}
	return source(text).value(tree)
}

var (
	errNotPolynomial = errors.New("this is not a polynomial")
	errExponent      = errors.New("an exponent must be a whole number")
)

// A source is the text of an expression.
type source string

// value returns the value of a node. Its error has the place of the innermost node at fault.
func (s source) value(n syntax.Node) (Poly, error) {
	var operands, divisors []Poly
	var simple syntax.Monomials
	for _, arg := range n.Args {
		if n.Kind == syntax.Collected || n.Kind == syntax.Sum && simple.Add(&arg) {
			continue
		}
		list := &operands
		if n.Kind == syntax.Product && arg.Kind == syntax.Reciprocal {
			list, arg = &divisors, arg.Args[0]
		}
		p, err := s.value(arg)
		if err != nil {
			return Poly{}, err
		}
		*list = append(*list, p)
	}
	p, err := apply(n, operands, divisors, &simple)
	if err != nil {
		return Poly{}, syntax.Locate(string(s), int(n.Offset), err)
	}
	return p, nil
}

func apply(n syntax.Node, operands, divisors []Poly, simple *syntax.Monomials) (_ Poly, err error) {
	defer guard.Recover(&err)
	switch n.Kind {
	case syntax.Number:
		c, err := syntax.Decimal(n.Text)
		if err != nil {
			return Poly{}, err
		}
		return FromRat(c), nil
	case syntax.Name:
		return Var(n.Text), nil
	case syntax.Sum:
		return Sum(operands...).Add(Poly{simple.Sum()}), nil
	case syntax.Collected:
		return Poly{n.Terms.Sum()}, nil
	case syntax.Product:
		return divide(Product(operands...), Product(divisors...))
	case syntax.Negation:
		return operands[0].Neg(), nil
	case syntax.Reciprocal:
		return divide(Int(1), operands[0])
	case syntax.Power:
		return raise(operands[0], operands[1])
	case syntax.List:
		if len(operands) == 1 { // square brackets that only group
			return operands[0], nil
		}
	}
	return Poly{}, errNotPolynomial
}

func divide(p, q Poly) (Poly, error) {
	if quotient, exact := p.Quo(q); exact {
		return quotient, nil
	}
	return Poly{}, errNotPolynomial
}

func raise(base, exponent Poly) (Poly, error) {
	n, small := exponent.named.SmallContent()
	switch {
	case !exponent.named.IsConstant() || !small && !exponent.Content().IsInt():
		return Poly{}, errExponent
	case !small || max(n, -n) > zpoly.MaxExponent:
		return Poly{}, guard.Limit("the size of an exponent is at most %d", zpoly.MaxExponent)
	case n < 0:
		inverse, err := divide(Int(1), base)
		return inverse.Pow(int(-n)), err
	}
	return base.Pow(int(n)), nil
}
