package modular

import (
	"context"
	"math/bits"
	"unsafe"

	"github.com/baxter/baxter/internal/arith/simd"
)

// PolyMul returns a*b.
func (f Field) PolyMul(a, b Poly) Poly {
	if len(a) == 0 || len(b) == 0 {
		return nil
	}
	return f.Middle(a, b, 0, len(a)+len(b)-1)
}

// Middle returns the coefficients from, ..., to-1 of the product of two lists.
func (f Field) Middle(a, b []uint64, from, to int) []uint64 {
	a, b = a[:min(len(a), to)], b[:min(len(b), to)]
	product, shorter := simd.Allocate[uint64](to-from), min(len(a), len(b))
	if shorter >= minTransformed {
		// The product may wrap around, as long as what wraps stays below from.
		length := len(a) + len(b) - 1
		length = min(length, simd.CyclicLength(max(to, length-from)))
		if f.transformTime(length, shorter) < pairTime*min(float64(len(a))*float64(len(b)), float64(shorter)*float64(to-from)) {
			c := f.convolution(max(length, to), shorter)
			f.collect(product, c.Product(context.Background(), simd.Signed(a), simd.Signed(b)), from)
			return product
		}
	}
	for k := range product {
		product[k] = f.productCoefficient(a, b, from+k)
	}
	return product
}

const (
	minTransformed = 8   // the shortest factor for which transforms are considered
	pairTime       = 1.0 // nanoseconds for a product of two coefficients in [Field.productCoefficient]
)

// productCoefficient returns the coefficient of x^k in a*b.
func (f Field) productCoefficient(a, b []uint64, k int) uint64 {
	var sum Accumulator
	for i, end := max(0, k-len(b)+1), min(len(a), k+1); i < end; i++ {
		sum = sum.AddMul(a[i], b[k-i])
	}
	return f.Residue(sum)
}

// convolution returns the transforms for products of a length whose coefficients are
// sums of so many terms. Unless the field has the roots for them, they are over the integers.
func (f Field) convolution(length, terms int) simd.Convolution {
	if simd.HasRoots(f.p, length) {
		return simd.Modulo(f.p, length)
	}
	return simd.OverIntegers(length, f.sumBits(terms))
}

func (f Field) sumBits(terms int) int { return 2*bits.Len64(f.p) + bits.Len(uint(terms)) }

// transformTime estimates the nanoseconds for one product by [Field.convolution].
func (f Field) transformTime(length, terms int) float64 {
	if simd.HasRoots(f.p, length) {
		return simd.ProductTime(length)
	}
	return simd.ProductTime(length) * 1.2 * float64(simd.PrimesFor(f.sumBits(terms)))
}

// collect sets dst to the residues of the coefficients of d, from the given one on, and releases d.
func (f Field) collect(dst []uint64, d simd.Digits, from int) {
	f.residuesInto(dst, &d, from)
	d.Release()
}

// residues returns so many of those in the memory of d, which the caller releases.
func (f Field) residues(d *simd.Digits, from, count int) []uint64 {
	dst := unsafe.Slice((*uint64)(unsafe.Pointer(&d[0][from:][:count][0])), count)
	f.residuesInto(dst, d, from)
	return dst
}

func (f Field) residuesInto(dst []uint64, d *simd.Digits, from int) {
	var terms [len(d)]simd.Term
	var radices [len(d)]uint64
	count := 0
	for radix := uint64(1); count < len(d) && d[count] != nil; count++ {
		terms[count], radices[count] = simd.Term{Weight: float64(int64(radix)), Row: d[count][from:]}, radix
		radix = f.Reduce(bits.Mul64(radix, simd.Primes[count]))
	}
	if f.hasVectors() {
		simd.NewModulus(f.p).Combine(simd.Signed(dst), terms[:count]...)
	} else {
		const lift = 1 << simd.PrimeBits // makes a digit positive
		var start Accumulator
		for _, radix := range radices[:count] {
			start = start.AddMul(lift, f.Neg(radix))
		}
		for i := range dst {
			sum := start
			for j, radix := range radices[:count] {
				sum = sum.AddMul(uint64(d[j][from+i]+lift), radix)
			}
			dst[i] = f.Residue(sum)
		}
	}
}
