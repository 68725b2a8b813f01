package rmatrix

import (
	"iter"

	"github.com/baxter/baxter/algebra"
	"github.com/baxter/baxter/internal/guard"
)

// FusedSum returns S^{k,1}(z) by the sum (3.11), over permutations σ and over the
// letters b_1, ..., b_{k-1} between the rows:
//
//	Σ sgn(σ) S(z)^{A_k,b}_{I_σ(k),b_{k-1}} ... S(z/t^(k-1))^{A_1,b_1}_{I_σ(1),j} / d_k(z).
//
// It has the same poles as [Fused].
func FusedSum[E any](f algebra.Field[E], n, k int, t, z E) (_ Matrix[E], err error) {
	defer guard.Recover(&err)
	s, err := newStack(f, fundamentalFamily(f, n, t), k, t, z)
	if err != nil {
		return Matrix[E]{}, err
	}
	elements := map[Vertex]E{}
	for _, i := range s.aux.basis {
		for _, j := range s.site.basis {
			for end, weight := range s.climb(i, j) {
				elements[Vertex{i, j, end.a, end.b}] = weight
			}
		}
	}
	m, err := NewMatrix(f, s.aux, s.site, elements)
	return s.normalise(m), err
}

// A partial stands for the terms of (3.11) whose lowest rows have left the same
// letters of I unused, and have given out the same A_1 < A_2 < ... and b.
type partial struct{ unused, a, b Carrier }

// climb sums (3.11) row by row, from the bottom.
func (s stack[E]) climb(i, j Carrier) iter.Seq2[partial, E] {
	sums := newTally[partial](s.field)
	sums.add(partial{unused: i, b: j}, s.field.Int(1), s.field.Int(1))
	for _, row := range s.rows {
		next := newTally[partial](s.field)
		for p, lower := range sums.all() {
			for at := range p.unused.Len() { // σ gains this many inversions
				for v, upper := range row.column(s.site.basis[p.unused.letter(at)], p.b) {
					a := v.A.letter(0)
					if increases, leavesRoom := p.a.below(a) == p.a.Len(), a+p.unused.Len()-1 <= s.site.species; increases && leavesRoom {
						next.add(partial{p.unused.without(at), p.a.with(a), v.B}, lower, signed(s.field, at, upper))
					}
				}
			}
		}
		sums = next
	}
	return sums.all()
}
