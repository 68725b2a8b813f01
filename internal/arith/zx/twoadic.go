package zx

import (
	"context"
	"math/big"
)

// longQuotient is the size of coefficients from which [Poly.guessQuo] beats the
// primes, whose time is quadratic in it.
const longQuotient = 5000

// guessQuo returns p/q, if q divides p and the quotient has no more than so many bits.
// Otherwise it returns something else.
//
// At x = 2^64w, for the width w of the quotient, the division is one of integers, and
// the digits of the result are those of the coefficients. As it is exact, it can be
// done from the low end: modulo a power of 2, by Newton's iteration.
func (p Poly) guessQuo(ctx context.Context, q Poly, bits int) Poly {
	r := New(p.Len()-q.Len()+1, bits)
	a, b := p.evaluate(r.width), q.evaluate(r.width)
	if a.Sign() == 0 || b.Sign() == 0 {
		return r
	}
	twos := b.TrailingZeroBits()
	a.Neg(a.Rsh(a, twos))
	inverse := negativeInverse(ctx, Constant(b.Rsh(b, twos)).digits, len(r.digits))
	copy(r.digits, lowProduct(ctx, Constant(a).digits, inverse, len(r.digits)))
	return r
}

// evaluate returns p at 2^(64*width).
func (p Poly) evaluate(width int) *big.Int {
	n := p.Len()
	value := New(1, 64*((n-1)*width+p.width))
	var sum carrier
	for k := range value.digits {
		for i := min(k/width, n-1); i >= 0 && k-i*width < p.width; i-- {
			sum = sum.plus(widen(p.digits[i*p.width+k-i*width]))
		}
		value.digits[k], sum = sum.shift()
	}
	return value.load(new(big.Int), value.Room(), 0)
}

// negativeInverse returns n digits of -1/b, for an odd b. If by = -1 + 2^64h e, then the next digits are those of ye.
func negativeInverse(ctx context.Context, b []int64, n int) []int64 {
	if n == 1 {
		inverse := b[0] // right to 3 bits
		for range 5 {
			inverse *= 2 - b[0]*inverse
		}
		return []int64{-inverse}
	}
	y := negativeInverse(ctx, b, (n+1)/2)
	return append(y, lowProduct(ctx, y, lowProduct(ctx, b, y, n)[len(y):], n-len(y))...)
}

// lowProduct returns the lowest n digits of the product of two integers.
func lowProduct(ctx context.Context, a, b []int64, n int) []int64 {
	a, b = a[:min(len(a), n)], b[:min(len(b), n)]
	r, plan := New(1, 64*n-2), newPlan(Size{1, 64 * len(a)}, Size{1, 64 * len(b)})
	d := plan.convolve(ctx, a, b, 0, r.Len())
	plan.gatherAll(ctx, r, &d, 0)
	return r.digits
}
