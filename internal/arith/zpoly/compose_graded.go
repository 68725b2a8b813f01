package zpoly

import (
	"context"
	"math"
	"math/big"
	"math/bits"
	"slices"

	"github.com/baxter/baxter/internal/guard"
)

// A graded evaluates a [scheme] whose values are dense, as in a linear change of variables.
//
// It numbers all the monomials up to the degree of the result, by degree and then
// lexicographically. A value is an array over a range of degrees, and a product with
// a term adds one array into another through a table of successors, with no comparison.
//
// Coefficients are written in signed digits of a given width, and each digit has
// an array of its own, a plane. Between nodes every digit is below 2^width in
// magnitude, which leaves room in a word for a product with a base, and one sum.
type graded struct {
	layout    Layout
	monomials []uint64 // each with its degree as a further variable ahead of the others
	starts    []int    // the number of the first monomial of each degree
	bases     []gradedBase
	width     int
	spare     [32]freeList[[]int64] // planes to use again, by the bit length of their size
}

// A gradedBase is a base with terms of the degrees from low to high.
type gradedBase struct {
	low, high  int
	coeffs     []int64
	successors [][]int32 // for each term, the number of its product with each monomial
}

// A gradedValue holds the planes of the monomials with the degrees from low to high.
type gradedValue struct {
	low, high int
	planes    []*[]int64
}

// newGraded returns an evaluator for s, if its leaves are numbers and its bases nearly fill their degrees.
func newGraded(s *scheme) (*graded, bool) {
	const fill, narrowest = 0.75, 16
	vars := s.layout.Vars()
	g := &graded{width: smallBits}
	degree, coeffBits, tables := 0.0, 0.0, 0
	for _, b := range s.bases {
		low, high := b.totalDegrees()
		all := multisets(float64(vars), float64(high))
		if low > 0 {
			all -= multisets(float64(vars), float64(low-1))
		}
		norm := 0.0 // the entry of a large coefficient is large enough to rule it out
		for _, c := range b.coeffs {
			norm += float64(magnitude(c))
		}
		g.width, tables = min(g.width, smallBits-2-math.Ilogb(norm)), tables+b.Len()
		if vars < 2 || high == 0 || float64(b.Len()) < fill*all || g.width < narrowest {
			return nil, false
		}
		g.bases = append(g.bases, gradedBase{low: low, high: high, coeffs: b.coeffs})
	}
	if slices.ContainsFunc(s.leaves, func(l leaf) bool { return !l.IsConstant() }) || len(s.leaves) < 2 {
		return nil, false
	}
	var survey func(x *node, d, size float64)
	survey = func(x *node, d, size float64) {
		for ; x != nil && x.high != nil; x = x.low {
			survey(x.high, d+float64(x.n)*float64(g.bases[x.base].high), size+float64(x.n)*float64(smallBits-g.width))
		}
		if x != nil {
			degree, coeffBits = max(degree, d), max(coeffBits, size+float64(x.leaf.maxBits()))
		}
	}
	survey(s.root, 0, 0)
	size := multisets(float64(vars), degree)
	bytes := size * (4*float64(tables) + 32*math.Ceil(coeffBits/float64(g.width)))
	if size > math.MaxInt32 || bytes > guard.Budget() || (vars+1)*(bits.Len(uint(degree))+1) > 64 {
		return nil, false
	}
	g.number(vars, int(degree))
	tableOf := map[uint64][]int32{}
	for k, b := range s.bases {
		for i := range b.coeffs {
			m, total := b.Exponents(i, nil), 0
			for _, e := range m {
				total += e
			}
			term := g.layout.pack(append([]int{total}, m...))[0]
			if tableOf[term] == nil {
				tableOf[term] = g.successors(term, g.starts[int(degree)-total+1])
			}
			g.bases[k].successors = append(g.bases[k].successors, tableOf[term])
		}
	}
	return g, true
}

// number lists the monomials up to a degree, in increasing order.
func (g *graded) number(vars, degree int) {
	g.layout, g.monomials = NewLayout(vars+1, degree), make([]uint64, 0, int(multisets(float64(vars), float64(degree)))+1)
	var list func(m uint64, v, left int)
	list = func(m uint64, v, left int) {
		if v == vars {
			g.monomials = append(g.monomials, m+uint64(left))
			return
		}
		_, shift := g.layout.Field(v)
		for e := 0; e <= left; e++ {
			list(m+uint64(e)<<shift, v+1, left-e)
		}
	}
	_, shift := g.layout.Field(0)
	for d := 0; d <= degree; d++ {
		g.starts = append(g.starts, len(g.monomials))
		list(uint64(d)<<shift, 1, d)
	}
	g.starts = append(g.starts, len(g.monomials))
}

// successors returns the numbers of the products of a term with the first n monomials. They increase.
func (g *graded) successors(term uint64, n int) []int32 {
	table, next := make([]int32, n), 0
	for i, m := range g.monomials[:n] {
		for g.monomials[next] != m+term {
			next++
		}
		table[i] = int32(next)
	}
	return table
}

// value evaluates a node.
func (g *graded) value(ctx context.Context, x *node) gradedValue {
	if x.high == nil {
		var v gradedValue
		for _, digit := range (cutting{width: g.width}).cut(nil, &x.leaf.integers, x.leaf.coeffs[0], 0) {
			g.plane(&v, digit.cell)[0] = digit.value
		}
		return v
	}
	high, low := branches(x, len(g.monomials) > 1<<15, func(x *node) gradedValue { return g.value(ctx, x) })
	for range x.n - 1 {
		guard.Check(ctx)
		high = g.mulAdd(high, &g.bases[x.base], gradedValue{})
	}
	guard.Check(ctx)
	return g.mulAdd(high, &g.bases[x.base], low)
}

// mulAdd returns v*b + w, and uses up both values.
func (g *graded) mulAdd(v gradedValue, b *gradedBase, w gradedValue) gradedValue {
	r := gradedValue{low: v.low + b.low, high: v.high + b.high}
	if w.planes != nil {
		r.low, r.high = min(r.low, w.low), max(r.high, w.high)
	}
	first := g.starts[r.low]
	r.planes = make([]*[]int64, 0, max(len(v.planes), len(w.planes))+1)
	for k, plane := range w.planes {
		copy(g.plane(&r, k)[g.starts[w.low]-first:], *plane)
	}
	for k, plane := range v.planes {
		sums := g.plane(&r, k)
		for t, c := range b.coeffs {
			addThrough(sums, first, b.successors[t][g.starts[v.low]:], *plane, c)
		}
	}
	for _, planes := range [...][]*[]int64{v.planes, w.planes} {
		for _, plane := range planes {
			g.spare[bits.Len(uint(len(*plane)))].put(plane)
		}
	}
	for k, half := 0, int64(1)<<(g.width-1); k < len(r.planes); k++ {
		if slices.ContainsFunc(*r.planes[k], func(digit int64) bool { return uint64(digit+half)>>g.width != 0 }) {
			carryPlane(*r.planes[k], g.plane(&r, k+1), uint(g.width))
		}
	}
	return r
}

// plane returns plane k of v, after adding planes of zeros as far as that.
func (g *graded) plane(v *gradedValue, k int) []int64 {
	for len(v.planes) <= k {
		size := g.starts[v.high+1] - g.starts[v.low]
		class := bits.Len(uint(size))
		plane := g.spare[class].get(func() *[]int64 { return new(make([]int64, min(uint(len(g.monomials)), 1<<class))) })
		*plane = (*plane)[:size]
		clear(*plane)
		v.planes = append(v.planes, plane)
	}
	return *v.planes[k]
}

// addThrough adds c*digits[i] to the sum of the monomial to[i]. The sums begin at the monomial first.
func addThrough(sums []int64, first int, to []int32, digits []int64, c int64) {
	to = to[:len(digits)]
	for i, digit := range digits {
		sums[int(to[i])-first] += c * digit
	}
}

// carryPlane brings each digit into [-2^(width-1), 2^(width-1)), and adds the excess to the next plane.
func carryPlane(digits, next []int64, width uint) {
	next, width = next[:len(digits)], width&63
	for i, digit := range digits {
		carry := (digit + 1<<width>>1) >> width
		digits[i], next[i] = digit-carry<<width, next[i]+carry
	}
}

// poly returns v as a polynomial.
func (g *graded) poly(v gradedValue) Poly {
	monomials := g.monomials[g.starts[v.low]:g.starts[v.high+1]]
	_, shift := g.layout.Field(0)
	r := withRoom(Layout{g.layout.vars - 1, g.layout.width, g.layout.perWord}, len(monomials))
	if len(v.planes) > 1 {
		r.limbs = allocate[big.Word](len(monomials) * ceilQuo(len(v.planes)*g.width, bits.UintSize))[:0]
	}
	k, cells := cutting{width: g.width}, make([]cell, len(v.planes))
	for i, m := range monomials {
		for j, plane := range v.planes {
			cells[j] = cell{uint64((*plane)[i]), uint64((*plane)[i] >> 63)}
		}
		r.push([]uint64{m & (1<<shift - 1)}, k.gather(cells, &r.integers))
	}
	r.sort()
	return r.In(NewLayout(r.Vars(), v.high))
}
