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
	m, n := a.Degree(x), b.Degree(x)
	sign := Int(1)
	if m < n {
		a, b, m, n, sign = b, a, n, m, Int(-1).Pow(m&n&1)
	}
	g, h := Int(1), Int(1)
	for n > 0 {
		lead := b.Coeff(x, n)
		_, rem, scale := a.QuoRem(b, x)
		if rem.IsZero() {
			return Poly{}
		}
		rem = rem.Mul(lead.Pow(m - n + 1).over(scale)).over(g.Mul(h.Pow(m - n)))
		g, h, sign = lead, nextScale(h, lead, m-n), sign.Mul(Int(-1).Pow(m&n&1))
		a, b, m, n = b, rem, n, rem.Degree(x)
	}
	return sign.Mul(nextScale(h, b, m))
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
