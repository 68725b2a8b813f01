package zpoly

import (
	"math/big"
	"slices"
)

// A Builder collects terms in any order, and widens its layout as they need.
// Terms that come in decreasing order cost no sorting.
type Builder struct{ terms Poly }

// NewBuilder returns an empty builder for the given number of variables.
func NewBuilder(vars int) *Builder { return &Builder{Zero(vars)} }

// NewBuilderIn returns an empty builder that starts in a layout, with room for so many terms.
func NewBuilderIn(l Layout, terms int) *Builder {
	reserve("a sum", l, 2*float64(terms), 0) // twice, to sort it
	return &Builder{withRoom(l, terms)}
}

// AddRenamed adds c*p, for a whole c, with variable v renamed to[v]. A nil list
// renames nothing. The builder's layout must have room for the exponents.
func (b *Builder) AddRenamed(c Scalar, p Poly, to []int) {
	r := &b.terms
	p, sign := c.signed(p)
	if to == nil {
		r.extend(p.In(r.layout), sign)
		return
	}
	for k, c := range p.coeffs {
		m := r.pushBlank(r.entryOf(&p.integers, sign*c))
		for v, e := range p.layout.powers(p.monomial(k)) {
			r.layout.raise(m, to[v], e)
		}
	}
}

// Grow makes room for terms with the given coefficients.
func (b *Builder) Grow(coefficients []big.Int) {
	limbs := 0
	for i := range coefficients {
		limbs += len(coefficients[i].Bits())
	}
	p := &b.terms
	p.exps, p.coeffs = slices.Grow(p.exps, len(coefficients)*p.layout.Words()), slices.Grow(p.coeffs, len(coefficients))
	b.GrowWords(limbs)
}

// GrowWords makes room for so many words of long coefficients.
func (b *Builder) GrowWords(n int) {
	b.terms.limbs = append(allocate[big.Word](len(b.terms.limbs) + n)[:0], b.terms.limbs...)
}

// Len returns the number of terms added so far, but for those that were 0.
func (b *Builder) Len() int { return b.terms.Len() }

// Raise multiplies the last of them by a power of variable v. The layout must have room for that.
func (b *Builder) Raise(v, e int) { b.terms.layout.raise(b.terms.monomial(b.Len()-1), v, e) }

// Add adds the term with the given exponents, one for each variable, and coefficient.
func (b *Builder) Add(exponents []int, c *big.Int) { b.add(exponents, b.terms.entry(c)) }

// AddInt is [Builder.Add] for a coefficient of one word.
func (b *Builder) AddInt(exponents []int, c int64) { b.add(exponents, b.terms.entryOfInt(c)) }

// AddCoeffOf is [Builder.Add] for the coefficient of term i of p.
func (b *Builder) AddCoeffOf(exponents []int, p *Poly, i int) {
	b.add(exponents, b.terms.entryOf(&p.integers, p.coeffs[i]))
}

func (b *Builder) add(exponents []int, entry int64) {
	if entry == 0 {
		return
	}
	p, top := &b.terms, 0
	for _, e := range exponents {
		top = max(top, e)
	}
	if top > p.layout.Max() {
		*p = p.In(NewLayout(p.Vars(), top))
	}
	if p.Len() == cap(p.coeffs) {
		reserve("a polynomial", p.layout, float64(p.Len()), 0)
	}
	m := p.pushBlank(entry)
	for v, e := range exponents {
		p.layout.raise(m, v, e)
	}
}

// Poly returns the sum of the terms, and empties the builder.
func (b *Builder) Poly() Poly {
	p := b.terms
	b.terms = Zero(p.Vars())
	p.normalise()
	return p
}

// FromUnsorted is [FromWords] for monomials in any order, which may repeat, and
// for coefficients that may be zero.
func FromUnsorted(l Layout, exps []uint64, coeffs []int64) Poly {
	p := FromWords(l, exps, coeffs)
	p.normalise()
	return p
}

// normalise sorts the terms of p in place, adds up like terms and drops zeros.
func (p *Poly) normalise() {
	p.sort()
	r := p.Slice(0, 0)
	var sum accumulator
	for i := 0; i < p.Len(); {
		m, c, first := p.monomial(i), p.coeffs[i], i
		for i++; i < p.Len() && slices.Equal(m, p.monomial(i)); {
			i++
		}
		if i > first+1 {
			for _, like := range p.coeffs[first:i] {
				sum.add(&p.integers, like)
			}
			c = sum.take(&r.integers)
		}
		r.push(m, c)
	}
	*p = r
}
