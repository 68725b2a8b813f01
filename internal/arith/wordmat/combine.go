package wordmat

import (
	"github.com/baxter/baxter/internal/arith/modular"
	"github.com/baxter/baxter/internal/arith/simd"
)

// The primes that the vector kernels take are below these powers of 2. A sum of
// blockRows products then fits in one word for AVX2, and in two halves of 52 bits,
// each with room to spare in its word, for AVX-512.
const (
	avx2Bits   = 28
	avx512Bits = 50
)

// constants are what the vector kernels reduce with.
type constants struct {
	p          uint64
	reciprocal float64 // 1/p
	wrap       uint64  // 2^32 modulo p
	wrapShoup  uint64  // floor(wrap * 2^32 / p)
	oneShoup   uint64  // floor(2^32 / p)
}

func constantsOf(p uint64) constants {
	wrap := 1 << 32 % p
	return constants{p, 1 / float64(p), wrap, wrap << 32 / p, 1 << 32 / p}
}

// What a kernel does with the entries that it finds in its destination: it adds them, under this mask.
const (
	overwrite  = 0
	accumulate = ^uint64(0)
)

// addRows adds to sum the combination of rows i, i+1, ... of m, from column j on, with the given coefficients.
func (s *Solver) addRows(sum, coefficients []uint64, m *Matrix, i, j int) {
	for k := 0; k < len(coefficients) && len(sum) > 0; k += blockRows {
		s.combine(sum, accumulate, coefficients[k:min(k+blockRows, len(coefficients))], m.cells[(i+k)*m.stride+j:], m.stride)
	}
}

// ScaleRow multiplies a row by c, in place.
func (s *Solver) ScaleRow(row []uint64, c uint64) {
	if len(row) > 0 {
		s.combine(row, overwrite, []uint64{c}, row, 0)
	}
}

// combine sets each dst[j] to dst[j]&keep plus the sum of coefficients[k] *
// rows[k*stride+j]. There are from 1 to blockRows coefficients, and those that are 0 cost little.
func (s *Solver) combine(dst []uint64, keep uint64, coefficients, rows []uint64, stride int) {
	_ = rows[(len(coefficients)-1)*stride+len(dst)-1] // the kernels check no bounds
	switch {
	case simd.Level >= simd.AVX512 && s.P() < 1<<avx512Bits:
		combineAVX512(dst, keep, coefficients, rows, stride, &s.constants)
	case simd.Level >= simd.AVX2 && s.P() < 1<<avx2Bits && len(dst) >= 4:
		if len(dst)%4 == 0 {
			combineAVX2(dst, keep, coefficients, rows, stride, &s.constants)
			return
		}
		// The last four overlap the others, so they go first, and aside.
		whole, last := len(dst)&^3, len(dst)-4
		tail := [4]uint64(dst[last:])
		combineAVX2(tail[:], keep, coefficients, rows[last:], stride, &s.constants)
		combineAVX2(dst[:whole], keep, coefficients, rows, stride, &s.constants)
		copy(dst[last:], tail[:])
	default:
		combineGo(s.Field, dst, keep, coefficients, rows, stride)
	}
}

// A term is a row that begins at a place, times a coefficient.
type term struct {
	coefficient uint64
	start       int
}

func combineGo(f modular.Field, dst []uint64, keep uint64, coefficients, rows []uint64, stride int) {
	terms := make([]term, 0, blockRows)
	for k, c := range coefficients {
		if c != 0 {
			terms = append(terms, term{c, k * stride})
		}
	}
	for j := range dst {
		dst[j] = f.Add(dst[j]&keep, f.Residue(sumOf(terms, rows[j:])))
	}
}

// sumOf returns the first entry of a combination. In a function of its own, the sum stays in registers.
//
//go:noinline
func sumOf(terms []term, rows []uint64) (sum modular.Accumulator) {
	for _, t := range terms {
		sum = sum.AddMul(t.coefficient, rows[t.start])
	}
	return sum
}

// dots sets each dst[j] to dst[j]&keep plus the sum of a[k*aStride+j] * b[k*bStride+j]
// over k below a count from 1 to blockRows. The length of dst is a multiple of [Lanes].
func (s *Solver) dots(dst []uint64, keep uint64, a, b []uint64, count, aStride, bStride int) {
	_, _ = a[(count-1)*aStride+len(dst)-1], b[(count-1)*bStride+len(dst)-1] // the kernels check no bounds
	switch {
	case simd.Level >= simd.AVX512 && s.P() < 1<<avx512Bits:
		dotsAVX512(dst, keep, a, b, count, aStride, bStride, &s.constants)
	case simd.Level >= simd.AVX2 && s.P() < 1<<avx2Bits:
		dotsAVX2(dst, keep, a, b, count, aStride, bStride, &s.constants)
	default:
		for j := range dst {
			var sum modular.Accumulator
			for k := range count {
				sum = sum.AddMul(a[k*aStride+j], b[k*bStride+j])
			}
			dst[j] = s.Add(dst[j]&keep, s.Residue(sum))
		}
	}
}
