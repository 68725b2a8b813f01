package zx

import (
	"context"
	"math/big"
	"slices"

	"github.com/baxter/baxter/internal/arith/modular"
	"github.com/baxter/baxter/internal/arith/simd"
	"github.com/baxter/baxter/internal/parallel"
)

// GCD returns the greatest common divisor g of p and q, neither of which is 0, with
// p/g and q/g. It is primitive, and its leading coefficient is positive.
//
// Modulo a prime that keeps the leading coefficient of p, that of g survives, and g
// divides the gcd of the images. So that has at least the degree of g, and for all but
// a few primes no more. The images of the least degree seen are scaled to a multiple
// of lc(g), and put together until they settle. A candidate that divides p and q
// divides g, and having the degree of an image it can only be g.
func GCD(ctx context.Context, p, q Poly) (g, pOverG, qOverG Poly) {
	p, q = p.Trim(), q.Trim()
	a, b := p.Planes(), q.Planes()
	primes := primeSource{ctx: ctx, work: euclidTime(p.Len(), q.Len()) + reduceTime(p.Size()) + reduceTime(q.Size())}
	find := func(f modular.Field) []uint64 {
		image := modular.Poly(a.Modulo(f))
		if image.Lead() == 0 {
			return nil
		}
		return slices.Clone(f.Euclid(image, modular.Trim(b.Modulo(f)))) // so as not to keep a whole operand
	}
	var divisor Remainders
	var lead big.Int // computed late, since most pairs are coprime
	length := p.Len() + 1
	use := func(f modular.Field, image []uint64) {
		if image == nil || len(image) > length {
			return
		}
		if len(image) < length {
			divisor, length = Remainders{}, len(image)
		}
		if length > 1 {
			if lead.Sign() == 0 {
				lead.GCD(nil, nil, p.Coeff(p.Len()-1), q.Coeff(q.Len()-1))
			}
			f.Scale(image, f.Mul(f.FromBig(&lead), f.Inv(image[length-1])))
			divisor.Add(f, image)
		}
	}
	for {
		primes.images(lead.BitLen()+margin-len(divisor.rows)*modular.FastBits, find, use)
		if length == 1 {
			return Poly{[]int64{1}, 1}, p, q
		}
		if !divisor.settled() {
			continue
		}
		g = divisor.Poly().Primitive()
		var exact [2]bool
		cofactors := [2]Poly{p, q}
		divide := func(i int) { cofactors[i], exact[i] = cofactors[i].Quo(ctx, g) }
		if p.Bits()-g.Bits() < 2*parallel.Workers()*modular.FastBits {
			parallel.For(2, divide)
		} else if divide(0); exact[0] { // each has primes for all cores, and this takes half the memory
			divide(1)
		}
		if exact[0] && exact[1] {
			return g, cofactors[0], cofactors[1]
		}
	}
}

// euclidTime estimates the nanoseconds for a sequence of remainders modulo one prime.
func euclidTime(a, b int) float64 {
	const stepTime = 60
	long, short := max(a, b), min(a, b)
	first := min(float64(long-short)*(stepTime/4+float64(short)*simd.TermTime()), 3*simd.ProductTime(long))
	steps := float64(short) * (stepTime + 1.5*float64(short)*simd.TermTime())
	return stepTime + first + min(steps, 40*simd.ProductTime(2*short)+2*stepTime*float64(short))
}
