package gcd

import (
	"errors"
	"math/big"
	"math/bits"
	"math/rand/v2"
	"testing"

	"github.com/baxter/baxter/internal/arith/modular"
	"github.com/baxter/baxter/internal/arith/zpoly"
	"github.com/baxter/baxter/internal/guard"
)

func check(t testing.TB, s *search, a, b, want zpoly.Poly) {
	t.Helper()
	r := s.split(a, b)
	if !r.g.Equal(want) || !r.g.Mul(r.a).Equal(a) || !r.g.Mul(r.b).Equal(b) {
		t.Fatalf("a = %s\nb = %s\ngcd %s\nwant %s\ncofactors %s\nand %s", show(a), show(b), show(r.g), show(want), show(r.a), show(r.b))
	}
}

func forced(dense bool) *search {
	s := newSearch()
	s.shortcuts = false
	s.preferDense = func(operand, operand) bool { return dense }
	return s
}

func remaindersOnly() *search {
	s := newSearch()
	s.shortcuts, s.attempts = false, 0
	return s
}

// withSmallPrimes makes unlucky primes and points common. The smooth primes have
// so few roots of unity that exponents must be read in blocks.
func withSmallPrimes(s *search, from uint64) *search {
	var found []modular.Field
	s.prime = func(i int) modular.Field {
		for i >= len(found) {
			f := modular.PrimeFrom(from)
			found, from = append(found, f), f.P()+1
		}
		return found[i]
	}
	s.smoothPrime = func(i int) modular.Field { return modular.NewField([]uint64{97, 257, 769, 7681, 12289, 65537}[i%6]) }
	return s
}

func TestEachMethodFindsKnownDivisors(t *testing.T) {
	dense, sparse := func() *search { return forced(true) }, func() *search { return forced(false) }
	for _, c := range []struct {
		name                               string
		search                             func() *search
		runs, vars, terms, degree, factors int
	}{
		{"chosen", newSearch, 1500, 5, 4, 3, 4},
		{"one variable", newSearch, 300, 1, 1, 1, 20},
		{"dense", dense, 500, 4, 4, 2, 4},
		{"sparse", sparse, 500, 6, 6, 4, 4},
		{"many variables", sparse, 100, 70, 12, 5, 3},
		{"high degrees", newSearch, 20, 4, 5, 200, 3},
		{"remainders", remaindersOnly, 300, 3, 3, 1, 3},
		{"short, unlucky", func() *search { return withSmallPrimes(newSearch(), 3) }, 1500, 4, 3, 2, 3},
		{"dense, unlucky", func() *search { return withSmallPrimes(dense(), 3) }, 500, 3, 3, 1, 3},
		{"sparse, unlucky", func() *search { return withSmallPrimes(sparse(), 3) }, 500, 3, 3, 1, 3},
		{"sparse, less unlucky", func() *search { return withSmallPrimes(sparse(), 500) }, 300, 5, 3, 2, 3},
	} {
		t.Run(c.name, func(t *testing.T) {
			for seed := range c.runs {
				rng := rand.New(rand.NewPCG(uint64(seed), 0))
				g := generator{rng, 1 + rng.IntN(c.vars), c.terms, c.degree, seed%2 == 0}
				a, b, want := g.problem(c.factors)
				check(t, c.search(), a, b, want)
			}
		})
	}
}

// The remainder sequence would hide a modular method that never works.
func TestModularMethodsNeedNoRetries(t *testing.T) {
	for seed := range 300 {
		g := generator{rand.New(rand.NewPCG(uint64(seed), 1)), 2 + seed%3, 5, 2, false}
		s := forced(seed%2 == 0)
		if seed%10 == 1 {
			g.vars = 60
		}
		a, b, want := g.problem(4)
		scale := make([]zpoly.Poly, 3)
		for i, p := range []zpoly.Poly{a, b, want} { // x0 -> 3^40*x0 calls for several primes
			cs := p.Coefficients(0)
			for j, c := range cs {
				cs[j].Poly = c.Poly.Scale(new(big.Int).Exp(big.NewInt(3), big.NewInt(int64(40*min(c.Degree, 50))), nil))
			}
			scale[i] = zpoly.FromCoefficients(g.vars, 0, cs)
		}
		if max(a.Degree(0), b.Degree(0)) <= 50 {
			a, b, want = scale[0], scale[1], primitive(scale[2])
		}
		if check(t, s, a, b, want); s.unlucky > 0 {
			t.Fatalf("seed %d: %d attempts failed", seed, s.unlucky)
		}
	}
}

// Modulo the first primes these pairs have too large a gcd, or lose a term of it.
func TestUnluckyPrimes(t *testing.T) {
	x, y, z, one := zpoly.Var(3, 0), zpoly.Var(3, 1), zpoly.Var(3, 2), zpoly.Int(3, 1)
	product := new(big.Int).SetUint64(modular.SmoothPrime(0).P())
	for i := range 80 {
		product.Mul(product, new(big.Int).SetUint64(modular.FastPrime(i).P()))
		if i > 3 && i < 79 {
			continue
		}
		for _, p := range []zpoly.Poly{x.Add(one), zpoly.Sum(x, y, z, one)} {
			far := p.Add(one.Scale(product))
			hidden := zpoly.Sum(x.Pow(2).Scale(product), p, one)
			for _, dense := range []bool{false, true} {
				check(t, forced(dense), p, far, one)
				check(t, forced(dense), p.Mul(p), p.Mul(far), p)
				check(t, forced(dense), p.Mul(far), far.Mul(p.Add(one)), far)
				check(t, forced(dense), p.Mul(hidden), far.Mul(hidden), hidden)
			}
		}
	}
}

func TestZeroAndConstants(t *testing.T) {
	zero, one, p := zpoly.Zero(2), zpoly.Int(2, 1), zpoly.Var(2, 0).Sub(zpoly.Var(2, 1))
	scaled := p.Scale(big.NewInt(-6))
	for _, c := range [][3]zpoly.Poly{{zero, zero, zero}, {zero, scaled, p}, {scaled, zero, p}, {scaled, scaled, p},
		{scaled, p, p}, {zpoly.Int(2, 6), scaled, one}, {zero, zpoly.Int(2, -4), one}, {zpoly.Int(0, 4), zpoly.Int(0, 6), zpoly.Int(0, 1)}} {
		check(t, newSearch(), c[0], c[1], c[2])
	}
}

func TestHugeCoefficients(t *testing.T) {
	x, one := zpoly.Var(1, 0), zpoly.Int(1, 1)
	g := x.Add(one.Scale(new(big.Int).Exp(big.NewInt(3), big.NewInt(20_000), nil)))
	check(t, newSearch(), g.Mul(x.Add(one)), g.Mul(x.Sub(one)), g)
}

func TestDenseWithLongCoefficients(t *testing.T) {
	g := linear(2, 1000, 1, -1).Pow(30)
	check(t, newSearch(), linear(2, 1, 77, 1).Pow(30).Mul(g), linear(2, 2, -1, 3).Pow(28).Mul(g), g)
}

func TestHugeDegrees(t *testing.T) {
	x, y, z, one := zpoly.Var(3, 0), zpoly.Var(3, 1), zpoly.Var(3, 2), zpoly.Int(3, 1)
	huge := x.Pow(1 << min(40, bits.UintSize-6))
	common := zpoly.Sum(huge.Mul(y), x.Mul(z), y.Mul(z), one)
	for _, c := range [][3]zpoly.Poly{
		{huge.Add(one), x.Pow(3).Add(y), one},
		{huge.Add(one), x.Pow(3).Add(one).Add(one), one},
		{huge.Add(one), x.Pow(3).Add(one), x.Add(one)},
		{one, huge.Add(one), huge.Sub(one)},
		{huge.Mul(y).Add(one), huge.Mul(x).Mul(y).Add(z), one},
		{zpoly.Sum(huge, y, z), zpoly.Sum(x, y, z.Pow(2)), common},
		{x.Add(one), x.Sub(one), zpoly.Sum(huge, x, one)},
		{x.Pow(99_999).Sub(one), x.Pow(100_000).Add(one), one},
	} {
		check(t, newSearch(), c[0].Mul(c[2]), c[1].Mul(c[2]), c[2])
	}
	var err error
	func() {
		defer guard.Recover(&err)
		Cofactors(t.Context(), zpoly.Sum(huge.Mul(huge).Mul(x), x, one), zpoly.Sum(huge, huge.Mul(x), x.Pow(2), one))
	}()
	if !errors.Is(err, guard.ErrLimit) {
		t.Errorf("a dense remainder of huge degree gives %v, want a limit", err)
	}
}

func TestContent(t *testing.T) {
	x, y, one := zpoly.Var(2, 0), zpoly.Var(2, 1), zpoly.Int(2, 1)
	g := y.Mul(y.Add(one))
	if got := Content(t.Context(), g.Mul(x.Add(y)).Mul(y.Sub(x)), 0); !got.Equal(g) {
		t.Errorf("Content = %s, want %s", show(got), show(g))
	}
}

// FuzzGCD reads three small polynomials, and holds the modular methods against
// the remainder sequence on two products of them.
func FuzzGCD(f *testing.F) {
	f.Add([]byte{1, 1, 0, 255}, []byte{4, 1, 16, 1}, []byte{5, 3, 17, 125, 0, 130})
	f.Add([]byte{21, 127, 2, 9}, []byte{}, []byte{1, 1, 4, 255})
	f.Fuzz(func(t *testing.T, first, second, common []byte) {
		g := readPoly(common)
		a, b := readPoly(first).Mul(g), readPoly(second).Mul(g)
		want := primitive(remaindersOnly().split(readPoly(first), readPoly(second)).g.Mul(g))
		for _, s := range []*search{forced(true), forced(false), withSmallPrimes(forced(true), 101), withSmallPrimes(forced(false), 101)} {
			check(t, s, a, b, want)
		}
	})
}

// readPoly takes a term from every two bytes: three exponents, and a coefficient.
func readPoly(data []byte) zpoly.Poly {
	builder := zpoly.NewBuilder(3)
	for i := 0; i+1 < min(len(data), 12); i += 2 {
		e, c := int(data[i]), big.NewInt(int64(int8(data[i+1])))
		if e >= 128 {
			c.Add(c, new(big.Int).Lsh(big.NewInt(1), uint(62+e>>6&1)))
		}
		builder.Add([]int{e & 3, e >> 2 & 3, e >> 4 & 3 % 3}, c)
	}
	return builder.Poly()
}
