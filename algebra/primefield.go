package algebra

import (
	"fmt"
	"math/big"
	"math/bits"
)

// A Residue is an element of a [PrimeField]: a number from 0 to p-1.
type Residue uint64

// A PrimeField is the field of integers modulo a prime. Make one with [NewPrimeField].
type PrimeField struct{ p uint64 }

// NewPrimeField returns the integers modulo p, which must be a prime below 2^63.
func NewPrimeField(p uint64) (PrimeField, error) {
	if p >= 1<<63 || !new(big.Int).SetUint64(p).ProbablyPrime(0) { // exact below 2^64
		return PrimeField{}, fmt.Errorf("%d is not a prime below 2^63", p)
	}
	return PrimeField{p}, nil
}

// Prime returns p.
func (f PrimeField) Prime() uint64 { return f.p }

// Int returns n modulo p.
func (f PrimeField) Int(n int64) Residue {
	p := int64(f.p)
	if n %= p; n < 0 {
		n += p
	}
	return Residue(n)
}

// Add returns a+b.
func (f PrimeField) Add(a, b Residue) Residue { return min(a+b, a+b-Residue(f.p)) }

// Sub returns a-b.
func (f PrimeField) Sub(a, b Residue) Residue { return min(a-b, a-b+Residue(f.p)) }

// Neg returns -a.
func (f PrimeField) Neg(a Residue) Residue { return f.Sub(0, a) }

// Mul returns ab.
func (f PrimeField) Mul(a, b Residue) Residue {
	hi, lo := bits.Mul64(uint64(a), uint64(b))
	return Residue(bits.Rem64(hi, lo, f.p))
}

// Quo returns a/b.
func (f PrimeField) Quo(a, b Residue) Residue {
	if b == 0 {
		panic(ErrDivisionByZero)
	}
	for e := f.p - 2; e > 0; e, b = e/2, f.Mul(b, b) {
		if e%2 == 1 {
			a = f.Mul(a, b)
		}
	}
	return a
}

// IsZero reports whether a = 0.
func (PrimeField) IsZero(a Residue) bool { return a == 0 }

// Equal reports whether a = b.
func (PrimeField) Equal(a, b Residue) bool { return a == b }

// Size implements [Ring].
func (PrimeField) Size(Residue) int { return 8 }

// Dot implements [Ring].
func (f PrimeField) Dot(a, b []Residue) Residue { return PlainDot(f, a, b) }

// Products implements [Ring].
func (f PrimeField) Products(factors []Residue) ProductSum[Residue] { return PlainProducts(f, factors) }
