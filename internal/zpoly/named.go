package zpoly

import (
	"math/big"
	"slices"

	"github.com/baxter/baxter/internal/guard"
)

// A Named is a polynomial over the rationals in named variables: a rational
// content times a primitive polynomial. The zero value is 0.
type Named struct {
	vars      *Vars  // may hold variables that do not occur
	content   scalar // zero only if primitive is
	primitive Poly   // in vars.Len() variables, with content +1
}

// NewNamed returns factor*p in the given variables. A nil factor is 1.
func NewNamed(vars *Vars, factor *big.Rat, p Poly) Named {
	s := scalar{small: 1}
	if factor != nil {
		s = scalarOf(new(big.Rat).Set(factor))
	}
	if p.Vars() != vars.Len() {
		p = p.In(NewLayout(vars.Len(), p.exponentBound()))
	}
	return named(vars, s, p, false)
}

// NamedFromWords is [FromWords] in the given variables, as many as l has. It
// keeps both slices, and may change the coefficients. It allocates nothing when
// they are small.
func NamedFromWords(vars *Vars, l Layout, exps []uint64, coeffs []int64) Named {
	return named(vars, scalar{small: 1}, FromWords(l, exps, coeffs), true)
}

// named returns factor*p. If it owns p, it takes out the content in place.
func named(vars *Vars, factor scalar, p Poly, owned bool) Named {
	if p.IsZero() || factor == (scalar{}) {
		return Named{}
	}
	content := p.content()
	switch {
	case content.small == 1:
	case content.small == -1 && owned:
		p.negate()
	case len(p.limbs) == 0:
		if !owned {
			p.coeffs = slices.Clone(p.coeffs)
		}
		for i := range p.coeffs {
			p.coeffs[i] /= content.small
		}
	default:
		p, _ = p.QuoInt(content.num())
	}
	return Named{vars, factor.mul(content), p}
}

var one = Int(0, 1)

// NamedInt returns the constant c.
func NamedInt(c int64) Named {
	if c != 0 && isSmall(c) {
		return Named{nil, scalar{small: c}, one}
	}
	return NewNamed(nil, nil, Int(0, c))
}

// NamedRat returns the constant c.
func NamedRat(c *big.Rat) Named { return NewNamed(nil, c, one) }

var firstVar = Var(1, 0)

// NamedVar returns the variable with the given name.
func NamedVar(name string) Named { return Named{&Vars{[]string{name}}, scalar{small: 1}, firstVar} }

// Vars returns the variable list, which may hold variables that do not occur.
func (n Named) Vars() *Vars { return n.vars }

// Content returns a copy of the content, which has the sign of the leading coefficient.
func (n Named) Content() *big.Rat {
	if n.content.other == nil {
		return n.content.rat()
	}
	return new(big.Rat).Set(n.content.other)
}

// SmallContent returns the content, if it is an integer below 2^62 in magnitude.
func (n Named) SmallContent() (c int64, ok bool) { return n.content.small, n.content.other == nil }

// Primitive returns n divided by its content, in the variables of [Named.Vars].
func (n Named) Primitive() Poly { return n.primitive }

// PrimitivePart returns n divided by its content.
func (n Named) PrimitivePart() Named {
	if !n.primitive.IsZero() {
		n.content = scalar{small: 1}
	}
	return n
}

// On returns [Named.Primitive] in a list that has every variable that occurs in n.
func (n Named) On(vars *Vars) Poly {
	if n.vars.equal(vars) {
		return n.primitive
	}
	to, next := make([]int, 0, 16), 0
	for _, name := range n.vars.Names() {
		v := next // the lists mostly run side by side
		if v >= vars.Len() || vars.names[v] != name {
			v, _ = vars.Index(name)
		}
		to, next = append(to, v), v+1
	}
	return n.primitive.Rename(vars.Len(), to)
}

// Align returns the primitive parts of a and b in one list of variables.
func Align(a, b Named) (vars *Vars, p, q Poly) {
	vars = a.vars.Union(b.vars)
	return vars, a.On(vars), b.On(vars)
}

// Equal reports whether n and m are the same polynomial.
func (n Named) Equal(m Named) bool {
	if !n.content.equal(m.content) || n.primitive.Len() != m.primitive.Len() {
		return false
	}
	_, p, q := Align(n, m)
	return p.Equal(q)
}

// Neg returns -n.
func (n Named) Neg() Named {
	n.content = n.content.neg()
	return n
}

// Add returns n+m.
func (n Named) Add(m Named) Named {
	switch {
	case n.primitive.IsZero():
		return m
	case m.primitive.IsZero():
		return n
	}
	vars, p, q := Align(n, m)
	common := n.content.gcd(m.content)
	p, a := signed(p, n.content.quo(common))
	q, b := signed(q, m.content.quo(common))
	return named(vars, common, merge(p, a, q, b), true)
}

// signed returns s*p as a polynomial and a sign, which spares a copy when s is -1.
func signed(p Poly, s scalar) (Poly, int64) {
	if s.isSign() {
		return p, s.small
	}
	return s.times(p), 1
}

// Mul returns n*m. By Gauss's lemma a product of primitive polynomials is primitive.
func (n Named) Mul(m Named) Named {
	if n.primitive.IsZero() || m.primitive.IsZero() {
		return Named{}
	}
	content := n.content.mul(m.content)
	switch {
	case m.primitive.IsOne():
		return Named{n.vars, content, n.primitive}
	case n.primitive.IsOne():
		return Named{m.vars, content, m.primitive}
	}
	vars, p, q := Align(n, m)
	return Named{vars, content, p.Mul(q)}
}

// Pow returns n^k, for k >= 0.
func (n Named) Pow(k int) Named {
	if k == 0 {
		return NamedInt(1)
	}
	primitive := n.primitive.Pow(k)
	return Named{n.vars, n.content.pow(k), primitive}
}

// Quo returns n/m, and reports whether that is a polynomial.
func (n Named) Quo(m Named) (Named, bool) {
	switch {
	case m.primitive.IsZero():
		panic(guard.ErrDivisionByZero)
	case n.primitive.IsZero() || m.primitive.IsOne():
		return Named{n.vars, n.content.quo(m.content), n.primitive}, true
	}
	vars, p, q := Align(n, m)
	quotient, ok := p.Quo(q)
	if !ok {
		return Named{}, false
	}
	return Named{vars, n.content.quo(m.content), quotient}, true
}

// With returns the content of n times p, which is in the variables of n.
func (n Named) With(p Poly) Named { return named(n.vars, n.content, p, false) }
