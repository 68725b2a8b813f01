package simd

import (
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"
)

// words favours the ends of the range of so many bits.
func words(rng *rand.Rand, n, bits int) []int64 {
	v, edges := make([]int64, n), rng.IntN(4)
	for i := range v {
		v[i] = int64(rng.Uint64())
		if rng.IntN(3) < edges {
			v[i] = []int64{math.MinInt64, math.MinInt64, math.MaxInt64, 0}[rng.IntN(1+n%4)]
		}
		v[i] >>= 63 - bits
	}
	return v
}

func (d *Digits) at(i int) *big.Int {
	x := new(big.Int)
	for j, row := range slices.Backward(d[:]) {
		if row != nil {
			x.Add(x.Mul(x, new(big.Int).SetUint64(Primes[j])), big.NewInt(row[i]))
		}
	}
	return x
}

// coefficient returns that of x^k in ab modulo x^n - 1.
func coefficient(a, b []int64, k, n int) *big.Int {
	var sum, x, y big.Int
	for i := range a {
		if j := (k - i + n) % n; j < len(b) {
			sum.Add(&sum, x.Mul(x.SetInt64(a[i]), y.SetInt64(b[j])))
		}
	}
	return &sum
}

func TestPrimes(t *testing.T) {
	for _, p := range Primes {
		if !new(big.Int).SetUint64(p).ProbablyPrime(0) || !HasRoots(p, 1<<30) {
			t.Errorf("%d will not do", p)
		}
	}
}

// The lengths reach every way to truncate, and blocks whose roots are past the table.
func TestProductsAtEveryLevel(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	lengths := []int{1, 2, 16, 17, 64, 65, 129, 2*tableLength + 1, 7000, 20001, longSize / 2, 33003, 2*parallelSize + 9*parallelSize/8}
	for n := 200; n < 2200; n += 64 {
		lengths = append(lengths, n)
	}
	for rows := 9; rows <= tableRows; rows++ {
		lengths = append(lengths, rows*longSize/tableRows-rows%3)
	}
	for _, length := range lengths {
		bits := []int{10, 35, 63}[rng.IntN(3)]
		a := words(rng, 1+rng.IntN(length), bits)
		b := words(rng, length+1-len(a), bits)
		if length%3 == 0 && length%2 == 1 {
			a = words(rng, length/2+1, bits)
			b = a
		}
		var first Digits
		for level := range Levels() {
			c := OverIntegers(length, 2*bits+big.NewInt(int64(length)).BitLen())
			d := c.Product(t.Context(), a, b)
			if level == Portable {
				first = d
				for _, k := range []int{0, length - 1, rng.IntN(length), rng.IntN(length), rng.IntN(length)} {
					if want := coefficient(a, b, k, length); d.at(k).Cmp(want) != 0 {
						t.Fatalf("length %d: coefficient %d is %v, want %v", length, k, d.at(k), want)
					}
				}
			} else if !slices.EqualFunc(d[:], first[:], slices.Equal) {
				t.Fatalf("length %d: %v differs from the portable kernels", length, level)
			}
		}
	}
}

func TestSpectraWrapAround(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 1))
	for level := range Levels() {
		for _, n := range []int{16, 32, 128} {
			a, b, c := words(rng, n, 63), words(rng, n-3, 63), OverIntegers(n, 190)
			x, y := c.Forward(a), c.Forward(b)
			c.MulAdd(&x, &x, &y, &y, &y)
			d := c.Inverse(x)
			for k := range n {
				if want := coefficient(a, b, k, n); d.at(k).Cmp(want.Add(want, coefficient(b, b, k, n))) != 0 {
					t.Fatalf("%v, length %d: coefficient %d is %v, want %v", level, n, k, d.at(k), want)
				}
			}
		}
	}
}

// The bounds on loose residues are what makes the arithmetic exact, so try the worst.
func TestButterfliesKeepResiduesLoose(t *testing.T) {
	rng, p := rand.New(rand.NewPCG(3, 1)), primeFor(Primes[0], 64)
	extremes := func(n int, size float64) []float64 {
		v := make([]float64, n)
		for i := range v {
			v[i] = math.Copysign(size-float64(rng.IntN(1<<20)), rng.NormFloat64())
		}
		return v
	}
	residues := func(v []float64) (sorted []uint64) {
		for _, x := range v {
			if math.Abs(x) > 2*p.p {
				t.Fatalf("%v gives %g times p", Level, x/p.p)
			}
			sorted = append(sorted, p.Residue(x))
		}
		return slices.Sorted(slices.Values(sorted))
	}
	for range 200 {
		input, r := extremes(32, 2*p.p), extremes(16, (p.p-1)/2)
		var want [][]uint64
		for level := range Levels() {
			var got [][]uint64
			k := kernelsAt[level]
			for _, step := range []func(v []float64){
				func(v []float64) { k.split.halves(p.Modulus, v, 8, r) },
				func(v []float64) { k.join.halves(p.Modulus, v, 8, r) },
				func(v []float64) { k.split.quarters(p.Modulus, v, 8, r, r[1:]) },
				func(v []float64) { k.join.quarters(p.Modulus, v, 8, r, r[1:]) },
				func(v []float64) { k.split.octets(p.Modulus, v, r, r, r) },
				func(v []float64) { k.join.octets(p.Modulus, v, r, r, r); residues(v); clear(v) }, // its input has no one order
				func(v []float64) { p.MulAdd(v, v, v, input, input) },
			} {
				v := slices.Clone(input)
				step(v)
				got = append(got, residues(v))
			}
			if want == nil {
				want = got
			} else if !slices.EqualFunc(got, want, slices.Equal) {
				t.Fatalf("%v differs from the portable kernels", level)
			}
		}
	}
}

func TestCombine(t *testing.T) {
	rng := rand.New(rand.NewPCG(4, 1))
	for range 200 {
		p := []int64{3, 53, 1<<31 - 1, 1<<49 - 81}[rng.IntN(4)]
		m, n, terms := NewModulus(uint64(p)), rng.IntN(30), make([]Term, 1+rng.IntN(40))
		want, signed := make([]int64, n), make([]int64, n)
		for j := range terms {
			terms[j] = Term{float64([]int64{p - 1, p - 2, -rng.Int64N(p)}[rng.IntN(3)]), words(rng, n, PrimeBits)}
			for i, x := range terms[j].Row {
				sum := new(big.Int).Mul(big.NewInt(x), big.NewInt(int64(terms[j].Weight)))
				want[i] = sum.Mod(sum.Add(sum, big.NewInt(want[i])), big.NewInt(p)).Int64()
				signed[i] = want[i] - 2*want[i]/p*p
			}
		}
		for level := range Levels() {
			got := make([]int64, 2*n)
			m.Combine(got[:n], terms...)
			m.CombineSigned(got[n:], terms...)
			if !slices.Equal(got, slices.Concat(want, signed)) {
				t.Fatalf("%v, modulo %d: got %v, want %v and %v", level, p, got, want, signed)
			}
		}
	}
}

func TestAddProducts(t *testing.T) {
	rng := rand.New(rand.NewPCG(5, 1))
	var m Moduli
	for lane := range Lanes {
		m.Set(lane, Primes[lane%len(Primes)])
	}
	draw := func() (s Scattered) {
		for cell := rng.IntN(3); cell < 20; cell += 1 + rng.IntN(4) {
			var v Vector
			for lane := range v {
				v[lane] = m.p[lane] - 1 - float64(rng.Int64N(1<<rng.IntN(49)))
			}
			s.Values, s.Cells = append(s.Values, v), append(s.Cells, cell)
		}
		return s
	}
	for level := range Levels() {
		var sums [40]Vector
		var marks, wantMarks [40]byte
		var want [40][Lanes]big.Int
		for range 20 {
			a, b := draw(), draw()
			m.AddProducts(sums[:], marks[:], a, b)
			for i, x := range a.Values {
				for j, y := range b.Values {
					cell := a.Cells[i] + b.Cells[j]
					for lane := range Lanes {
						product := big.NewInt(int64(x[lane]))
						want[cell][lane].Add(&want[cell][lane], product.Mul(product, big.NewInt(int64(y[lane]))))
					}
					wantMarks[cell] = 1
				}
			}
		}
		for cell := range sums {
			for lane, sum := range sums[cell] {
				gap := new(big.Int).Sub(&want[cell][lane], big.NewInt(int64(sum)))
				if gap.Mod(gap, big.NewInt(int64(m.p[lane]))).Sign() != 0 || math.Abs(sum) >= m.p[lane] || marks != wantMarks {
					t.Fatalf("%v: cell %d is wrong in lane %d", level, cell, lane)
				}
			}
		}
	}
}

func BenchmarkProduct(b *testing.B) {
	rng := rand.New(rand.NewPCG(1, 1))
	for level := range Levels() {
		for _, n := range []int{64, 1024, 1100, 1 << 13, 1 << 17, 1 << 21} {
			x, y, c := words(rng, n/2, 10), words(rng, n/2, 10), OverIntegers(n, 45)
			b.Run(fmt.Sprint(level, "/", n), func(b *testing.B) {
				for b.Loop() {
					d := c.Product(b.Context(), x, y)
					d.Release()
				}
				b.ReportMetric(float64(b.Elapsed())/float64(b.N)/float64(n), "ns/point")
			})
		}
	}
}

func TestRecycledArraysAreClearAndUnshared(t *testing.T) {
	rng := rand.New(rand.NewPCG(6, 1))
	held := make([][]int64, 8)
	for range 400 {
		i := rng.IntN(len(held))
		if slices.ContainsFunc(held[i], func(x int64) bool { return x != int64(i+1) }) {
			t.Fatal("an array in use was written over")
		}
		Recycle(held[i])
		n := longBytes/8 - 100 + rng.IntN(3000)
		if held[i] = Allocate[int64](n); len(held[i]) != n || slices.Max(held[i]) != 0 {
			t.Fatalf("these are not %d zeros", n)
		}
		for k := range held[i] {
			held[i][k] = int64(i + 1)
		}
	}
}
