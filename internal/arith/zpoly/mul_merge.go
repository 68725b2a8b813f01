package zpoly

import (
	"slices"

	"github.com/baxter/baxter/internal/arith/simd"
)

const (
	fewPairs    = 128     // so few products of terms are not worth a choice of algorithm
	cachedPairs = 1 << 16 // and so few are not worth cutting into bands
)

// mulMerge multiplies q by each term of p, and merges the rows in a balanced
// tree. It needs [fitsWords].
func mulMerge(x *product, time float64) Poly {
	if x.pairs <= cachedPairs && time < 4*bandTime {
		return mulCached(&x.p, &x.q)
	}
	return x.inBands(x.p.exps, x.q.exps, time, func() func(band, *Poly) {
		var m merger
		return func(b band, r *Poly) {
			for i, from := range b.from {
				m.addRow(&x.p, i, &x.q, from, b.to[i])
			}
			sum := m.sum(run{exps: r.exps, coeffs: r.coeffs})
			r.exps, r.coeffs = sum.exps, sum.coeffs
		}
	})
}

// mulFew is mulMerge for at most fewPairs products of terms, on the stack. It merges
// the rows one by one, into the two halves of its scratch space in turn.
func mulFew(p, q *Poly) Poly {
	var exps [2][fewPairs]uint64
	var coeffs [2][fewPairs]int64
	row := func(i int) run { return run{q.exps, q.coeffs, p.exps[i], p.coeffs[i]} }
	sum := row(0)
	for i := 1; i < p.Len(); i++ {
		sum = mergeRuns(exps[i%2][:], coeffs[i%2][:], sum, row(i))
	}
	return sum.poly(p.layout)
}

const fewestPairs = 32

// mulFewest is mulFew for so few products that calls and checks would take as long as they do.
// Each row ends below all those before it, so a merge ends when its row does. The
// monomials are held plus 1, so that a 0 can end the sum.
func mulFewest(p, q *Poly) Poly {
	var lists [2][fewestPairs]struct {
		monomial uint64
		coeff    int64
	}
	sum, next, n := &lists[0], &lists[1], uint(0)
	exps, coeffs := q.exps, q.coeffs[:len(q.exps)]
	for row, factor := range p.coeffs {
		shift := p.exps[row] + 1
		n = 0
		for i, j := uint(0), uint(0); j < uint(len(exps)); {
			old, m := sum[i%fewestPairs], exps[j]+shift
			fromSum, fromRow := bit(old.monomial >= m), bit(old.monomial <= m)
			term := &next[n%fewestPairs]
			term.monomial, term.coeff = max(old.monomial, m), old.coeff&-int64(fromSum)+coeffs[j]*factor&-int64(fromRow)
			i, j, n = i+fromSum, j+fromRow, n+1
		}
		next[n%fewestPairs].monomial = 0
		sum, next = next, sum
	}
	both, k := make([]uint64, 2*n), uint(0)
	for _, term := range sum[:n] {
		both[k], both[n+k] = term.monomial-1, uint64(term.coeff)
		k += bit(term.coeff != 0)
	}
	return Poly{p.layout, both[:k:k], integers{coeffs: simd.Signed(both[n : n+k : n+k])}}
}

// The most terms, and words of monomials, in the shorter factor of mulFewLong.
const fewRows, fewRowWords = 8, 32

// mulFewLong is mulFew for monomials of several words, and for small coefficients whose
// products are not. Each term is the greatest of the products that come next in the rows.
func mulFewLong(p, q *Poly) Poly {
	var heads [fewRowWords]uint64
	var columns [fewRows]int
	words, rows := p.layout.Words(), p.Len()
	head := func(i int) []uint64 { return heads[i*words:][:words] }
	for i := range rows {
		mulMonomials(head(i), p.exps[i*words:], q.exps)
	}
	r := withRoom(p.layout, rows*q.Len())
	var sum wide
	// A row starts only after the one before it has, and ends only after that has.
	for first, started := 0, 1; first < rows; {
		top, repeats := first, false
		for i := first + 1; i < started; i++ {
			switch slices.Compare(head(i), head(top)) {
			case 1:
				top, repeats = i, false
			case 0:
				repeats = true
			}
		}
		if columns[top] == 0 && started < rows {
			started++
		}
		if sum = sum.addMul(p.coeffs[top], q.coeffs[columns[top]]); !repeats {
			r.push(head(top), r.entryOfWide(sum))
			sum = wide{}
		}
		if columns[top]++; columns[top] == q.Len() {
			first++
		} else {
			mulMonomials(head(top), p.exps[top*words:], q.exps[columns[top]*words:])
		}
	}
	return r.trimmed()
}

// poly returns a copy of the terms of a merged run.
func (r run) poly(l Layout) Poly {
	n := len(r.exps)
	both := make([]uint64, 2*n)
	p := Poly{l, both[:n:n], integers{coeffs: simd.Signed(both[n:])}}
	copy(p.exps, r.exps)
	copy(p.coeffs, r.coeffs)
	return p
}

// mulCached is mulMerge on one core, in scratch space that is kept between calls. It
// allocates only its result.
func mulCached(p, q *Poly) Poly {
	m := mergers.get(func() *merger { return new(merger) })
	defer mergers.put(m)
	for i := range p.coeffs {
		m.addRow(p, i, q, 0, q.Len())
	}
	m.result = m.sum(m.result)
	return m.result.poly(p.layout)
}

var mergers freeList[merger]

// A merger adds up rows of products.
type merger struct {
	rows          []run
	pairs         int // their total length
	spare, result run
}

// addRow adds term i of p times the terms from, ..., to-1 of q.
func (m *merger) addRow(p *Poly, i int, q *Poly, from, to int) {
	if from < to {
		m.rows = append(m.rows, run{q.exps[from:to], q.coeffs[from:to], p.exps[i], p.coeffs[i]})
		m.pairs += to - from
	}
}

// sum forgets the rows and returns their sum, in the space of dst if that is enough.
func (m *merger) sum(dst run) run {
	for len(m.rows) < 2 {
		m.rows = append(m.rows, run{})
	}
	if len(m.rows) > 2 {
		m.spare = m.spare.resized(m.pairs)
	}
	sum := mergeTree(m.rows, dst.resized(m.pairs), m.spare)
	clear(m.rows)
	m.rows, m.pairs = m.rows[:0], 0
	return sum
}

// resized returns space for n terms, that of r if it is enough.
func (r run) resized(n int) run {
	if room := min(cap(r.exps), cap(r.coeffs)); room < n {
		n = max(n, 4*min(room, cachedPairs/4)) // scratch space grows in few steps
		return run{exps: allocate[uint64](n), coeffs: allocate[int64](n)}
	}
	return r
}

// after returns the space of r beyond the first n terms, if there is any.
func (r run) after(n int) run {
	n = min(n, cap(r.exps), cap(r.coeffs))
	return run{exps: r.exps[n:n], coeffs: r.coeffs[n:n]}
}

// mergeTree returns the sum of the rows. If there are several it is stored in the
// space of dst, and the halves that make it up in that of spare.
func mergeTree(rows []run, dst, spare run) run {
	if len(rows) == 1 {
		return rows[0]
	}
	f := mergeTree(rows[:len(rows)/2], spare, dst)
	g := mergeTree(rows[len(rows)/2:], spare.after(len(f.exps)), dst)
	return mergeRuns(dst.exps, dst.coeffs, f, g)
}
