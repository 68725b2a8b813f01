package poly

// Resultant returns the resultant of a and b as polynomials in x: the
// determinant of their Sylvester matrix. It is 0 if either is 0, and otherwise 1
// if neither has x.
//
// It follows the subresultant sequence of Collins and Brown, in which every
// division is exact and the coefficients grow no larger than determinants.
func Resultant(a, b Poly, x string) Poly {
	if a.IsZero() || b.IsZero() {
		return Poly{}
	}
	f, g := expand(a, b, x)
	negative := false
	if f.degree() < g.degree() {
		f, g, negative = g, f, f.degree()&g.degree()&1 == 1
	}
	lead, h := Int(1), Int(1)
	for g.degree() > 0 {
		_, rem, scale := f.quoRem(g)
		if len(rem) == 0 {
			return Poly{}
		}
		gap := f.degree() - g.degree()
		missing, divisor := g[0].coeff.Pow(gap+1).over(scale), lead.Mul(h.Pow(gap))
		for i, c := range rem {
			rem[i].coeff = c.coeff.Mul(missing).over(divisor)
		}
		negative = negative != (f.degree()&g.degree()&1 == 1)
		f, g, lead, h = g, rem, g[0].coeff, nextScale(h, g[0].coeff, gap)
	}
	if h = nextScale(h, g[0].coeff, f.degree()); negative {
		return h.Neg()
	}
	return h
}

// nextScale returns lead^gap / h^(gap-1).
func nextScale(h, lead Poly, gap int) Poly {
	if gap == 0 {
		return h
	}
	return lead.Pow(gap).over(h.Pow(gap - 1))
}

// over returns p/q, where theory says that q divides p.
func (p Poly) over(q Poly) Poly {
	quotient, exact := p.Quo(q)
	if !exact {
		panic("poly: a subresultant is not a polynomial")
	}
	return quotient
}
