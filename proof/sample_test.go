package proof

import (
	"context"
	"errors"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/baxter/baxter/algebra"
	"github.com/baxter/baxter/rational"
)

// A twin is one function, as a sample and in symbols.
type twin struct {
	sample
	exact rational.Func
}

// randomTwins computes the same random formulas in x and y in both fields.
func randomTwins(p *point, rng *rand.Rand) []twin {
	f, g := p.field, rational.Field{}
	twins := []twin{{p.variable("x"), rational.Var("x")}, {p.variable("y"), rational.Var("y")}}
	for _, n := range []int64{0, 1, -1, 6, math.MinInt64} {
		twins = append(twins, twin{f.Int(n), g.Int(n)})
	}
	for range 10 {
		a, b := twins[rng.IntN(len(twins))], twins[rng.IntN(len(twins))]
		next := twin{f.Sub(a.sample, b.sample), g.Sub(a.exact, b.exact)}
		switch operation := rng.IntN(5); {
		case operation == 0:
			next = twin{f.Add(a.sample, b.sample), g.Add(a.exact, b.exact)}
		case operation == 1:
			next = twin{f.Mul(a.sample, b.sample), g.Mul(a.exact, b.exact)}
		case operation == 2 && !b.exact.IsZero():
			next = twin{f.Quo(a.sample, b.sample), g.Quo(a.exact, b.exact)}
		case operation == 3:
			indices := make([]int32, 2*rng.IntN(4))
			for i := range indices {
				indices[i] = rng.Int32N(int32(len(twins)))
			}
			next.sample = f.Products(mapped(twins, func(t twin) sample { return t.sample }))(indices, 2)
			next.exact = algebra.PlainProducts(g, mapped(twins, func(t twin) rational.Func { return t.exact }))(indices, 2)
		}
		twins = append(twins, next)
	}
	return twins
}

func TestSamplesAreValuesWithTrueBounds(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for seed := range uint64(300) {
		p := drawPoint(seed, 0)
		for _, twin := range randomTwins(p, rng) {
			want, err := rational.Evaluate(p.field, twin.exact, map[string]sample{"x": p.variable("x"), "y": p.variable("y")})
			if err != nil || want.value != twin.value {
				t.Fatalf("%v has the value %v, want %v (%v)", twin.exact, twin.sample, want, err)
			}
			if twin.exact.IsZero() {
				continue
			}
			if p.field.IsZero(twin.sample) {
				t.Fatalf("%v passes for 0", twin.exact)
			}
			// In lowest terms, the numerator divides N (xy)^degree, times a monomial that D may hold.
			if degree := twin.exact.Num().TotalDegree(); float64(degree) > 3*twin.num.degree+3*twin.den.degree {
				t.Fatalf("%v has the bounds %v and %v", twin.exact, twin.num, twin.den)
			}
			if twin.den == (extent{}) {
				checkLaurentBounds(t, twin)
			}
		}
	}
}

// checkLaurentBounds holds a Laurent polynomial's coefficients against its height.
func checkLaurentBounds(t *testing.T, twin twin) {
	t.Helper()
	if twin.exact.Den().Len() != 1 {
		t.Fatalf("%v passes for a Laurent polynomial", twin.exact)
	}
	for _, at := range [][2]int64{{1, 1}, {1, -1}, {-1, 1}, {-1, -1}} {
		value, err := twin.exact.Evaluate(map[string]*big.Rat{"x": big.NewRat(at[0], 1), "y": big.NewRat(at[1], 1)})
		if err != nil || !value.IsInt() || value.Num().CmpAbs(new(big.Int).Lsh(big.NewInt(1), uint(twin.num.height))) > 0 {
			t.Fatalf("%v is %v at %v, but has the height %v (%v)", twin.exact, value, at, twin.num.height, err)
		}
	}
}

func TestAValueThatVanishesAtThePointKeepsItsDegree(t *testing.T) {
	p := drawPoint(0, 0)
	f, x := p.field, p.variable("x")
	root := f.Sub(x, f.Int(int64(x.value)))
	product := f.Mul(root, algebra.Pow(f, x, 99))
	if root.value != 0 || f.IsZero(root) || f.Equal(x, f.Int(int64(x.value))) || product.num.degree != 100 {
		t.Errorf("x^99 (x - its value) = %#v", product)
	}
	if multiple := f.Int(int64(f.residues.P())); f.IsZero(multiple) {
		t.Error("the prime passes for 0")
	}
	if zero := f.Sub(f.Int(6), f.Mul(f.Int(2), f.Int(3))); !f.IsZero(zero) {
		t.Error("6 - 2*3 does not pass for 0")
	}
}

// checkAtRandom checks that two values are equal at the points of a seed.
func checkAtRandom(seed uint64, sides func(c *checker[sample]) (left, right sample)) (Result, error) {
	return atRandom(seed, func(d domain[sample]) (Result, error) {
		return newChecker(context.Background(), d, model[sample]{}, scope{}).run(func(c *checker[sample]) {
			c.values("test", func() (left, right sample) { return sides(c) })
		}, Result{}, Options{})
	})
}

func TestTheBoundFollowsTheDegree(t *testing.T) {
	for _, degree := range []int{10, 1000, 1_000_000} {
		result, err := checkAtRandom(7, func(c *checker[sample]) (left, right sample) {
			return c.pow(c.t(), degree), c.product(c.t(), c.pow(c.t(), degree-1))
		})
		least := float64(degree) / (1 << 60)
		if err != nil || result.verdict() != Probable || *result.Seed != 7 || result.Bound < least || result.Bound > 10*least {
			t.Errorf("degree %d: got %+v, %v", degree, result, err)
		}
	}
}

func TestHighDegreesTakeMorePointsOrAreRefused(t *testing.T) {
	var points []sample
	tower := func(levels int) func(c *checker[sample]) (left, right sample) {
		return func(c *checker[sample]) (left, right sample) {
			points, left = append(points, c.t()), c.t()
			for range levels {
				left = c.product(left, left)
			}
			return left, left
		}
	}
	result, err := checkAtRandom(0, tower(40))
	if err != nil || result.Bound > acceptableError || len(points) != 2 || points[0] == points[1] {
		t.Errorf("degree 2^40: got %+v, %v at %v", result, err, points)
	}
	for _, levels := range []int{58, 2000} {
		if _, err := checkAtRandom(0, tower(levels)); !errors.Is(err, algebra.ErrLimit) {
			t.Errorf("degree 2^%d: got %v, want a limit", levels, err)
		}
	}
}

func TestAPoleDrawsAnotherPoint(t *testing.T) {
	pole := int64(drawPoint(3, 0).variable("t").value)
	result, err := checkAtRandom(3, func(c *checker[sample]) (left, right sample) {
		d := c.field.Sub(c.t(), c.field.Int(pole))
		return c.field.Quo(d, d), c.int(1)
	})
	if err != nil || result.verdict() != Probable {
		t.Errorf("a pole at the first point: got %+v, %v", result, err)
	}
	_, err = checkAtRandom(3, func(c *checker[sample]) (left, right sample) {
		return c.pow(c.field.Sub(c.t(), c.t()), -1), c.int(1)
	})
	if !errors.Is(err, algebra.ErrDivisionByZero) {
		t.Errorf("a pole everywhere: got %v", err)
	}
}

func TestSeedsGiveDistinctPrimesOf61Bits(t *testing.T) {
	var primes []uint64
	for seed := range uint64(20) {
		p := drawPoint(seed, 0).field.residues.P()
		if n := new(big.Int).SetUint64(p); n.BitLen() != 61 || !n.ProbablyPrime(10) || slices.Contains(primes, p) {
			t.Errorf("seed %d gives %d", seed, p)
		}
		primes = append(primes, p)
	}
}
