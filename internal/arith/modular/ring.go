package modular

import (
	"context"
	"math"
	"math/bits"
	"slices"

	"github.com/baxter/baxter/internal/arith/simd"
)

// A Ring is the polynomials over a field modulo one of them, which is not 0. Its
// methods take and return polynomials of lower degree than that.
type Ring struct {
	field      Field
	modulus    Poly
	reciprocal Poly // of the modulus, as long as the quotient of any product
	spectra    *spectra
}

// spectra are the transforms that every long product in a ring needs.
type spectra struct {
	whole, cyclic       simd.Convolution // for a product, and for a remainder
	reciprocal, modulus simd.Spectrum
}

// NewRing returns the ring of polynomials modulo m, which it keeps.
func (f Field) NewRing(m Poly) Ring {
	n := m.Degree()
	r := Ring{field: f, modulus: m, reciprocal: f.Reciprocal(m, max(n, 1))}
	if n >= minTransformed && f.transformTime(2*n, n) < pairTime*float64(n)*float64(n) {
		length := simd.CyclicLength(n)
		s := &spectra{whole: f.convolution(2*n-1, n), cyclic: f.convolution(length, length)}
		s.reciprocal, s.modulus = s.whole.Forward(simd.Signed(r.reciprocal)), s.cyclic.Forward(simd.Signed(f.wrapped(m, length)))
		r.spectra = s
	}
	return r
}

// reduce returns the remainder of a polynomial of less than twice the degree of the modulus.
func (r Ring) reduce(a Poly) Poly {
	n := r.modulus.Degree()
	if len(a) <= n {
		return a
	}
	from := r.reciprocal.Degree()
	return r.field.leftOver(a, r.field.Middle(a[n:], r.reciprocal, from, from+len(a)-n), r.modulus)
}

// Mul returns a*b. A long product is reduced as in [Field.leftOver], in the memory of its transforms.
func (r Ring) Mul(a, b Poly) Poly {
	f, s, n := r.field, r.spectra, r.modulus.Degree()
	excess := len(a) + len(b) - 1 - n
	if s == nil || excess < minTransformed {
		return r.reduce(f.PolyMul(a, b))
	}
	times := func(c *simd.Convolution, a []uint64, b *simd.Spectrum) simd.Digits {
		x := c.Forward(simd.Signed(a))
		c.Mul(&x, &x, b)
		return c.Inverse(x)
	}
	whole := s.whole.Product(context.Background(), simd.Signed(a), simd.Signed(b))
	product := f.residues(&whole, 0, n+excess)
	quotient := times(&s.whole, product[n:], &s.reciprocal)
	remainder := make(Poly, n)
	f.collect(remainder, times(&s.cyclic, f.residues(&quotient, n-1, excess), &s.modulus), 0)
	f.addTo(product, product[min(simd.CyclicLength(n), len(product)):])
	for i, x := range remainder {
		remainder[i] = f.Sub(product[i], x)
	}
	whole.Release()
	quotient.Release()
	return Trim(remainder)
}

// Pow returns a^n, for n > 0. It may be a itself.
func (r Ring) Pow(a Poly, n uint64) Poly {
	power := a
	for bit := bits.Len64(n) - 2; bit >= 0; bit-- {
		if power = r.Mul(power, power); n>>bit&1 != 0 {
			power = r.Mul(power, a)
		}
	}
	return power
}

// PowerOfX returns x^n mod m.
func (f Field) PowerOfX(n uint64, m Poly) Poly {
	r, power := f.NewRing(m), f.Rem(Poly{1}, m)
	for bit := bits.Len64(n) - 1; bit >= 0; bit-- {
		power = f.PolyMul(power, power)
		if n>>bit&1 != 0 {
			power = Trim(slices.Insert(power, 0, 0))
		}
		power = r.reduce(power)
	}
	return power
}

// A Substitution is the map a(x) -> a(y) of a ring, by Brent and Kung's method. It
// keeps the first k powers of y. Each k coefficients of a give a linear combination
// of those, and Horner's rule in y^k joins the combinations.
type Substitution struct {
	ring   Ring
	powers [][]uint64 // all as long as the degree of the modulus
	stride Poly       // the next power
}

// NewSubstitution prepares to put y for x about so many times.
func (r Ring) NewSubstitution(y Poly, uses int) Substitution {
	const maxWords = 1 << 21
	n := r.modulus.Degree()
	k := min(int(math.Sqrt(float64(n)*float64(uses)))+1, n, maxWords/n+1)
	s := Substitution{ring: r, stride: Poly{1}}
	for range k {
		s.powers, s.stride = append(s.powers, r.filled(s.stride)), r.Mul(s.stride, y)
	}
	return s
}

// filled returns a, which it uses up, with zeros as far as the degree of the modulus.
func (r Ring) filled(a Poly) []uint64 { return append(a, make(Poly, r.modulus.Degree()-len(a))...) }

// Apply returns a(y).
func (s Substitution) Apply(a Poly) (image Poly) {
	f, k := s.ring.field, len(s.powers)
	for from := (len(a) - 1) / k * k; from >= 0; from -= k {
		sum := s.ring.filled(s.ring.Mul(image, s.stride))
		f.addCombination(sum, a[from:min(from+k, len(a))], s.powers)
		image = Trim(sum)
	}
	return image
}

// addCombination adds to sum each row times its weight.
func (f Field) addCombination(sum, weights []uint64, rows [][]uint64) {
	if !f.hasVectors() {
		for i, weight := range weights {
			f.AddScaled(sum, rows[i], weight)
		}
		return
	}
	const atOnce = 15 // more rows than the processor can fetch ahead are slower
	terms := append(make([]simd.Term, 0, 1+atOnce), term(1, sum))
	for i, weight := range weights {
		if terms = append(terms, term(weight, rows[i])); len(terms) > atOnce || i == len(weights)-1 {
			simd.NewModulus(f.p).Combine(simd.Signed(sum), terms...)
			terms = terms[:1]
		}
	}
}
