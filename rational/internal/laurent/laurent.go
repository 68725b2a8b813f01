// Package laurent adds up products of rational functions that are mostly
// monomials and short polynomials, as vertex weights are.
//
// One variable is dense: the one in which most factors are polynomials of their
// own. Call it t, whatever its name. Each factor is taken apart, once, into
//
//	a monomial, with exponents of either sign,
//	a scale: a short dense polynomial in t over any denominator, and
//	a spread: what is left, usually 1 or a binomial.
//
// A sum then takes four steps, and builds no polynomial but its result.
//
//  1. Survey. In each product the monomials add as packed words. Scales are few, so
//     their products are looked up. Norms and degrees are bounded on the way.
//  2. Rows. The spreads are multiplied out without merging, for their monomials in the
//     variables other than t alone. The distinct ones, in order, are the rows of a table,
//     which has a column for each power of t.
//  3. Fill. The spreads are multiplied out again, for their coefficients and powers
//     of t, and each term adds the dense scale to its row.
//  4. Drain. The cells that are not 0 are read in the order of the result's terms.
//     A gcd is needed only where a denominator is more than a monomial.
//
// A short sum that was done before, perhaps times another monomial, takes only the survey.
//
// All of this is in machine words. No cell can overflow, since the magnitudes of all the
// terms add up to less than maxNorm; and no exponent can, since the layout has room
// for any product of so many factors. A sum that the survey cannot bound is declined,
// and the caller does it the plain way.
package laurent

import (
	"fmt"
	"math"
	"slices"
	"sync"

	"github.com/baxter/baxter/internal/arith/fraction"
	"github.com/baxter/baxter/internal/arith/qpoly"
	"github.com/baxter/baxter/internal/arith/zpoly"
	"github.com/baxter/baxter/poly"
)

// Bounds on the work that is done here.
const (
	maxDegree = 1 << 11 // of a factor in any variable, and of a sum in t
	maxSpread = 1 << 16 // terms of one factor
	maxBatch  = 1 << 22 // terms that are added in one table, unless they are of one product
	maxNorm   = 1 << 61 // the sum of the magnitudes of all terms of a sum
)

// Products holds prepared factors. It is safe for concurrent use.
type Products struct {
	vars    *qpoly.Vars
	dense   int // the number of t
	factors []factor
	scales  []scale // scales[0] is 1
	adders  sync.Pool
}

type factor struct {
	monomial []int
	scale    int32
	spread   zpoly.Poly
	norm     float64 // of the spread; infinite if the factor is beyond the bounds
}

// A scale is a polynomial in t, from t^0 up, over a denominator that no variable divides.
type scale struct {
	num []int64
	den poly.Poly
}

func (s scale) key() string { return fmt.Sprint(s.num, s.den) }

// Prepare takes the factors apart.
func Prepare(fractions []fraction.Fraction) *Products {
	p := &Products{vars: qpoly.NewVars(), scales: []scale{{[]int64{1}, poly.Int(1)}}}
	for _, f := range fractions {
		p.vars = p.vars.Union(qpoly.NewVars(append(f.Num().Vars(), f.Den().Vars()...)...))
	}
	if p.vars.Len() == 0 {
		p.vars = qpoly.NewVars("t")
	}
	p.dense = p.chooseDense(fractions)
	known := map[string]int32{p.scales[0].key(): 0}
	for _, whole := range fractions {
		f, s, ok := p.split(whole)
		if !ok {
			f = factor{monomial: make([]int, p.vars.Len()), spread: zpoly.Int(p.vars.Len(), 1), norm: math.Inf(1)}
		} else if f.scale, ok = known[s.key()]; !ok {
			f.scale = int32(len(p.scales))
			known[s.key()], p.scales = f.scale, append(p.scales, s)
		}
		p.factors = append(p.factors, f)
	}
	return p
}

// chooseDense returns the variable in which the most numerators, but for their monomials, are
// polynomials of one variable. Among equals it takes the one that most often is in a sum.
func (p *Products) chooseDense(fractions []fraction.Fraction) (dense int) {
	votes := make([]int, p.vars.Len())
	for _, f := range fractions {
		num := qpoly.Unwrap(f.Num())
		if num.Len() < 2 {
			continue
		}
		var varying []int
		primitive := num.Primitive()
		for i, span := range primitive.Spans() {
			if v, _ := p.vars.Index(num.Vars().Names()[i]); span > 0 {
				varying, votes[v] = append(varying, v), votes[v]+1
			}
		}
		if len(varying) == 1 {
			votes[varying[0]] += len(fractions)
		}
	}
	return slices.Index(votes, slices.Max(votes))
}

// split takes one factor apart, unless it is beyond the bounds.
func (p *Products) split(whole fraction.Fraction) (f factor, s scale, ok bool) {
	num, den := qpoly.Unwrap(whole.Num()).On(p.vars), qpoly.Unwrap(whole.Den()).On(p.vars)
	if num.IsZero() || num.Len() > maxSpread || slices.Max(append(num.Degrees(), den.Degrees()...)) > maxDegree {
		return f, s, false
	}
	above, below, ones := num.MinDegrees(), den.MinDegrees(), slices.Repeat([]int{1}, p.vars.Len())
	num, den = num.Deflate(above, ones), den.Deflate(below, ones)
	for v := range above {
		f.monomial = append(f.monomial, above[v]-below[v])
	}
	inner := p.contentInT(num)
	f.spread, _ = num.Quo(inner)
	content := whole.Num().Content()
	s.den = p.poly(den.Scale(content.Denom()))
	inner = inner.Scale(content.Num())
	_, spreadCoeffs := f.spread.Words()
	s.num, f.norm = p.coefficients(inner), norm(spreadCoeffs)
	return f, s, s.num != nil && spreadCoeffs != nil
}

// coefficients lists those of a polynomial in t from t^0 up, if they are words.
func (p *Products) coefficients(z zpoly.Poly) []int64 {
	_, words := z.Words()
	if words == nil {
		return nil
	}
	dense := make([]int64, z.Degree(p.dense)+1)
	for i, c := range words {
		dense[z.Exponent(i, p.dense)] = c
	}
	return dense
}

// inT returns the coefficients of a denominator, if it is a short polynomial in t alone.
func (p *Products) inT(den poly.Poly) []int64 {
	z := qpoly.Unwrap(den).On(p.vars)
	if degree := z.Degree(p.dense); degree >= maxDegree || degree != sum(z.Degrees()) {
		return nil
	}
	return p.coefficients(z.Scale(den.Content().Num()))
}

func sum(numbers []int) (total int) {
	for _, n := range numbers {
		total += n
	}
	return total
}

// contentInT returns the greatest divisor of z that is a polynomial in t alone.
func (p *Products) contentInT(z zpoly.Poly) zpoly.Poly {
	if z.Degree(p.dense) == 0 {
		return zpoly.Int(p.vars.Len(), 1)
	}
	parts := []zpoly.Poly{z}
	for v, degree := range z.Degrees() {
		if v != p.dense && degree > 0 {
			var finer []zpoly.Poly
			for _, part := range parts {
				for _, c := range part.Coefficients(v) {
					finer = append(finer, c.Poly)
				}
			}
			parts = finer
		}
	}
	var content poly.Poly
	for _, part := range parts {
		content, _, _ = poly.GCD(content, p.poly(part))
	}
	return qpoly.Unwrap(content).On(p.vars)
}

func (p *Products) poly(z zpoly.Poly) poly.Poly { return wrap(qpoly.New(p.vars, nil, z)) }

func wrap(p qpoly.Poly) poly.Poly { return qpoly.Wrap[poly.Poly](p) }

func norm(coefficients []int64) (sum float64) {
	for _, c := range coefficients {
		sum += math.Abs(float64(c))
	}
	return sum
}

// Sum adds up products, each named by width consecutive indices. It may decline.
func (p *Products) Sum(indices []int32, width int) (fraction.Fraction, bool) {
	a, ok := p.adders.Get().(*adder)
	if !ok || a.width != width || a.scales.full() {
		a = p.newAdder(width)
	}
	total, ok := a.sum(indices)
	p.adders.Put(a)
	return total, ok
}
