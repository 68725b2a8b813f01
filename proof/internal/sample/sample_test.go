package sample

import (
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
	Value
	exact rational.Func
}

// randomTwins computes the same random formulas in x and y in both fields.
func randomTwins(p *Point, rng *rand.Rand) []twin {
	f, g := p.field, rational.Field{}
	twins := []twin{{p.variable("x"), rational.Var("x")}, {p.variable("y"), rational.Var("y")}}
	for _, n := range []int64{0, 1, -1, 6, math.MinInt64} {
		twins = append(twins, twin{f.Int(n), g.Int(n)})
	}
	for range 10 {
		a, b := twins[rng.IntN(len(twins))], twins[rng.IntN(len(twins))]
		next := twin{f.Sub(a.Value, b.Value), g.Sub(a.exact, b.exact)}
		switch operation := rng.IntN(6); {
		case operation == 0:
			next = twin{f.Add(a.Value, b.Value), g.Add(a.exact, b.exact)}
		case operation == 1:
			next = twin{f.Mul(a.Value, b.Value), g.Mul(a.exact, b.exact)}
		case operation == 2 && !b.exact.IsZero():
			next = twin{f.Quo(a.Value, b.Value), g.Quo(a.exact, b.exact)}
		case operation == 4:
			c, d := twins[rng.IntN(len(twins))], twins[rng.IntN(len(twins))]
			next = twin{f.Dot([]Value{a.Value, c.Value}, []Value{b.Value, d.Value}), g.Add(g.Mul(a.exact, b.exact), g.Mul(c.exact, d.exact))}
		case operation == 3:
			indices := make([]int32, 2*rng.IntN(4))
			for i := range indices {
				indices[i] = rng.Int32N(int32(len(twins)))
			}
			var values []Value
			var functions []rational.Func
			for _, t := range twins {
				values, functions = append(values, t.Value), append(functions, t.exact)
			}
			next = twin{f.Products(values)(indices, 2), algebra.PlainProducts(g, functions)(indices, 2)}
		}
		twins = append(twins, next)
	}
	return twins
}

func TestSamplesAreValuesWithTrueBounds(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for seed := range uint64(300) {
		p := Draw(seed, 0)
		for _, twin := range randomTwins(p, rng) {
			want, err := rational.Evaluate(p.field, twin.exact, map[string]Value{"x": p.variable("x"), "y": p.variable("y")})
			if err != nil || want.value != twin.value {
				t.Fatalf("%v has the value %v, want %v (%v)", twin.exact, twin.Value, want, err)
			}
			if twin.exact.IsZero() {
				continue
			}
			if p.field.IsZero(twin.Value) {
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
	p := Draw(0, 0)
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

func TestSeedsGiveDistinctPrimesOf61Bits(t *testing.T) {
	var primes []uint64
	for seed := range uint64(20) {
		p := Draw(seed, 0).field.residues.P()
		if n := new(big.Int).SetUint64(p); n.BitLen() != 61 || !n.ProbablyPrime(10) || slices.Contains(primes, p) {
			t.Errorf("seed %d gives %d", seed, p)
		}
		primes = append(primes, p)
	}
}
