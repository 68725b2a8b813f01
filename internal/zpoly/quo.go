package zpoly

import (
	"slices"

	"github.com/baxter/baxter/internal/guard"
)

// Quo returns p/q, and reports whether q divides p over the integers. It gives
// up at the first sign that it does not.
func (p Poly) Quo(q Poly) (Poly, bool) {
	if q.IsZero() {
		panic(guard.ErrDivisionByZero)
	}
	p, q = align(p, q)
	if p.IsZero() {
		return p, true
	}
	if q.Len() == 1 {
		return p.quoTerm(&q)
	}
	if _, ok := p.Slice(p.Len()-1, p.Len()).Quo(q.Slice(q.Len()-1, q.Len())); !ok {
		return Poly{}, false
	}
	degrees := p.extreme(true)
	if !quoMonomials(degrees, degrees, q.extreme(true), p.layout.Spare()) {
		return Poly{}, false
	}
	return quoHeap(p, q, degrees)
}

// quoTerm divides p by a polynomial of one term.
func (p Poly) quoTerm(term *Poly) (Poly, bool) {
	if m := term.exps; !allZero(m) {
		exps, spare := make([]uint64, len(p.exps)), p.layout.Spare()
		for i := 0; i < len(exps); i += len(m) {
			if !quoMonomials(exps[i:i+len(m)], p.exps[i:], m, spare) {
				return Poly{}, false
			}
		}
		p.exps = exps
	}
	return p.unscale(&term.integers, term.coeffs[0])
}

// quoHeap divides p by q, given a monomial that every term of the quotient divides.
func quoHeap(p, q Poly, degrees []uint64) (Poly, bool) {
	r, spare := Poly{layout: p.layout}, p.layout.Spare()
	h := newProductHeap(&q, &r)
	m, slack := make([]uint64, len(degrees)), make([]uint64, len(degrees))
	var waiting []int // rows that have met every term of the quotient so far
	for row := 1; row < q.Len(); row++ {
		waiting = append(waiting, row)
	}
	var sum accumulator
	for k := 0; k < p.Len() || !h.empty(); {
		if k < p.Len() && (h.empty() || slices.Compare(p.monomial(k), h.top()) >= 0) {
			copy(m, p.monomial(k))
			sum.add(&p.integers, p.coeffs[k])
			k++
		} else {
			copy(m, h.top())
		}
		if !h.empty() && slices.Equal(m, h.top()) {
			for _, i := range h.pop() {
				j := h.column[i]
				sum.addMul(&q.integers, -q.coeffs[i], &r.integers, r.coeffs[j])
				if j+1 < r.Len() {
					h.push(i, j+1)
				} else {
					waiting = append(waiting, i)
				}
			}
		}
		c, exact := sum.takeQuo(&r.integers, &q.integers, q.coeffs[0])
		if exact && c == 0 {
			continue
		}
		if !exact || !quoMonomials(m, m, q.exps, spare) || !quoMonomials(slack, degrees, m, spare) {
			return Poly{}, false
		}
		r.push(m, c)
		for _, i := range waiting {
			h.push(i, r.Len()-1)
		}
		waiting = waiting[:0]
	}
	return r, true
}
