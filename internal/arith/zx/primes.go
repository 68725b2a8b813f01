package zx

import (
	"context"
	"math"
	"math/big"
	"math/bits"
	"slices"

	"github.com/baxter/baxter/internal/arith/modular"
	"github.com/baxter/baxter/internal/arith/simd"
	"github.com/baxter/baxter/internal/guard"
	"github.com/baxter/baxter/internal/parallel"
)

// Planes are a polynomial made ready to be reduced modulo many fast primes. Plane j
// holds bits 48j to 48j+47 of every coefficient, so an image is a linear combination.
//
// Short planes would leave the registers half empty, and each takes a weight. So
// several lie side by side in a row, and are combined once the rows have been.
type Planes struct {
	rows   [][]int64
	length int // of a plane
}

const planeBits = 48

// Planes returns the planes of p, of which there is at least one.
func (p Poly) Planes() Planes {
	const longRow = 256
	n, size := p.Len(), p.Bits()
	if size <= planeBits && p.width <= 1 {
		return Planes{[][]int64{p.digits}, n}
	}
	count := (size+1)/planeBits + 1
	abreast := max(min(longRow/max(n, 1), int(math.Sqrt(float64(count)/4))), 1)
	rows := make([][]int64, (count+abreast-1)/abreast)
	planes := simd.Allocate[int64](n * abreast * len(rows))
	for j := range rows {
		rows[j] = planes[j*n*abreast:][:n*abreast]
	}
	for i := range n {
		// Each digit is cut, into a low part with a sign of its own and the rest, where a plane ends.
		for k, digit := range significant(p.at(i)) {
			j, shift := 64*k/planeBits, uint(64*k%planeBits)
			cut := planeBits - shift
			planes[j*n+i] += digit << (64 - cut) >> (64 - cut) << shift
			if high := digit>>cut + digit>>(cut-1)&1; high != 0 {
				planes[(j+1)*n+i] += high
			}
		}
	}
	return Planes{rows, n}
}

// Modulo returns the coefficients modulo a fast prime. Those at the end may be 0.
func (planes Planes) Modulo(f modular.Field) []uint64 {
	image := simd.Allocate[uint64](planes.length)
	planes.Reduce(f, image)
	return image
}

// Reduce is [Planes.Modulo] into the given memory.
func (planes Planes) Reduce(f modular.Field, image []uint64) {
	m := simd.NewModulus(f.P())
	if len(planes.rows[0]) == len(image) {
		combine(m, false, simd.Signed(image), f.Powers(1<<planeBits, len(planes.rows)), planes.rows)
		return
	}
	sums, weights := make([]uint64, len(planes.rows[0])), f.Powers(1<<planeBits, len(planes.rows[0])/len(image)+1)
	abreast := len(weights) - 1
	combine(m, false, simd.Signed(sums), f.Powers(weights[abreast], len(planes.rows)), planes.rows)
	f.Combine(image, weights[:abreast], sums)
}

// combine sets dst to the sum of each row times its weight. It may be the last row.
func combine(m simd.Modulus, signed bool, dst []int64, weights []uint64, rows [][]int64) {
	const atOnce = 16 // more rows than the processor can fetch ahead are slower
	terms := make([]simd.Term, 0, atOnce)
	for j, row := range slices.Backward(rows) {
		if terms = append(terms, simd.Term{Weight: float64(int64(weights[j])), Row: row}); len(terms) < atOnce && j > 0 {
			continue
		}
		if signed {
			m.CombineSigned(dst, terms...)
		} else {
			m.Combine(dst, terms...)
		}
		terms = append(terms[:0], simd.Term{Weight: 1, Row: dst})
	}
}

// Remainders rebuild a polynomial from its images modulo distinct fast primes, by
// Garner's method. The zero value has seen no prime.
//
// With M(j) the product of the first j primes, the coefficients are kept as the sum
// of M(j) times row j, whose entries have either sign. A new prime changes no row,
// and its own is a linear combination of its image and the rows before.
type Remainders struct {
	primes  []uint64
	rows    [][]int64
	weights []uint64 // room for those of a combination
}

// Add takes in the image modulo one more prime, and keeps its memory. All images have one length.
func (r *Remainders) Add(f modular.Field, image []uint64) { r.AddSigned(f, simd.Signed(image)) }

// AddSigned is [Remainders.Add] for residues of either sign.
func (r *Remainders) AddSigned(f modular.Field, image []int64) {
	guard.Reserve("a polynomial modulo primes", 16*float64(len(image))*float64(len(r.rows)+1))
	weights, radix := r.weights[:0], uint64(1)
	for _, p := range r.primes {
		weights, radix = append(weights, f.Neg(radix)), f.Reduce(bits.Mul64(radix, p))
	}
	r.primes, r.rows, r.weights = append(r.primes, f.P()), append(r.rows, image), append(weights, 1)
	f.Scale(r.weights, f.Inv(radix))
	combine(simd.NewModulus(f.P()), true, image, r.weights, r.rows)
}

// settled reports whether every coefficient is so far below the modulus that more primes are unlikely to change it.
func (r *Remainders) settled() bool {
	return len(r.rows) > 0 && Poly{r.rows[len(r.rows)-1], 1}.Bits() <= modular.FastBits-margin
}

// margin is the number of bits by which a coefficient must fall short of the modulus to be believed.
const margin = 8

// Poly returns the polynomial with the coefficients of least magnitude that has the images so far.
func (r *Remainders) Poly() Poly { return r.PolyIn(new(Poly)) }

// PolyIn is [Remainders.Poly], in the memory of room, which grows if it must.
func (r *Remainders) PolyIn(room *Poly) Poly {
	const shareWork = 1 << 15
	rows := r.rows
	for len(rows) > 1 && len(significant(rows[len(rows)-1])) == 0 {
		rows = rows[:len(rows)-1]
	}
	if len(rows) == 1 {
		return Poly{rows[0], 1}
	}
	top := len(rows) - 1
	p := room.renew(len(rows[0]), top*simd.PrimeBits+Poly{rows[top], 1}.Bits())
	*room = p
	share := shareWork/(len(rows)*p.width) + 1
	parallel.For((p.Len()+share-1)/share, func(k int) {
		column := make([]int64, len(rows))
		for i := k * share; i < min((k+1)*share, p.Len()); i++ {
			for j, row := range rows {
				column[j] = row[i]
			}
			r.fromMixedRadix(p.at(i), significant(column))
		}
	})
	return p
}

// fromMixedRadix sets digits, which are zeros, to the integer with a column of the rows. It overwrites that.
func (r *Remainders) fromMixedRadix(digits, column []int64) {
	if len(column) == 0 {
		return
	}
	// The magnitude has entries that are not negative, once each has borrowed from the next.
	sign, borrowed := column[len(column)-1]>>63|1, int64(0)
	for j, x := range column {
		x = sign*x + borrowed
		borrowed = x >> 63
		column[j] = x + borrowed&int64(r.primes[j])
	}
	used := 0
	for j := len(column) - 1; j >= 0; j-- {
		if carry := mulAdd(digits[:used], r.primes[j], uint64(column[j])); carry != 0 {
			digits[used], used = int64(carry), used+1
		}
	}
	balance(digits[:min(used+1, len(digits))], sign < 0)
}

// mulAdd multiplies a number in unsigned words by x, adds the carry, and returns the word that does not fit.
func mulAdd(words []int64, x, carry uint64) uint64 {
	for k, word := range words {
		hi, lo := bits.Mul64(uint64(word), x)
		lo, over := bits.Add64(lo, carry, 0)
		carry, _ = bits.Add64(hi, 0, over)
		words[k] = int64(lo)
	}
	return carry
}

// A primeSource hands out the fast primes in batches, to be worked on by all cores.
type primeSource struct {
	ctx  context.Context
	used int
	work float64 // nanoseconds for one image
}

// images calls use, in order, on what find gives for each of the next primes. They
// are enough for so many more bits, or else a quarter as many as were used before.
func (s *primeSource) images(moreBits int, find func(modular.Field) []uint64, use func(modular.Field, []uint64)) {
	const batchTime, parallelTime = 1e6, 1e5
	count := max((moreBits+modular.FastBits-1)/modular.FastBits, s.used/4, 1)
	for batch := max(int(min(batchTime/s.work, 64)), 1) * parallel.Workers(); count > 0; count -= batch {
		found := make([][]uint64, min(count, batch))
		job := func(i int) {
			guard.Check(s.ctx)
			found[i] = find(modular.FastPrime(s.used + i))
		}
		if s.work*float64(len(found)) > parallelTime {
			parallel.For(len(found), job)
		} else {
			for i := range found {
				job(i)
			}
		}
		for _, image := range found {
			use(modular.FastPrime(s.used), image)
			s.used++
		}
	}
}

// divides reports whether d, which is not 0, divides n.
func divides(d, n *big.Int) bool { return new(big.Int).Rem(n, d).Sign() == 0 }
