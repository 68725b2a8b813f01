package laurent

import (
	"slices"

	"github.com/baxter/baxter/internal/arith/fraction"
	"github.com/baxter/baxter/internal/arith/qpoly"
	"github.com/baxter/baxter/poly"
)

// An output holds the buffers in which a table becomes a fraction.
type output struct {
	// The greatest Laurent monomial that divides the latest sum, times the origin and as a quotient.
	least, above, below []uint64
	step, common        []uint64 // monomials

	spareExps   []uint64
	spareCoeffs []int64

	monomials memo[poly.Poly]
}

func newOutput(words int) output {
	monomial := func() []uint64 { return make([]uint64, words) }
	return output{least: monomial(), above: monomial(), below: monomial(), step: monomial(), common: monomial()}
}

// fraction returns the table over a denominator, in lowest terms. It leaves the cells 0.
func (a *adder) fraction(den int32) fraction.Fraction {
	terms := a.findTerms()
	if terms == 0 {
		return fraction.Fraction{}
	}
	// The products' own monomials tell the greatest one that divides the sum, unless some terms have cancelled.
	o, words := &a.output, a.words
	copy(o.least, a.start(a.rows.leaders[0]))
	for _, p := range a.rows.leaders[1:] {
		a.layout.LowerTo(o.least, a.start(p), a.spare)
	}
	for w, t := range a.t {
		o.least[w] += uint64(a.table.low+a.offset) * t
	}
	if den != 0 {
		return a.quotient(terms, den)
	}
	a.separate(o.least)
	for w, t := range a.t {
		o.step[w] = o.below[w] - a.one[w] + uint64(a.table.low+a.offset)*t
	}
	exps, coeffs := carve(&o.spareExps, terms*words), carve(&o.spareCoeffs, terms)
	sign := a.drain(exps, coeffs, o.step)
	if common := a.commonDivisor(exps, o.above); !slices.Equal(common, o.above) {
		for w, word := range common {
			o.least[w] += word - o.above[w]
		}
		a.separate(o.least)
		for w, word := range common {
			o.step[w] = o.above[w] - word
		}
		shift(exps, exps, o.step)
	}
	return fraction.Reduced(a.poly(sign, exps, coeffs), a.monomial(o.below))
}

// separate writes a Laurent monomial, which is given times the origin, as above over below.
func (a *adder) separate(monomial []uint64) {
	o := &a.output
	copy(o.above, monomial)
	a.layout.RaiseTo(o.above, a.one, a.spare)
	for w, word := range monomial {
		o.above[w], o.below[w] = o.above[w]-a.one[w], o.above[w]-word
	}
}

// carve returns so many words. Short results share a block, which saves most allocations.
func carve[T any](spare *[]T, length int) []T {
	const block = 512
	if length > len(*spare) {
		if length > block/4 {
			return make([]T, length)
		}
		*spare = make([]T, block)
	}
	carved := (*spare)[:length:length]
	*spare = (*spare)[length:]
	return carved
}

// commonDivisor returns the greatest common divisor of some monomials, until the next call. It
// is a multiple of least. The first and the last of them are mostly enough to see that it is no more.
func (a *adder) commonDivisor(exps, least []uint64) []uint64 {
	common, words := a.output.common, a.words
	copy(common, exps)
	for i, j := words, len(exps)-words; i <= j && !slices.Equal(common, least); i, j = i+words, j-words {
		a.layout.LowerTo(common, exps[i:][:words], a.spare)
		a.layout.LowerTo(common, exps[j:][:words], a.spare)
	}
	return common
}

func (a *adder) poly(sign int64, exps []uint64, coeffs []int64) poly.Poly {
	return wrap(qpoly.FromWords(a.vars, a.layout, sign, exps, coeffs))
}

// monomial returns a monomial as a polynomial, which many fractions share.
func (a *adder) monomial(m []uint64) poly.Poly {
	if p := a.output.monomials.find(m); p != nil {
		return *p
	}
	p := a.poly(1, slices.Clone(m), []int64{1})
	a.output.monomials.store(m, p, qpoly.Unwrap(p).Bytes())
	return p
}
