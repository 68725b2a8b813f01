package poly

import "github.com/baxter/baxter/internal/zpoly"

// An expansion is a polynomial in one variable whose coefficients are polynomials
// in the others. It lists the nonzero ones, in decreasing order of degree.
type expansion []coefficient

type coefficient struct {
	degree int
	coeff  Poly
}

// expand returns p and q as polynomials in x, on one list of variables.
func expand(p, q Poly, x string) (a, b expansion) {
	vars := p.named().Vars().Union(q.named().Vars()).Union(zpoly.NewVars(x))
	v, _ := vars.Index(x)
	split := func(p Poly) (e expansion) {
		content := p.Content()
		for _, c := range p.named().On(vars).Coefficients(v) {
			e = append(e, coefficient{c.Degree, Poly(zpoly.NewNamed(vars, content, c.Poly))})
		}
		return e
	}
	return split(p), split(q)
}

// collapse undoes expand.
func (a expansion) collapse(x string) Poly {
	terms, variable := make([]Poly, len(a)), zpoly.NamedVar(x)
	for i, c := range a {
		terms[i] = c.coeff.Mul(Poly(variable.Pow(c.degree)))
	}
	return Sum(terms...)
}

// degree returns the highest degree, or -1 if there is none.
func (a expansion) degree() int {
	if len(a) == 0 {
		return -1
	}
	return a[0].degree
}

// plus returns a + b*x^shift*factor.
func (a expansion) plus(b expansion, shift int, factor Poly) expansion {
	sum := make(expansion, 0, len(a)+len(b))
	for _, c := range b {
		c = coefficient{c.degree + shift, c.coeff.Mul(factor)}
		for ; a.degree() > c.degree; a = a[1:] {
			sum = append(sum, a[0])
		}
		if a.degree() == c.degree {
			c.coeff, a = c.coeff.Add(a[0].coeff), a[1:]
		}
		if !c.coeff.IsZero() {
			sum = append(sum, c)
		}
	}
	return append(sum, a...)
}
