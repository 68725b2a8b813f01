package zpoly

// Mul returns p*q.
func (p Poly) Mul(q Poly) Poly {
	if p.Len() > q.Len() {
		p, q = q, p
	}
	p, q = align(p, q)
	if p.IsZero() {
		return p
	}
	p, q = widenForProduct(p, q)
	if p.Len() == 1 {
		return q.mulTerm(&p)
	}
	return mulHeap(p, q)
}

// widenForProduct returns p and q, which share a layout, in one that holds their product.
func widenForProduct(p, q Poly) (Poly, Poly) {
	// The union of the bits of the exponents bounds them, and mostly settles it.
	l := p.layout
	if (union(p.exps)+union(q.exps))&l.Spare() == 0 {
		return p, q
	}
	degrees, top := p.extreme(true), 0
	mulMonomials(degrees, degrees, q.extreme(true))
	for _, e := range l.powers(degrees) {
		top = max(top, e)
	}
	if top > l.Max() {
		l = NewLayout(l.Vars(), top)
	}
	return p.In(l), q.In(l)
}

func union(words []uint64) (all uint64) {
	for _, w := range words {
		all |= w
	}
	return all
}

// mulTerm returns p times a polynomial of one term.
func (p Poly) mulTerm(term *Poly) Poly {
	if m := term.exps; !allZero(m) {
		exps := make([]uint64, len(p.exps))
		for i := 0; i < len(exps); i += len(m) {
			mulMonomials(exps[i:i+len(m)], p.exps[i:], m)
		}
		p.exps = exps
	}
	return p.scale(&term.integers, term.coeffs[0])
}

// mulHeap returns p*q for any exponents and coefficients.
func mulHeap(p, q Poly) Poly {
	r := withRoom(p.layout, p.Len()+q.Len())
	h, m := newProductHeap(&p, &q), make([]uint64, p.layout.Words())
	var sum accumulator
	for h.push(0, 0); !h.empty(); {
		copy(m, h.top())
		for _, i := range h.pop() {
			j := h.column[i]
			sum.addMul(&p.integers, p.coeffs[i], &q.integers, q.coeffs[j])
			if j == 0 && i+1 < p.Len() {
				h.push(i+1, 0)
			}
			if j+1 < q.Len() {
				h.push(i, j+1)
			}
		}
		r.push(m, sum.take(&r.integers))
	}
	return r
}
