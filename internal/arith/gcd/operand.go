package gcd

import (
	"sync/atomic"

	"github.com/baxter/baxter/internal/arith/modular"
	"github.com/baxter/baxter/internal/arith/zpoly"
	"github.com/baxter/baxter/internal/guard"
	"github.com/baxter/baxter/internal/parallel"
)

// An operand is a non-zero polynomial with the range of its exponents: those of
// variable v run from low[v] to low[v]+span[v].
type operand struct {
	zpoly.Poly
	low, span []int
	words     []uint64 // the packed monomials
	small     []int64  // the coefficients, if they all fit
}

func newOperand(p zpoly.Poly) operand {
	x := fromZero(p)
	x.low = p.MinDegrees()
	for v, low := range x.low {
		x.span[v] -= low
	}
	return x
}

// fromZero returns p with ranges that start at 0, so that its monomial factor counts as part of it.
func fromZero(p zpoly.Poly) operand {
	words, small := p.Words()
	return operand{p, make([]int, p.Vars()), p.Degrees(), words, small}
}

// stripped returns x without its monomial factor.
func (x operand) stripped() operand {
	if isOne(x.low) {
		return x
	}
	return fromZero(overMonomial(x.Poly, x.low))
}

// box returns the number of monomials within the given spans.
func box(spans []int) float64 {
	size := 1.0
	for _, span := range spans {
		size *= float64(span) + 1
	}
	return size
}

// A column reads the exponents of one variable, less the lowest, from packed monomials.
type column struct {
	words     []uint64
	stride    int
	shift     uint
	mask, low uint64
}

func (x operand) column(v int) column {
	l := x.Layout()
	word, shift := l.Field(v)
	return column{x.words[word:], l.Words(), shift, uint64(l.Max()), uint64(x.low[v])}
}

func (c *column) at(term int) int { return int(c.words[term*c.stride]>>(c.shift&63)&c.mask - c.low) }

// maskOf returns the bits that the given variables take in each word of a monomial.
func maskOf(l zpoly.Layout, variables ...int) []uint64 {
	mask := make([]uint64, l.Words())
	for _, v := range variables {
		word, shift := l.Field(v)
		mask[word] |= uint64(l.Max()) << shift
	}
	return mask
}

// commonStrides returns for each shared variable the gcd of its exponents in
// both operands, less the lowest; or nil if they are all 1.
func commonStrides(x, y operand, shared []int) (strides []int) {
	for _, v := range shared {
		if stride := x.stride(v, y.stride(v, 0)); stride > 1 {
			if strides == nil {
				strides = make([]int, x.Vars())
			}
			strides[v] = stride
		}
	}
	return strides
}

// stride returns the gcd of n and the column of variable v.
func (x operand) stride(v, n int) int {
	exponents := x.column(v)
	for i := 0; i < x.Len() && n != 1; i++ {
		n = modular.GCD(n, exponents.at(i))
	}
	return n
}

// termsAt returns the value of each term at a point, leaving out the monomial factor of x.
func (x operand) termsAt(f modular.Field, point []uint64) []uint64 {
	return x.timesMonomials(f, x.Residues(f), point)
}

// monomialsAt is [operand.termsAt] without the coefficients.
func (x operand) monomialsAt(f modular.Field, point []uint64) []uint64 {
	ones := make([]uint64, x.Len())
	for i := range ones {
		ones[i] = 1
	}
	return x.timesMonomials(f, ones, point)
}

// timesMonomials multiplies values, in place, by the monomials of x at a point.
func (x operand) timesMonomials(f modular.Field, values, point []uint64) []uint64 {
	for v, span := range x.span {
		if span == 0 {
			continue
		}
		exponents := x.column(v)
		if span/8 > len(values) { // too sparse for a table
			for i, value := range values {
				values[i] = f.Mul(value, f.Pow(point[v], uint64(exponents.at(i))))
			}
			continue
		}
		powers := f.Multipliers(f.Powers(point[v], span+1))
		for i, value := range values {
			values[i] = f.MulBy(value, powers[exponents.at(i)])
		}
	}
	return values
}

// randomPoint returns n non-zero residues.
func (s *search) randomPoint(f modular.Field, n int) []uint64 {
	point := make([]uint64, n)
	for v := range point {
		point[v] = 1 + s.random.Uint64()%(f.P()-1)
	}
	return point
}

// each runs n jobs, on all cores if their work in all, counted in products, is worth it.
func (s *search) each(n int, work float64, job func(i int)) {
	if work > 50_000 {
		parallel.For(n, func(i int) {
			guard.Check(s.ctx)
			job(i)
		})
		return
	}
	for i := range n {
		job(i)
	}
}

// eachTry is [search.each] for jobs that can fail. It reports whether none did.
func (s *search) eachTry(n int, work float64, job func(i int) bool) bool {
	var failed atomic.Bool
	s.each(n, work, func(i int) {
		if !failed.Load() && !job(i) {
			failed.Store(true)
		}
	})
	return !failed.Load()
}
