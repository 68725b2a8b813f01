package laurent

import (
	"slices"

	"github.com/baxter/baxter/internal/arith/fraction"
	"github.com/baxter/baxter/internal/arith/qpoly"
)

// Short sums come up again and again, so they are remembered.
//
// A sum with no spreads, as in a derivative at 0, recurs exactly. One with spreads mostly
// recurs times another monomial, since the sites that give it no spread can do many things.
// It is therefore known by the quotients of its products by the monomial of the first. If it
// is a Laurent polynomial, the next one of its kind then costs one addition for each term.

// A known is a sum that was done before.
type known struct {
	sum fraction.Fraction

	// For a sum with spreads: its output's above, and then its least over the first product's monomial.
	monomials []uint64
}

// signature names a surveyed sum until the next call. It is empty if the sum is long,
// or has both spreads and denominators.
func (a *adder) signature() []uint64 {
	const short = 256 // words
	count, words := len(a.products), a.words
	if count*words > short || len(a.used) > short {
		return nil
	}
	key, starts := resize(a.key, 1+count*(words+1)), a.starts[:count*words]
	key[0] = uint64(count) // which tells where the spreads begin
	heads, monomials := key[1:][:count], key[1+count:]
	if len(a.used) == 0 {
		for i := range heads {
			heads[i] = pair(a.products[i].low, a.products[i].scale)
		}
		copy(monomials, starts)
	} else {
		for i := range heads {
			p := &a.products[i]
			if a.scales.products[p.scale].den != 0 {
				return nil
			}
			heads[i] = pair(p.low-a.products[0].low, p.scale)
			for w, word := range a.start(p) {
				monomials[i*words+w] = word - starts[w]
			}
			for _, at := range a.used[p.from:p.to] {
				key = append(key, pair(int32(i), at))
			}
		}
	}
	a.key = key
	return key
}

func pair(high, low int32) uint64 { return uint64(uint32(high))<<32 | uint64(uint32(low)) }

// lead returns a word of the first product's monomial, t included.
func (a *adder) lead(w int) uint64 { return a.starts[w] + uint64(a.products[0].low)*a.t[w] }

// remember stores the sum that was just done. If it has spreads, it must have come from one
// table, over a monomial.
func (a *adder) remember(key []uint64, sum fraction.Fraction) {
	const long = 256 // terms
	o, k := &a.output, known{sum: sum}
	if len(a.used) > 0 && !sum.Num().IsZero() {
		if sum.Num().Len() > long {
			return
		}
		k.monomials = carve(&o.spareExps, 2*a.words)
		for w, word := range o.least {
			k.monomials[w], k.monomials[a.words+w] = o.above[w], word-a.lead(w)
		}
	}
	a.sums.store(key, k, bytesOf(sum))
}

// recall returns the surveyed sum, given one of its kind.
func (a *adder) recall(k *known) fraction.Fraction {
	if k.monomials == nil {
		return k.sum
	}
	o, num := &a.output, k.sum.Num()
	above, rest := k.monomials[:a.words], k.monomials[a.words:]
	for w, word := range rest {
		o.least[w] = word + a.lead(w)
	}
	if a.separate(o.least); !slices.Equal(o.above, above) {
		for w, word := range above {
			o.step[w] = o.above[w] - word
		}
		old := qpoly.Unwrap(num)
		from, _ := old.Primitive().Words()
		exps := carve(&o.spareExps, len(from))
		shift(exps, from, o.step)
		num = wrap(old.WithMonomials(exps))
	}
	return fraction.Reduced(num, a.monomial(o.below))
}

func bytesOf(f fraction.Fraction) int {
	return qpoly.Unwrap(f.Num()).Bytes() + qpoly.Unwrap(f.Den()).Bytes()
}
