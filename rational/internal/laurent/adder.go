package laurent

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/baxter/baxter/internal/arith/fraction"
	"github.com/baxter/baxter/internal/arith/modular"
	"github.com/baxter/baxter/internal/arith/qpoly"
	"github.com/baxter/baxter/internal/arith/zpoly"
)

// An adder is one goroutine's copy of the factors, packed for products of one
// width, with its buffers.
//
// Monomials are packed in the layout of the result, with 0 for t, whose power is kept
// apart. Negative exponents borrow from their neighbours, as in any signed sum, and
// adding origin to a product of width factors brings every field back in range.
type adder struct {
	vars   *qpoly.Vars
	dense  int
	width  int
	layout zpoly.Layout
	words  int
	spare  uint64
	origin []uint64
	offset int      // the power of t that goes with origin
	t      []uint64 // the monomial t
	one    []uint64 // origin times t^offset

	factors   []packedFactor
	monomials []uint64 // of the factors
	spreads   []spread // spreads[0] is 1
	strides   []int    // for each variable, a divisor of its exponents in the spreads; 0 if it is in none
	scales    scaleTable

	products  []product
	starts    []uint64 // the monomials of the products
	used      []int32  // their spreads other than 1
	rows      rows
	table     table
	output    output
	quotients quotients
	sums      memo[known]
	key       []uint64
}

type packedFactor struct {
	power, scale, spread int32
	first, second        uint64 // words of its monomial, which are mostly all
}

// A spread lists its terms by decreasing monomial. No variable divides it.
type spread struct {
	terms          []term
	monomials      []uint64
	exponents      [][]power // the monomials again
	support        int32     // the same for spreads with the same monomials
	top            []uint64  // the least common multiple of the monomials
	first, decides int       // its first variable, and the last that its order rests on: math.MaxInt if a monomial repeats
	degree         int32     // in t
	norm           float64
	steps          []int32 // the monomials as distances in a box
	box            uint64  // the number of that box
}

type power struct{ variable, exponent int }

// A term is a coefficient times t^power. Its monomial in the other variables is kept apart.
type term struct {
	coefficient int64
	power       int32
}

func (p *Products) newAdder(width int) *adder {
	low, high := make([]int, p.vars.Len()), make([]int, p.vars.Len())
	for _, f := range p.factors {
		for v, degree := range f.spread.Degrees() {
			if v == p.dense {
				degree += len(p.scales[f.scale].num) - 1
			}
			low[v], high[v] = min(low[v], f.monomial[v]), max(high[v], f.monomial[v]+degree)
		}
	}
	span := 0
	for v := range low {
		span, low[v] = max(span, high[v]-low[v]), -low[v]*width
	}
	a := &adder{vars: p.vars, dense: p.dense, width: width, layout: zpoly.NewLayout(p.vars.Len(), span*width)}
	a.words, a.spare, a.origin, a.offset = a.layout.Words(), a.layout.Spare(), a.pack(low), low[p.dense]
	a.t, a.strides, a.scales = make([]uint64, a.words), make([]int, p.vars.Len()), newScaleTable(p.scales, p.inT)
	word, shift := a.layout.Field(p.dense)
	a.t[word], a.spreads = 1<<shift, []spread{{}}
	a.one, a.output = slices.Clone(a.origin), newOutput(a.words)
	a.one[word] += uint64(a.offset) << shift
	supports := map[string]int32{}
	for _, f := range p.factors {
		packed := packedFactor{power: int32(f.monomial[p.dense]), scale: f.scale}
		if f.norm != 1 {
			s := a.packSpread(f)
			key := fmt.Sprint(s.monomials)
			if _, known := supports[key]; !known {
				supports[key] = int32(len(supports))
			}
			s.support, packed.spread = supports[key], int32(len(a.spreads))
			a.spreads = append(a.spreads, s)
		}
		monomial := a.pack(f.monomial)
		packed.first, packed.second = monomial[0], monomial[min(1, a.words-1)]
		a.factors, a.monomials = append(a.factors, packed), append(a.monomials, monomial...)
	}
	return a
}

// pack returns the monomial in the variables other than t.
func (a *adder) pack(exponents []int) []uint64 {
	monomial := make([]uint64, a.layout.Words())
	for v, e := range exponents {
		if e != 0 && v != a.dense {
			word, shift := a.layout.Field(v)
			monomial[word] += uint64(e) << shift
		}
	}
	return monomial
}

func (a *adder) packSpread(f factor) spread {
	type unpacked struct {
		term
		exponents []int
	}
	terms := make([]unpacked, f.spread.Len())
	for i := range terms {
		c, _ := f.spread.Small(i)
		exponents := f.spread.Exponents(i, nil)
		terms[i], exponents[a.dense] = unpacked{term{c, int32(exponents[a.dense])}, exponents}, 0
	}
	slices.SortStableFunc(terms, func(x, y unpacked) int { return slices.Compare(y.exponents, x.exponents) })
	s := spread{norm: f.norm, degree: int32(f.spread.Degree(a.dense)), top: a.pack(f.spread.Degrees())}
	s.first = math.MaxInt
	for i, t := range terms {
		if i > 0 {
			s.decides = max(s.decides, firstDifference(terms[i-1].exponents, t.exponents))
		}
		var powers []power
		for v, e := range t.exponents {
			if e > 0 {
				powers, a.strides[v] = append(powers, power{v, e}), modular.GCD(a.strides[v], e)
				s.first = min(s.first, v)
			}
		}
		s.terms, s.exponents = append(s.terms, t.term), append(s.exponents, powers)
		s.monomials = append(s.monomials, a.pack(t.exponents)...)
	}
	return s
}

func firstDifference(a, b []int) int {
	for i := range a {
		if a[i] != b[i] {
			return i
		}
	}
	return math.MaxInt
}

// sum returns the sum of the products, or false.
func (a *adder) sum(indices []int32) (total fraction.Fraction, ok bool) {
	if len(indices) == 0 {
		return total, true
	}
	a.survey(indices)
	key := a.signature()
	if k := a.sums.find(key); k != nil {
		return a.recall(k), true
	}
	if !a.measure() {
		return total, false
	}
	// The products are added in batches, each of one denominator and of a bounded number of terms.
	left, batches := a.products, 0
	if slices.ContainsFunc(left, func(p product) bool { return p.den != left[0].den }) {
		slices.SortStableFunc(left, func(p, q product) int { return cmp.Compare(p.den, q.den) })
	}
	for ; len(left) > 0; batches++ {
		size, terms := 1, left[0].terms
		for ; size < len(left) && left[size].den == left[0].den && terms+left[size].terms <= maxBatch; size++ {
			terms += left[size].terms
		}
		a.findRows(left[:size])
		a.fill(left[:size])
		if part := a.fraction(left[0].den); !part.Num().IsZero() {
			total = total.Add(part)
		}
		left = left[size:]
	}
	if key != nil && (len(a.used) == 0 || batches == 1) {
		a.remember(key, total)
	}
	return total, true
}

// resize returns a slice of the given length, in the room of s if that is enough.
func resize[T any](s []T, length int) []T {
	if length > cap(s) {
		return make([]T, length, length+length/4)
	}
	return s[:length]
}
