package calc

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/baxter/baxter/internal/arith/fraction"
	"github.com/baxter/baxter/internal/guard"
	"github.com/baxter/baxter/internal/text/syntax"
	"github.com/baxter/baxter/numeric"
	"github.com/baxter/baxter/rational"
	"github.com/baxter/baxter/special"
)

// Digits returns the value of a constant expression, or of each item of a list,
// rounded to n significant digits. Every digit is right. The expression may use
// log and any real power, except inside the functions that work exactly.
func Digits(ctx context.Context, text string, n int, notation rational.Syntax) (string, error) {
	return Calculator{}.Digits(ctx, text, n, notation)
}

// Digits is [Digits] in the calculator's dialect.
func (c Calculator) Digits(ctx context.Context, text string, n int, notation rational.Syntax) (string, error) {
	if _, err := numeric.Int(0).Digits(ctx, n); err != nil { // a fault in n has no place in the text
		return "", err
	}
	s, err := c.load(ctx, text, true) // each term is rounded by itself
	if err != nil {
		return "", err
	}
	v, err := s.run(ctx, func(e *evaluator) (Value, error) {
		e.now = s.last()
		return e.rounded(s.tree.Definitions[e.now].Body, n)
	})
	if err != nil {
		return "", err
	}
	return v.Text(rational.Style{Syntax: notation}), nil
}

// rounded returns the value of n, with each number written to the given digits.
func (e *evaluator) rounded(n syntax.Node, digits int) (_ Value, err error) {
	defer e.locate(n, &err)
	if n.Kind == syntax.List {
		items, err := tryEach(n.Args, func(item syntax.Node) (Value, error) { return e.rounded(item, digits) })
		return list(items), err
	}
	e.rationals = true
	exact, err := e.value(n)
	e.rationals = false
	if errors.Is(err, errInexact) || errors.Is(err, guard.ErrLimit) { // 2^(10^8) has first digits
		var x numeric.Real
		if x, err = e.real(n); err == nil {
			return e.round(x, digits)
		} else if errors.Is(err, errList) {
			exact, err = e.value(n)
		}
	}
	if err != nil || n.Kind == syntax.Equation {
		return exact, err
	}
	rounded, err := exact.transformed(func(f special.Func) (Value, error) {
		x, err := e.constant(f)
		if err != nil {
			return Value{}, err
		}
		return e.round(x, digits)
	})
	rounded.isBasis = exact.isBasis
	return rounded, err
}

func (e *evaluator) round(x numeric.Real, digits int) (Value, error) {
	text, err := x.Digits(e.ctx, digits)
	return Value{write: func(d syntax.Dialect) string { return d.Decimal(text) }}, err
}

// constant returns an exact value as a real number.
func (e *evaluator) constant(f special.Func) (numeric.Real, error) {
	if names := f.Vars(); len(names) > 0 {
		return numeric.Real{}, fmt.Errorf("only a number has digits, and %[1]s is a variable: give it a value with subst(f,%[1]s=a)", names[0])
	}
	if r, isRational := f.Rational(); isRational {
		c, _ := r.Constant()
		return numeric.FromRat(c), nil
	}
	written, err := Calculator{}.read(f.String(), true)
	if err != nil {
		return numeric.Real{}, err
	}
	x, err := newEvaluator(e.ctx, written).real(written.tree.Definitions[0].Body)
	return x, errors.Unwrap(err) // its place is not in the user's text
}

// real returns the value of n as a real number.
func (e *evaluator) real(n syntax.Node) (_ numeric.Real, err error) {
	defer e.locate(n, &err)
	defer guard.Recover(&err)
	operation := realOperation(n)
	if operation == nil && n.Kind == syntax.Call && slices.Contains(special.Functions(), n.Text) {
		return numeric.Real{}, fmt.Errorf("there are no digits of %s", n.Text)
	}
	if operation == nil || e.isExactAngle(n) {
		f, err := e.number(n)
		if err != nil {
			return numeric.Real{}, err
		}
		return e.constant(f)
	}
	if n.Kind == syntax.Call && len(n.Args) != 1 {
		return numeric.Real{}, fmt.Errorf("wrong number of arguments: write %s(a)", n.Text)
	}
	args, err := tryEach(n.Args, e.real)
	if err != nil {
		return numeric.Real{}, err
	}
	return operation(args), nil
}

// isExactAngle reports whether n is a trigonometric function of 0, or of something with pi in it. No precision finds its zeros.
func (e *evaluator) isExactAngle(n syntax.Node) bool {
	if n.Kind != syntax.Call || len(n.Args) != 1 || !slices.Contains([]string{"sin", "cos", "tan", "cot", "sec", "csc"}, n.Text) {
		return false
	}
	angle, err := e.number(n.Args[0])
	return err == nil && (angle.IsZero() || slices.Contains(angle.Vars(), "pi"))
}

// realOperation returns what n does to the values of its arguments, or nil if n is to be evaluated exactly.
func realOperation(n syntax.Node) func([]numeric.Real) numeric.Real {
	switch f := realFunctions[n.Text]; {
	case n.Kind == syntax.Sum:
		return func(x []numeric.Real) numeric.Real { return fraction.ByHalves(x, numeric.Int(0), numeric.Real.Add) }
	case n.Kind == syntax.Product, n.Kind == syntax.List && len(n.Args) == 1:
		return func(x []numeric.Real) numeric.Real { return fraction.ByHalves(x, numeric.Int(1), numeric.Real.Mul) }
	case n.Kind == syntax.Negation:
		return func(x []numeric.Real) numeric.Real { return x[0].Neg() }
	case n.Kind == syntax.Reciprocal:
		return func(x []numeric.Real) numeric.Real { return numeric.Int(1).Quo(x[0]) }
	case n.Kind == syntax.Power:
		return func(x []numeric.Real) numeric.Real { return x[0].Pow(x[1]) }
	case n.Kind == syntax.Call && f != nil:
		return func(x []numeric.Real) numeric.Real { return f(x[0]) }
	}
	return nil
}
