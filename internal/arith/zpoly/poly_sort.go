package zpoly

import (
	"math/bits"
	"slices"
)

// sorted reports whether no monomial of p is below the next, or with the sign -1 above it.
func (p *Poly) sorted(sign int) bool {
	for i, words := 0, p.layout.Words(); i+words < len(p.exps); i += words {
		if sign*slices.Compare(p.exps[i:i+words], p.exps[i+words:i+2*words]) < 0 {
			return false
		}
	}
	return true
}

// sort puts the terms of p in decreasing order, in place.
func (p *Poly) sort() {
	switch {
	case p.sorted(1):
	case p.sorted(-1):
		slices.Reverse(p.coeffs)
		slices.Reverse(p.exps)
		for i := 0; p.layout.Words() > 1 && i < p.Len(); i++ {
			slices.Reverse(p.monomial(i))
		}
	case p.layout.Words() > 1:
		p.sortLong()
	case p.Len() <= fewKeys:
		sortWords(p.exps, p.coeffs, nil, nil)
	default:
		sortWords(p.exps, p.coeffs, allocate[uint64](p.Len()), allocate[int64](p.Len()))
	}
}

// fewKeys are sorted by insertion, with no scratch space.
const fewKeys = 32

// sortLong sorts monomials of several words, through a permutation.
func (p *Poly) sortLong() {
	order := make([]int64, p.Len())
	for i := range order {
		order[i] = int64(i)
	}
	new(Sorter).Sort(order, p.exps, p.layout.Words())
	r := withRoom(p.layout, p.Len())
	for _, i := range order {
		r.exps, r.coeffs = append(r.exps, p.monomial(int(i))...), append(r.coeffs, p.coeffs[i])
	}
	p.exps, p.coeffs = r.exps, r.coeffs
}

// A Sorter sorts monomials. It keeps its buffers from one call to the next.
type Sorter struct {
	keys, keyScratch []uint64
	scratch          []int64
}

// Sort puts the numbers of some monomials, each of so many words, in decreasing order of the monomials.
// Those of equal monomials keep their order.
func (s *Sorter) Sort(order []int64, monomials []uint64, words int) {
	if n := len(order); n > len(s.keys) {
		n = max(n, 2*len(s.keys))
		*s = Sorter{allocate[uint64](n), allocate[uint64](n), allocate[int64](n)}
	}
	s.sortFrom(0, order, s.keys[:len(order)], monomials, words)
}

// sortFrom sorts monomials that agree before word w.
func (s *Sorter) sortFrom(w int, order []int64, keys, monomials []uint64, words int) {
	for i, at := range order {
		keys[i] = monomials[int(at)*words+w]
	}
	sortWords(keys, order, s.keyScratch[:len(keys)], s.scratch[:len(keys)])
	for start, end := 0, 0; w+1 < words && start < len(keys); start = end {
		for end < len(keys) && keys[end] == keys[start] {
			end++
		}
		if end > start+1 {
			s.sortFrom(w+1, order[start:end], keys[start:end], monomials, words)
		}
	}
}

// sortWords sorts keys into decreasing order, and values with them. It deals them
// out by the highest byte in which they differ, into scratch space of the same length.
func sortWords(keys []uint64, values []int64, keyScratch []uint64, valueScratch []int64) {
	if len(keys) <= fewKeys {
		for i := 1; i < len(keys); i++ {
			key, value, j := keys[i], values[i], i
			for ; j > 0 && keys[j-1] < key; j-- {
				keys[j], values[j] = keys[j-1], values[j-1]
			}
			keys[j], values[j] = key, value
		}
		return
	}
	var differ uint64
	for _, key := range keys {
		differ |= key ^ keys[0]
	}
	if differ == 0 {
		return
	}
	shift := uint(max(bits.Len64(differ)-8, 0))
	var next [256]int
	for _, key := range keys {
		next[^uint8(key>>shift)]++
	}
	start := 0
	for pile, count := range &next {
		next[pile], start = start, start+count
	}
	for i, key := range keys {
		place := &next[^uint8(key>>shift)]
		keyScratch[*place], valueScratch[*place] = key, values[i]
		*place++
	}
	copy(keys, keyScratch)
	copy(values, valueScratch)
	start = 0
	for _, end := range &next {
		if end > start+1 {
			sortWords(keys[start:end], values[start:end], keyScratch[start:end], valueScratch[start:end])
		}
		start = end
	}
}
