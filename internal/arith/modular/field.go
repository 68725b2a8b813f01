// Package modular computes modulo primes of one machine word: with residues,
// vectors and dense univariate polynomials. It also finds such primes, and
// rebuilds integers and fractions from their residues (crt.go).
//
// A residue is a plain uint64 below the prime. Long products are convolutions from
// package simd (product.go). Newton's division (division.go), the half-gcd (halfgcd.go)
// and quotient rings (ring.go) stand on them. All is fastest in a [FastPrime].
package modular

import (
	"math/big"
	"math/bits"

	"github.com/baxter/baxter/internal/guard"
)

// A Field is the integers modulo a prime below 2^63.
type Field struct {
	p          uint64
	reciprocal uint64 // floor((2^128-1) / (p<<shift)) - 2^64
	shift      uint   // leading zeros of p
}

// NewField returns the field of p elements. The caller vouches that p is a prime below 2^63.
func NewField(p uint64) Field {
	shift := uint(bits.LeadingZeros64(p))
	reciprocal, _ := bits.Div64(^(p << shift), ^uint64(0), p<<shift)
	return Field{p, reciprocal, shift}
}

// P returns the prime.
func (f Field) P() uint64 { return f.p }

// Add returns a+b.
func (f Field) Add(a, b uint64) uint64 { return f.lift(a + b - f.p) }

// Sub returns a-b.
func (f Field) Sub(a, b uint64) uint64 { return f.lift(a - b) }

// Neg returns -a.
func (f Field) Neg(a uint64) uint64 { return f.lift(-a) }

// lift maps a signed word in [-p, p) to its residue, without a branch.
func (f Field) lift(a uint64) uint64 { return a + f.p&uint64(int64(a)>>63) }

// Mul returns a*b.
func (f Field) Mul(a, b uint64) uint64 {
	return f.remainder(bits.Mul64(a, b<<(f.shift&63)))
}

// remainder returns ((hi, lo) >> shift) mod p for hi < p<<shift, by Möller and
// Granlund's division with a precomputed reciprocal.
func (f Field) remainder(hi, lo uint64) uint64 {
	d := f.p << (f.shift & 63)
	q, fraction := bits.Mul64(hi, f.reciprocal)
	fraction, carry := bits.Add64(fraction, lo, 0)
	q, _ = bits.Add64(q, hi, carry)
	r := lo - (q+1)*d
	if r > fraction {
		r += d
	}
	if r >= d {
		r -= d
	}
	return r >> (f.shift & 63)
}

// Reduce returns hi*2^64 + lo modulo p, for hi < p.
func (f Field) Reduce(hi, lo uint64) uint64 {
	return f.remainder(hi<<(f.shift&63)|lo>>(-f.shift&63), lo<<(f.shift&63))
}

// FromInt returns the residue of n.
func (f Field) FromInt(n int64) uint64 {
	if r := f.lift(uint64(n)); r < f.p {
		return r
	}
	return f.lift(uint64(n % int64(f.p)))
}

// FromBig returns the residue of n.
func (f Field) FromBig(n *big.Int) uint64 {
	var r uint64
	words := n.Bits()
	for i := len(words) - 1; i >= 0; i-- {
		r = f.Reduce(r>>(64-bits.UintSize), r<<(bits.UintSize-1)<<1|uint64(words[i]))
	}
	if n.Sign() < 0 {
		return f.Neg(r)
	}
	return r
}

// Signed returns the integer in (-p/2, p/2] whose residue is a.
func (f Field) Signed(a uint64) int64 {
	if a > f.p/2 {
		return int64(a - f.p)
	}
	return int64(a)
}

// Pow returns a^n, and 1 for n = 0.
func (f Field) Pow(a, n uint64) uint64 {
	if n == 0 {
		return 1
	}
	power := a
	for bit := bits.Len64(n) - 2; bit >= 0; bit-- {
		power = f.Mul(power, power)
		if n>>bit&1 != 0 {
			power = f.Mul(power, a)
		}
	}
	return power
}

// Inv returns 1/a. It panics with [guard.ErrDivisionByZero] if a is 0.
func (f Field) Inv(a uint64) uint64 {
	if a == 0 {
		panic(guard.ErrDivisionByZero)
	}
	r0, r1 := f.p, a
	var s0, s1 uint64 = 0, 1 // r = s*a (mod p), with s a signed word
	for r1 > 1 {
		q := r0 / r1
		r0, r1 = r1, r0-q*r1
		s0, s1 = s1, s0-q*s1
	}
	return f.lift(s1)
}

// A Multiplier is a residue prepared for many products, by Shoup's method.
type Multiplier struct {
	value, quotient uint64 // quotient = floor(value * 2^64 / p)
}

// Multiplier prepares c for [Field.MulBy].
func (f Field) Multiplier(c uint64) Multiplier {
	quotient, _ := bits.Div64(c, 0, f.p)
	return Multiplier{c, quotient}
}

// MulBy returns a*m for any word a, about three times as fast as [Field.Mul].
func (f Field) MulBy(a uint64, m Multiplier) uint64 {
	q, _ := bits.Mul64(a, m.quotient)
	return f.lift(a*m.value - q*f.p - f.p)
}

// An Accumulator is a sum of products that is reduced only once, by [Field.Residue].
type Accumulator struct{ lo, mid, hi uint64 }

// AddMul returns s + a*b.
func (s Accumulator) AddMul(a, b uint64) Accumulator {
	hi, lo := bits.Mul64(a, b)
	s.lo, lo = bits.Add64(s.lo, lo, 0)
	s.mid, lo = bits.Add64(s.mid, hi, lo)
	s.hi, _ = bits.Add64(s.hi, 0, lo)
	return s
}

// Residue returns the value of a sum of products of residues.
func (f Field) Residue(s Accumulator) uint64 {
	if s.hi != 0 || s.mid >= f.p {
		s.mid = f.Reduce(s.hi, s.mid)
	}
	return f.Reduce(s.mid, s.lo)
}
