package zpoly

import "unsafe"

// Equal reports whether p and q are the same polynomial.
func (p Poly) Equal(q Poly) bool { return SameCoeffs(&p, &q) && SameMonomials(&p, &q, nil) }

// SameCoeffs reports whether p and q have the same list of coefficients.
func SameCoeffs(p, q *Poly) bool { return p.equal(&q.integers) }

// SameMonomials reports whether p, with variable v renamed to[v], has the monomials
// of q, which is as long. The new names must increase, but for those that are -1,
// which no variable of q has. A nil list renames nothing.
func SameMonomials(p, q *Poly, to []int) bool {
	if to == nil {
		if p.layout == q.layout {
			return sameWords(p.exps, q.exps)
		}
		a, b := align(*p, *q)
		return sameWords(a.exps, b.exps)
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

// sameWords is slices.Equal, by the runtime's comparison of memory, which is several times as fast.
func sameWords[W int64 | uint64](a, b []W) bool {
	bytes := func(words []W) string {
		return unsafe.String((*byte)(unsafe.Pointer(unsafe.SliceData(words))), 8*len(words))
	}
	return len(a) == len(b) && (len(a) == 0 || a[0] == b[0] && (len(a) == 1 || bytes(a) == bytes(b)))
}
