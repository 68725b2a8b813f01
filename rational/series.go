package rational

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/baxter/baxter/internal/arith/modular"
	"github.com/baxter/baxter/internal/arith/zpoly"
	"github.com/baxter/baxter/internal/guard"
	"github.com/baxter/baxter/internal/text/syntax"
	"github.com/baxter/baxter/poly"
)

// ErrUnbounded is wrapped by the error for a limit that is not finite.
var ErrUnbounded = errors.New("there is no finite limit")

// Series returns the terms below x^order of the Laurent expansion of f about x = 0.
// Their coefficients are functions of the other variables.
func (f Func) Series(ctx context.Context, x string, order int) (_ Func, err error) {
	defer guard.Recover(&err)
	if x, err = syntax.Variable(x); err != nil {
		return Func{}, err
	}
	if order > zpoly.MaxExponent || order < -zpoly.MaxExponent {
		return Func{}, guard.Limit("the size of an exponent is at most %d", zpoly.MaxExponent)
	}
	num, den := coefficients(f.Num(), x), coefficients(f.Den(), x)
	if !f.IsZero() && len(den) > 1 {
		return f.divideSeries(ctx, num, den, x, order)
	}
	var kept []poly.Poly
	for _, c := range num {
		if c.degree-den[0].degree < order {
			kept = append(kept, c.value.Mul(poly.Var(x).Pow(c.degree)))
		}
	}
	return New(poly.Sum(kept...), f.Den())
}

// divideSeries expands f = num/den. Up to a power of x, both are polynomials in
// y = x^step with a constant term, and the coefficient of y^k in their quotient is
//
//	q_k = (num_k - den_1 q_(k-1) - den_2 q_(k-2) - ...)/den_0.
func (f Func) divideSeries(ctx context.Context, num, den []coefficient, x string, order int) (Func, error) {
	var field Field
	numLow, valuation := num[0].degree, num[0].degree-den[0].degree
	if order <= valuation {
		return Func{}, nil
	}
	step := commonStep(commonStep(0, num), den)
	count := (order-valuation-1)/step + 1
	inverse, variable := FromPoly(den[0].value).Inv(), Var(x)
	if len(f.Vars()) == 1 {
		if series, ok := f.numericSeries(ctx, x, step, count); ok {
			return FromPoly(series).Mul(variable.Pow(valuation)), nil
		}
	}
	var ratios []Func // -den_j/den_0, as far as they have been needed
	var quotient, terms, weights, earlier []Func
	for k := range count {
		if err := ctx.Err(); err != nil {
			return Func{}, err
		}
		weights, earlier = weights[:0], earlier[:0]
		if len(num) > 0 && num[0].degree-numLow == k*step {
			weights, earlier, num = append(weights, inverse), append(earlier, FromPoly(num[0].value)), num[1:]
		}
		for j, c := range den[1:] {
			lag := (c.degree - den[0].degree) / step
			if lag > k {
				break
			}
			if j == len(ratios) {
				ratios = append(ratios, FromPoly(c.value.Neg()).Mul(inverse))
			}
			weights, earlier = append(weights, ratios[j]), append(earlier, quotient[k-lag])
		}
		q := field.Dot(weights, earlier)
		// Coefficients tend to grow, so those still to come need at least this much.
		guard.Reserve("the series", 2*float64(count-k)*float64(field.Bytes(q)))
		quotient, terms = append(quotient, q), append(terms, q.Mul(variable.Pow(valuation+k*step)))
	}
	return Sum(terms...), nil
}

// commonStep returns the greatest common divisor of step and the gaps between the degrees.
func commonStep(step int, cs []coefficient) int {
	for _, c := range cs {
		step = modular.GCD(step, c.degree-cs[0].degree)
	}
	return step
}

// Limit returns the limit of f as x tends to a point, which may depend on the other variables.
func (f Func) Limit(x string, point Func) (_ Func, err error) {
	if x, err = syntax.Variable(x); err != nil {
		return Func{}, err
	}
	if slices.Contains(point.Vars(), x) {
		return Func{}, fmt.Errorf("the point that %[1]s tends to cannot depend on %[1]s", x)
	}
	limit, err := f.Subst(map[string]Func{x: point})
	if _, pole := errors.AsType[*PoleError](err); pole { // f is in lowest terms, so its numerator does not vanish too
		return Func{}, fmt.Errorf("%w: %w", ErrUnbounded, err)
	}
	return limit, err
}

// LimitAtInfinity returns the limit of f as x tends to infinity, in either direction.
func (f Func) LimitAtInfinity(x string) (_ Func, err error) {
	if x, err = syntax.Variable(x); err != nil {
		return Func{}, err
	}
	degree := f.Den().Degree(x)
	if excess := f.Num().Degree(x) - degree; excess > 0 {
		return Func{}, fmt.Errorf("%w: the function grows like %s", ErrUnbounded, Var(x).Pow(excess))
	}
	return New(f.Num().Coeff(x, degree), f.Den().Coeff(x, degree))
}
