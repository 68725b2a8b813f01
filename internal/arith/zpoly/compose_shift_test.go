package zpoly

import (
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/baxter/baxter/internal/arith/simd"
)

// The cases have too few terms for a shift, one shift, and several under plain nodes.
func TestShiftAgainstHornersRule(t *testing.T) {
	rng, x := rand.New(rand.NewPCG(1, 1)), Var(1, 0)
	for _, c := range []struct {
		degree    int
		a, b, den int64
	}{
		{2, 1, 1, 1}, {3, -1, 1, 1}, {15, 1, 1, 1}, {300, 1, -1, 1}, {100, -3, 7, 1}, {90, 2, 1, 1 << 40}, {200, 1, 1<<61 - 1, 1}, {200, 5, -2, 1 << 50},
		{40, 3, -3, 1}, {140, 1, 1<<61 - 1, 1}, {30, -1, -1, 3},
	} {
		num, den := x.Mul(Int(1, c.a)).Add(Int(1, c.b)), Int(1, c.den)
		p, want := Zero(1), Zero(1)
		for e := c.degree; e >= 0; e-- {
			coeff := Const(1, big.NewInt(rng.Int64()-1<<62))
			if c.degree > 15 && e < c.degree && rng.IntN(4) == 0 {
				coeff = Zero(1)
			}
			p, want = p.Mul(x).Add(coeff), want.Mul(num).Add(coeff.Mul(den.Pow(c.degree-e)))
		}
		if got := p.Compose(t.Context(), 1, []Image{{Num: num, Den: den, Degree: c.degree}}); !got.Equal(want) {
			t.Errorf("wrong shift for %+v", c)
		}
	}
}

// Lengths lie about the stride, and sizes about the ends of digits and quads. Equal extreme coefficients grow fastest.
func TestTaylorShiftAgainstAdditions(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 2))
	for level := range simd.Levels() {
		for range 300 {
			want := make([]big.Int, pick(rng, 1, 13, 14, 15, 28, 29, 56, 100, 210))
			size, kind := pick(rng, 1, 47, 48, 49, 62, 64, 96, 162, 176, 177, 190, 192, 193, 500), rng.IntN(5)
			var q integers
			for i := range want {
				c := want[i].Lsh(big.NewInt(1), uint(size))
				if c.Sub(c, big.NewInt(1)); kind == 1 || kind == 2 && i%2 == 0 || kind > 2 && rng.IntN(2) == 0 {
					c.Neg(c)
				}
				if kind == 4 {
					c.Quo(c, big.NewInt(1+rng.Int64()>>rng.IntN(63)))
				}
				q.coeffs = append(q.coeffs, q.entry(c))
			}
			got := taylorShift(t.Context(), &q)
			for i := range want {
				for j := len(want) - 2; j >= i; j-- {
					want[j].Add(&want[j], &want[j+1])
				}
				if new(reader).read(&got, got.coeffs[i]).Cmp(&want[i]) != 0 {
					t.Fatalf("%v: wrong coefficient %d of %d, at %d bits of kind %d", level, i, len(want), size, kind)
				}
			}
		}
	}
}

// The bases shift their own variables, or others, or the same one; and some variables stay.
func TestShiftsOfSeveralVariables(t *testing.T) {
	forSeeds(t, 200, 2, func(t *testing.T, s source) {
		vars := 1 + s.IntN(3)
		p, nums := s.few(1+s.IntN(40), vars, 1+12/vars/vars), make([]reference, vars)
		for v, w := range s.Perm(vars) {
			var e [maxTestVars]int
			e[pick(s.Rand, w, w, w, w, 0)], nums[v], s.coeffBits = 1, reference{}, pick(s.Rand, 1, 1, 5, 70)
			if s.IntN(4) == 0 {
				nums[v].add(e, big.NewInt(1))
				continue
			}
			nums[v].add(e, s.coeff())
			nums[v].add([maxTestVars]int{}, s.coeff())
		}
		checkCompose(t, p, vars, nums, make([]reference, vars), make([]int, vars))
	})
}
