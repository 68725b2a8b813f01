package laurent

import (
	"slices"

	"github.com/baxter/baxter/internal/arith/fraction"
	"github.com/baxter/baxter/internal/arith/qpoly"
	"github.com/baxter/baxter/poly"
)

// The quotients are the sums over a denominator other than 1. Each needs a gcd, but the same
// short numerators come up again and again, beside a few monomials. Results share their
// numerators and denominators where they can, which keeps those in the cache.
type quotients struct {
	exps   []uint64
	coeffs []int64
	key    []uint64

	reduced   memo[[2]numbered] // a numerator and a denominator that no variable divides
	multiples memo[poly.Poly]   // of those, by monomials
	count     uint64
}

// A numbered polynomial is known by its number, if that is not 0.
type numbered struct {
	poly.Poly
	number uint64
}

// quotient returns the table, which has so many terms, over a denominator.
func (a *adder) quotient(terms int, den int32) fraction.Fraction {
	o, q := &a.output, &a.quotients
	q.exps, q.coeffs = resize(q.exps, terms*a.words), resize(q.coeffs, terms)
	for w, t := range a.t {
		o.step[w] = uint64(a.table.low+a.offset) * t
	}
	sign := a.drain(q.exps, q.coeffs, o.step)
	common := a.commonDivisor(q.exps, o.least)
	for w, word := range common {
		o.step[w] = -word
	}
	shift(q.exps, q.exps, o.step)
	a.separate(common)
	parts := a.reduce(sign, den)
	return fraction.Reduced(a.multiple(parts[0], o.above), a.multiple(parts[1], o.below))
}

// reduce returns the drained terms over a denominator, in lowest terms.
func (a *adder) reduce(sign int64, den int32) [2]numbered {
	const short = 512 // terms
	q := &a.quotients
	if q.key = q.key[:0]; len(q.coeffs) <= short {
		q.key = append(append(q.key, uint64(sign*int64(den))), q.exps...)
		for _, c := range q.coeffs {
			q.key = append(q.key, uint64(c))
		}
	}
	if parts := q.reduced.find(q.key); parts != nil {
		return *parts
	}
	f := fraction.New(a.poly(sign, slices.Clone(q.exps), slices.Clone(q.coeffs)), a.scales.dens[den].whole)
	parts := [2]numbered{{Poly: f.Num()}, {Poly: f.Den()}}
	if len(q.key) > 0 {
		parts[0].number, parts[1].number, q.count = q.count+1, q.count+2, q.count+2
		q.reduced.store(q.key, parts, bytesOf(f))
	}
	return parts
}

// multiple returns p times a monomial, in only the variables that occur, in which it compares faster.
func (a *adder) multiple(p numbered, monomial []uint64) poly.Poly {
	q := &a.quotients
	if q.key = q.key[:0]; p.number != 0 {
		q.key = append(append(q.key, p.number), monomial...)
	}
	if known := q.multiples.find(q.key); known != nil {
		return *known
	}
	product := p.Mul(a.monomial(monomial))
	vars := qpoly.NewVars(product.Vars()...)
	compact := qpoly.New(vars, product.Content(), qpoly.Unwrap(product).On(vars))
	q.multiples.store(q.key, wrap(compact), compact.Bytes())
	return wrap(compact)
}
