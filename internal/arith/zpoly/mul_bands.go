package zpoly

import (
	"iter"
	"math/bits"
	"math/rand/v2"
	"runtime"
	"slices"
	"sync"

	"github.com/baxter/baxter/internal/guard"
	"github.com/baxter/baxter/internal/parallel"
)

// A band is the part of a product whose monomials lie between two bounds: the
// products of row i with the columns from[i], ..., to[i]-1. Bands share no
// monomial, so they are computed independently and laid end to end.
type band struct{ from, to []int }

// bandTime is the work that is worth a band of its own.
const bandTime = 200e3

// inBands computes a product of the given monomials on all cores, in bands whose
// number follows from its estimated time. A worker made by newWorker stores the
// terms of a band in an empty polynomial.
func (x *product) inBands(rows, columns []uint64, time float64, newWorker func() func(band, *Poly)) Poly {
	const rowTime = 400 // the work for each row that repays the search for its edges
	t := table{x.p.layout.Words(), rows, columns, x.parts}
	count := min(time/max(bandTime, float64(len(rows)/t.words)*rowTime), t.size()/4)
	if count < 2 {
		return x.inOneBand(band{t.edge(nil, nil, false), t.edge(nil, nil, true)}, newWorker())
	}

	type worker struct {
		compute func(band, *Poly)
		band
	}
	var workers freeList[worker]
	var drafts freeList[Poly] // more than the workers, since finished bands wait their turn
	bounds, r := t.quantiles(int(count)), x.room(1)
	_ = parallel.Ordered(x.ctx, len(bounds)-1, func(k int) *Poly {
		runtime.Gosched() // so that the last band is absorbed while it is in the cache, and its draft is free
		w := workers.get(func() *worker { return &worker{compute: newWorker()} })
		terms := drafts.get(func() *Poly { return new(x.room(2 / float64(len(bounds)))) })
		terms.reset()
		w.band = band{t.edge(w.from, bounds[k], false), t.edge(w.to, bounds[k+1], true)}
		w.compute(w.band, terms)
		workers.put(w)
		return terms
	}, func(_ int, terms *Poly) bool {
		r.absorb("a product", terms)
		drafts.put(terms)
		return true
	})
	guard.Check(x.ctx) // the only way to fail
	return r.trimmed()
}

// inOneBand computes a product on one core. If its coefficients are long, room for
// as many terms as it may have costs more than a copy of those that it has.
func (x *product) inOneBand(all band, compute func(band, *Poly)) Poly {
	if x.pBits+x.qBits <= smallBits {
		r := x.room(1)
		compute(all, &r)
		return r.trimmed()
	}
	draft := drafts.get(func() *Poly { return new(Poly) })
	draft.reset()
	draft.layout = x.p.layout
	compute(all, draft)
	r := Poly{draft.layout, slices.Clone(draft.exps), integers{slices.Clone(draft.coeffs), slices.Clone(draft.limbs)}}
	if draft.Bytes() <= 8*cachedPairs {
		drafts.put(draft)
	}
	return r
}

var drafts freeList[Poly]

// room returns 0, with room for a share of the expected result.
func (x *product) room(share float64) Poly {
	terms, limbs := int(x.terms*share), 0
	if x.pBits+x.qBits > smallBits {
		limbs = terms * ceilQuo(int(x.coeffBits), bits.UintSize)
	}
	return withRawRoom(x.p.layout, terms, limbs)
}

// reset empties a polynomial under construction, and keeps its memory.
func (p *Poly) reset() { p.exps, p.coeffs, p.limbs = p.exps[:0], p.coeffs[:0], p.limbs[:0] }

// absorb appends the terms of q with all of its limbs, unless that outgrows the budget.
func (p *Poly) absorb(what string, q *Poly) {
	if p.Len()+q.Len() > cap(p.coeffs) || len(p.limbs)+len(q.limbs) > cap(p.limbs) {
		p.reserve(what, 1)
	}
	from, offset := p.Len(), int64(len(p.limbs))<<lengthBits
	p.exps, p.coeffs, p.limbs = append(p.exps, q.exps...), append(p.coeffs, q.coeffs...), append(p.limbs, q.limbs...)
	if len(q.limbs) > 0 {
		moved := p.coeffs[from:]
		for i, c := range moved {
			moved[i] = c + (c>>63|1)*offset*int64(bit(!isSmall(c)))
		}
	}
}

// A table is the products of two decreasing lists of monomials. If it has parts, it
// is several such tables, whose rows and columns lie end to end.
type table struct {
	words         int
	rows, columns []uint64
	parts         []part
}

// A part says at which words the rows and the columns of one of several tables end.
type part struct{ rows, columns int }

// each yields the tables that t is made of, with the number of the first column of each.
func (t table) each() iter.Seq2[int, table] {
	return func(yield func(int, table) bool) {
		if t.parts == nil {
			yield(0, t)
		}
		var from part
		for _, to := range t.parts {
			if !yield(from.columns/t.words, table{t.words, t.rows[from.rows:to.rows], t.columns[from.columns:to.columns], nil}) {
				return
			}
			from = to
		}
	}
}

// size returns the number of products.
func (t table) size() (n float64) {
	for _, t := range t.each() {
		n += float64(len(t.rows)/t.words) * float64(len(t.columns)/t.words)
	}
	return n
}

// compare compares with m the product of the row and column that start at the given words.
func (t *table) compare(row, column int, m []uint64) int {
	for w, word := range m {
		if sum := t.rows[row+w] + t.columns[column+w]; sum != word {
			return int(bit(sum > word))*2 - 1
		}
	}
	return 0
}

// edge returns for each row the first column whose product is below the bound. If
// there is no bound, that is the first of its columns, or else their end.
func (t table) edge(room []int, bound []uint64, end bool) []int {
	edge := slices.Grow(room[:0], len(t.rows)/t.words)
	for first, t := range t.each() {
		limit := len(t.columns) / t.words
		if bound == nil && !end {
			limit = 0
		}
		for row := 0; row < len(t.rows); row += t.words {
			if bound != nil {
				limit = t.firstBelow(row, limit, bound)
			}
			edge = append(edge, first+limit)
		}
	}
	return edge
}

// firstBelow returns the first column in which the row that starts at the given word
// is below the bound. That is the limit or mostly just left of it, so it gallops there.
func (t *table) firstBelow(row, limit int, bound []uint64) int {
	step := 1
	for ; step <= limit && t.compare(row, (limit-step)*t.words, bound) < 0; step *= 2 {
		limit -= step
	}
	for step /= 2; step > 0; step /= 2 {
		if step <= limit && t.compare(row, (limit-step)*t.words, bound) < 0 {
			limit -= step
		}
	}
	return limit
}

// sample stores a random product in m.
func (t table) sample(m []uint64, random *rand.Rand) {
	place := random.Float64() * t.size()
	for _, t := range t.each() {
		height, width := len(t.rows)/t.words, len(t.columns)/t.words
		if place -= float64(height) * float64(width); place <= 0 {
			mulMonomials(m, t.rows[random.IntN(height)*t.words:], t.columns[random.IntN(width)*t.words:])
			return
		}
	}
}

// newRandom returns a generator with a fixed seed, so that every run does the same work.
func newRandom() *rand.Rand { return rand.New(rand.NewPCG(1, 1)) }

// quantiles returns decreasing bounds that cut the table into count bands of
// about equal size. The first and the last are nil.
func (t table) quantiles(count int) [][]uint64 {
	const samplesPerBand = 8
	n, random := count*samplesPerBand, newRandom()
	samples := Poly{Layout{vars: int32(t.words), perWord: 1}, make([]uint64, n*t.words), integers{coeffs: make([]int64, n)}}
	for i := range n {
		t.sample(samples.monomial(i), random)
	}
	samples.sort()
	bounds := [][]uint64{nil}
	for i := samplesPerBand; i < n; i += samplesPerBand {
		bounds = append(bounds, samples.monomial(i))
	}
	return append(slices.CompactFunc(bounds, slices.Equal), nil)
}

// A freeList keeps scratch space for goroutines to reuse.
type freeList[T any] struct {
	mu    sync.Mutex
	items []*T
}

func (l *freeList[T]) get(fresh func() *T) *T {
	l.mu.Lock()
	defer l.mu.Unlock()
	if len(l.items) == 0 {
		return fresh()
	}
	item := l.items[len(l.items)-1]
	l.items = l.items[:len(l.items)-1]
	return item
}

func (l *freeList[T]) put(item *T) {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.items = append(l.items, item)
}
