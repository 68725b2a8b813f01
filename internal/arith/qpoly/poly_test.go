package qpoly

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/baxter/baxter/internal/arith/zpoly"
)

const testVars = 24

// listed returns the sum of the monomials, in a random list of variables that has
// those it needs, and in a random layout.
func listed(random *rand.Rand, monomials [][testVars]int) Poly {
	var names []string
	var kept []int
	for v := range testVars {
		if random.IntN(2) == 0 || slices.ContainsFunc(monomials, func(e [testVars]int) bool { return e[v] > 0 }) {
			names, kept = append(names, fmt.Sprint("x", v)), append(kept, v)
		}
	}
	b := zpoly.NewBuilder(len(kept))
	for _, e := range monomials {
		exponents := make([]int, len(kept))
		for i, v := range kept {
			exponents[i] = e[v]
		}
		b.AddInt(exponents, 1)
	}
	p, room := b.Poly(), []int{1, 300, zpoly.MaxExponent}[random.IntN(3)]
	return New(NewVars(names...), nil, p.In(zpoly.NewLayout(len(kept), max(p.ExponentBound(), room))))
}

func TestEqualIgnoresListsAndLayouts(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 500 {
		monomials := make([][testVars]int, 1+random.IntN(6))
		for i := range monomials {
			for range random.IntN(4) {
				monomials[i][random.IntN(testVars)] += 1 << random.IntN(10)
			}
		}
		if !listed(random, monomials).Equal(listed(random, monomials)) {
			t.Errorf("%v differs from itself", monomials)
		}
		// Change one exponent of one term, which mostly keeps the list of coefficients.
		other := slices.Clone(monomials)
		other[random.IntN(len(other))][random.IntN(testVars)] += 1 << random.IntN(17)
		if a, b := listed(random, monomials), listed(random, other); a.Equal(b) || b.Equal(a) {
			t.Errorf("%v passes for %v", monomials, other)
		}
	}
}

func TestNaturalOrder(t *testing.T) {
	names := []string{"X", "t", "x", "x0", "x01", "x1", "x1a", "x2", "x10", "x99999999999999999999", "x_a", "xa", "z"}
	for i, a := range names {
		for j, b := range names {
			if got := CompareNames(a, b); (got < 0) != (i < j) || (got > 0) != (i > j) {
				t.Errorf("CompareNames(%q, %q) = %d", a, b, got)
			}
		}
	}
}

// The names differ late, or only in zeros, so that their keys often tie.
func TestUnionsAgainstSorting(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	pieces := []string{"x", "y", "_", "0", "1", "10", "9", "abcde", "12345678", "999999999"}
	draw := func() (names []string) {
		for range random.IntN(12) {
			name := "x"
			for range random.IntN(4) {
				name += pieces[random.IntN(len(pieces))]
			}
			names = append(names, name)
		}
		return names
	}
	for range 5000 {
		a, b := NewVars(draw()...), NewVars(draw()...)
		if got, want := a.Union(b), NewVars(slices.Concat(a.names, b.names)...); !slices.Equal(got.names, want.names) || !got.equal(want) {
			t.Fatalf("%v and %v make %v", a.names, b.names, got.names)
		}
		for v, place := range a.placesIn(b, nil) {
			if place != slices.Index(b.names, a.names[v]) {
				t.Fatalf("%s is not at %d in %v", a.names[v], place, b.names)
			}
		}
	}
}
