package zpoly

import "slices"

// Equal reports whether p and q are the same polynomial.
func (p Poly) Equal(q Poly) bool { return Same(&p, &q) }

// Same is [Poly.Equal] without copies. Most that are compared are short and equal, and take one plain loop.
func Same(p, q *Poly) bool {
	const short = 64
	n := len(p.coeffs)
	if n > short || len(p.exps) != n || p.layout != q.layout || len(q.coeffs) != n || len(p.limbs)+len(q.limbs) > 0 {
		return sameAligned(p, q)
	}
	var differ uint64
	exps, otherExps, otherCoeffs := p.exps, q.exps[:n], q.coeffs
	for i, c := range p.coeffs {
		differ |= uint64(c^otherCoeffs[i]) | (exps[i] ^ otherExps[i])
	}
	return differ == 0
}

func sameAligned(p, q *Poly) bool {
	if !p.equal(&q.integers) {
		return false
	}
	a, b := align(*p, *q)
	return slices.Equal(a.exps, b.exps)
}

// SameRenamed reports whether p, with variable v renamed to[v], is q. The new names
// must increase, but for those that are -1, which no variable of q has.
func SameRenamed(p, q *Poly, to []int) bool {
	if !p.equal(&q.integers) {
		return false
	}
	mask, most, words, otherWords := p.layout.mask(), uint64(q.layout.Max()), p.layout.Words(), q.layout.Words()
	packed := append(make([]uint64, 0, 64), q.exps...) // cancels against the monomials of p
	for v, place := range to {
		from, fromShift := p.layout.Field(v)
		into, intoShift, most := 0, uint(0), most
		if place < 0 {
			most = 0
		} else {
			into, intoShift = q.layout.Field(place)
		}
		for ; from < len(p.exps); from, into = from+words, into+otherWords {
			e := p.exps[from] >> (fromShift & 63) & mask
			if e > most {
				return false
			}
			packed[into] ^= e << (intoShift & 63)
		}
	}
	return allZero(packed)
}
