package zpoly

import (
	"context"
	"math/big"
	"math/bits"

	"github.com/baxter/baxter/internal/guard"
)

// A shift is a node of a [scheme] that is a dense polynomial in a base ax+b, times powers
// of any bases that are numbers. It is expanded whole, by additions. That is slower than
// halving at a high degree, so the halves above it are plain nodes.
type shift struct {
	leaves []*leaf
	base   int
	degree int
}

// asShift returns the leaves as a shift, or nil if they are not one or should be halved.
func (s *scheme) asShift(leaves []*leaf) *shift {
	const fewLeaves, sparsest, maxDegree, maxScaleBits = 4, 8, 6000, 1 << 13
	if s.layout.Vars() != 1 || len(leaves) < fewLeaves {
		return nil
	}
	x := &shift{leaves: leaves, base: -1}
	for k, b := range s.bases {
		if b.IsConstant() {
			continue
		}
		if x.base >= 0 || b.Len() != 2 || b.Degree(0) != 1 {
			return nil
		}
		x.base = k
	}
	if x.base < 0 {
		return nil
	}
	for _, l := range leaves {
		if x.degree = max(x.degree, l.exponents[x.base]); !l.IsConstant() {
			return nil
		}
	}
	if x.degree/sparsest > len(leaves) || x.degree >= maxDegree || s.bases[x.base].maxBits()-1 > maxScaleBits/x.degree {
		return nil
	}
	return x
}

// shifted returns the value p(ax+b) of a shift. With q(x) = p(bx), that is q(x+1) with ax/b for x.
func (s *scheme) shifted(ctx context.Context, x *shift) Poly {
	a, b := s.bases[x.base].Coeff(0), s.bases[x.base].Coeff(1)
	powersOfA, powersOfB := powerTable(a, x.degree), powerTable(b, x.degree)
	q, sums := integers{coeffs: make([]int64, x.degree+1)}, accumulator{}
	q.limbs = make([]big.Word, 0, len(x.leaves)*int(x.leaves[0].meanBits()/bits.UintSize+1))
	for _, l := range x.leaves {
		c, degree := &l.integers, l.exponents[x.base]
		for k, e := range l.exponents {
			if k != x.base && e > 0 {
				c = new(Const(0, powInt(s.bases[k].Coeff(0), e)).scale(c, c.coeffs[0]).integers)
			}
		}
		if factor := powersOfB.coeffs[degree]; q.coeffs[degree] == 0 && magnitude(factor) == 1 {
			q.coeffs[degree] = factor * q.entryOf(c, c.coeffs[0])
			continue
		}
		sums.add(&q, q.coeffs[degree])
		sums.addMul(c, c.coeffs[0], &powersOfB, powersOfB.coeffs[degree])
		q.coeffs[degree] = sums.take(&q)
	}
	r, terms := taylorShift(ctx, &q), withRoom(NewLayout(1, x.degree), x.degree+1)
	terms.limbs = r.limbs
	stretched := a.CmpAbs(b) != 0 || b.BitLen() > 1
	if stretched {
		terms.limbs = make([]big.Word, 0, len(r.limbs))
	}
	for k := x.degree; k >= 0; k-- {
		c := r.coeffs[k]
		if guard.Check(ctx); stretched {
			sums.add(&r, c)
			q.limbs = q.limbs[:0]
			c, _ = sums.takeQuo(&q, &powersOfB, powersOfB.coeffs[k])
			sums.addMul(&q, c, &powersOfA, powersOfA.coeffs[k])
			c = sums.take(&terms.integers)
		} else {
			c *= powersOfA.coeffs[k] * powersOfB.coeffs[k]
		}
		terms.push([]uint64{uint64(k)}, c)
	}
	return terms
}
