package zpoly

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/baxter/baxter/internal/arith/simd"
)

// crowded returns a polynomial in one variable whose terms meet and cancel those of another.
func crowded(random *rand.Rand, terms int) Poly {
	b := NewBuilder(1)
	for range terms {
		b.AddInt([]int{random.IntN(2 * terms)}, random.Int64N(5)-2)
	}
	return b.Poly()
}

func TestDotWords(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for level := range simd.Levels() {
		var merger Merger
		for trial := range 300 {
			length := []int{trial % 40, trial, 40 * trial}[trial%100/49]
			var ps, qs []Poly
			want := map[int]int64{}
			for range 1 + random.IntN(3) {
				p, q := crowded(random, 1+random.IntN(3)), crowded(random, random.IntN(length+1))
				for i := range p.Len() {
					for j := range q.Len() {
						want[p.Exponent(i, 0)+q.Exponent(j, 0)] += p.coeffs[i] * q.coeffs[j]
					}
				}
				ps, qs = append(ps, p), append(qs, q)
			}
			if trial%7 == 0 {
				merger.Reset()
			}
			for _, got := range []Poly{merger.Dot(t.Context(), ps, qs), DotWords(t.Context(), ps, qs), Dot(t.Context(), ps, qs)} {
				rest := len(want)
				for _, c := range want {
					rest -= int(bit(c == 0))
				}
				for i, c := range got.coeffs {
					rest -= int(bit(c == want[got.Exponent(i, 0)]))
				}
				if rest != 0 || !got.sorted(1) || slices.Contains(got.coeffs, 0) || !got.Equal(Dot(t.Context(), qs, ps)) {
					t.Fatalf("%v: sum number %d is wrong", level, trial)
				}
			}
		}
	}
}

func TestDotOfShortFactors(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	draw := func(terms, vars, degree, size int) Poly {
		b := NewBuilder(vars)
		for range terms {
			exponents := make([]int, vars)
			exponents[random.IntN(vars)], exponents[random.IntN(vars)] = random.IntN(degree), random.IntN(degree)
			b.Add(exponents, new(big.Int).Lsh(big.NewInt(random.Int64N(5)-2), uint(size)))
		}
		return b.Poly()
	}
	for trial := range 200 {
		vars, degree, size := []int{2, 8, 40}[trial%3], []int{3, 128}[trial%2], []int{0, 29, 30, 100}[random.IntN(4)]
		var ps, qs []Poly
		want := Zero(vars)
		for range 2 + random.IntN(3) {
			p, q := draw(random.IntN(10), vars, degree, size), draw(random.IntN(1+trial*trial/20), vars, degree, size)
			ps, qs, want = append(ps, p), append(qs, q), want.Add(p.Mul(q))
		}
		if !Dot(t.Context(), ps, qs).Equal(want) {
			t.Fatalf("sum number %d is wrong", trial)
		}
	}
}
