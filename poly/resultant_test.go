package poly

import (
	"context"
	"errors"
	"math"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/baxter/baxter/internal/guard"
)

// The two methods share no arithmetic. Gaps make the subresultants skip degrees, and reduce by squaring.
func TestImagesAgreeWithSubresultants(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	x, y, z := Var("x"), Var("y"), Var("z")
	for run := range 150 {
		draw := func(degree int) Poly {
			p := x.Pow(degree).Mul([]Poly{Int(1), Int(-6), y.Pow(4).Sub(Int(1)), z}[rng.IntN(2+run%3)])
			for range 1 + rng.IntN(6) {
				others := y.Pow(rng.IntN(1 + run%3)).Mul(z.Pow(rng.IntN(1 + run%3/2)))
				p = p.Add(x.Pow(rng.IntN(degree)).Mul(others).Mul(Int(rng.Int64N(1<<(1+rng.IntN(40))) - 1)))
			}
			return p
		}
		a, b := draw(2+rng.IntN(5)), draw(1+rng.IntN(5))
		switch rng.IntN(8) {
		case 0:
			a, b = a.Mul(x.Sub(y)), b.Mul(x.Sub(y))
		case 1:
			a, b = a.Subst(map[string]Poly{"x": x.Pow(2)}), b.Subst(map[string]Poly{"x": x.Pow(2)})
		case 2:
			a, b = x.Pow(2).Mul(Int(3)).Add(x).Sub(y), draw(200).Subst(map[string]Poly{"z": Int(2)})
		}
		_, _, f, g := expand(a, b, "x")
		plan := planImages(f, g)
		if math.IsInf(plan.time, 1) || !plan.resultant(t.Context(), f, g).Equal(unlimited(t.Context()).subresultants(f, g)) {
			t.Fatalf("the methods differ on %v and %v", a, b)
		}
	}
}

func TestResultantsOfHighDegree(t *testing.T) {
	const n = 100_000
	x, one := Var("x"), Int(1)
	// The product of 2^n - 1 and 3^n - 1 is that of x^n - 1 over the roots of the other side.
	want := Int(2).Pow(n).Sub(one).Mul(Int(3).Pow(n).Sub(one))
	if got := Resultant(x.Pow(n).Sub(one), x.Sub(Int(2)).Mul(x.Sub(Int(3))), "x"); !got.Equal(want) {
		t.Error("wrong resultant with a quadratic")
	}
	// Res(x^n - a, x^m - b) is a^m - b^n up to its sign, for coprime m and n.
	want = Int(3).Pow(n).Sub(Int(2).Pow(n - 1))
	if got := Resultant(x.Pow(n).Sub(Int(2)), x.Pow(n-1).Sub(Int(3)), "x"); !got.Equal(want) {
		t.Error("wrong resultant of binomials")
	}
	a, b := Sum(x.Pow(n), x.Pow(777).Scale(big.NewRat(3, 1)), one), Sum(x.Pow(65537), x.Pow(40001), x, Int(2))
	if _, err := ResultantContext(t.Context(), a, b, "x"); !errors.Is(err, guard.ErrLimit) {
		t.Errorf("got %v, want a limit", err)
	}
}

// A fuse is a context that ends once it has been asked a number of times.
type fuse struct {
	context.Context
	cancel context.CancelFunc
	left   chan struct{}
}

func (f fuse) Done() <-chan struct{} { f.burn(); return f.Context.Done() }
func (f fuse) Err() error            { f.burn(); return f.Context.Err() }

func (f fuse) burn() {
	select {
	case f.left <- struct{}{}:
	default:
		f.cancel()
	}
}

func TestResultantStopsInEitherMethod(t *testing.T) {
	x := Var("x")
	a, b := x.Add(Int(3)).Pow(150).Add(x), x.Sub(Int(5)).Pow(150).Add(Int(1))
	for length := 1; ; length *= 2 {
		ctx, cancel := context.WithCancel(t.Context())
		got, err := ResultantContext(fuse{ctx, cancel, make(chan struct{}, length)}, a, b, "x")
		cancel()
		if err == nil && length > 100 && got.Equal(Resultant(a, b, "x")) {
			return
		}
		if !errors.Is(err, context.Canceled) {
			t.Fatalf("after %d checks: error %v", length, err)
		}
	}
}

// The resultant is the product of the values of one polynomial at the roots of the other.
func TestAHighDegreeAgainstALowOneIsNotRefused(t *testing.T) {
	if math.MaxInt == math.MaxInt32 {
		t.Skip("it takes minutes on an emulated 32-bit machine")
	}
	x, one := Var("x"), Int(1)
	got := Resultant(x.Pow(100_000).Add(x).Add(one), x.Sub(Int(2)).Pow(6).Mul(x.Add(one).Pow(4)), "x")
	if want := Int(2).Pow(100_000).Add(Int(3)).Pow(6); !got.Equal(want) {
		t.Errorf("got a number of %d bits, want one of %d", got.Content().Num().BitLen(), want.Content().Num().BitLen())
	}
}
