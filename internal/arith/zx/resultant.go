package zx

import (
	"context"
	"math"
	"math/big"
	"slices"
	"sync"

	"github.com/baxter/baxter/internal/arith/modular"
	"github.com/baxter/baxter/internal/arith/simd"
)

// A Sylvester describes the resultant of two polynomials of positive degree whose
// coefficients are polynomials in another variable, y.
//
// The resultant is a determinant, so it may be reduced modulo any prime and evaluated
// at any point, whether or not the leading coefficients survive. The points are roots
// of unity, where a transform evaluates and interpolates. The primes are enough for a
// proven bound, and nothing is left to check.
type Sylvester struct {
	Degrees [2]int
	Terms   int // of both polynomials
	Length  int // bounds that of the resultant, in y
	Bits    int // bounds its coefficients, as [ResultantBits] does
}

// ResultantBits bounds the size of the coefficients of a resultant. It takes the
// degrees, and for each polynomial the sum of the squares of its coefficients, where
// a polynomial in y counts as the sum of the magnitudes of its own. For |y| = 1 the
// bound is Hadamard's, and no coefficient exceeds all the values on that circle.
func ResultantBits(degrees [2]int, squares [2]*big.Int) float64 {
	total := 0.0
	for i, sum := range squares {
		dropped := max(sum.BitLen()-50, 0)
		top, _ := new(big.Int).Rsh(sum, uint(dropped)).Float64()
		total += float64(degrees[1-i]) * (float64(dropped) + math.Log2(top+float64(min(dropped, 1)))) / 2
	}
	return total*(1+1e-12) + 2 // for rounding, and for the sign
}

// Time estimates the nanoseconds for the resultant on one core.
func (s Sylvester) Time() float64 {
	pairTime := 15 + 0.5*float64(s.Length) // for a pair of primes, to put them together
	if s.Length == 1 {
		pairTime = 0.8
	}
	primes := math.Ceil(float64(s.Bits) / modular.FastBits)
	return primes * (s.imageTime() + primes*pairTime/2)
}

func (s Sylvester) imageTime() float64 {
	const primeTime = 3000
	m, n := float64(s.Degrees[0]), float64(s.Degrees[1])
	time := primeTime + reduceTime(Size{s.Terms, int(float64(s.Bits) / (m + n))})
	if s.Length == 1 {
		return time + m + n + euclidTime(s.Degrees[0], s.Degrees[1])
	}
	return time + (m+n+3)*simd.ProductTime(s.Length)/3 + float64(simd.Points(s.Length))*(3*m*n+10*(m+n)+200)*simd.TermTime()
}

// Bytes estimates the memory that the resultant needs on one core.
func (s Sylvester) Bytes() float64 {
	const headerBytes = 200
	coefficients := float64(s.Degrees[0]) + float64(s.Degrees[1]) + 2
	if s.Length == 1 {
		return headerBytes * coefficients
	}
	return coefficients*(headerBytes+8*float64(simd.CyclicLength(s.Length))) + 3*float64(s.Length)*float64(s.Bits)/8
}

// The largest resultant for which there are enough fast primes, with enough roots of unity.
const (
	MaxResultantLength = 1 << 26
	MaxResultantBits   = 1 << 23
)

// Resultant returns the resultant of a and b, given by their coefficients from the lowest up.
func (s Sylvester) Resultant(ctx context.Context, a, b []Poly) Poly {
	primes := primeSource{ctx: ctx, work: s.imageTime()}
	if s.Length > 1 {
		var result Remainders
		primes.images(s.Bits, s.byPoints(ctx, a, b), result.Add)
		return result.Poly()
	}
	all := joined(slices.Concat(a, b), 1).Planes()
	var fields []modular.Field
	var images [][]uint64
	var room sync.Pool
	primes.images(s.Bits+1, func(f modular.Field) []uint64 { // with a bit to spare
		image, found := room.Get().(*[]uint64)
		if !found {
			image = new(make([]uint64, len(a)+len(b)))
		}
		defer room.Put(image)
		all.Reduce(f, *image)
		return []uint64{f.Resultant((*image)[:len(a)], (*image)[len(a):])}
	}, func(f modular.Field, image []uint64) { fields, images = append(fields, f), append(images, image) })
	var result big.Int
	modular.NewCRT(fields, images).Times(big.NewInt(1))(&result, 0) // for a single integer, a tree beats [Remainders]
	return Constant(&result)
}

// joined returns the polynomials end to end, each padded to at least the given length.
func joined(ps []Poly, least int) Poly {
	length, size := 0, 0
	for _, p := range ps {
		length, size = length+max(p.Len(), least), max(size, p.Bits())
	}
	r, next := New(length, size), 0
	for _, p := range ps {
		for i := range p.Len() {
			copy(r.at(next+i), p.at(i))
		}
		next += max(p.Len(), least)
	}
	return r
}

// byPoints returns the function that gives an image, for coefficients no longer than the resultant.
func (s Sylvester) byPoints(ctx context.Context, a, b []Poly) func(modular.Field) []uint64 {
	coefficients := slices.Concat(a, b)
	all := joined(coefficients, 0).Planes()
	return func(f modular.Field) []uint64 {
		c, residues := simd.Modulo(f.P(), s.Length), simd.Signed(all.Modulo(f))
		spectra := make([]simd.Spectrum, len(coefficients))
		for i, p := range coefficients {
			spectra[i], residues = c.Forward(residues[:p.Len()]), residues[p.Len():]
		}
		values := c.Blank()
		resultants(ctx, f, values[0], spectra[:len(a)], spectra[len(a):])
		for i := range spectra {
			spectra[i].Release()
		}
		d, image := c.Inverse(values), make([]uint64, s.Length)
		simd.NewModulus(f.P()).Combine(simd.Signed(image), simd.Term{Weight: 1, Row: d[0]})
		d.Release()
		return image
	}
}
