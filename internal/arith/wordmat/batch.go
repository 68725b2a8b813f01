package wordmat

import "github.com/baxter/baxter/internal/guard"

// Lanes is the number of matrices that [Solver.Dets] takes at once.
const Lanes = 32

// Lane copies matrix number l of a batch into m. In a batch, row i*n+j holds
// entry (i, j) of each n by n matrix.
func (m *Matrix) Lane(batch Matrix, l int) {
	for i := range m.Rows {
		row, cells := m.Row(i), batch.cells[i*m.Columns*batch.stride+l:]
		for j := range row {
			row[j] = cells[j*batch.stride]
		}
	}
}

// MulLanes multiplies each entry of a by that of b. Their length is a multiple of [Lanes].
func (s *Solver) MulLanes(a, b []uint64) { s.dots(a, overwrite, a, b, 1, 0, 0) }

// invertLanes inverts residues that are not 0. It multiplies them in a tree, whose
// products do not wait for each other, and divides by their product on the way back.
func (s *Solver) invertLanes(x *[Lanes]uint64) {
	var tree [2 * Lanes]uint64
	f := s.Field
	copy(tree[Lanes:], x[:])
	for i := Lanes - 1; i > 0; i-- {
		tree[i] = f.Mul(tree[2*i], tree[2*i+1])
	}
	tree[1] = f.Inv(tree[1])
	for i := 1; i < Lanes; i++ {
		tree[2*i], tree[2*i+1] = f.Mul(tree[i], tree[2*i+1]), f.Mul(tree[i], tree[2*i])
	}
	copy(x[:], tree[Lanes:])
}

// Dets sets dets to the determinants of a batch of n by n matrices, which it
// overwrites. It reports which are valid: not those that met a zero pivot too early.
//
// A small matrix cannot fill a vector register, and would spend its time on
// inverting pivots. So all the lanes go through Crout's order of [Solver.Eliminate]
// together, with no swaps, and share one inversion at each step. U is stored negated.
func (s *Solver) Dets(dets []uint64, batch Matrix, n int) (valid [Lanes]bool) {
	entry := func(i, j int) []uint64 { return batch.Row(i*n + j)[:Lanes] }
	settle := func(i, j, known int) {
		for k := 0; k < known; k += blockRows {
			row, column := batch.cells[(i*n+k)*batch.stride:], batch.cells[(k*n+j)*batch.stride:]
			s.dots(entry(i, j), accumulate, row, column, min(blockRows, known-k), batch.stride, n*batch.stride)
		}
	}
	var scale [Lanes]uint64
	for l := range Lanes {
		dets[l], valid[l] = 1, true
	}
	for k := range n {
		guard.Check(s.ctx)
		for i := k; i < n; i++ {
			settle(i, k, k)
		}
		s.MulLanes(dets[:Lanes], entry(k, k))
		if k == n-1 {
			break
		}
		for l, pivot := range entry(k, k) {
			if scale[l] = s.Neg(pivot); pivot == 0 {
				scale[l], valid[l] = 1, false
			}
		}
		s.invertLanes(&scale)
		for j := k + 1; j < n; j++ {
			settle(k, j, k)
			s.MulLanes(entry(k, j), scale[:])
		}
	}
	return valid
}
