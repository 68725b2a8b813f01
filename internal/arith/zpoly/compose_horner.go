package zpoly

import (
	"context"
	"math/big"
	"math/bits"
	"slices"
	"sync"

	"github.com/baxter/baxter/internal/guard"
	"github.com/baxter/baxter/internal/parallel"
)

// A scheme is a way to put bases for the first variables of a polynomial: a tree
// in which every node is high*base^n + low.
//
// With several variables in the result, the powers of a base are far longer than
// the base, so Horner's rule wins: n is the least exponent, mostly 1. The nodes
// near the root have the longest values. To have few of them, each takes out the
// base that the most terms have (the greedy scheme of Ceberio and Kreinovich).
//
// With one variable, or a number as the base, long products are cheap, and n is
// about half the greatest exponent instead.
type scheme struct {
	bases  []base
	layout Layout // of the leaves
	leaves []leaf
	root   *node

	mu     sync.Mutex
	powers map[[2]int]Poly // {k, n} gives bases[k]^n
}

// A leaf is a coefficient, with the exponents that its nodes have yet to take out.
type leaf struct {
	Poly
	exponents []int
}

// A node is high*bases[base]^n + low, where low may be nil. If high is nil it is a leaf or a shift.
type node struct {
	high, low *node
	base, n   int
	leaf      *Poly
	shift     *shift
	leaves    int // how many lie under it
}

// newScheme returns a scheme for p, which is not 0. The other variables of p have the layout l. It uses p up.
func newScheme(ctx context.Context, p *Poly, bases []base, l Layout) *scheme {
	s := &scheme{bases: bases, layout: l, powers: map[[2]int]Poly{}}
	rest, exponents := p.withoutFirst(len(bases), l), make([]int, p.Vars())
	var table, starts []int // the exponents of each leaf, and its first term
	for i := range p.Len() {
		own := p.layout.unpack(exponents, p.monomial(i))[:len(bases)]
		if i == 0 || !slices.Equal(own, table[len(table)-len(own):]) {
			table, starts = append(grown(table), own...), append(grown(starts), i)
		}
	}
	s.leaves, starts = make([]leaf, len(starts)), append(starts, p.Len())
	limbs := make([]big.Word, 0, len(p.limbs))
	for i := range s.leaves {
		terms := rest.Slice(starts[i], starts[i+1])
		terms.limbs = limbs // of its own, or every sum would copy those of all
		for j, c := range terms.coeffs {
			terms.coeffs[j] = terms.entryOf(&p.integers, c)
		}
		terms.limbs, limbs = slices.Clip(terms.limbs), terms.limbs[len(terms.limbs):]
		s.leaves[i] = leaf{terms, table[i*len(bases):][:len(bases)]}
	}
	all := make([]*leaf, len(s.leaves))
	for i := range all {
		all[i] = &s.leaves[i]
	}
	s.root = s.split(ctx, all)
	return s
}

// split returns the node for some leaves, whose exponents differ. It uses those up.
func (s *scheme) split(ctx context.Context, leaves []*leaf) *node {
	guard.Check(ctx)
	if x := s.asShift(leaves); x != nil {
		return &node{shift: x, leaves: len(leaves)}
	}
	best, most := 0, 0
	for k := range s.bases {
		count := 0
		for _, l := range leaves {
			count += int(bit(l.exponents[k] > 0))
		}
		if count > most {
			best, most = k, count
		}
	}
	if most == 0 {
		return &node{leaf: &leaves[0].Poly, leaves: 1}
	}
	least, greatest := MaxExponent, 0
	for _, l := range leaves {
		if e := l.exponents[best]; e > 0 {
			least, greatest = min(least, e), max(greatest, e)
		}
	}
	n := least
	if s.layout.Vars() <= 1 || s.bases[best].Len() == 1 {
		n = max(least, 1<<(bits.Len(uint(greatest))-1)) // powers of 2, so that few powers are needed
	}
	high := 0
	for i, l := range leaves {
		if l.exponents[best] >= n {
			l.exponents[best] -= n
			leaves[high], leaves[i], high = l, leaves[high], high+1
		}
	}
	x := &node{high: s.split(ctx, leaves[:high]), base: best, n: n, leaves: len(leaves)}
	if high < len(leaves) {
		x.low = s.split(ctx, leaves[high:])
	}
	return x
}

// branches returns the values of the high and low parts of x. If they may share the
// work, and both have many leaves, two cores find them.
func branches[T any](x *node, share bool, value func(*node) T) (high, low T) {
	const sharedLeaves = 24
	switch {
	case x.low == nil:
		return value(x.high), low
	case !share || min(x.high.leaves, x.low.leaves) < max(sharedLeaves, x.leaves/8):
		return value(x.high), value(x.low)
	}
	nodes, values := [2]*node{x.high, x.low}, [2]T{}
	parallel.For(2, func(i int) { values[i] = value(nodes[i]) })
	return values[0], values[1]
}

// value evaluates a node with sparse polynomials.
func (s *scheme) value(ctx context.Context, x *node) Poly {
	if x.shift != nil {
		return s.shifted(ctx, x.shift)
	}
	if x.high == nil {
		return *x.leaf
	}
	high, low := branches(x, true, func(x *node) Poly { return s.value(ctx, x) })
	if high = s.times(ctx, high, x.base, x.n); low.IsZero() {
		return high
	}
	return high.Add(low)
}

// times returns p times base k to the n: by one product with the power if that is
// hardly longer than n bases, or p is short, and otherwise by n products.
func (s *scheme) times(ctx context.Context, p Poly, k, n int) Poly {
	guard.Check(ctx)
	b := &s.bases[k]
	if n > 1 {
		if power := s.power(ctx, k, n); min(p.Len(), power.Len())/n <= b.Len() {
			return p.MulContext(ctx, power)
		}
	}
	for range n {
		p = p.MulContext(ctx, b.Poly)
	}
	return p
}

func (s *scheme) power(ctx context.Context, k, n int) Poly {
	s.mu.Lock()
	defer s.mu.Unlock()
	power, known := s.powers[[2]int{k, n}]
	if !known {
		if root, ok := s.powers[[2]int{k, n / 2}]; ok && n%2 == 0 && s.layout.Vars() <= 1 {
			power = root.MulContext(ctx, root)
		} else {
			power = s.bases[k].PowContext(ctx, n)
		}
		s.powers[[2]int{k, n}] = power
	}
	return power
}
