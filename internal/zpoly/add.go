package zpoly

import "slices"

// Neg returns -p.
func (p Poly) Neg() Poly {
	p.coeffs = slices.Clone(p.coeffs)
	p.negate()
	return p
}

// negate changes the sign of p in place.
func (p *Poly) negate() {
	for i, c := range p.coeffs {
		p.coeffs[i] = -c
	}
}

// Add returns p+q.
func (p Poly) Add(q Poly) Poly { return merge(p, 1, q, 1) }

// Sub returns p-q.
func (p Poly) Sub(q Poly) Poly { return merge(p, 1, q, -1) }

// merge returns a*p + b*q in new memory, for signs a and b.
func merge(p Poly, a int64, q Poly, b int64) Poly {
	p, q = align(p, q)
	r := withRoom(p.layout, p.Len()+q.Len())
	var i, j int
	if p.layout.Words() == 1 && len(p.limbs)+len(q.limbs) == 0 {
		i, j = r.mergeWords(&p, a, &q, b)
	} else {
		i, j = r.mergeAny(&p, a, &q, b)
	}
	r.extend(p.Slice(i, p.Len()), a)
	r.extend(q.Slice(j, q.Len()), b)
	return r
}

// mergeAny fills p with the terms of a*f + b*g until f or g runs out, and returns
// how many terms of each it has used.
func (p *Poly) mergeAny(f *Poly, a int64, g *Poly, b int64) (i, j int) {
	var sum accumulator
	for i < f.Len() && j < g.Len() {
		switch m, n := f.monomial(i), g.monomial(j); slices.Compare(m, n) {
		case 1:
			p.push(m, p.entryOf(&f.integers, a*f.coeffs[i]))
			i++
		case -1:
			p.push(n, p.entryOf(&g.integers, b*g.coeffs[j]))
			j++
		default:
			sum.add(&f.integers, a*f.coeffs[i])
			sum.add(&g.integers, b*g.coeffs[j])
			p.push(m, sum.take(&p.integers))
			i, j = i+1, j+1
		}
	}
	return i, j
}

// mergeWords is mergeAny for monomials and coefficients of one word.
func (p *Poly) mergeWords(f *Poly, a int64, g *Poly, b int64) (i, j int) {
	exps, coeffs, k := p.exps[:cap(p.exps)], p.coeffs[:cap(p.coeffs)], 0
	for i < len(f.exps) && j < len(g.exps) {
		m, n := f.exps[i], g.exps[j]
		var c int64
		if m >= n {
			c = a * f.coeffs[i]
			i++
		}
		if m <= n {
			c += b * g.coeffs[j]
			j++
		}
		if c != 0 {
			exps[k], coeffs[k] = max(m, n), p.entryOfInt(c)
			k++
		}
	}
	p.exps, p.coeffs = exps[:k], coeffs[:k]
	return i, j
}

// extend appends the terms of sign*q, which has the layout of p.
func (p *Poly) extend(q Poly, sign int64) {
	from := p.Len()
	p.exps, p.coeffs = append(p.exps, q.exps...), append(p.coeffs, q.coeffs...)
	if sign < 0 || len(q.limbs) > 0 {
		for i, c := range q.coeffs {
			p.coeffs[from+i] = p.entryOf(&q.integers, sign*c)
		}
	}
}

// Sum returns the sum of the polynomials, in time nearly linear in their size.
func Sum(ps ...Poly) Poly {
	const longSummand = 32 // from this mean length, merging beats sorting
	if len(ps) == 0 {
		return Poly{}
	}
	l, terms := ps[0].layout, 0
	for _, p := range ps {
		l, terms = l.join(p.layout), terms+p.Len()
	}
	if len(ps) <= 2 || terms >= longSummand*len(ps) {
		return fold(ps, Poly.Add)
	}
	r := withRoom(l, terms)
	for _, p := range ps {
		r.extend(p.In(l), 1)
	}
	r.normalise()
	return r
}

// fold combines one or more values by an associative operation, in a balanced tree.
func fold[T any](values []T, op func(T, T) T) T {
	if len(values) == 1 {
		return values[0]
	}
	half := len(values) / 2
	return op(fold(values[:half], op), fold(values[half:], op))
}
