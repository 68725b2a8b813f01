package zpoly

import (
	"math/big"

	"github.com/baxter/baxter/internal/arith/simd"
)

// A word is an element of the arrays of a polynomial.
type word interface{ uint64 | int64 | big.Word }

// allocate returns n zeros.
func allocate[T word](n int) []T { return simd.Allocate[T](n) }

// withRawRoom is [withRoom] for memory that may hold anything, and for so many limbs too.
func withRawRoom(l Layout, terms, limbs int) Poly {
	reserve("a polynomial", l, float64(terms), 0)
	return Poly{l, simd.Room[uint64](terms * l.Words()), integers{simd.Room[int64](terms), simd.Room[big.Word](limbs)}}
}

// trimmed returns p without room to grow, if that is most of its memory.
func (p Poly) trimmed() Poly {
	if (cap(p.exps)+cap(p.coeffs)+cap(p.limbs))/4 > len(p.exps)+len(p.coeffs)+len(p.limbs) {
		p.exps, p.coeffs, p.limbs = trim(p.exps), trim(p.coeffs), trim(p.limbs)
	}
	return p
}

func trim[T word](s []T) []T {
	if cap(s)/4 > len(s) {
		return append(simd.Room[T](len(s)), s...)
	}
	return s
}
