package simd

import (
	"context"
	"math/bits"
	"sync"
	"sync/atomic"

	"github.com/baxter/baxter/internal/guard"
	"github.com/baxter/baxter/internal/parallel"
)

// Primes are those modulo which integers are convolved. They are the last below 2^49 that are 1 modulo 2^32.
var Primes = [...]uint64{1<<49 - 2<<32 + 1, 1<<49 - 4<<32 + 1, 1<<49 - 25<<32 + 1, 1<<49 - 31<<32 + 1}

var fixedPrimes [len(Primes)]atomic.Pointer[prime]

// A Convolution multiplies polynomials by transforms modulo a few primes.
//
// If its length is a power of 2, at least 16, longer products are taken modulo
// x^length - 1. Otherwise no product may be longer.
type Convolution struct {
	primes       [len(Primes)]*prime
	count        int // of the primes
	size, points int // of a transform, and the values of it that are used
}

// Points returns the number of values that stand for a polynomial of the given length.
func Points(length int) int {
	grain := max(CyclicLength(length)/16, 4*minSize)
	return min((length+grain-1)&^(grain-1), CyclicLength(length))
}

// CyclicLength returns the least length, from the given one on, at which a convolution wraps around.
func CyclicLength(length int) int { return max(1<<bits.Len(uint(length-1)), minSize) }

// PrimesFor returns how many of the [Primes] fix an integer below 2^bits in magnitude.
func PrimesFor(bits int) int { return (bits + 1 + PrimeBits) / PrimeBits }

// ProductTime estimates the nanoseconds for a product of the given length, modulo one prime and on one core.
func ProductTime(length int) float64 {
	const setupTime = 250
	levelTime := [...]float64{Portable: 3.8, AVX2: 0.6, AVX512: 0.37}[Level]
	return setupTime + levelTime*float64(Points(length))*float64(bits.Len(uint(length)))
}

// OverIntegers returns the convolution for products of a length whose coefficients are below 2^bits in magnitude.
func OverIntegers(length, bits int) Convolution {
	c := Convolution{count: PrimesFor(bits), size: CyclicLength(length), points: Points(length)}
	for i := range c.count {
		c.primes[i] = cachedPrime(&fixedPrimes[i], Primes[i], c.size)
	}
	return c
}

// HasRoots reports whether a prime is large, fits a [Modulus], and has the roots of unity for products of the length.
func HasRoots(p uint64, length int) bool {
	return p>>32 > 0 && p>>PrimeBits == 0 && (p-1)&uint64(CyclicLength(length)-1) == 0
}

// Modulo returns the convolution modulo a prime that [HasRoots] for the length.
func Modulo(p uint64, length int) Convolution {
	c := Convolution{count: 1, size: CyclicLength(length), points: Points(length)}
	c.primes[0] = primeFor(p, c.size)
	return c
}

// A Spectrum is the values of a polynomial modulo each prime, as loose residues.
// Their order depends on [Level] alone.
type Spectrum [len(Primes)][]float64

// Release gives back the memory of s for other spectra to use.
func (s *Spectrum) Release() {
	for i, v := range s {
		release(v)
		s[i] = nil
	}
}

// Blank returns a spectrum whose values are yet to be set.
func (c *Convolution) Blank() (s Spectrum) {
	for i := range c.count {
		s[i] = borrow(c.size)[:c.points]
	}
	return s
}

// Forward returns the spectrum of a polynomial, no longer than the length of c.
func (c *Convolution) Forward(a []int64) (s Spectrum) {
	for i := range c.count {
		s[i] = c.forward(i, a)
	}
	return s
}

func (c *Convolution) forward(i int, a []int64) []float64 {
	v := borrow(c.size)
	c.primes[i].forward(v, 0, c.points, 1, a)
	return v[:c.points]
}

// Mul sets dst, which may be one of the others, to the spectrum of ab.
func (c *Convolution) Mul(dst, a, b *Spectrum) {
	for i, p := range c.primes[:c.count] {
		p.Mul(dst[i], a[i], b[i])
	}
}

// MulAdd sets dst, which may be one of the others, to the spectrum of ax + by.
func (c *Convolution) MulAdd(dst, a, x, b, y *Spectrum) {
	for i, p := range c.primes[:c.count] {
		p.MulAdd(dst[i], a[i], x[i], b[i], y[i])
	}
}

// Digits are the coefficients of a polynomial in mixed radix: coefficient i is
// d[0][i] + Primes[0]*(d[1][i] + Primes[1]*(d[2][i] + ...)), with digits of least
// magnitude. Rows past the number of primes are nil.
type Digits [len(Primes)][]int64

// Release gives back the memory of d for spectra to use.
func (d *Digits) Release() {
	for i, v := range d {
		release(recast[float64](v))
		d[i] = nil
	}
}

// Inverse returns the polynomial that has the spectrum s, in its memory.
func (c *Convolution) Inverse(s Spectrum) (d Digits) {
	for i := range c.count {
		d[i] = c.inverse(i, s[i])
	}
	c.toMixedRadix(&d, 0, c.points)
	return d
}

func (c *Convolution) inverse(i int, values []float64) []int64 {
	clear(values[c.points:c.size])
	c.primes[i].join(values[:c.size], 0, c.points, 1)
	c.primes[i].store(values, values, c.size)
	return recast[int64](values)
}

// Product returns ab. A long one is found on all cores, and stops as guard.Check does.
func (c *Convolution) Product(ctx context.Context, a, b []int64) (d Digits) {
	const parallelPoints = 1 << 14
	square := len(a) == len(b) && &a[0] == &b[0]
	switch {
	case c.size >= longSize:
		return c.longProduct(ctx, a, b, square)
	case c.points >= parallelPoints:
		d = c.inParallel(ctx, a, b, square)
	default:
		for i := range c.count {
			d[i] = c.modulo(i, a, b, square)
		}
	}
	c.toMixedRadix(&d, 0, c.points)
	return d
}

func (c Convolution) inParallel(ctx context.Context, a, b []int64, square bool) (d Digits) {
	guard.Check(ctx)
	parallel.For(c.count, func(i int) { d[i] = c.modulo(i, a, b, square) })
	return d
}

// modulo returns the residues of ab modulo one prime.
func (c *Convolution) modulo(i int, a, b []int64, square bool) []int64 {
	x := c.forward(i, a)
	if square {
		c.primes[i].Mul(x, x, x)
	} else {
		y := c.forward(i, b)
		c.primes[i].Mul(x, x, y)
		release(y)
	}
	return c.inverse(i, x)
}

// toMixedRadix turns the residues from, ..., to-1 into digits, by Garner's method.
func (c *Convolution) toMixedRadix(d *Digits, from, to int) {
	for i := 1; i < c.count; i++ {
		var terms [len(Primes)]Term
		for j := range i + 1 {
			terms[j] = Term{garnerWeights()[i][j], d[j][from:to]}
		}
		c.primes[i].CombineSigned(d[i][from:to], terms[:i+1]...)
	}
}

// garnerWeights give digit i from the digits before it and residue i. With M(j) the
// product of the first j primes, they are -M(j)/M(i) and 1/M(i), modulo prime i.
var garnerWeights = sync.OnceValue(func() *[len(Primes)][len(Primes)]float64 {
	var weights [len(Primes)][len(Primes)]float64
	for i, p := range Primes {
		m, weight := NewModulus(p), 1.0
		for j := i - 1; j >= 0; j-- {
			weight = m.times(weight, m.inv(float64(Primes[j])))
			weights[i][j] = -weight
		}
		weights[i][i] = weight
	}
	return &weights
})
