package modular

import (
	"context"
	"slices"

	"github.com/baxter/baxter/internal/arith/simd"
	"github.com/baxter/baxter/internal/guard"
)

// Quo returns the quotient of a by b, without the remainder. It panics with
// [guard.ErrDivisionByZero] if b is 0.
func (f Field) Quo(a, b Poly) Poly {
	if len(b) == 0 {
		panic(guard.ErrDivisionByZero)
	}
	if len(a) < len(b) {
		return nil
	}
	// A quotient of so many coefficients depends on no more of b.
	count := len(a) - b.Degree()
	unused := max(len(b)-count, 0)
	a, b = a[unused:], b[unused:]
	n := b.Degree()
	if n >= minTransformed && 12*f.transformTime(n, n) < pairTime*float64(n)*float64(n) {
		return f.quoByNewton(a, b)
	}
	inverse := f.Multiplier(f.Inv(b.Lead()))
	q := make(Poly, count)
	for k := count - 1; k >= 0; k-- {
		q[k] = f.MulBy(f.Sub(a[k+n], f.productCoefficient(q, b[:n], k+n)), inverse)
	}
	return q
}

// quoByNewton is long division with blocks of coefficients for digits.
//
// The top block of the remainder, times the reciprocal of b, gives the next block
// of the quotient. The reciprocal is a quotient too, at most half as long, so the
// recursion is Newton's iteration for 1/b, and it all costs a few products.
func (f Field) quoByNewton(a, b Poly) Poly {
	n := b.Degree()
	q := padded(a[n:], 0) // the quotient from index high on, and the remainder below
	size := min((len(q)+1)/2, len(b))
	reciprocal := f.Reciprocal(b, size)
	for high := len(q); high > 0; high -= size {
		low := max(high-size, 0)
		block := q[low:high]
		digit := f.Middle(block, reciprocal, size-1, size-1+len(block))
		copy(block, digit)
		simd.Recycle(digit)
		if reach := min(low, n); reach > 0 {
			taken := f.Middle(block, b, n-reach, n)
			f.subFrom(q[low-reach:], taken)
			simd.Recycle(taken)
		}
	}
	simd.Recycle([]uint64(reciprocal))
	return q
}

// Reciprocal returns the quotient by b of a power of x, with so many coefficients.
func (f Field) Reciprocal(b Poly, count int) Poly {
	b = b[max(len(b)-count, 0):]
	power := simd.Allocate[uint64](b.Degree() + count)
	defer simd.Recycle(power)
	power[len(power)-1] = 1
	return f.Quo(power, b)
}

// QuoRem returns q and r with a = q*b + r and deg r < deg b.
func (f Field) QuoRem(a, b Poly) (q, r Poly) {
	q = f.Quo(a, b)
	return q, f.leftOver(a, q, b)
}

// Rem returns a mod b.
func (f Field) Rem(a, b Poly) Poly {
	_, r := f.QuoRem(a, b)
	return r
}

// leftOver returns a - q*b for the quotient q. That is so short that it can be found modulo x^length - 1.
func (f Field) leftOver(a, q, b Poly) Poly {
	n := min(len(a), b.Degree())
	length, shorter := simd.CyclicLength(max(n, 1)), min(len(q), n)
	if shorter < minTransformed || length >= n+shorter || f.transformTime(length, length) > pairTime*float64(n)*float64(shorter)/2 {
		r := slices.Clone(a[:n])
		f.subFrom(r, f.Middle(q, b, 0, n))
		return Trim(r)
	}
	c, r := f.convolution(length, length), make([]uint64, n)
	f.collect(r, c.Product(context.Background(), simd.Signed(f.wrapped(q, length)), simd.Signed(f.wrapped(b, length))), 0)
	for i, x := range f.wrapped(a, length)[:n] {
		r[i] = f.Sub(x, r[i])
	}
	return Trim(r)
}

// wrapped returns a modulo x^length - 1, which may be a itself.
func (f Field) wrapped(a []uint64, length int) []uint64 {
	if len(a) <= length {
		return a
	}
	sum := slices.Clone(a[:length])
	for part := range slices.Chunk(a[length:], length) {
		f.addTo(sum, part)
	}
	return sum
}
