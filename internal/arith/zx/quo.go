package zx

import (
	"context"
	"math"
	"math/big"
	"slices"

	"github.com/baxter/baxter/internal/arith/modular"
	"github.com/baxter/baxter/internal/arith/simd"
)

// Quo returns p/q, and reports whether q, which is not 0, divides p.
//
// The quotient is found modulo as many primes as the sizes of p and q suggest, and
// then modulo more until it settles. Very long coefficients are guessed another way.
// Either is accepted only if it multiplies back to p.
//
// If there is no quotient over the rationals, almost every prime leaves a remainder,
// and its value at one point proves it. If there is one, by Gauss's lemma it is whole just when the content
// of q divides that of p, and then it settles in the end.
func (p Poly) Quo(ctx context.Context, q Poly) (Poly, bool) {
	if p, q = p.Trim(), q.Trim(); p.Len() < q.Len() {
		return Poly{}, p.Len() == 0
	}
	if !divides(q.Coeff(q.Len()-1), p.Coeff(p.Len()-1)) {
		return Poly{}, false
	}
	pSize, qSize, a, b := p.Size(), q.Size(), p.Planes(), q.Planes()
	primes := primeSource{ctx: ctx, work: quoImageTime(pSize, qSize)}
	const scatter = 0x9e3779b97f4a7c15 // so that the points of the primes have nothing in common
	var quotient Remainders
	exact := true
	find := func(f modular.Field) []uint64 {
		// The dividend has room for a transform, which the product that checks the quotient takes over.
		dividend, divisor := simd.Room[uint64](simd.Points(p.Len()))[:p.Len()], modular.Poly(b.Modulo(f))
		if divisor.Lead() == 0 {
			return nil
		}
		a.Reduce(f, dividend)
		defer simd.Recycle(dividend)
		defer simd.Recycle([]uint64(divisor))
		image, x := f.Quo(dividend, divisor), f.P()*scatter%f.P()
		if f.Eval(dividend, x) != f.Mul(f.Eval(image, x), f.Eval(divisor, x)) {
			return []uint64{}
		}
		return image
	}
	use := func(f modular.Field, image []uint64) {
		if len(image) > 0 {
			quotient.Add(f, image)
		} else if image != nil {
			exact = false
		}
	}
	guess := pSize.Bits - qSize.Bits + margin
	if guess > 4*modular.FastBits { // so many primes should wait for the verdict of one
		primes.images(0, find, use)
		if exact && guess > longQuotient {
			if r := p.guessQuo(ctx, q, guess+64); r.MulContext(ctx, q).Equal(p) {
				return r, true
			}
		}
		guess -= modular.FastBits
	}
	for tries := 0; exact; tries, guess = tries+1, 0 {
		if primes.images(guess, find, use); exact && quotient.settled() {
			if r := quotient.Poly(); r.MulContext(ctx, q).Equal(p) {
				return r, true
			}
		}
		if tries == 0 && exact {
			exact = divides(q.content(), p.content())
		}
	}
	return Poly{}, false
}

// QuoRem returns the quotient and remainder of p by a shorter q, neither of which ends
// in 0. It finds them if q is monic, or if the quotient is whole and no larger than an
// exact one would be, and otherwise reports false.
func (p Poly) QuoRem(ctx context.Context, q Poly) (quo, rem Poly, found bool) {
	pSize, qSize, a, b := p.Size(), q.Size(), p.Planes(), q.Planes()
	var quotient Remainders
	primes := primeSource{ctx: ctx, work: quoImageTime(pSize, qSize)}
	primes.images(pSize.Bits-qSize.Bits+2*margin, func(f modular.Field) []uint64 {
		if divisor := modular.Poly(b.Modulo(f)); divisor.Lead() != 0 {
			return f.Quo(a.Modulo(f), divisor)
		}
		return nil
	}, func(f modular.Field, image []uint64) {
		if image != nil {
			quotient.Add(f, image)
		}
	})
	if quotient.settled() {
		quo = quotient.Poly()
		if rem = p.Sub(quo.MulContext(ctx, q)).Trim(); rem.Len() < q.Len() {
			return quo, rem, true
		}
	}
	if q.Coeff(q.Len()-1).Cmp(big.NewInt(1)) != 0 {
		return Poly{}, Poly{}, false
	}
	// The quotient is the start of a power series in 1/x.
	quo = FromBig(reversed(Series(ctx, reversed(p.Big()), reversed(q.Big()), p.Len()-q.Len()+1)))
	return quo, p.Slice(0, q.Len()-1).Sub(quo.middle(ctx, q, 0, q.Len()-1)), true
}

func reversed(coefficients []big.Int) []big.Int {
	slices.Reverse(coefficients)
	return coefficients
}

// QuoTime estimates the nanoseconds for an exact quotient on one core. It is infinite if the work does not fit in memory.
func QuoTime(p, q Size) float64 {
	const setupTime, digitTime = 5000, 0.8
	r := Size{max(p.Len-q.Len+1, 1), max(p.Bits-q.Bits, 0) + margin}
	back := MulTime(r, q)
	if math.IsInf(back, 1) {
		return back
	}
	if r.Bits > longQuotient {
		whole := Size{1, min(r.Bits, math.MaxInt32/r.Len) * r.Len}
		return setupTime + back + 4*MulTime(whole, whole)
	}
	primes := math.Ceil(float64(r.Bits) / modular.FastBits)
	return setupTime + back + primes*(quoImageTime(p, q)+digitTime*float64(r.Len)*float64(r.digits()))
}

func quoImageTime(p, q Size) float64 {
	return 3*simd.ProductTime(p.Len) + reduceTime(p) + reduceTime(q)
}

// reduceTime estimates the nanoseconds of [Planes.Modulo].
func reduceTime(s Size) float64 {
	return float64(s.Bits/planeBits+2) * (20 + simd.TermTime()*float64(s.Len))
}
