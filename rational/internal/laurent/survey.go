package laurent

import (
	"fmt"
	"maps"
	"math"
	"math/bits"

	"github.com/baxter/baxter/internal/guard"
)

// A product is what the survey learns of one product.
type product struct {
	low, high  int32 // the range of its powers of t
	scale, den int32
	start      int32 // where its monomial is in starts
	from, to   int32 // where its spreads are in used
	terms      int32 // when they are multiplied out
	place      int32 // where the rows of those terms are in rows.of
}

func (a *adder) start(p *product) []uint64 { return a.starts[p.start:][:a.words] }

// survey finds the monomial, the scale and the spreads of each product.
func (a *adder) survey(indices []int32) {
	width, words := a.width, a.words
	a.products = resize(a.products, len(indices)/width)
	a.starts = resize(a.starts, len(a.products)*words+1)
	a.used = a.used[:0]
	for i := range a.products {
		p, row, from := &a.products[i], indices[i*width:][:width], len(a.used)
		total := a.multiply(row)
		if total.scale == unknown {
			total.scale = 0
			for _, at := range row {
				total.scale = a.scales.multiply(total.scale, a.factors[at].scale)
			}
		}
		if total.spread != 0 {
			for _, at := range row {
				if spread := a.factors[at].spread; spread != 0 {
					a.used = append(a.used, spread)
				}
			}
		}
		p.low, p.scale, p.start, p.from, p.to = total.power, total.scale, int32(i*words), int32(from), int32(len(a.used))
		a.starts[i*words], a.starts[i*words+1] = a.origin[0]+total.first, a.origin[min(1, words-1)]+total.second
		for w := 2; w < words; w++ {
			word := a.origin[w]
			for _, at := range row {
				word += a.monomials[int(at)*words+w]
			}
			a.starts[i*words+w] = word
		}
	}
}

// multiply adds up the monomials of some factors, joins the bits of their spreads, and looks
// up the product of their scales, which may be unknown. It calls nothing, so all stays in registers.
func (a *adder) multiply(row []int32) (total packedFactor) {
	var power, scale, spread int32
	var first, second uint64
	factors, next, stride := a.factors, a.scales.next, len(a.scales.factors)
	for _, at := range row {
		f := &factors[at]
		power, spread, first, second = power+f.power, spread|f.spread, first+f.first, second+f.second
		if scale != unknown {
			scale = next[int(scale)*stride+int(f.scale)]
		}
	}
	return packedFactor{power, scale, spread, first, second}
}

// measure completes the survey, and reports whether the sum is within the bounds.
func (a *adder) measure() bool {
	den := a.soleDenominator()
	low, high, total := int32(math.MaxInt32), int32(math.MinInt32), 0.0
	for i := range a.products {
		p := &a.products[i]
		s := &a.scales.products[p.scale]
		p.high, p.terms = p.low, 1
		norm := 1.0
		if p.from < p.to {
			norm = a.measureSpreads(p)
		}
		if s.den == 0 && den != 0 {
			// Over the same denominator as the others, this product needs no table and no gcd of its own.
			over := a.scales.over(p.scale, den)
			if s = &a.scales.products[over]; int(p.high)+len(s.num)+a.offset <= a.layout.Max() && s.norm < maxNorm {
				p.scale = over
			}
			s = &a.scales.products[p.scale]
		}
		p.high, p.den, total = p.high+int32(len(s.num))-1, s.den, total+norm*s.norm
		low, high = min(low, p.low), max(high, p.high)
	}
	return total < maxNorm && int64(high)-int64(low) < maxDegree
}

// soleDenominator returns the one denominator of the products other than 1, if there is
// such and it is a polynomial in t. Otherwise it returns 0, which stands for 1.
func (a *adder) soleDenominator() (den int32) {
	for i := range a.products {
		switch d := a.scales.products[a.products[i].scale].den; {
		case d == 0 || d == den:
		case den != 0 || a.scales.dens[d].dense == nil:
			return 0
		default:
			den = d
		}
	}
	return den
}

// measureSpreads brings the spreads of a product into it, and returns a bound on the norm
// of their product: an infinite one, if they are not worth multiplying out without merging.
func (a *adder) measureSpreads(p *product) float64 {
	norm, terms := 1.0, 1.0
	for _, at := range a.used[p.from:p.to] {
		s := &a.spreads[at]
		norm, terms, p.high = norm*s.norm, terms*float64(len(s.terms)), p.high+s.degree
	}
	p.terms = int32(min(terms, math.MaxInt32))
	if !a.worthExpanding(a.used[p.from:p.to], terms) {
		return math.Inf(1)
	}
	return norm
}

// worthExpanding reports whether a good share of the terms of a product of spreads are
// distinct. It panics if those are too many for the memory budget.
func (a *adder) worthExpanding(spreads []int32, terms float64) bool {
	const few, many, repeats = 1 << 6, 1 << 16, 1 << 6
	if terms <= few {
		return true
	}
	if terms <= many { // a rough bound is enough: each variable gives room for four times as many
		room := float64(repeats)
		for w := range a.words {
			var present uint64
			for _, at := range spreads {
				present |= a.spreads[at].top[w]
			}
			room *= float64(uint64(1) << min(2*a.countFields(present), 16))
		}
		return terms <= room
	}
	// Each spread multiplies the distinct terms by about its number of monomials in new variables.
	distinct, seen := 1.0, map[int]bool{}
	for _, at := range spreads {
		parts, fresh := map[string]bool{}, map[int]bool{}
		for _, exponents := range a.spreads[at].exponents {
			var part []power
			for _, p := range exponents {
				if !seen[p.variable] {
					part, fresh[p.variable] = append(part, p), true
				}
			}
			parts[fmt.Sprint(part)] = true
		}
		distinct *= float64(len(parts))
		maps.Copy(seen, fresh)
	}
	guard.Reserve("a product of weights", 256*distinct)
	return terms <= min(repeats*distinct, guard.Budget()/256, 1<<29)
}

// countFields returns the number of variables that occur in a word of a monomial.
func (a *adder) countFields(word uint64) int {
	ones := a.spare >> bits.TrailingZeros64(a.spare)
	return bits.OnesCount64(((word | a.spare) - ones) & a.spare)
}
