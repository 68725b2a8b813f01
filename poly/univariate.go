package poly

// Degree returns the degree of p in the variable x, or -1 if p is 0.
func (p Poly) Degree(x string) int {
	if v, ok := p.named().Vars().Index(x); ok {
		return p.named().Primitive().Degree(v)
	}
	return min(p.Len()-1, 0)
}

// Coeff returns the coefficient of x^n, a polynomial in the other variables.
func (p Poly) Coeff(x string, n int) Poly {
	if v, ok := p.named().Vars().Index(x); ok {
		return Poly(p.named().With(p.named().Primitive().CoeffOf(v, n)))
	}
	if n == 0 {
		return p
	}
	return Poly{}
}

// Diff returns the derivative of p by the variable x.
func (p Poly) Diff(x string) Poly {
	if v, ok := p.named().Vars().Index(x); ok {
		return Poly(p.named().With(p.named().Primitive().Diff(v)))
	}
	return Poly{}
}
