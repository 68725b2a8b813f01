// Package gcd finds greatest common divisors of polynomials over the integers.
package gcd

import (
	"slices"

	"github.com/baxter/baxter/internal/zpoly"
)

// Cofactors returns g = gcd(a, b), a/g and b/g, for polynomials in the same
// number of variables. Integers count as units: g is primitive, with a positive
// leading coefficient. If a and b are both 0, so are all three results.
func Cofactors(a, b zpoly.Poly) (g, aOverG, bOverG zpoly.Poly) {
	g = of(a, b)
	if g.IsZero() {
		return g, a, b
	}
	return g, quo(a, g), quo(b, g)
}

func of(a, b zpoly.Poly) zpoly.Poly {
	if a.IsZero() || b.IsZero() {
		return primitive(a.Add(b))
	}
	lowA, lowB := a.MinDegrees(), b.MinDegrees()
	low := make([]int, len(lowA))
	for v := range low {
		low[v] = min(lowA[v], lowB[v])
	}
	if a.Len() == 1 || b.Len() == 1 {
		return zpoly.Int(a.Vars(), 1).Inflate(low, nil)
	}
	a, b = a.Deflate(lowA, nil), b.Deflate(lowB, nil)
	degA, degB, best := a.Degrees(), b.Degrees(), -1
	for v := range degA {
		if degA[v]+degB[v] > 0 && (best < 0 || min(degA[v], degB[v]) < min(degA[best], degB[best])) {
			best = v
		}
	}
	contentA, contentB := Content(a, best), Content(b, best)
	g := of(contentA, contentB)
	a, b = quo(a, contentA), quo(b, contentB)
	for !b.IsZero() {
		for lead := b.CoeffOf(best, b.Degree(best)); a.Degree(best) >= b.Degree(best); {
			top := a.CoeffOf(best, a.Degree(best)).Mul(zpoly.Var(a.Vars(), best).Pow(a.Degree(best) - b.Degree(best)))
			a = a.Mul(lead).Sub(b.Mul(top))
		}
		if !a.IsZero() {
			a = primitive(quo(a, Content(a, best)))
		}
		a, b = b, a
	}
	return g.Mul(primitive(a)).Inflate(low, nil)
}

// All returns the gcd of one or more polynomials, as [Cofactors] does for two.
func All(ps ...zpoly.Poly) zpoly.Poly {
	ps = slices.SortedStableFunc(slices.Values(ps), func(p, q zpoly.Poly) int { return p.Len() - q.Len() })
	g := primitive(ps[0])
	for _, p := range ps[1:] {
		if g.IsOne() {
			break
		}
		g = of(g, p)
	}
	return g
}

// Content returns the gcd of the coefficients of a non-zero p as a polynomial in variable v.
func Content(p zpoly.Poly, v int) zpoly.Poly {
	var ps []zpoly.Poly
	for _, c := range p.Coefficients(v) {
		ps = append(ps, c.Poly)
	}
	return All(ps...)
}

func primitive(p zpoly.Poly) zpoly.Poly {
	_, p = p.Primitive()
	return p
}

// quo returns p/q for a q that is known to divide p.
func quo(p, q zpoly.Poly) zpoly.Poly {
	quotient, exact := p.Quo(q)
	if !exact {
		panic("gcd: a divisor does not divide")
	}
	return quotient
}
