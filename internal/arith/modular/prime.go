package modular

import (
	"iter"
	"math/big"
	"math/bits"
	"sync"

	"github.com/baxter/baxter/internal/arith/simd"
	"github.com/baxter/baxter/internal/guard"
)

// IsPrime reports whether n is prime. The answer is certain.
func IsPrime(n uint64) bool {
	if n < 2 || n >= 1<<63 {
		return new(big.Int).SetUint64(n).ProbablyPrime(0) // exact below 2^64
	}
	// No composite below 2^64 passes the Miller-Rabin test to all of these bases.
	bases := [...]uint64{2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37}
	for _, base := range bases {
		if n%base == 0 {
			return n == base
		}
	}
	ring, twos := NewField(n), bits.TrailingZeros64(n-1)
	for _, base := range bases {
		x := ring.Pow(base, n>>twos)
		if x == 1 {
			continue
		}
		for i := 1; i < twos && x != n-1; i++ {
			x = ring.Mul(x, x)
		}
		if x != n-1 {
			return false
		}
	}
	return true
}

// PrimeFrom returns the field of the least prime from n on, which must be below 2^63.
func PrimeFrom(n uint64) Field {
	for !IsPrime(n) {
		n++
	}
	return NewField(n)
}

// GCD returns the greatest common divisor of two words, which is not negative.
func GCD[T int | int64 | uint64](a, b T) T {
	for b != 0 {
		a, b = b, a%b
	}
	if a < 0 {
		return -a
	}
	return a
}

// Primes yields the fields of the primes below 2^63 that are 1 modulo 2^32, in
// decreasing order.
func Primes() iter.Seq[Field] {
	return func(yield func(Field) bool) {
		for i := 0; yield(Prime(i)); {
			i++
		}
	}
}

// Prime returns field number i of [Primes], counting from 0.
func Prime(i int) Field { return largePrimes.at(i) }

// FastPrime returns the field of prime number i among those below 2^49 that are 1
// modulo 2^26, in decreasing order. Vectors and long polynomials are several times
// faster in these fields than in larger ones. All have more than [FastBits] bits.
func FastPrime(i int) Field { return fastPrimes.at(i) }

// FastBits is the number of bits that each [FastPrime] is sure to add to a product.
const FastBits = simd.PrimeBits - 1

var (
	largePrimes = progression{top: 1 << 63, step: 1 << 32}
	fastPrimes  = progression{top: 1 << simd.PrimeBits, step: 1 << 26}
)

// A progression lists the primes between top/2 and top that are 1 modulo step.
type progression struct {
	top, step uint64
	mutex     sync.Mutex
	found     []Field
}

func (s *progression) at(i int) Field {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	for n := len(s.found); n <= i; n++ {
		p := s.top + 1 - s.step
		if n > 0 {
			p = s.found[n-1].p - s.step
		}
		for !IsPrime(p) {
			p -= s.step
		}
		if p < s.top/2 {
			panic(guard.Limit("a result needs more than %d primes", n))
		}
		s.found = append(s.found, NewField(p))
	}
	return s.found[i]
}
