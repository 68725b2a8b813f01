package poly

import (
	"slices"

	"github.com/baxter/baxter/internal/guard"
)

// QuoRem divides p by q as polynomials in x. It returns quo, rem and scale with
//
//	scale*p = quo*q + rem
//
// where rem has a lower degree in x than q. The scale is 1 whenever quo and rem
// can be polynomials without it, as when the leading coefficient of q in x is a
// number. Otherwise it is a power of that coefficient. QuoRem panics if q is 0.
func (p Poly) QuoRem(q Poly, x string) (quo, rem, scale Poly) {
	if q.IsZero() {
		panic(guard.ErrDivisionByZero)
	}
	a, b := expand(p, q, x)
	quotient, remainder, scale := a.quoRem(b)
	return quotient.collapse(x), remainder.collapse(x), scale
}

// quoRem is [Poly.QuoRem] on expansions.
func (a expansion) quoRem(b expansion) (quo, rem expansion, scale Poly) {
	// What is left to divide is rem + scale*a, and the terms of a join rem as they come to lead.
	lead, scale := b[0].coeff, Int(1)
	var scaled []bool // for each term of quo, whether those before it need one more factor lead
	bytes := 0.0
	for max(a.degree(), rem.degree()) >= b.degree() {
		if a.degree() >= rem.degree() {
			if rem, a = rem.plus(a[:1], 0, scale), a[1:]; rem.degree() <= max(a.degree(), b.degree()-1) {
				continue
			}
		} else if len(quo) > 0 {
			// The quotient now follows a recurrence, which cannot die out before the next term of a.
			steps := float64(rem.degree()-max(a.degree(), b.degree())) / float64(b.degree()-b[len(b)-1].degree)
			guard.Reserve("a quotient", bytes+steps*bytes/float64(len(quo)))
		}
		top, shift := rem[0].coeff, rem.degree()-b.degree()
		c, exact := top.Quo(lead)
		if rem = rem[1:]; !exact {
			c, rem, scale = top, expansion{}.plus(rem, 0, lead), scale.Mul(lead)
		}
		rem = rem.plus(b[1:], shift, c.Neg())
		quo, scaled, bytes = append(quo, coefficient{shift, c}), append(scaled, !exact), bytes+c.named().Bytes()
	}
	factor := Int(1)
	for i := range slices.Backward(quo) {
		if quo[i].coeff = quo[i].coeff.Mul(factor); scaled[i] {
			factor = factor.Mul(lead)
		}
	}
	return quo, rem.plus(a, 0, scale), scale
}
