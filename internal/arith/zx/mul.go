package zx

import (
	"context"
	"math"
	"math/bits"
	"sync"

	"github.com/baxter/baxter/internal/arith/simd"
	"github.com/baxter/baxter/internal/guard"
	"github.com/baxter/baxter/internal/parallel"
)

// A product is a convolution of digits. The base 2^64 is taken for a second
// variable, and each coefficient is given as many cells as a product of two has
// digits (Kronecker's substitution). A cell then sums products of two digits, so it
// is below 2^126 times their number, and three or four primes fix it. Carries run
// along the cells of each coefficient at the end. Coefficients of one short digit
// take one prime or two.
//
// When one factor is far longer, the result is cut into segments. Each is the middle of
// the product with a slice of the long factor, so the transforms stay in the cache.

// A Size is the length of a polynomial, and the result of [Poly.Bits].
type Size struct{ Len, Bits int }

// Size returns the size of p.
func (p Poly) Size() Size { return Size{p.Len(), p.Bits()} }

// digits returns how many digits of a coefficient may be other than 0.
func (s Size) digits() int { return max((s.Bits+63)/64, 1) }

// A plan is the way to multiply polynomials of two sizes.
type plan struct {
	long, short Size
	cells       int // for each coefficient
	cellBits    int // as [simd.PrimesFor] counts them
	segment     int // the most coefficients that one convolution gives
}

func newPlan(long, short Size) plan {
	const minPoints = 1 << 14
	cells := long.digits() + short.digits() - 1
	terms := uint64(short.Len) * uint64(min(long.digits(), short.digits()))
	// Each prime is within a part in 4000 of a power of 2, so with this margin they fix one more bit.
	cellBits := min(long.Bits, 63) + min(short.Bits, 63) + bits.Len64(terms+terms/512) - 1
	segment := long.Len + short.Len
	if long.Len/8 > short.Len {
		segment = min(segment, simd.CyclicLength(max(4*short.Len*cells, minPoints))/cells-short.Len)
	}
	return plan{long, short, cells, cellBits, segment}
}

// MulTime estimates the nanoseconds for a product on one core. It is infinite if the work does not fit in memory.
func MulTime(a, b Size) float64 {
	const cellTime = 2.5 // for each prime, to lay out a cell and to read it
	if a.Len < b.Len {
		a, b = b, a
	}
	if 8*float64(a.Len+b.Len)*float64(a.digits()+b.digits()) > guard.Budget()/2 {
		return math.Inf(1)
	}
	plan := newPlan(a, b)
	primes, points := float64(simd.PrimesFor(plan.cellBits)), min(plan.segment+b.Len, a.Len+b.Len)*plan.cells
	if 8*(primes+4)*float64(simd.CyclicLength(points)) > guard.Budget() {
		return math.Inf(1)
	}
	segments := math.Ceil(float64(a.Len+b.Len) / float64(plan.segment))
	return segments * primes * (simd.ProductTime(points) + cellTime*float64(points))
}

// Mul returns p*q.
func (p Poly) Mul(q Poly) Poly { return p.MulContext(context.Background(), q) }

// MulContext is [Poly.Mul] that stops when ctx ends.
func (p Poly) MulContext(ctx context.Context, q Poly) Poly {
	if p.Len() == 0 || q.Len() == 0 {
		return Poly{}
	}
	return p.middle(ctx, q, 0, p.Len()+q.Len()-1)
}

// Middle returns the coefficients from, ..., to-1 of p*q.
func (p Poly) Middle(q Poly, from, to int) Poly { return p.middle(context.Background(), q, from, to) }

func (p Poly) middle(ctx context.Context, q Poly, from, to int) Poly {
	reaching := func(p Poly, other int) (_ Poly, skipped int) { // the coefficients that have an effect
		skipped = min(max(from-other+1, 0), p.Len())
		return p.Slice(skipped, max(min(p.Len(), to), skipped)), skipped
	}
	long, skipped := reaching(p, q.Len())
	short, alsoSkipped := reaching(q, p.Len())
	if long.Len() < short.Len() {
		long, short = short, long
	}
	if short.Len() == 0 {
		return New(to-from, 0)
	}
	plan := newPlan(long.Size(), short.Size())
	size := Size{to - from, plan.long.Bits + plan.short.Bits + bits.Len(uint(short.Len()))}
	from -= skipped + alsoSkipped
	count := min(size.Len, long.Len()+short.Len()-1-from)
	if plan.isSmall() {
		r := New(size.Len, size.Bits)
		plan.bySchool(r.Slice(0, count), long, short, from)
		return r
	}
	result := sync.OnceValue(func() Poly { return New(size.Len, size.Bits) }) // late, in memory that the transforms have left
	spread := plan.spread(short, plan.short)
	parallel.For((count+plan.segment-1)/plan.segment, func(k int) {
		start, end := k*plan.segment, min((k+1)*plan.segment, count)
		low, high := max(from+start-short.Len()+1, 0), min(from+end, long.Len())
		part := spread
		if long.Len() != short.Len() || high-low != short.Len() || &long.digits[0] != &short.digits[0] { // else a square
			part = plan.spread(long.Slice(low, high), plan.long)
			defer plan.recycle(part, long)
		}
		d := plan.convolve(ctx, part, spread, from+start-low, end-start)
		plan.gatherAll(ctx, result().Slice(start, end), &d, from+start-low)
	})
	plan.recycle(spread, short)
	return result()
}

// isSmall reports whether there are too few products of digits to repay a transform.
func (plan *plan) isSmall() bool {
	const pairsPerCell = 6
	pairs := int64(plan.long.digits()) * int64(plan.short.digits()) * int64(plan.short.Len)
	return pairs <= pairsPerCell*int64(plan.cells*simd.PrimesFor(plan.cellBits))
}

// bySchool sets r to the coefficients of a product from the given one on, with each cell summed by itself.
func (plan *plan) bySchool(r, long, short Poly, from int) {
	longDigits, shortDigits := plan.long.digits(), plan.short.digits()
	for n := range r.Len() {
		var sum carrier
		low, high := max(from+n-plan.long.Len+1, 0), min(from+n+1, plan.short.Len)
		for cell, dst := 0, r.at(n); cell < len(dst); cell++ {
			for j := max(cell-longDigits+1, 0); j < min(cell+1, shortDigits); j++ {
				for i := low; i < high; i++ {
					sum = sum.plus(product(short.digits[i*short.width+j], long.digits[(from+n-i)*long.width+cell-j]))
				}
			}
			dst[cell], sum = sum.shift()
		}
	}
}

// spread returns the digits of p in their cells.
func (plan *plan) spread(p Poly, size Size) []int64 {
	used := size.digits()
	length := (p.Len()-1)*plan.cells + used
	if p.width == plan.cells {
		return p.digits[:length]
	}
	cells := simd.Allocate[int64](length)
	for i := range p.Len() {
		copy(cells[i*plan.cells:], p.at(i)[:used])
	}
	return cells
}

// recycle gives up cells that were spread from p, unless they are its own digits.
func (plan *plan) recycle(cells []int64, p Poly) {
	if p.width != plan.cells {
		simd.Recycle(cells)
	}
}

// convolve returns cells of a product, which are right for so many coefficients from the given one on.
func (plan *plan) convolve(ctx context.Context, a, b []int64, from, count int) simd.Digits {
	// The product may wrap around, as long as what wraps stays below the cells that are read.
	length, first := len(a)+len(b)-1, from*plan.cells
	length = min(length, simd.CyclicLength(max(first+count*plan.cells, length-first, len(a), len(b))))
	guard.Reserve("a product", 8*float64(simd.PrimesFor(plan.cellBits)+1)*float64(simd.CyclicLength(length)))
	c := simd.OverIntegers(length, plan.cellBits)
	return c.Product(ctx, a, b)
}

// gatherAll sets r to the coefficients from the given one on, on all cores, and releases d.
func (plan *plan) gatherAll(ctx context.Context, r Poly, d *simd.Digits, from int) {
	const shareCells = 1 << 14
	shares := r.Len()*plan.cells/shareCells + 1
	parallel.For(shares, func(k int) {
		guard.Check(ctx)
		size := (r.Len() + shares - 1) / shares
		start, end := min(k*size, r.Len()), min((k+1)*size, r.Len())
		plan.gather(r.Slice(start, end), d, (from+start)*plan.cells)
	})
	d.Release()
}

// gather sets r to the coefficients whose cells start at the given one.
func (plan *plan) gather(r Poly, d *simd.Digits, cell int) {
	primes := simd.PrimesFor(plan.cellBits)
	if primes == 1 && plan.cells == 1 && r.width == 1 {
		copy(r.digits, d[0][cell:])
		return
	}
	for i := 0; i < len(r.digits); i, cell = i+r.width, cell+plan.cells {
		var sum carrier
		dst, j := r.digits[i:i+r.width], min(r.width, plan.cells)
		switch primes {
		case 2:
			sum = carryTwo(dst[:j], d[0][cell:], d[1][cell:])
		case 3:
			sum = carryThree(dst[:j], d[0][cell:], d[1][cell:], d[2][cell:])
		default:
			sum = carryAny(dst[:j], d[:primes], cell)
		}
		for ; j < len(dst); j++ {
			dst[j], sum = sum.shift()
		}
	}
}

// carryAny sets dst to the digits of a run of cells in mixed radix, and returns what is left over.
func carryAny(dst []int64, rows [][]int64, first int) (sum carrier) {
	for j := range dst {
		var x carrier
		for k := len(rows) - 1; k >= 0; k-- {
			x = x.times(simd.Primes[k]).plus(widen(rows[k][first+j]))
		}
		dst[j], sum = sum.plus(x).shift()
	}
	return sum
}

// carryTwo and carryThree are carryAny for the usual numbers of primes.

func carryTwo(dst, d0, d1 []int64) (sum carrier) {
	for j := range dst {
		dst[j], sum = sum.plus(widen(d0[j])).plus(product(d1[j], int64(simd.Primes[0]))).shift()
	}
	return sum
}

func carryThree(dst, d0, d1, d2 []int64) carrier {
	p0, p1 := simd.Primes[0], simd.Primes[1]
	d0, d1, d2 = d0[:len(dst)], d1[:len(dst)], d2[:len(dst)]
	var low uint64 // the sum so far is low + 2^64*high
	var high int64
	for j := range dst {
		// The cell is d0 + p0*t, where t = d1 + p1*d2 has a low word and a small high one.
		tHigh, tLow := bits.Mul64(uint64(d2[j]), p1)
		tLow, carry := bits.Add64(tLow, uint64(d1[j]), 0)
		tHigh += carry + uint64(d1[j]>>63) - uint64(d2[j]>>63)&p1
		mid, digit := bits.Mul64(tLow, p0)
		low, carry = bits.Add64(low, uint64(d0[j]), 0)
		high += int64(carry) + d0[j]>>63
		digit, carry = bits.Add64(digit, low, 0)
		high += int64(mid + carry + digit>>63) // and this is all that passes to the next cell, but for tHigh*p0
		dst[j] = int64(digit)
		top, next := bits.Mul64(tHigh, p0)
		low, carry = bits.Add64(next, uint64(high), 0)
		high = int64(top+carry-uint64(int64(tHigh)>>63)&p0) + high>>63
	}
	return carrier{low, uint64(high), uint64(high >> 63)}
}
