package zpoly

import (
	"context"
	"math/big"
	"math/bits"
	"slices"

	"github.com/baxter/baxter/internal/guard"
)

// A shifter puts ax+b for x in dense polynomials up to some degree.
type shifter struct {
	powersOfA, powersOfB integers
	unit                 bool // whether a and b are 1 or -1
}

// shiftsBy reports whether a base is ax+b for some variable x, and a [shifter] beats halving at the degree.
func (b *base) shiftsBy(degree int) bool {
	const maxDegree, maxScaleBits = 6000, 1 << 13
	return b.Len() == 2 && allZero(b.monomial(1)) && b.TotalDegree() == 1 && degree < maxDegree && b.maxBits()-1 <= maxScaleBits/max(degree, 1)
}

func (b *base) shifter(degree int) shifter {
	return shifter{powerTable(b.Coeff(0), degree), powerTable(b.Coeff(1), degree), b.maxBits() == 1}
}

// apply returns the coefficients of p(ax+b), from the lowest up like those of p, which it may
// overwrite. With q(x) = p(bx), that is q(x+1) with ax/b for x.
func (s *shifter) apply(ctx context.Context, p integers) integers {
	r := taylorShift(ctx, new(s.stretch(ctx, p, &s.powersOfB, nil)))
	return s.stretch(ctx, r, &s.powersOfA, &s.powersOfB)
}

// stretch multiplies each coefficient by its power in one table, over that in another unless that is nil.
func (s *shifter) stretch(ctx context.Context, p integers, times, over *integers) integers {
	if s.unit {
		for k := range p.coeffs {
			if p.coeffs[k] *= times.coeffs[k]; over != nil {
				p.coeffs[k] *= over.coeffs[k]
			}
		}
		return p
	}
	r := integers{p.coeffs, make([]big.Word, 0, len(p.coeffs)*int((p.meanBits()+times.meanBits())/bits.UintSize))}
	var sum accumulator
	var quotient integers
	for k, c := range p.coeffs {
		from := &p
		if guard.Check(ctx); over != nil {
			sum.add(&p, c)
			from, quotient.limbs = &quotient, quotient.limbs[:0]
			c, _ = sum.takeQuo(&quotient, over, over.coeffs[k])
		}
		sum.addMul(from, c, times, times.coeffs[k])
		r.coeffs[k] = sum.take(&r)
	}
	return r
}

// shiftEach puts the bases for the first variables of p, if p is dense and each base
// shifts a variable that occurs nowhere else. They then go in one after another.
func (p Poly) shiftEach(ctx context.Context, bases []base) (Poly, bool) {
	const sparsest = 32
	degrees, vars := p.Degrees(), p.Vars()-len(bases)
	to, size, coeffBits := make([]int, p.Vars()), boxOf(degrees).Size(), float64(p.maxBits())
	if size > sparsest*float64(p.Len()) {
		return p, false
	}
	for v := range vars {
		to[v] = v
	}
	for k, b := range bases {
		if !b.shiftsBy(degrees[k]) {
			return p, false
		}
		v := slices.Index(b.Degrees(), 1)
		if degrees[len(bases)+v] > 0 || slices.Contains(to[vars:vars+k], v) {
			return p, false
		}
		to[vars+k], coeffBits = v, coeffBits+float64(degrees[k]*b.maxBits())
	}
	reserve("a substitution", p.layout, size, coeffBits)
	firstToLast := make([]int, p.Vars())
	for v := range firstToLast {
		firstToLast[v] = (v + p.Vars() - 1) % p.Vars()
	}
	for k, b := range bases {
		p = p.Rename(p.Vars(), firstToLast).shiftLast(ctx, b.shifter(degrees[k]))
	}
	return p.Rename(vars, to), true
}

// shiftLast shifts the last variable, in each run of terms that differ only in that.
func (p Poly) shiftLast(ctx context.Context, s shifter) Poly {
	r, last, mask := withRoom(p.layout, p.Len()), p.layout.Words()-1, p.layout.mask()
	m := make([]uint64, last+1)
	var run []int64
	for i := 0; i < p.Len(); {
		copy(m, p.monomial(i))
		degree := int(m[last] & mask)
		run = append(run[:0], make([]int64, degree+1)...)
		for k := degree; k >= 0; k-- {
			if m[last] = m[last]&^mask | uint64(k); i < p.Len() && sameMonomial(m, p.monomial(i)) {
				run[k], i = p.coeffs[i], i+1
			}
		}
		shifted, alone := s.apply(ctx, integers{run, p.limbs}), r.IsZero() && i == p.Len()
		if alone {
			r.limbs = shifted.limbs
		}
		for k, c := range slices.Backward(shifted.coeffs) {
			if m[last] = m[last]&^mask | uint64(k); !alone {
				r.limbs = grown(r.limbs)
				c = r.entryOf(&shifted, c)
			}
			r.push(m, c)
		}
	}
	return r
}

// A shift is a node of a [scheme] in one variable that is a dense polynomial in a base
// ax+b, times powers of any bases that are numbers. The halves above it are plain nodes.
type shift struct {
	leaves       []*leaf
	base, degree int
}

// asShift returns the leaves as a shift, or nil if they are not one or should be halved.
func (s *scheme) asShift(leaves []*leaf) *shift {
	const fewLeaves, sparsest = 4, 8
	if s.layout.Vars() != 1 || len(leaves) < fewLeaves {
		return nil
	}
	varies := func(b base) bool { return !b.IsConstant() }
	x := &shift{leaves: leaves, base: slices.IndexFunc(s.bases, varies)}
	if x.base < 0 || slices.ContainsFunc(s.bases[x.base+1:], varies) {
		return nil
	}
	for _, l := range leaves {
		if x.degree = max(x.degree, l.exponents[x.base]); !l.IsConstant() {
			return nil
		}
	}
	if x.degree/sparsest > len(leaves) || !s.bases[x.base].shiftsBy(x.degree) {
		return nil
	}
	return x
}

func (s *scheme) shifted(ctx context.Context, x *shift) Poly {
	terms := NewBuilder(1)
	for _, l := range x.leaves {
		c := l.Coeff(0)
		for k, e := range l.exponents {
			if k != x.base {
				c.Mul(c, powInt(s.bases[k].Coeff(0), e))
			}
		}
		terms.Add(l.exponents[x.base:x.base+1], c)
	}
	return terms.Poly().shiftLast(ctx, s.bases[x.base].shifter(x.degree))
}
