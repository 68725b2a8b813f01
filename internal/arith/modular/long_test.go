package modular

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/baxter/baxter/internal/arith/simd"
)

// The references use nothing but the arithmetic of single residues.

func plainMul(f Field, a, b Poly) Poly {
	product := make([]uint64, len(a)+len(b))
	for i, x := range a {
		for j := 0; x != 0 && j < len(b); j++ {
			product[i+j] = f.Add(product[i+j], f.Mul(x, b[j]))
		}
	}
	return Trim(product)
}

func plainRem(f Field, a, b Poly) Poly {
	a, inverse := slices.Clone(a), f.Inv(b.Lead())
	for len(a) >= len(b) {
		c, top := f.Multiplier(f.Mul(a.Lead(), inverse)), a[len(a)-len(b):]
		for j, y := range b {
			top[j] = f.Sub(top[j], f.MulBy(y, c))
		}
		a = Trim(a)
	}
	return a
}

// plainEuclid returns the monic gcd and the resultant.
func plainEuclid(f Field, a, b Poly) (Poly, uint64) {
	resultant := uint64(1)
	for len(b) > 1 {
		r := plainRem(f, a, b)
		resultant = f.Mul(resultant, f.Pow(b.Lead(), uint64(len(a)-len(r))))
		resultant = f.Mul(resultant, f.Pow(f.p-1, uint64(a.Degree()*b.Degree())))
		a, b = b, r
	}
	if len(b) == 0 {
		return plainMul(f, a, Poly{f.Inv(a.Lead())}), 0
	}
	return Poly{1}, f.Mul(resultant, f.Pow(b[0], uint64(a.Degree())))
}

// monic returns a polynomial of the given degree. Sparse ones have long quotients.
func monic(f Field, rng *rand.Rand, degree int, sparse bool) Poly {
	a := make(Poly, degree+1)
	for k := range a {
		if !sparse || k == 0 || rng.IntN(200) == 0 {
			a[k] = rng.Uint64N(f.p)
		}
	}
	a[degree] = 1
	return a
}

var longFields = []Field{NewField(2), NewField(53), NewField(1<<31 - 1), FastPrime(0), FastPrime(70), Prime(0)}

func TestLongDivision(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for _, f := range longFields {
		for _, degrees := range [][2]int{{7, 300}, {20, 21}, {64, 64}, {128, 127}, {900, 70}, {70, 900}, {512, 512}, {1300, 600}} {
			q, b := monic(f, rng, degrees[0], false), plainMul(f, monic(f, rng, degrees[1], false), Poly{f.p - 1})
			product, r := plainMul(f, q, b), monic(f, rng, rng.IntN(degrees[1]), false)
			for level := range simd.Levels() {
				quo, rem := f.QuoRem(f.PolyAdd(product, r), b)
				if !slices.Equal(f.PolyMul(q, b), product) || !slices.Equal(quo, q) || !slices.Equal(rem, r) {
					t.Fatalf("%v, mod %d: wrong product or division of degrees %v", level, f.p, degrees)
				}
			}
		}
	}
}

func TestHalfGCD(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 1))
	for _, f := range longFields {
		for run := range 4 {
			if f.halvingLength() > 200 && run > 0 { // without vectors the lengths are too great for more
				break
			}
			sparse, common := run%2 == 1, run/2*rng.IntN(900)
			degree := func() int { return 4*f.halvingLength() + rng.IntN(900) - common/2 }
			c := monic(f, rng, common, sparse)
			a, b := plainMul(f, c, monic(f, rng, degree(), sparse)), plainMul(f, c, monic(f, rng, degree(), sparse))
			want, resultant := plainEuclid(f, a, b)
			for level := range simd.Levels() {
				if got := f.Resultant(slices.Clone(a), slices.Clone(b)); got != resultant || !slices.Equal(f.GCD(a, b), want) {
					t.Fatalf("%v, mod %d, run %d: wrong gcd, or resultant %d for %d", level, f.p, run, got, resultant)
				}
			}
			g, s, u := f.XGCD(a, b)
			if !slices.Equal(g, want) || len(s)+len(g) > len(b) || !slices.Equal(f.PolyAdd(f.PolyMul(s, a), f.PolyMul(u, b)), g) {
				t.Fatalf("mod %d, run %d: wrong cofactors", f.p, run)
			}
		}
	}
}

// sylvester returns the resultant as a determinant.
func sylvester(f Field, a, b []uint64) uint64 {
	n := len(a) + len(b) - 2
	var rows [][]uint64
	for _, p := range [][]uint64{a, b} {
		for shift := range n + 1 - len(p) {
			rows = append(rows, padded(append(make([]uint64, shift), reversed(p)...), n))
		}
	}
	det := uint64(1)
	for k := range rows {
		pivot := slices.IndexFunc(rows[k:], func(row []uint64) bool { return row[k] != 0 })
		if pivot < 0 {
			return 0
		}
		if pivot > 0 {
			rows[k], rows[k+pivot], det = rows[k+pivot], rows[k], f.Neg(det)
		}
		det = f.Mul(det, rows[k][k])
		for _, row := range rows[k+1:] {
			f.AddScaled(row, rows[k], f.Neg(f.Mul(row[k], f.Inv(rows[k][k]))))
		}
	}
	return det
}

func TestResultantIsSylvestersDeterminant(t *testing.T) {
	eachField(300, func(f Field, rng *rand.Rand) {
		a, b := residues(f, rng, 1+rng.IntN(14)), residues(f, rng, 1+rng.IntN(14))
		if got, want := f.Resultant(slices.Clone(a), slices.Clone(b)), sylvester(f, a, b); got != want {
			t.Fatalf("mod %d: the resultant of %v and %v is %d, want %d", f.p, a, b, got, want)
		}
	})
}

func TestSubstitution(t *testing.T) {
	eachField(4, func(f Field, rng *rand.Rand) {
		m := monic(f, rng, 1+rng.IntN(70), false)
		a, y := Trim(residues(f, rng, rng.IntN(len(m)))), Trim(residues(f, rng, m.Degree()))
		var want Poly
		for _, c := range slices.Backward(a) {
			want = plainRem(f, f.PolyAdd(plainMul(f, want, y), Poly{c}), m)
		}
		if got := f.NewRing(m).NewSubstitution(y, 1+rng.IntN(20)).Apply(a); !slices.Equal(got, want) {
			t.Fatalf("mod %d and %v: %v at %v is %v, want %v", f.p, m, a, y, got, want)
		}
	})
}

// The degrees lie about those at which a ring takes transforms, and at which they wrap around.
func TestProductsInARing(t *testing.T) {
	rng := rand.New(rand.NewPCG(4, 1))
	for range simd.Levels() {
		for _, f := range []Field{NewField(53), NewField(1<<31 - 1), FastPrime(0), Prime(0)} {
			for _, n := range []int{8, 31, 32, 33, 64, 65, 127, 128, 129, 300, 512} {
				m := monic(f, rng, n, false)
				ring := f.NewRing(m)
				for _, degree := range []int{0, minTransformed - 1, minTransformed, n / 2, n - 1} {
					a, b := monic(f, rng, n-1, false), monic(f, rng, min(degree, n-1), false)
					if !slices.Equal(ring.Mul(a, b), f.Rem(f.PolyMul(a, b), m)) || !slices.Equal(ring.Mul(b, b), f.Rem(f.PolyMul(b, b), m)) {
						t.Fatalf("mod %d: wrong product of degree %d in a ring of degree %d", f.p, degree, n)
					}
				}
			}
		}
	}
}

// BenchmarkThresholds shows whether the time is smooth where the methods change.
func BenchmarkThresholds(b *testing.B) {
	rng := rand.New(rand.NewPCG(1, 1))
	for _, f := range []Field{FastPrime(0), Prime(0)} {
		for _, operation := range []string{"mul", "quo", "gcd"} {
			for n := 16; n <= 1<<13; n *= 2 {
				x, y, z := monic(f, rng, n-1, false), monic(f, rng, n-1, false), monic(f, rng, 2*n-2, false)
				run := map[string]func(){
					"mul": func() { f.PolyMul(x, y) }, "quo": func() { f.Quo(z, y) }, "gcd": func() { f.GCD(x, y) },
				}[operation]
				b.Run(fmt.Sprintf("vectors=%v/%s/%d", f.hasVectors(), operation, n), func(b *testing.B) {
					for b.Loop() {
						run()
					}
				})
			}
		}
	}
}
