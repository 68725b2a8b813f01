package fraction

import (
	"errors"
	"strconv"

	"github.com/baxter/baxter/internal/arith/qpoly"
	"github.com/baxter/baxter/internal/arith/zpoly"
	"github.com/baxter/baxter/internal/guard"
	"github.com/baxter/baxter/internal/text/syntax"
	"github.com/baxter/baxter/poly"
)

// ErrExponent is the cause of the error for a power that is not a rational function.
var ErrExponent = errors.New("an exponent must be a whole number")

// An Evaluator gives the values of the nodes of one expression, which has no calls.
type Evaluator struct {
	Source string // the text, for the places of errors
}

// Locate gives *err the place of n, unless it has one. Defer it before [guard.Recover].
func (e Evaluator) Locate(n syntax.Node, err *error) {
	if *err == nil {
		return
	}
	if _, located := errors.AsType[*syntax.Error](*err); !located {
		*err = syntax.Locate(e.Source, int(n.Offset), *err)
	}
}

// Value returns the value of n. Its error is a [*syntax.Error].
func (e Evaluator) Value(n syntax.Node) (_ Fraction, err error) {
	defer e.Locate(n, &err)
	defer guard.Recover(&err)
	switch n.Kind {
	case syntax.Number:
		if c, err := strconv.ParseInt(n.Text, 10, 64); err == nil {
			return FromPoly(poly.Int(c)), nil
		}
		c, err := syntax.Decimal(n.Text)
		if err != nil {
			return Fraction{}, err
		}
		return FromPoly(poly.FromRat(c)), nil
	case syntax.Name:
		return FromPoly(poly.Var(n.Text)), nil
	case syntax.Sum:
		return e.sum(n.Args)
	case syntax.Collected:
		return FromPoly(qpoly.Wrap[poly.Poly](n.Terms.Sum())), nil
	case syntax.Binding:
		return Fraction{}, errors.New("only subst takes arguments with =")
	case syntax.Infinity:
		return Fraction{}, errors.New("infinity can only be the point of a limit")
	case syntax.List:
		if len(n.Args) != 1 || n.Literal {
			return Fraction{}, errors.New("found a list where a number or a formula should be")
		}
	}
	args := make([]Fraction, len(n.Args))
	for i, arg := range n.Args {
		if args[i], err = e.Value(arg); err != nil {
			return Fraction{}, err
		}
	}
	return apply(n.Kind, args)
}

func (e Evaluator) sum(terms []syntax.Node) (Fraction, error) {
	var simple syntax.Monomials
	var others []Fraction
	for i := range terms {
		if !simple.Add(&terms[i]) {
			f, err := e.Value(terms[i])
			if err != nil {
				return Fraction{}, err
			}
			others = append(others, f)
		}
	}
	sum := FromPoly(qpoly.Wrap[poly.Poly](simple.Sum()))
	if len(others) == 0 {
		return sum, nil
	}
	return Sum(append(others, sum)), nil
}

func apply(operation syntax.Kind, args []Fraction) (Fraction, error) {
	switch operation {
	case syntax.Product:
		return product(args), nil
	case syntax.Negation:
		return args[0].Neg(), nil
	case syntax.Reciprocal:
		return args[0].Inv(), nil
	case syntax.Power:
		n, err := args[1].Exponent()
		if err != nil {
			return Fraction{}, err
		}
		return args[0].Pow(n), nil
	}
	return args[0], nil // square brackets that only group
}

// Exponent returns f as an int, if it is a whole number within the limit on exponents.
func (f Fraction) Exponent() (int, error) {
	n, small := qpoly.Unwrap(f.num).SmallContent()
	switch {
	case !f.IsPoly() || !isConstant(f.num) || !small && !f.num.Content().IsInt():
		return 0, ErrExponent
	case !small || n > zpoly.MaxExponent || n < -zpoly.MaxExponent:
		return 0, guard.Limit("the size of an exponent is at most %d", zpoly.MaxExponent)
	}
	return int(n), nil
}
