package zpoly

import "slices"

// fewPairs is the most products of terms for which scratch space is on the stack.
const fewPairs = 128

// mulFew is mulMerge for at most fewPairs products of terms. It allocates only its result.
func mulFew(p, q *Poly) Poly {
	var exps [2][fewPairs]uint64
	var coeffs [2][fewPairs]int64
	row := func(i int) run { return run{q.exps, q.coeffs, p.exps[i], p.coeffs[i]} }
	sum := row(0)
	for i := 1; i < p.Len(); i++ {
		sum = mergeRuns(exps[i&1][:], coeffs[i&1][:], sum, row(i))
	}
	r := Poly{p.layout, make([]uint64, len(sum.exps)), integers{coeffs: make([]int64, len(sum.exps))}}
	copy(r.exps, sum.exps)
	copy(r.coeffs, sum.coeffs)
	return r
}

// mulMerge multiplies q by each term of p, and merges the rows in a balanced
// tree. It needs [fitsWords].
func mulMerge(x *product, time float64) Poly {
	return x.inBands(x.p.exps, x.q.exps, time, func() func(band, *Poly) {
		var rows []run
		var spare run
		return func(b band, r *Poly) {
			rows = slices.Grow(rows[:0], x.p.Len())
			pairs := 0
			for i, from := range b.from {
				if to := b.to[i]; from < to {
					rows = append(rows, run{x.q.exps[from:to], x.q.coeffs[from:to], x.p.exps[i], x.p.coeffs[i]})
					pairs += to - from
				}
			}
			if len(rows) < 2 {
				rows = append(rows, run{}, run{})
			}
			if len(rows) > 2 {
				spare = spare.resized(pairs)
			}
			sum := mergeTree(rows, run{exps: r.exps, coeffs: r.coeffs}.resized(pairs), spare)
			r.exps, r.coeffs = sum.exps, sum.coeffs
		}
	})
}

// resized returns space for n terms, that of r if it is enough.
func (r run) resized(n int) run {
	return run{exps: slices.Grow(r.exps[:0], n), coeffs: slices.Grow(r.coeffs[:0], n)}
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
