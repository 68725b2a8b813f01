package zpoly

import (
	"context"
	"math"
	"math/big"
	"math/bits"
	"slices"

	"github.com/baxter/baxter/internal/arith/simd"
	"github.com/baxter/baxter/internal/guard"
)

// Pow returns p^n, for n >= 0.
func (p Poly) Pow(n int) Poly { return p.PowContext(context.Background(), n) }

// PowContext is [Poly.Pow] that stops, as [guard.Check] does, when ctx ends.
//
// Squaring pays only when the powers are dense enough for a transform. Otherwise
// multiplying by p again and again does less work, and for a high power a
// recurrence skips the lower ones altogether. Where few products share a monomial,
// the binomial theorem does better than all three.
func (p Poly) PowContext(ctx context.Context, n int) Poly {
	switch {
	case n == 0:
		return Int(p.Vars(), 1)
	case n == 1 || p.IsZero():
		return p
	case n == 2:
		return p.MulContext(ctx, p)
	}
	if top := mulExponents(p.maxExponent(), n); top > p.layout.Max() {
		p = p.In(NewLayout(p.Vars(), top))
	}
	if p.Len() == 1 {
		return p.powTerm(n)
	}
	terms, coeffBits := p.reservePower("a power", n)

	// Times for each word of the result. If that grows as n^d, all the powers
	// together are n/(d+1) times as large.
	words := math.Ceil(coeffBits / 64)
	growth := math.Log(terms*words/float64(p.Len())) / math.Log(float64(n))
	byRepeats := float64(p.Len()) * float64(n) / (growth + 1) * 6
	byRecurrence, depths := float64(p.Len()+2)*(1.5+50/words), p.depths(n)
	if depths == nil {
		byRecurrence = math.Inf(1)
	}
	bySquares := 300 / terms
	for _, span := range p.Spans() {
		bySquares *= float64(span)*float64(n) + 1
	}
	least := min(byRepeats, byRecurrence, bySquares)

	// The bound on the terms may be far too high, which a sample of the expansion shows.
	pairTime := 2*sortTime + words*words/3
	pairs, halves := multisets(float64(p.Len()-1), float64(n)), multisets(float64((p.Len()+1)/2), float64(n))
	if pairs > fewPairs && pairs*pairTime+halves*float64(p.Len())*(sortTime+10*words) < least*terms*words {
		if x := binomialExpansion(ctx, p, n); x.pairs*pairTime < least*x.terms*words {
			return mulSort(x, x.pairs*pairTime)
		}
	}
	switch least {
	case byRecurrence:
		return powRecurrence(ctx, p, n, depths, terms*coeffBits)
	case bySquares:
		return powSquares(ctx, p, n)
	}
	return powRepeats(ctx, p, n)
}

// reservePower estimates the length of p^n and the size of its coefficients, erring
// above. It panics if they are over a limit.
func (p *Poly) reservePower(what string, n int) (terms, coeffBits float64) {
	terms, coeffBits = powerTerms(p, n), float64(n)*p.normBits()
	checkBits(coeffBits)
	if guard.Memory("", terms*termBytes(p.layout, coeffBits)) != nil {
		terms = min(terms, probeTerms(p, n))
		reserve(what, p.layout, terms, coeffBits)
	}
	return terms, coeffBits
}

// powTerm returns p^n for a polynomial of one term, whose layout holds the result.
func (p Poly) powTerm(n int) Poly {
	r := p.blank(p.layout)
	for w, word := range p.exps {
		r.exps[w] = word * uint64(n)
	}
	if p.coeffs[0] != 1 {
		r.integers = Const(0, powInt(p.Coeff(0), n)).integers
	}
	return r
}

// powInt returns x^n, unless that is over the limit on coefficients.
func powInt(x *big.Int, n int) *big.Int {
	checkBits(log2(x) * float64(n))
	return new(big.Int).Exp(x, big.NewInt(int64(n)), nil)
}

func powRepeats(ctx context.Context, p Poly, n int) Poly {
	r := p
	for range n - 1 {
		guard.Check(ctx)
		r = r.MulContext(ctx, p)
	}
	return r
}

func powSquares(ctx context.Context, p Poly, n int) Poly {
	if n == 1 {
		return p
	}
	r := powSquares(ctx, p, n/2)
	if r = r.MulContext(ctx, r); n%2 == 1 {
		return r.MulContext(ctx, p)
	}
	return r
}

// depths returns how far each term of p lies below the leading one, when the
// monomials of its box are numbered in order. It is nil if n+1 times that may not be small.
func (p *Poly) depths(n int) []int64 {
	spans, strides := p.Spans(), p.Strides()
	size := float64(n) + 1
	for v, span := range spans {
		strides[v] = max(strides[v], 1)
		size *= float64(span/strides[v]) + 1
	}
	if size >= 1<<(smallBits-1) {
		return nil
	}
	depths, lead := make([]int64, p.Len()), p.Exponents(0, nil)
	for i := range depths {
		for v, e := range p.Exponents(i, nil) {
			depths[i] = depths[i]*int64(spans[v]/strides[v]+1) + int64((lead[v]-e)/strides[v])
		}
	}
	return depths
}

// powRecurrence finds each term of r = p^n from those before it, by J. C. P.
// Miller's recurrence in the sparse form of Monagan and Pearce (2012). The layout
// of p must hold the result, whose coefficients have about so many bits in all.
//
// The depths d_i of the terms of p add as monomials multiply, and give each term of r
// a depth e_j, which is positive but for the first. To multiply each term by its depth is a
// derivation. So p*r' = n*p'*r, which says that the term of a monomial at depth e is
//
//	sum of ((n+1)*d_i - e) * p_i * r_j / (e*p_0),  over the i > 0 and j that give it.
func powRecurrence(ctx context.Context, p Poly, n int, d []int64, totalBits float64) Poly {
	const mostRoom = 1 << 20 // in limbs, since the estimate may be far too high
	lead, words := p.monomial(0), p.layout.Words()
	r, e := p.Slice(0, 1).powTerm(n), []int64{0}
	r.coeffs = slices.Clip(r.coeffs) // to grow apart from p
	r.limbs = append(simd.Room[big.Word](int(min(totalBits/bits.UintSize*1.1, mostRoom))), r.limbs...)
	h, m := newQuotientHeap(words, p.exps), make([]uint64, words)
	var sum, product accumulator
	var factors integers
	times := func(i int, c int64) int64 { // returns the entry of c*p_i in factors
		factors.limbs = factors.limbs[:0]
		product.addMul(&p.integers, p.coeffs[i], &factors, c)
		return product.take(&factors)
	}
	for h.grow(r.exps); !h.empty(); h.grow(r.exps) {
		guard.Check(ctx)
		quoMonomials(m, h.top(), lead, 0) // the sum is 0 wherever this fails
		var depth int64
		for _, i := range h.pop() {
			j := h.column[i]
			depth = d[i] + e[j]
			sum.addMul(&factors, times(i, int64(n)*d[i]-e[j]), &r.integers, r.coeffs[j])
			h.advance(i)
		}
		if r.Len() == cap(r.coeffs) {
			r.reserve("a power", 1)
		}
		r.limbs = grown(r.limbs)
		var c int64
		if divisor := times(0, depth); isSmall(divisor) && magnitude(divisor) <= math.MaxUint && !sum.inWords() {
			total := sum.total()
			c = (divisor>>63 | 1) * r.entry(quoExact(total, uint(magnitude(divisor))))
			total.SetInt64(0)
		} else {
			c, _ = sum.takeQuo(&r.integers, &factors, divisor)
		}
		if c != 0 {
			r.exps, r.coeffs, e = grown(r.exps), grown(r.coeffs), append(grown(e), depth)
			r.push(m, c)
		}
	}
	return r.trimmed()
}

// quoExact divides x, in place, by a divisor d of it. From the low end, each digit is a product with the inverse of d.
func quoExact(x *big.Int, d uint) *big.Int {
	twos := uint(bits.TrailingZeros(d))
	d >>= twos
	inverse := 3*d ^ 2 // modulo 2^5, and then modulo a word
	for range 4 {
		inverse *= 2 - d*inverse
	}
	digits := x.Bits()
	var high, borrow, rest uint
	for i, digit := range digits {
		rest, borrow = bits.Sub(uint(digit), high, borrow)
		digits[i] = big.Word(rest * inverse)
		high, _ = bits.Mul(rest*inverse, d)
	}
	negative := x.Sign() < 0
	if x.Rsh(x.SetBits(digits), twos); negative {
		x.Neg(x)
	}
	return x
}

// grown returns s with room to double, if it is nearly full. Append would copy a long slice far more often.
func grown[T any](s []T) []T {
	if cap(s)-len(s) <= len(s)/64 {
		return slices.Grow(s, len(s))
	}
	return s
}
