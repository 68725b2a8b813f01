package zpoly

import (
	"context"
	"math/big"
	"math/bits"
	"slices"

	"github.com/baxter/baxter/internal/guard"
)

// An Image says what becomes of the powers of a variable x: the power x^e becomes
// Num^e * Den^(Degree-e). If Degree is 0, it becomes Num^e.
type Image struct {
	Num, Den Poly
	Degree   int
}

// Compose returns p with each variable v replaced by images[v], which is in the
// given number of variables. Further images are of variables that do not occur.
//
// Each numerator and denominator is a base, whose exponent in a term of p is known.
// A base that is one term, with powers of modest size, changes the terms of p one
// by one: that covers numbers, renamings, and the variables that stay. Each other
// base is given a new variable, ahead of those of the result. A [scheme] says how
// to evaluate the polynomial in those variables, unless they are only shifted.
func (p Poly) Compose(ctx context.Context, vars int, images []Image) Poly {
	const surelyFits = 1 << 18 // bits of a power
	var short, long []base
	degrees := append(p.Degrees(), make([]int, len(images)-p.Vars())...)
	for v, image := range images {
		for _, b := range []base{{Poly: image.Num, v: v, top: degrees[v]}, {Poly: image.Den, v: v, top: image.Degree, below: true}} {
			switch {
			case b.top == 0 || b.IsOne():
			case b.isShort():
				short = append(short, b)
			default:
				long = append(long, b)
			}
		}
	}
	tree := p.replaceTerms(ctx, vars, short, long)
	l := NewLayout(vars, tree.ExponentBound())
	if len(long) == 0 || tree.IsZero() {
		return tree.withoutFirst(len(long), l)
	}
	if r, ok := tree.shiftEach(ctx, long); ok {
		return r
	}
	for k, b := range long { // or else a scheme would near the limit one slow step at a time
		if n := tree.Degree(k); n > 2 && b.Len() > 1 && multisets(float64(b.Len()), float64(n))*float64(n)*float64(b.maxBits()) > surelyFits {
			b.reservePower("a substitution", n)
		}
	}
	s := newScheme(ctx, &tree, long, l)
	if g, ok := newGraded(s); ok {
		return g.poly(g.value(ctx, s.root))
	}
	return s.value(ctx, s.root)
}

// A base is a polynomial that is raised to the exponent of variable v, or else to top less that.
type base struct {
	Poly
	v, top int
	below  bool
}

// isShort reports whether the powers of b are single terms that are cheap to keep in a table.
func (b *base) isShort() bool {
	const tableBits = 1 << 11
	return b.IsZero() || b.Len() == 1 && (magnitude(b.coeffs[0]) == 1 || b.top <= tableBits/b.maxBits())
}

// exponentIn returns the exponent of b in a term with the given exponents.
func (b *base) exponentIn(exponents []int) (e int) {
	if b.v < len(exponents) {
		e = exponents[b.v]
	}
	if b.below {
		return b.top - e
	}
	return e
}

// replaceTerms returns p with the short bases put in. The exponents of the long
// ones become those of the first variables, which the given number of others follow.
func (p *Poly) replaceTerms(ctx context.Context, vars int, short, long []base) Poly {
	type power struct{ v, e int }
	monomials, numbers := make([][]power, len(short)), make([]integers, len(short))
	var product accumulator
	for k, b := range short {
		if b.IsZero() {
			continue
		}
		for v, e := range b.Powers(0) {
			mulExponents(e, b.top) // panics at the limit
			monomials[k] = append(monomials[k], power{len(long) + v, e})
		}
		if magnitude(b.coeffs[0]) != 1 {
			numbers[k] = powerTable(b.Coeff(0), b.top)
		}
	}

	result, from, to := NewBuilder(len(long)+vars), make([]int, p.Vars()), make([]int, len(long)+vars)
	previous := slices.Clone(to)
	if len(short) == 0 { // no terms fall together
		result.terms = withRoom(NewLayout(len(to), p.ExponentBound()), p.Len())
		result.terms.limbs = make([]big.Word, 0, p.Len()*int(p.meanBits()/bits.UintSize))
	}
	var scratch integers
	var sum accumulator
	for i, c := range p.coeffs {
		guard.Check(ctx)
		p.layout.unpack(from, p.monomial(i))
		clear(to)
		for k := range long {
			to[k] = long[k].exponentIn(from)
		}
		if len(short) == 0 {
			result.AddCoeffOf(to, p, i)
			continue
		}
		scratch.limbs = scratch.limbs[:0]
		c = scratch.entryOf(&p.integers, c)
		for k := range short {
			switch e := short[k].exponentIn(from); {
			case e == 0:
			case short[k].IsZero():
				c = 0
			default:
				if numbers[k].coeffs != nil {
					product.addMul(&scratch, c, &numbers[k], numbers[k].coeffs[e])
					c = product.take(&scratch)
				} else if e%2 == 1 {
					c *= short[k].coeffs[0]
				}
				for _, x := range monomials[k] {
					if to[x.v] += e * x.e; to[x.v] > MaxExponent {
						panic(errExponent())
					}
				}
			}
		}
		if !slices.Equal(to, previous) { // like terms are mostly neighbours
			result.add(previous, sum.take(&result.terms.integers))
			copy(previous, to)
		}
		sum.add(&scratch, c)
	}
	result.add(previous, sum.take(&result.terms.integers))
	return result.Poly()
}

// powerTable returns x^0, ..., x^top.
func powerTable(x *big.Int, top int) (table integers) {
	var product accumulator
	ratio := table.entry(x)
	table.coeffs = append(make([]int64, 0, top+1), 1)
	for e := range top {
		product.addMul(&table, table.coeffs[e], &table, ratio)
		table.coeffs = append(table.coeffs, product.take(&table))
	}
	return table
}

// withoutFirst returns p in layout l, less its first n variables. The terms are in order only where those are the same.
func (p *Poly) withoutFirst(n int, l Layout) Poly {
	if n == 0 {
		return p.In(l)
	}
	reserve("a polynomial", l, float64(p.Len()), 0)
	r := Poly{l, allocate[uint64](p.Len() * l.Words()), p.integers}
	for i := range p.coeffs {
		for v, e := range p.layout.powers(p.monomial(i)) {
			if v >= n {
				l.raise(r.monomial(i), v-n, e)
			}
		}
	}
	return r
}
