package poly

import (
	"math/bits"
	"slices"

	"github.com/baxter/baxter/internal/arith/qpoly"
	"github.com/baxter/baxter/internal/arith/zpoly"
	"github.com/baxter/baxter/internal/guard"
)

// An expansion is a polynomial in one variable whose coefficients are integer
// polynomials in the others. It lists the nonzero ones, in decreasing order of degree.
type expansion []zpoly.Coefficient

// expand returns the primitive parts of p and q as polynomials in x, which is
// variable v of the list.
func expand(p, q Poly, x string) (vars *qpoly.Vars, v int, a, b expansion) {
	vars = p.named.Vars().Union(q.named.Vars()).Union(qpoly.NewVars(x))
	v, _ = vars.Index(x)
	return vars, v, p.named.On(vars).Coefficients(v), q.named.On(vars).Coefficients(v)
}

// degree returns the highest degree, or -1 if there is none.
func (a expansion) degree() int {
	if len(a) == 0 {
		return -1
	}
	return a[0].Degree
}

// plus returns a + b*x^shift*factor.
func (w *work) plus(a, b expansion, shift int, factor zpoly.Poly) expansion {
	w.spend(copyTime * float64(len(a)))
	sum := make(expansion, 0, len(a)+len(b))
	for _, c := range b {
		c.Degree, c.Poly = c.Degree+shift, w.mul(c.Poly, factor)
		for ; a.degree() > c.Degree; a = a[1:] {
			sum = append(sum, a[0])
		}
		if a.degree() == c.Degree {
			c.Poly, a = c.Poly.Add(a[0].Poly), a[1:]
			w.spend(callTime + byteTime*c.Poly.Bytes())
		}
		if !c.Poly.IsZero() {
			sum = append(sum, c)
		}
	}
	return append(sum, a...)
}

// quoRem returns quo, rem and scale with scale*a = quo*b + rem, and rem of lower
// degree than b. Each term of quo puts in scale the first that will do of 1, the
// content of the leading coefficient of b, and that coefficient.
func (w *work) quoRem(a, b expansion) (quo, rem expansion, scale zpoly.Poly) {
	lead := b[0].Poly
	content, primitive := lead.Primitive()
	one := zpoly.Int(lead.Vars(), 1)
	choices := []struct{ factor, cofactor zpoly.Poly }{{one, lead}, {zpoly.Const(lead.Vars(), content), primitive}, {lead, one}}

	// What is left to divide is rem + scale*a, and the terms of a join rem as they come to lead.
	var chosen []int
	var bytes float64
	for scale = one; max(a.degree(), rem.degree()) >= b.degree(); {
		if a.degree() >= rem.degree() {
			if rem, a = w.plus(rem, a[:1], 0, scale), a[1:]; rem.degree() <= max(a.degree(), b.degree()-1) {
				continue
			}
		} else if n := float64(len(quo)); n > 0 {
			// The quotient now follows a recurrence, which cannot die out before the next term of a.
			steps := float64(rem.degree()-max(a.degree(), b.degree())) / float64(b.degree()-b[len(b)-1].Degree)
			guard.Reserve("a quotient", bytes+steps*bytes/n)
		}
		for k, choice := range choices {
			if c, ok := w.quo(rem[0].Poly, choice.cofactor); ok {
				shift := rem.degree() - b.degree()
				if rem = rem[1:]; k > 0 {
					rem, scale = w.plus(nil, rem, 0, choice.factor), w.mul(scale, choice.factor)
				}
				rem = w.plus(rem, b[1:], shift, c.Neg())
				quo, chosen = append(quo, zpoly.Coefficient{Degree: shift, Poly: c}), append(chosen, k)
				bytes += coefficientBytes + c.Bytes() + scale.Bytes()
				break
			}
		}
	}
	later := one // the factors that joined scale after a term was found
	for i, k := range slices.Backward(chosen) {
		quo[i].Poly, later = w.mul(quo[i].Poly, later), w.mul(later, choices[k].factor)
	}
	return quo, w.plus(rem, a, 0, scale), scale
}

// rem is [work.quoRem] without the quotient. The scale divides lc(b)^(deg a - deg b + 1).
//
// Where a has long gaps it uses Horner's rule modulo b, with the powers of x found by squaring.
func (w *work) rem(a, b expansion) (rem expansion, scale zpoly.Poly) {
	if gap := a.degree() - b.degree(); len(a)*bits.Len(uint(gap)) >= gap/(b.degree()+1) {
		_, rem, scale = w.quoRem(a, b)
		return rem, scale
	}
	type fraction struct {
		num expansion
		den zpoly.Poly
	}
	times := func(p, q fraction, shift int) fraction {
		var product expansion
		for _, c := range p.num {
			product = w.plus(product, q.num, c.Degree+shift, c.Poly)
		}
		_, rem, scale := w.quoRem(product, b)
		return fraction{rem, w.mul(w.mul(p.den, q.den), scale)}
	}
	one := zpoly.Int(b[0].Poly.Vars(), 1)
	unit, sum := expansion{{Poly: one}}, fraction{nil, one}
	for i, c := range a {
		gap, power := c.Degree-max(a[i+1:].degree(), 0), fraction{unit, one}
		for bit := bits.Len(uint(gap)) - 1; bit >= 0; bit-- {
			power = times(power, power, gap>>bit&1)
		}
		sum.num = w.plus(sum.num, unit, 0, w.mul(c.Poly, sum.den))
		sum = times(sum, power, 0)
	}
	return sum.num, sum.den
}

// coefficientBytes is about the memory that a coefficient takes beside its terms.
const coefficientBytes = 200
