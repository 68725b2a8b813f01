package zpoly

import (
	"math/big"

	"github.com/baxter/baxter/internal/arith/modular"
)

// A Scalar is a rational number that costs no allocation when it is a small integer.
// Contents are scalars. The zero value is 0.
type Scalar struct {
	small int64    // the value, if other is nil
	other *big.Rat // never a small integer, and never changed
}

// ScalarOf returns the scalar r, and keeps r.
func ScalarOf(r *big.Rat) Scalar {
	if r.IsInt() && r.Num().BitLen() <= smallBits {
		return Scalar{small: r.Num().Int64()}
	}
	checkBits(float64(max(r.Num().BitLen(), r.Denom().BitLen())))
	return Scalar{other: r}
}

// Rat returns the value, which must not be changed.
func (s Scalar) Rat() *big.Rat {
	if s.other != nil {
		return s.other
	}
	return new(big.Rat).SetInt64(s.small)
}

// num returns the numerator, which must not be changed.
func (s Scalar) num() *big.Int {
	if s.other != nil {
		return s.other.Num()
	}
	return big.NewInt(s.small)
}

// SmallScalar returns c, which must be below 2^62 in magnitude.
func SmallScalar(c int64) Scalar { return Scalar{small: c} }

// Small returns s, if it is an integer below 2^62 in magnitude.
func (s Scalar) Small() (c int64, ok bool) { return s.small, s.other == nil }

// Equal reports whether s = t.
func (s Scalar) Equal(t Scalar) bool {
	if s.other == nil || t.other == nil {
		return s == t
	}
	return s.other.Num().Cmp(t.other.Num()) == 0 && s.other.Denom().Cmp(t.other.Denom()) == 0
}

// Neg returns -s.
func (s Scalar) Neg() Scalar {
	if s.other != nil {
		return Scalar{other: new(big.Rat).Neg(s.other)}
	}
	return Scalar{small: -s.small}
}

// Mul returns s*t.
func (s Scalar) Mul(t Scalar) Scalar {
	if c, ok := (wide{}).addMul(s.small, t.small).small(); ok && s.other == nil && t.other == nil {
		return Scalar{small: c}
	}
	switch {
	case s.small == 1:
		return t
	case t.small == 1:
		return s
	}
	checkBits(float64(s.num().BitLen() + t.num().BitLen() - 1 - s.Rat().Denom().BitLen() - t.Rat().Denom().BitLen()))
	return ScalarOf(new(big.Rat).Mul(s.Rat(), t.Rat()))
}

// Quo returns s/t, for t other than 0.
func (s Scalar) Quo(t Scalar) Scalar {
	if s.other == nil && t.other == nil && s.small%t.small == 0 {
		return Scalar{small: s.small / t.small}
	}
	return ScalarOf(new(big.Rat).Quo(s.Rat(), t.Rat()))
}

// GCD returns the largest rational of which s and t are both whole multiples.
func (s Scalar) GCD(t Scalar) Scalar {
	if s.other == nil && t.other == nil {
		return Scalar{small: modular.GCD(s.small, t.small)}
	}
	a, b := s.Rat().Denom(), t.Rat().Denom()
	den := new(big.Int).GCD(nil, nil, a, b)
	den.Mul(den.Quo(a, den), b)
	return fraction(new(big.Int).GCD(nil, nil, s.num(), t.num()), den)
}

// Pow returns s^n, for n >= 0.
func (s Scalar) Pow(n int) Scalar {
	if s.small == 1 {
		return s
	}
	return fraction(powInt(s.num(), n), powInt(s.Rat().Denom(), n))
}

// fraction returns num/den for coprime num and den > 0, without the gcd that big.Rat would take.
func fraction(num, den *big.Int) Scalar {
	r := new(big.Rat).SetInt(num)
	r.Set(r).Denom().Set(den) // after Set, Denom is a reference into r
	return ScalarOf(r)
}

// Times returns s*p, for a whole s.
func (s Scalar) Times(p Poly) Poly {
	if s.other == nil {
		return p.scale(&integers{}, s.small)
	}
	return p.Scale(s.num())
}

// signed returns s*p, for a whole s, as a polynomial and a sign. That spares a copy when s is -1.
func (s Scalar) signed(p Poly) (Poly, int64) {
	if s.small == 1 || s.small == -1 {
		return p, s.small
	}
	return s.Times(p), 1
}
