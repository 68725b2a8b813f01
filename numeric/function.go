package numeric

import (
	"github.com/baxter/baxter/algebra"
	"github.com/baxter/baxter/rational"
)

// Evaluate returns the value of f at a point, which must give every variable of f.
// If the denominator is an exact 0 there, the error is a [*rational.PoleError].
func Evaluate(f rational.Func, point map[string]Real) (Real, error) {
	return rational.Evaluate(reals{}, f, point)
}

// reals is as much of a field as evaluation needs: it knows only exact equalities.
type reals struct{}

func (reals) Int(n int64) Real       { return Int(n) }
func (reals) Add(a, b Real) Real     { return a.Add(b) }
func (reals) Sub(a, b Real) Real     { return a.Sub(b) }
func (reals) Neg(a Real) Real        { return a.Neg() }
func (reals) Mul(a, b Real) Real     { return a.Mul(b) }
func (reals) IsZero(a Real) bool     { return a.isZero() }
func (reals) Equal(a, b Real) bool   { return a.Sub(b).isZero() }
func (reals) Bytes(a Real) int       { return rationals.Bytes(a.exact) }
func (r reals) Dot(a, b []Real) Real { return algebra.PlainDot(r, a, b) }

func (r reals) Products(factors []Real) algebra.ProductSum[Real] {
	return algebra.PlainProducts(r, factors)
}

func (reals) Quo(a, b Real) Real {
	if b.isZero() {
		panic(algebra.ErrDivisionByZero)
	}
	return a.Quo(b)
}
