package modular

import (
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"
)

var testPrimes = []uint64{2, 3, 5, 251, 1<<31 - 1, 1<<32 + 15, 1<<61 - 1, 1<<62 + 135, 1<<63 - 25, 65537, 1<<49 - 81, Prime(0).p, FastPrime(0).p}

// eachField runs a seeded property many times in each test field.
func eachField(runs int, property func(f Field, rng *rand.Rand)) {
	for _, p := range testPrimes {
		rng := rand.New(rand.NewPCG(p, 1))
		for range runs {
			property(NewField(p), rng)
		}
	}
}

// residue favours the edges of the field.
func residue(f Field, rng *rand.Rand) uint64 {
	edges := []uint64{0, 1, f.p - 1, f.p / 2}
	if i := rng.IntN(12); i < len(edges) {
		return edges[i]
	}
	return rng.Uint64N(f.p)
}

func residues(f Field, rng *rand.Rand, n int) []uint64 {
	v := make([]uint64, n)
	for i := range v {
		v[i] = residue(f, rng)
	}
	return v
}

func integer(n uint64) *big.Int { return new(big.Int).SetUint64(n) }

func TestArithmeticAgreesWithBig(t *testing.T) {
	eachField(2000, func(f Field, rng *rand.Rand) {
		a, b, word := residue(f, rng), residue(f, rng), rng.Uint64()
		x, y, p := integer(a), integer(b), integer(f.p)
		check := func(name string, got uint64, want *big.Int) {
			if want = new(big.Int).Mod(want, p); got != want.Uint64() {
				t.Fatalf("%s(%d, %d, %d) mod %d = %d, want %d", name, a, b, word, f.p, got, want)
			}
		}
		check("Add", f.Add(a, b), new(big.Int).Add(x, y))
		check("Sub", f.Sub(a, b), new(big.Int).Sub(x, y))
		check("Neg", f.Neg(a), new(big.Int).Neg(x))
		check("Mul", f.Mul(a, b), new(big.Int).Mul(x, y))
		check("MulBy", f.MulBy(word, f.Multiplier(b)), new(big.Int).Mul(integer(word), y))
		check("Pow", f.Pow(a, b), new(big.Int).Exp(x, y, p))
		check("Signed", a, big.NewInt(f.Signed(a)))
		for _, n := range []int64{int64(word), -int64(a), math.MinInt64, math.MaxInt64} {
			check("FromInt", f.FromInt(n), big.NewInt(n))
		}
		long := new(big.Int).Exp(big.NewInt(int64(word)), big.NewInt(3), nil)
		check("FromBig", f.FromBig(long), long)
		if a != 0 {
			check("Inv", f.Inv(a), new(big.Int).ModInverse(x, p))
		}
		u, v, dot := residues(f, rng, 40), residues(f, rng, 40), new(big.Int)
		for i := range u {
			dot.Add(dot, new(big.Int).Mul(integer(u[i]), integer(v[i])))
		}
		check("Dot", f.Dot(u, v), dot)
	})
}

func TestPrimes(t *testing.T) {
	// The first three are strong pseudoprimes to many bases.
	for _, start := range []uint64{3215031751, 341550071728321, 3825123056546413051, 0, 1<<63 - 500} {
		for n := start; n < start+1000; n++ {
			if got := IsPrime(n); got != integer(n).ProbablyPrime(0) {
				t.Errorf("IsPrime(%d) = %v", n, got)
			}
		}
	}
	var got []uint64
	for _, gap := range []uint64{300, 258, 25} {
		got = append(got, 1<<63-PrimeFrom(1<<63-gap).p)
	}
	if !slices.Equal(got, []uint64{259, 165, 25}) {
		t.Errorf("the last primes are 2^63 less %v", got)
	}
	previous := uint64(1 << 63)
	for f := range Primes() {
		if f.p >= previous || f.TwoAdicity() < 32 || !integer(f.p).ProbablyPrime(0) {
			t.Fatalf("Primes yields %d after %d", f.p, previous)
		}
		if previous = f.p; f.p < 1<<63-1<<42 {
			break
		}
	}
}

func TestPolynomials(t *testing.T) {
	eachField(40, func(f Field, rng *rand.Rand) {
		random := func() Poly { return Trim(residues(f, rng, rng.IntN(1+rng.IntN(400)))) }
		a, b, c := random(), random(), random()
		want := make([]uint64, len(a)+len(b))
		for i, x := range a {
			f.AddScaled(want[i:], b, x)
		}
		if !slices.Equal(f.PolyMul(a, b), Trim(want)) {
			t.Fatalf("mod %d: wrong product of %v and %v", f.p, a, b)
		}
		if len(b) == 0 || len(c) == 0 {
			return
		}
		if q, r := f.QuoRem(a, b); len(r) >= len(b) || !slices.Equal(f.PolyAdd(f.PolyMul(q, b), r), a) {
			t.Fatalf("mod %d: wrong division of %v by %v", f.p, a, b)
		}
		a, b = f.PolyMul(a, c), f.PolyMul(b, c)
		g, s, u := f.XGCD(a, b)
		if len(f.Rem(a, g))+len(f.Rem(b, g)) > 0 || !slices.Equal(f.PolyAdd(f.PolyMul(s, a), f.PolyMul(u, b)), g) ||
			!slices.Equal(f.GCD(a, b), g) {
			t.Fatalf("mod %d: wrong gcd of %v and %v", f.p, a, b)
		}
	})
}

func TestVandermonde(t *testing.T) {
	eachField(100, func(f Field, rng *rand.Rand) {
		n := rng.IntN(12)
		nodes, c := residues(f, rng, n), residues(f, rng, n)
		v, ok := f.NewVandermonde(nodes)
		if distinct := len(slices.Compact(slices.Sorted(slices.Values(nodes)))) == n; ok != distinct {
			t.Fatalf("mod %d: nodes %v accepted: %v", f.p, nodes, ok)
		}
		if !ok {
			return
		}
		values, sums := make([]uint64, n), make([]uint64, n)
		for i, node := range nodes {
			values[i] = f.Eval(c, node)
			f.AddScaled(sums, f.Powers(node, n), c[i])
		}
		if !slices.Equal(v.Interpolate(values), Trim(c)) || !slices.Equal(v.SolveTransposed(sums), c) {
			t.Fatalf("mod %d: %v not recovered at %v", f.p, c, nodes)
		}
	})
}

// The numbers of primes lie about the size of a leaf, and the values reach a quarter of the modulus.
func TestCRT(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 1))
	for _, count := range []int{1, 2, leafPrimes, leafPrimes + 1, 4*leafPrimes + 3} {
		fields, images, product := make([]Field, count), make([][]uint64, count), big.NewInt(1)
		for k := range fields {
			fields[k] = [...]func(int) Field{Prime, FastPrime}[rng.IntN(2)](k)
			product.Mul(product, new(big.Int).SetUint64(fields[k].p))
		}
		top := new(big.Int).Rsh(product, 2)
		want := []*big.Int{new(big.Int), big.NewInt(-1), top, new(big.Int).Neg(top), new(big.Int).Quo(top, big.NewInt(rng.Int64()|1))}
		for k, f := range fields {
			for _, x := range want {
				images[k] = append(images[k], f.Mul(f.FromBig(x), f.Inv(7)))
			}
		}
		crt, got := NewCRT(fields, images), new(big.Int)
		for i, x := range want {
			if crt.Times(big.NewInt(7))(got, i); got.Cmp(x) != 0 || crt.Modulus().Cmp(product) != 0 {
				t.Errorf("number %d is wrong with %d primes", i, count)
			}
		}
	}
}

func TestReconstruct(t *testing.T) {
	n := new(big.Int).Exp(big.NewInt(-3), big.NewInt(71), nil)
	d, m := new(big.Int).Lsh(big.NewInt(1), 100), new(big.Int).Exp(big.NewInt(7), big.NewInt(90), nil)
	a := new(big.Int).ModInverse(d, m)
	if got, ok := Reconstruct(a.Mul(a, n), m); !ok || got.Cmp(new(big.Rat).SetFrac(n, d)) != 0 {
		t.Errorf("Reconstruct gives %v, want %v/%v", got, n, d)
	}
	if got, ok := Reconstruct(big.NewInt(3), big.NewInt(11)); ok { // only 0, ±1, ±2 and ±1/2 qualify
		t.Errorf("3 mod 11 reconstructs as %v", got)
	}
}

func TestRecurrenceAndLogarithms(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 1))
	for k := 1; k <= SmoothBits; k++ {
		f := SmoothPrime(k)
		cycle := f.NewCycle(k, rng.Uint64())
		logs := []uint64{0, 1 << (k - 1), 1<<k - 1}
		for range k {
			logs = append(logs, rng.Uint64N(1<<k))
		}
		logs = slices.Compact(slices.Sorted(slices.Values(logs)))
		var terms, ratios []uint64
		for _, e := range logs {
			terms, ratios = append(terms, rng.Uint64N(f.p)), append(ratios, f.Pow(cycle.Exp(1), e))
			if got, ok := cycle.Log(ratios[len(ratios)-1]); !ok || got != e {
				t.Fatalf("order 2^%d: logarithm %d, want %d", k, got, e)
			}
		}
		var r Recurrence
		for !r.Confirmed() {
			r.Add(f, f.Advance(terms, f.Multipliers(ratios)))
		}
		stray := Poly{rng.Uint64N(f.p), 1} // its root is outside the group
		got := slices.Sorted(slices.Values(cycle.RootLogs(f.PolyMul(r.Polynomial(), stray))))
		if _, inside := cycle.Log(stray[0]); inside || !slices.Equal(got, logs) || len(r.Terms()) != 2*len(logs)+1 {
			t.Fatalf("order 2^%d: roots %v after %d terms, want %v", k, got, len(r.Terms()), logs)
		}
	}
}

func TestPowerOfX(t *testing.T) {
	eachField(50, func(f Field, rng *rand.Rand) {
		root, n := residue(f, rng), rng.Uint64()>>rng.IntN(65)
		m := f.FromRoots(append(residues(f, rng, rng.IntN(5)), root))
		if got := f.PowerOfX(n, m); len(got) >= len(m) || f.Eval(got, root) != f.Pow(root, n) {
			t.Fatalf("mod %d: x^%d mod %v = %v", f.p, n, m, got)
		}
	})
}
