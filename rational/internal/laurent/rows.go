package laurent

import (
	"math"
	"slices"

	"github.com/baxter/baxter/internal/arith/zpoly"
	"github.com/baxter/baxter/internal/guard"
)

// The rows are the distinct monomials, t aside, among the terms of a batch of products.
type rows struct {
	count     int
	monomials []uint64 // decreasing
	of        []int32  // the row of each term

	leaders  []*product // one for each pattern of monomials; the other products share its terms' rows
	expanded []uint64   // the monomial of each term
	order    []int64
	sorter   zpoly.Sorter
	box      box
}

// findRows finds the rows of a batch, by the first of three ways that applies. Along a row
// of sites, the monomials of one pattern mostly come in order. Failing that, they mostly
// fill a good part of a box. Failing that, they are sorted.
func (a *adder) findRows(batch []product) {
	r := &a.rows
	terms := a.findLeaders(batch)
	if r.of = resize(r.of, terms); terms == 1 {
		r.count, r.monomials, r.of[0] = 1, append(r.monomials[:0], a.start(&batch[0])...), 0
		return
	}
	if len(r.leaders) == 1 && a.rowsInOrder() || a.rowsInBox() {
		return
	}
	a.expandMonomials()
	r.order = resize(r.order, terms)
	for i := range r.order {
		r.order[i] = int64(i)
	}
	r.sorter.Sort(r.order, r.expanded, a.words)
	r.count, r.monomials = 0, r.monomials[:0]
	for _, i := range r.order {
		if m := r.expanded[int(i)*a.words:][:a.words]; r.count == 0 || !slices.Equal(m, r.monomials[len(r.monomials)-a.words:]) {
			r.count, r.monomials = r.count+1, append(r.monomials, m...)
		}
		r.of[i] = int32(r.count - 1)
	}
}

// findLeaders gives each product its place, and returns the number of the leaders' terms.
// A leader is looked for by a hash of its pattern, in two slots. One that is missed only costs more work.
func (a *adder) findLeaders(batch []product) (terms int) {
	var latest [64][2]int32 // leaders, counted from 1
	leaders := a.rows.leaders[:0]
products:
	for i := range batch {
		p := &batch[i]
		if i > 0 && p.from < p.to && a.samePattern(p, &batch[0]) {
			p.place = 0
			continue
		}
		var hash uint64
		for w := range int32(a.words) {
			hash = (hash + a.starts[p.start+w]) * scramble
		}
		for at := p.from; at < p.to; at++ {
			hash = (hash + uint64(a.spreads[a.used[at]].support)) * scramble
		}
		slots := &latest[hash>>58]
		for _, leader := range slots {
			if leader > 0 && a.samePattern(p, leaders[leader-1]) {
				p.place = leaders[leader-1].place
				continue products
			}
		}
		p.place, terms, leaders = int32(terms), terms+int(p.terms), append(leaders, p)
		*slots = [2]int32{int32(len(leaders)), slots[0]}
	}
	a.rows.leaders = leaders
	return terms
}

func (a *adder) samePattern(p, q *product) bool {
	if p.to-p.from != q.to-q.from {
		return false
	}
	for w := range int32(a.words) {
		if a.starts[p.start+w] != a.starts[q.start+w] {
			return false
		}
	}
	for i := range p.to - p.from {
		if a.spreads[a.used[p.from+i]].support != a.spreads[a.used[q.from+i]].support {
			return false
		}
	}
	return true
}

// rowsInOrder takes each term of the one leader for a row, if their monomials decrease. They
// do if every spread's monomials decrease, in variables that come before those of the next.
func (a *adder) rowsInOrder() bool {
	r, p := &a.rows, a.rows.leaders[0]
	decided := -1 // the variables up to this one tell the terms so far apart
	for _, at := range a.used[p.from:p.to] {
		s := &a.spreads[at]
		if s.first <= decided {
			return false
		}
		decided = s.decides
	}
	if decided == math.MaxInt {
		return false
	}
	a.expandMonomials()
	r.count, r.monomials, r.expanded = len(r.of), r.expanded, r.monomials
	for i := range r.of {
		r.of[i] = int32(i)
	}
	return true
}

// expandMonomials multiplies out the monomials of the leaders. Here and in the other
// expansions, the terms of the last spread vary fastest.
func (a *adder) expandMonomials() {
	r, words := &a.rows, a.words
	if size := len(r.of) * words; size > cap(r.expanded) {
		guard.Reserve("a sum of products", 64*float64(size))
	}
	r.expanded = resize(r.expanded, len(r.of)*words)
	for _, p := range r.leaders {
		all := r.expanded[int(p.place)*words:]
		done := copy(all, a.start(p))
		for at := p.to - 1; at >= p.from; at-- {
			s := &a.spreads[a.used[at]]
			for k := len(s.terms) - 1; k >= 0; k-- { // the copy for k = 0 overwrites the source
				shift(all[k*done:], all[:done], s.monomials[k*words:][:words])
			}
			done *= len(s.terms)
		}
	}
}

// shift sets each monomial of to to that of from times step.
func shift(to, from, step []uint64) {
	to = to[:len(from)]
	if len(step) == 1 {
		word := step[0]
		for i, m := range from {
			to[i] = m + word
		}
		return
	}
	for w, word := range step {
		for i := w; i < len(from); i += len(step) {
			to[i] = from[i] + word
		}
	}
}
