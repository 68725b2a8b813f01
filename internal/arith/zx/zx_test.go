package zx

import (
	"context"
	"errors"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/baxter/baxter/internal/arith/modular"
	"github.com/baxter/baxter/internal/arith/simd"
	"github.com/baxter/baxter/internal/guard"
)

// A plain is the reference: a list of coefficients, with the arithmetic of school.
type plain []big.Int

func ints(values ...int64) plain {
	p := make(plain, len(values))
	for i, c := range values {
		p[i].SetInt64(c)
	}
	return p
}

func (p plain) times(q plain) plain {
	r := make(plain, len(p)+len(q)-1)
	var term big.Int
	for i := range p {
		for j := range q {
			r[i+j].Add(&r[i+j], term.Mul(&p[i], &q[j]))
		}
	}
	return r
}

// plus returns p + sign*q.
func (p plain) plus(sign int64, q plain) plain {
	r := make(plain, max(len(p), len(q)))
	for i := range q {
		r[i].Mul(&q[i], big.NewInt(sign))
	}
	for i := range p {
		r[i].Add(&r[i], &p[i])
	}
	return r
}

func check(t *testing.T, what string, got Poly, want plain) {
	t.Helper()
	if slices.ContainsFunc(want.plus(-1, got.Big()), func(c big.Int) bool { return c.Sign() != 0 }) {
		t.Fatalf("%v: wrong %s, of size %v", simd.Level, what, FromBig(want).Size())
	}
}

type source struct{ *rand.Rand }

// eachCase runs a seeded property at each level of instructions.
func eachCase(runs int, property func(s source)) {
	for range simd.Levels() {
		s := source{rand.New(rand.NewPCG(1, 1))}
		for range runs {
			property(s)
		}
	}
}

// draw returns a polynomial that does not end in 0. Its sizes and its words favour those at which carries change.
func (s source) draw(maxLen int) plain {
	sizes := []int{1, 14, 22, 47, 48, 49, 61, 62, 63, 64, 65, 95, 96, 126, 127, 128, 191, 192, 500}
	p, size, edges := make(plain, 1+s.IntN(maxLen)), sizes[s.IntN(len(sizes))], s.IntN(4)
	for i := range p {
		for range size/64 + 1 {
			word := s.Uint64()
			if s.IntN(3) < edges {
				word = []uint64{1<<64 - 1, 0, 1 << 63, 1<<63 - 1}[s.IntN(1+len(p)%4)]
			}
			p[i].Add(p[i].Lsh(&p[i], 64), new(big.Int).SetUint64(word))
		}
		if p[i].Mod(&p[i], new(big.Int).Lsh(big.NewInt(1), uint(size))); s.IntN(2+edges*edges) == 0 {
			p[i].Neg(&p[i])
		}
	}
	if p[len(p)-1].Sign() == 0 {
		p[len(p)-1].SetInt64(1)
	}
	return p
}

func TestMul(t *testing.T) {
	eachCase(200, func(s source) {
		a, b := s.draw(40), s.draw(40)
		if s.IntN(40) == 0 { // long enough for segments
			a, b = s.draw(20000), s.draw(4)
		}
		p, q, want := FromBig(a), FromBig(b), a.times(b)
		check(t, "copy", p, a)
		check(t, "difference", p.Sub(q), a.plus(-1, b))
		check(t, "product", p.Mul(q), want)
		check(t, "square", q.Mul(q), b.times(b))
		from := s.IntN(len(want))
		to := from + s.IntN(len(want)+2-from)
		check(t, "middle", p.Middle(q, from, to), want[from:min(to, len(want))])
	})
}

// The cells are as large as can be, for each number of primes.
func TestProductsAtTheirBound(t *testing.T) {
	for _, c := range []struct{ length, bits int }{{7, 22}, {8, 22}, {63, 45}, {64, 45}, {1<<19 - 1, 63}, {1<<20 + 1, 63}} {
		p, value := New(c.length, 0), int64(-1)<<c.bits+1
		for i := range c.length {
			p.SetSmall(i, value)
		}
		want := big.NewInt(value)
		want.Mul(want.Mul(want, want), big.NewInt(int64(c.length)))
		check(t, "middle coefficient", p.Middle(p, c.length-1, c.length), plain{*want})
	}
}

func TestRemainders(t *testing.T) {
	eachCase(100, func(s source) {
		a := s.draw(20).times(s.draw(3))
		for range s.IntN(2) * s.IntN(20) { // long enough for planes to lie abreast
			a = a.times(s.draw(1))
		}
		planes := FromBig(a).Planes()
		var r Remainders
		for i := range FromBig(a).Bits()/modular.FastBits + 1 + s.IntN(3) {
			r.Add(modular.FastPrime(i), planes.Modulo(modular.FastPrime(i)))
		}
		check(t, "coefficients", r.Poly(), a)
	})
}

// firstPrimes returns the product of the first few, which makes them all unlucky.
func firstPrimes(n int) plain {
	product := ints(1)
	for i := range n {
		product = product.times(ints(int64(modular.FastPrime(i).P())))
	}
	return product
}

func TestQuo(t *testing.T) {
	eachCase(40, func(s source) {
		a, b := s.draw(150), append(ints(1), s.draw(150)...)
		if s.IntN(4) == 0 {
			b = append(b, firstPrimes(2)...)
		}
		if s.IntN(4) == 0 { // the quotient seems settled too soon
			a = ints(1).plus(1, a.times(firstPrimes(3)))
		}
		product := a.times(b)
		r, _ := FromBig(product).Quo(t.Context(), FromBig(b))
		check(t, "quotient", r, a)
		for name, pair := range map[string][2]plain{
			"a remainder":        {product.plus(1, ints(1)), b},
			"a hidden remainder": {product.plus(1, firstPrimes(5)), b},
			"a fraction":         {append(ints(1), a.times(ints(2))...).times(b), b.times(ints(2))},
		} {
			if _, exact := FromBig(pair[0]).Quo(t.Context(), FromBig(pair[1])); exact {
				t.Fatalf("a division with %s is exact", name)
			}
		}
	})
}

func TestQuoRem(t *testing.T) {
	eachCase(20, func(s source) {
		a, b := s.draw(60), append(s.draw(60), ints(2)...)
		r := s.draw(len(b) - 1)
		quo, rem, _ := FromBig(a.times(b).plus(1, r)).QuoRem(t.Context(), FromBig(b))
		check(t, "quotient", quo, a)
		check(t, "remainder", rem, r)

		p := FromBig(slices.Concat(a, b, ints(1)))
		if _, _, found := p.QuoRem(t.Context(), FromBig(b)); found {
			t.Fatal("a quotient that starts with 1/2 is whole")
		}
		b[len(b)-1].SetInt64(1)
		quo, rem, _ = p.QuoRem(t.Context(), FromBig(b))
		check(t, "growing quotient", p, plain(quo.Big()).times(b).plus(1, rem.Big()[:min(rem.Len(), len(b)-1)]))
	})
}

func TestQuotientsWithVeryLongCoefficients(t *testing.T) {
	eachCase(5, func(s source) {
		long := func() plain {
			return s.draw(4).times(plain{*new(big.Int).Exp(big.NewInt(int64(2+s.IntN(3))), big.NewInt(longQuotient), nil)})
		}
		a, b := append(s.draw(3), long()...), append(ints(0, 0)[:s.IntN(3)], []plain{long(), s.draw(5)}[s.IntN(2)]...)
		p, q := FromBig(a.times(b)), FromBig(b)
		check(t, "guess", p.guessQuo(t.Context(), q, FromBig(a).Bits()), a)
		r, _ := p.Quo(t.Context(), q)
		check(t, "quotient", r, a)
		if _, exact := p.Add(FromBig(firstPrimes(2))).Quo(t.Context(), q); exact && len(b) > 1 {
			t.Fatal("a division with a remainder is exact")
		}
	})
}

func TestQuotientFarLargerThanTheDividend(t *testing.T) {
	want, divisor := ints(1), ints(1)
	for range 60 {
		want, divisor = want.times(ints(slices.Repeat([]int64{1}, 12)...)), divisor.times(ints(-1, 1))
	}
	r, _ := FromBig(want.times(divisor)).Quo(t.Context(), FromBig(divisor))
	check(t, "quotient", r, want)
}

func TestGCD(t *testing.T) {
	eachCase(100, func(s source) {
		// The constant term makes g primitive, and the cofactors differ by a constant.
		g, a := append(ints(1), s.draw(60)...), append(s.draw(60), ints(3)...)
		if s.IntN(4) == 0 {
			g = append(g, firstPrimes(2)...)
		} else if s.IntN(4) == 0 {
			g = ints(1)
		}
		g[len(g)-1].Abs(&g[len(g)-1])
		b := a.plus(1, firstPrimes(s.IntN(4))).times(ints(-6))
		divisor, first, second := GCD(t.Context(), FromBig(a.times(g)), FromBig(b.times(g)))
		check(t, "gcd", divisor, g)
		check(t, "first cofactor", first, a)
		check(t, "second cofactor", second, b)
	})
}

func TestSeries(t *testing.T) {
	eachCase(30, func(s source) {
		num, den, n := s.draw(300), ints(1), 1+s.IntN(400)
		for range s.IntN(60) {
			den = append(den, ints(s.Int64N(5)-2)...)
		}
		series := plain(Series(t.Context(), num, den, n))
		check(t, "series", FromBig(series.times(den)[:n]), num[:min(n, len(num))])
	})
}

// If a is the product of l(y)x - r(y), its resultant with b is the product of l^n b(r/l).
func TestResultant(t *testing.T) {
	eachCase(40, func(s source) {
		length := []int{1, 3}[s.IntN(2)]
		b := make([]plain, 2+s.IntN(5))
		for i := range b {
			if b[i] = s.draw(length); i < len(b)-1 && s.IntN(3) == 0 {
				b[i] = ints(0)
			}
		}
		a, want := []plain{ints(1)}, ints(1)
		for range 1 + s.IntN(6) {
			// Leading coefficients vanish modulo a prime, or at some of the points.
			l, r := []plain{firstPrimes(1), s.draw(length), ints(-1, 0, 1)[:length]}[s.IntN(3)], s.draw(length)
			a = append(a, ints(0))
			for i := len(a) - 1; i >= 0; i-- {
				if a[i] = ints(0).plus(-1, a[i].times(r)); i > 0 {
					a[i] = a[i].plus(1, a[i-1].times(l))
				}
			}
			value, power := ints(0), ints(1)
			for _, c := range slices.Backward(b) {
				value, power = value.times(r).plus(1, c.times(power)), power.times(l)
			}
			want = want.times(value)
		}
		m, n := len(a)-1, len(b)-1
		packed, squares := [2][]Poly{}, [2]*big.Int{new(big.Int), new(big.Int)}
		for k, p := range [][]plain{a, b} {
			for _, c := range p {
				norm := new(big.Int)
				for i := range c {
					norm.Add(norm, new(big.Int).Abs(&c[i]))
				}
				packed[k] = append(packed[k], FromBig(c).Trim())
				squares[k].Add(squares[k], norm.Mul(norm, norm))
			}
		}
		plan := Sylvester{Degrees: [2]int{m, n}, Length: m*(n+1)*(length-1) + 1}
		plan.Bits = int(ResultantBits(plan.Degrees, squares)) + 1
		check(t, "resultant", plan.Resultant(t.Context(), packed[0], packed[1]), want)
	})
}

func TestWorkStopsWithItsContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	p := FromBig(ints(1, 2, 1))
	for name, work := range map[string]func(){
		"quotient":  func() { p.Quo(ctx, p) },
		"gcd":       func() { GCD(ctx, p, p) },
		"series":    func() { Series(ctx, ints(1), ints(1, 1), 5) },
		"resultant": func() { Sylvester{[2]int{1, 1}, 12, 5, 20}.Resultant(ctx, []Poly{p, p}, []Poly{p, p}) },
	} {
		err := func() (err error) {
			defer guard.Recover(&err)
			work()
			return nil
		}()
		if !errors.Is(err, context.Canceled) {
			t.Errorf("%s: got %v", name, err)
		}
	}
}

// With equal coefficients the middle cell is as large as its bound, which is next to what the primes can fix.
func TestCellsAtTheirBound(t *testing.T) {
	for _, size := range []int{19, 44, 63} {
		c := int64(1)<<size - 1
		for _, n := range []int{511, 512, 1021, 1022, 1023, 1024, 2040} {
			p := FromBig(ints(slices.Repeat([]int64{c}, n)...))
			want := new(big.Int).Mul(big.NewInt(c), big.NewInt(c))
			if got := p.Mul(p).Coeff(n - 1); got.Cmp(want.Mul(want, big.NewInt(int64(n)))) != 0 {
				t.Errorf("%d terms of %d bits: got %v, want %v", n, size, got, want)
			}
		}
	}
}
