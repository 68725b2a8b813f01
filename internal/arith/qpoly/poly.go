// Package qpoly is the arithmetic under package poly: polynomials over the rationals
// in named variables. It keeps the names and the content, and leaves the terms to zpoly.
package qpoly

import (
	"context"
	"math/big"
	"slices"

	"github.com/baxter/baxter/internal/arith/zpoly"
	"github.com/baxter/baxter/internal/guard"
)

// A Poly is a polynomial over the rationals in named variables: a rational
// content times a primitive polynomial. The zero value is 0.
//
// It is one pointer, so that generic code passes it in a register.
type Poly struct {
	_     [0]func() // == would compare pointers
	value *parts    // nil means 0
}

type parts struct {
	vars      *Vars        // may hold variables that do not occur
	content   zpoly.Scalar // zero only if primitive is
	primitive zpoly.Poly   // in vars.Len() variables, with content +1
}

var zeroParts parts

// parts returns the parts of n, which must not be changed.
func (n Poly) parts() *parts {
	if n.value == nil {
		return &zeroParts
	}
	return n.value
}

// assemble returns content*primitive, neither of which is 0.
func assemble(vars *Vars, content zpoly.Scalar, primitive zpoly.Poly) Poly {
	return Poly{value: &parts{vars, content, primitive}}
}

// withContent returns n, which is not 0, with another content.
func (n Poly) withContent(content zpoly.Scalar) Poly {
	if content == n.value.content {
		return n
	}
	return assemble(n.value.vars, content, n.value.primitive)
}

// New returns factor*p in the given variables. A nil factor is 1.
func New(vars *Vars, factor *big.Rat, p zpoly.Poly) Poly {
	s := zpoly.SmallScalar(1)
	if factor != nil {
		s = zpoly.ScalarOf(new(big.Rat).Set(factor))
	}
	if p.Vars() != vars.Len() {
		p = p.In(zpoly.NewLayout(vars.Len(), p.ExponentBound()))
	}
	return named(vars, s, p, false)
}

// FromWords is sign times [zpoly.FromSmallWords] in the given variables, as many as l has. It
// keeps both slices, and may change the coefficients.
func FromWords(vars *Vars, l zpoly.Layout, sign int64, exps []uint64, coeffs []int64) Poly {
	return named(vars, zpoly.SmallScalar(sign), zpoly.FromSmallWords(l, exps, coeffs), true)
}

// Build returns the terms of b over a positive denominator, in the given variables, and empties b.
func Build(vars *Vars, den int64, b *zpoly.Builder) Poly {
	factor := zpoly.SmallScalar(1)
	if den > 1 {
		factor = zpoly.ScalarOf(big.NewRat(1, den))
	}
	return named(vars, factor, b.Poly(), true)
}

// named returns factor*p. If it owns p, it takes out the content in place.
func named(vars *Vars, factor zpoly.Scalar, p zpoly.Poly, owned bool) Poly {
	if p.IsZero() || factor == (zpoly.Scalar{}) {
		return Poly{}
	}
	content := factor.Mul(p.RemoveContent(owned))
	return assemble(vars, content, p)
}

var (
	one      = zpoly.Int(0, 1)
	namedOne = assemble(nil, zpoly.SmallScalar(1), one)
)

// Int returns the constant c.
func Int(c int64) Poly {
	if c != 0 && -1<<62 < c && c < 1<<62 {
		return namedOne.withContent(zpoly.SmallScalar(c))
	}
	return New(nil, nil, zpoly.Int(0, c))
}

// Rat returns the constant c.
func Rat(c *big.Rat) Poly { return New(nil, c, one) }

var firstVar = zpoly.Var(1, 0)

// Var returns the variable with the given name.
func Var(name string) Poly {
	return assemble(&Vars{[]string{name}, []uint64{keyOf(name)}}, zpoly.SmallScalar(1), firstVar)
}

// IsZero reports whether n is 0.
func (n Poly) IsZero() bool { return n.value == nil }

// IsConstant reports whether no variable occurs in n.
func (n Poly) IsConstant() bool { return n.parts().primitive.IsConstant() }

// Len returns the number of terms.
func (n Poly) Len() int { return n.parts().primitive.Len() }

// Bytes estimates the memory that n takes.
func (n Poly) Bytes() int {
	const header = 112
	bytes := header + int(n.parts().primitive.Bytes())
	if _, small := n.SmallContent(); !small {
		c := n.parts().content.Rat()
		bytes += (c.Num().BitLen() + c.Denom().BitLen()) / 8
	}
	return bytes
}

// Vars returns the variable list, which may hold variables that do not occur.
func (n Poly) Vars() *Vars { return n.parts().vars }

// Occurring returns the variables that do occur, in order.
func (n Poly) Occurring() (names []string) {
	for v, degree := range n.Primitive().Degrees() {
		if degree > 0 {
			names = append(names, n.Vars().names[v])
		}
	}
	return names
}

// Content returns a copy of the content, which has the sign of the leading coefficient.
func (n Poly) Content() *big.Rat {
	if _, small := n.SmallContent(); small {
		return n.parts().content.Rat()
	}
	return new(big.Rat).Set(n.parts().content.Rat())
}

// SmallContent returns the content, if it is an integer below 2^62 in magnitude.
func (n Poly) SmallContent() (c int64, ok bool) { return n.parts().content.Small() }

// Primitive returns n divided by its content, in the variables of [Poly.Vars].
func (n Poly) Primitive() zpoly.Poly { return n.parts().primitive }

// PrimitivePart returns n divided by its content.
func (n Poly) PrimitivePart() Poly {
	if n.IsZero() {
		return n
	}
	return n.withContent(zpoly.SmallScalar(1))
}

// On returns [Poly.Primitive] in a list that has every variable that occurs in n.
func (n Poly) On(vars *Vars) zpoly.Poly {
	if n.parts().vars.equal(vars) {
		return n.parts().primitive
	}
	return n.parts().primitive.Rename(vars.Len(), n.Vars().placesIn(vars, make([]int, 0, 32)))
}

// Align returns the primitive parts of a and b in one list of variables.
func Align(a, b Poly) (vars *Vars, p, q zpoly.Poly) {
	if a.Vars().equal(b.Vars()) {
		return a.Vars(), a.Primitive(), b.Primitive()
	}
	return align(a.parts(), b.parts(), func(i, j int) int { return max(i, j) })
}

// align is [Align] for different lists. A part that is repacked gets room for a function of the exponents of the two.
func align(a, b *parts, room func(int, int) int) (vars *Vars, p, q zpoly.Poly) {
	places := slices.Grow(make([]int, 0, 64), a.vars.Len()+b.vars.Len())[:a.vars.Len()+b.vars.Len()]
	vars, p, q = a.vars.union(b.vars, places), a.primitive, b.primitive
	l := zpoly.NewLayout(vars.Len(), room(p.ExponentBound(), q.ExponentBound()))
	if vars.Len() > a.vars.Len() {
		p = p.RenameIn(l, places[:a.vars.Len()])
	}
	if vars.Len() > b.vars.Len() {
		q = q.RenameIn(l, places[a.vars.Len():])
	}
	return vars, p, q
}

// Equal reports whether n and m are the same polynomial.
func (n Poly) Equal(m Poly) bool {
	a, b := n.value, m.value
	switch {
	case a == b:
		return true
	case a == nil || b == nil || !a.content.Equal(b.content):
		return false
	case a.vars.equal(b.vars):
		return zpoly.Same(&a.primitive, &b.primitive)
	}
	return sameRenamed(a, b)
}

func sameRenamed(a, b *parts) bool {
	if a.primitive.Len() != b.primitive.Len() {
		return false
	}
	if a.vars.Len() > b.vars.Len() {
		a, b = b, a
	}
	return zpoly.SameRenamed(&a.primitive, &b.primitive, a.vars.placesIn(b.vars, make([]int, 0, 32)))
}

// Neg returns -n.
func (n Poly) Neg() Poly {
	if n.IsZero() {
		return n
	}
	return n.withContent(n.parts().content.Neg())
}

// Add returns n+m.
func (n Poly) Add(m Poly) Poly {
	switch {
	case n.IsZero():
		return m
	case m.IsZero():
		return n
	}
	vars, p, q := Align(n, m)
	common := n.parts().content.GCD(m.parts().content)
	a, b := n.parts().content.Quo(common), m.parts().content.Quo(common)
	return named(vars, common, zpoly.Combine(a, p, b, q), true)
}

// Mul returns n*m. By Gauss's lemma a product of primitive polynomials is primitive.
func (n Poly) Mul(ctx context.Context, m Poly) Poly {
	if n.IsZero() || m.IsZero() {
		return Poly{}
	}
	content := n.parts().content.Mul(m.parts().content)
	switch {
	case m.IsConstant():
		return n.withContent(content)
	case n.IsConstant():
		return m.withContent(content)
	}
	if a, b := n.value, m.value; a.vars.equal(b.vars) {
		return assemble(a.vars, content, zpoly.Product(ctx, &a.primitive, &b.primitive))
	}
	vars, p, q := align(n.value, m.value, func(i, j int) int {
		const few = 8 // for more terms, the narrowest layout is worth finding
		if max(n.Len(), m.Len()) > few {
			return max(i, j)
		}
		return min(i+j, zpoly.MaxExponent)
	})
	return assemble(vars, content, zpoly.Product(ctx, &p, &q))
}

// Pow returns n^k, for k >= 0.
func (n Poly) Pow(ctx context.Context, k int) Poly {
	if k == 0 {
		return Int(1)
	}
	if n.IsZero() {
		return n
	}
	primitive := n.parts().primitive.PowContext(ctx, k)
	return assemble(n.parts().vars, n.parts().content.Pow(k), primitive)
}

// Quo returns n/m, and reports whether that is a polynomial.
func (n Poly) Quo(ctx context.Context, m Poly) (Poly, bool) {
	switch {
	case m.IsZero():
		panic(guard.ErrDivisionByZero)
	case n.IsZero():
		return n, true
	case m.IsConstant():
		return n.withContent(n.parts().content.Quo(m.parts().content)), true
	}
	vars, p, q := Align(n, m)
	quotient, ok := p.QuoContext(ctx, q)
	if !ok {
		return Poly{}, false
	}
	return assemble(vars, n.parts().content.Quo(m.parts().content), quotient), true
}

// WithMonomials is [zpoly.Poly.WithMonomials], for an n that is not 0.
func (n Poly) WithMonomials(exps []uint64) Poly {
	return assemble(n.value.vars, n.value.content, n.value.primitive.WithMonomials(exps))
}

// With returns the content of n times p, which is in the variables of n.
func (n Poly) With(p zpoly.Poly) Poly { return named(n.parts().vars, n.parts().content, p, false) }
