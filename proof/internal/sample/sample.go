// Package sample is the field in which statements are checked at random points. Its
// values are residues that carry what is needed to bound the chance of a wrong verdict.
package sample

import (
	"math"
	"math/bits"
	"strconv"
	"unsafe"

	"github.com/baxter/baxter/algebra"
	"github.com/baxter/baxter/internal/arith/modular"
)

// A Value is that of a rational function at one point modulo a prime,
// with bounds on the function that it stands for.
//
// The function is N/D, for Laurent polynomials N and D with integer
// coefficients, neither reduced nor ever written down. D is not 0 at the point.
// Laurent polynomials make division by a monomial free, and nearly every
// division in the model is one.
//
// A function that vanishes at the point may be another function than 0, and its
// degree must still count. So a Value passes for 0 only if its bounds prove
// that it is. No computation then depends on the point, except by stopping at a
// pole, and the bounds are those of the symbolic computation.
type Value struct {
	value    uint64
	num, den extent
}

// An extent bounds a Laurent polynomial. Its zero value stands for 0, 1 or -1.
// Both fields are whole numbers; a bound on the error that uses them is below 1
// only while they are far too small to be rounded.
type extent struct {
	degree float64 // the most that the absolute values of one term's exponents add up to
	height float64 // log2 of the sum of the absolute values of the coefficients
}

func (e extent) mul(f extent) extent { return extent{e.degree + f.degree, e.height + f.height} }

func (e extent) pow(n float64) extent { return extent{n * e.degree, n * e.height} }

// join bounds whatever e or f bounds.
func (e extent) join(f extent) extent {
	return extent{max(e.degree, f.degree), max(e.height, f.height)}
}

// sum bounds the sum of count polynomials, each bounded by e.
func (e extent) sum(count int) extent {
	return extent{e.degree, e.height + float64(bits.Len(uint(count-1)))}
}

func (s Value) String() string { return strconv.FormatUint(s.value, 10) }

// primeBits is the size of the primes: they lie between 2^(primeBits-1) and 2^primeBits.
const primeBits = 61

// A field is the [algebra.Field] of samples modulo one prime.
type field struct{ residues *modular.Field }

func (f field) Int(n int64) Value {
	if n == 0 {
		return Value{}
	}
	magnitude := uint64(n)
	if n < 0 {
		magnitude = -magnitude
	}
	return Value{value: f.residues.FromInt(n), num: extent{height: float64(bits.Len64(magnitude - 1))}}
}

func (f field) Add(a, b Value) Value {
	switch {
	case f.IsZero(a):
		return b
	case f.IsZero(b):
		return a
	}
	return Value{f.residues.Add(a.value, b.value), a.num.mul(b.den).join(b.num.mul(a.den)).sum(2), a.den.mul(b.den)}
}

func (f field) Sub(a, b Value) Value { return f.Add(a, f.Neg(b)) }

func (f field) Neg(a Value) Value { return Value{f.residues.Neg(a.value), a.num, a.den} }

func (f field) Mul(a, b Value) Value {
	if f.IsZero(a) || f.IsZero(b) {
		return Value{}
	}
	return Value{f.residues.Mul(a.value, b.value), a.num.mul(b.num), a.den.mul(b.den)}
}

func (f field) Quo(a, b Value) Value {
	inverse := Value{f.residues.Inv(b.value), b.den, b.num}
	if b.num.height == 0 { // a monomial, whose inverse is one too
		inverse.num, inverse.den = b.den.mul(b.num), extent{}
	}
	return f.Mul(a, inverse)
}

// IsZero reports whether a is certainly 0: its numerator is a multiple of the prime, and smaller.
func (field) IsZero(a Value) bool {
	return a.value == 0 && a.num.degree == 0 && a.num.height < primeBits
}

// Equal reports whether a and b are certainly equal.
func (f field) Equal(a, b Value) bool {
	return a.value == b.value && a.num.degree == 0 && f.IsZero(f.Sub(a, b))
}

func (field) Bytes(a Value) int { return int(unsafe.Sizeof(a)) }

// Dot takes the product of all the denominators for a common one.
func (f field) Dot(a, b []Value) Value {
	if len(a) == 0 || len(a) != len(b) {
		return algebra.PlainDot(f, a, b)
	}
	var sum Value
	for i := range a {
		x, y := &a[i], &b[i]
		sum.value = f.residues.Add(sum.value, f.residues.Mul(x.value, y.value))
		sum.num, sum.den = sum.num.join(x.num.mul(y.num)), sum.den.mul(x.den.mul(y.den))
	}
	sum.num = sum.num.mul(sum.den).sum(len(a))
	return sum
}

// Products multiplies bare residues, and takes the product of all the denominators for a common
// one. Its bounds are the same however the factors of a product were grouped beforehand.
//
// The four bounds of a factor share a word, so that one addition serves them all.
func (f field) Products(factors []Value) algebra.ProductSum[Value] {
	const lane = 1<<16 - 1
	type prepared struct {
		multiplier modular.Multiplier
		bounds     uint64
	}
	all, largest, plain := make([]prepared, len(factors)), 0.0, algebra.PlainProducts(f, factors)
	for i, factor := range factors {
		all[i].multiplier = f.residues.Multiplier(factor.value)
		for _, bound := range [...]float64{factor.num.degree, factor.num.height, factor.den.degree, factor.den.height} {
			all[i].bounds, largest = all[i].bounds<<16|uint64(min(bound, lane)), max(largest, bound)
		}
	}
	return func(indices []int32, width int) Value {
		if len(indices) == 0 || !(largest*float64(width) <= lane) {
			return plain(indices, width)
		}
		count, residues := len(indices)/width, f.residues
		var sum, numDegree, numHeight, denDegree, denHeight uint64
		for ; len(indices) > 0; indices = indices[width:] {
			product, bounds := factors[indices[0]].value, all[indices[0]].bounds
			for _, i := range indices[1:width] {
				product, bounds = residues.MulBy(product, all[i].multiplier), bounds+all[i].bounds
			}
			sum = residues.Add(sum, product)
			numDegree, numHeight = max(numDegree, bounds>>48), max(numHeight, bounds>>32&lane)
			denDegree, denHeight = denDegree+bounds>>16&lane, denHeight+bounds&lane
		}
		num, den := extent{float64(numDegree), float64(numHeight)}, extent{float64(denDegree), float64(denHeight)}
		return Value{sum, num.mul(den).sum(count), den}
	}
}

// chanceToVanish bounds the chance that a nonzero Laurent polynomial within e
// is 0 at a random point, with no coordinate 0, modulo a random prime.
//
// Either the prime divides every coefficient: one of them has at most
// height/60 prime factors above 2^60, and there are over 2^53 primes to draw
// from. Or the polynomial survives, and times (x_1..x_variables)^degree it is an
// ordinary one, to which the Schwartz-Zippel lemma applies.
func (e extent) chanceToVanish(variables int) float64 {
	const primes, residues = 1 << 53, 1 << (primeBits - 1)
	return math.Floor(e.height/(primeBits-1))/primes + float64(variables+1)*max(e.degree, 1)/residues
}
