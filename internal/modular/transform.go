package modular

import (
	"math/bits"
	"slices"
)

// transformLength is the length of the shorter factor from which transforms win.
const transformLength = 128

// A transform is the fast Fourier transform of one size, a power of 2. It splits
// a polynomial modulo x^2n - r^2 into its remainders by x^n - r and x^n + r, from
// x^size - 1 down to linear factors.
type transform struct {
	field Field
	size  int
	roots []Multiplier // the r of each block, the same at every level
}

// newTransform returns a transform for products of the given length, if the
// field has the roots of unity for it and the shorter factor is long enough.
func (f Field) newTransform(length, shorter int) (transform, bool) {
	k := bits.Len(uint(length - 1))
	if shorter < transformLength || k > f.TwoAdicity() {
		return transform{}, false
	}
	roots, w := make([]uint64, 1<<(k-1)), f.rootOfUnity(k)
	roots[0] = 1
	for n := 1; n < len(roots); n *= 2 { // entry i is w to the power of i with its bits reversed
		copy(roots[n:], roots[:n])
		f.Scale(roots[n:2*n], f.Pow(w, uint64(len(roots)/(2*n))))
	}
	return transform{f, 1 << k, f.Multipliers(roots)}, true
}

// hasTransforms reports whether products of polynomials of the given length are fast.
func (f Field) hasTransforms(length int) bool { return bits.Len(uint(length)) < f.TwoAdicity() }

// forward returns the values of a at the roots of unity.
func (t transform) forward(a []uint64) []uint64 {
	f, v := t.field, padded(a, t.size)
	for n := t.size / 2; n > 0; n /= 2 {
		for block, root := range t.roots[:t.size/(2*n)] {
			f.splitBlock(v[2*n*block:][:n], v[2*n*block+n:], root)
		}
	}
	return v
}

func (f Field) splitBlock(low, high []uint64, root Multiplier) {
	high = high[:len(low)]
	for i, x := range low {
		y := f.MulBy(high[i], root)
		low[i], high[i] = f.Add(x, y), f.Sub(x, y)
	}
}

// backward undoes [transform.forward], in place. It joins the blocks with the roots
// in place of their inverses, which gives the coefficients in reverse order.
func (t transform) backward(v []uint64) []uint64 {
	f := t.field
	for n := 1; n < t.size; n *= 2 {
		for block, root := range t.roots[:t.size/(2*n)] {
			f.joinBlock(v[2*n*block:][:n], v[2*n*block+n:], root)
		}
	}
	slices.Reverse(v[1:])
	f.Scale(v, f.p-(f.p-1)/uint64(t.size))
	return v
}

func (f Field) joinBlock(low, high []uint64, root Multiplier) {
	high = high[:len(low)]
	for i, x := range low {
		y := high[i]
		low[i], high[i] = f.Add(x, y), f.MulBy(x-y+f.p, root)
	}
}

func (t transform) mul(a, b []uint64) []uint64 {
	product := t.forward(a)
	for i, y := range t.forward(b) {
		product[i] = t.field.Mul(product[i], y)
	}
	return t.backward(product)[:len(a)+len(b)-1]
}

// quoByNewton returns the quotient of a by b, as a product of power series in 1/x.
func (f Field) quoByNewton(a, b Poly) Poly {
	n := len(a) - b.Degree()
	q := f.convolve(reversed(a)[:n], f.inverseSeries(padded(reversed(b), n)[:n]))[:n]
	return reversed(q)
}

// inverseSeries returns 1/a to as many terms as a has, by Newton's iteration.
func (f Field) inverseSeries(a []uint64) []uint64 {
	if len(a) == 1 {
		return []uint64{f.Inv(a[0])}
	}
	half := (len(a) + 1) / 2
	known := f.inverseSeries(a[:half])
	excess := f.convolve(a, known)[half:len(a)]
	inverse := padded(known, len(a))
	f.subFrom(inverse[half:], f.convolve(excess, known)[:len(excess)])
	return inverse
}

func reversed(a []uint64) []uint64 {
	a = slices.Clone(a)
	slices.Reverse(a)
	return a
}
