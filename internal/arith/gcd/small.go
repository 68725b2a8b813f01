package gcd

import (
	"slices"

	"github.com/baxter/baxter/internal/arith/modular"
	"github.com/baxter/baxter/internal/arith/zpoly"
)

// small tries to find the gcd G of short operands from one image, but for its
// monomial factor. Most gcds in arithmetic with fractions are of this kind.
//
// It puts c*u^w for each variable, with a random c. The weights w are Kronecker's for
// the exponents that G can have, so the terms of any divisor of G stay apart. If the
// image of an operand keeps its first and last terms, so does that of G, and it divides
// the gcd g of the images. A common divisor whose image is as long as g is therefore G.
//
// The image of G is g times a power of u, which comes of the last monomial of G.
// That divides the last monomials of both operands, so there are few to try.
func (s *search) small(x, y operand) (split, bool) {
	const mostWork, mostTries = 1 << 16, 8
	if x.small == nil || y.small == nil || x.Len()+y.Len() > mostWork/64 {
		return split{}, false
	}
	k, ok := newKronecker(x, y, mostWork)
	if !ok {
		return split{}, false
	}
	f := s.field(0)
	k.drawScales(s, f)
	a, b := k.image(f, x), k.image(f, y)
	if a[0] == 0 || a.Lead() == 0 || len(modular.Trim(b)) == 0 {
		return split{}, false
	}
	g := f.Euclid(a, modular.Trim(b))
	if len(g) == 1 {
		return coprime(x.Poly, y.Poly), true
	}
	lead := modular.GCD(x.small[0], y.small[0]) // a multiple of that of G
	for tries, shift := 0, 0; shift >= 0 && tries < mostTries; tries, shift = tries+1, k.nextShift(shift) {
		if h, ok := k.poly(f, g, shift, lead, x.Layout()); ok {
			if r, exact := s.divide(x.Poly, y.Poly, h); exact {
				return r, true
			}
		}
	}
	return split{}, false
}

// A kronecker is a substitution of c*u^w for each variable.
type kronecker []struct {
	weight int      // w; it is 0 if G lacks the variable
	bound  int      // on the degree of G
	last   int      // on the exponent in the last term of G
	powers []uint64 // of c
	span   int      // the higher degree of the operands
}

// newKronecker returns the weights for two operands, unless the product of the lengths of their images passes a limit.
func newKronecker(x, y operand, limit int) (kronecker, bool) {
	k := make(kronecker, x.Vars())
	weight, a, b := 1, 1, 1
	for v := len(k) - 1; v >= 0; v-- {
		k[v].span, k[v].bound = max(x.span[v], y.span[v]), min(x.span[v], y.span[v])
		if k[v].span > limit/256 {
			return nil, false
		}
		if k[v].bound > 0 {
			k[v].weight = weight
			k[v].last = min(x.Exponent(x.Len()-1, v)-x.low[v], y.Exponent(y.Len()-1, v)-y.low[v])
			a, b, weight = a+weight*x.span[v], b+weight*y.span[v], weight*(k[v].bound+1)
		}
		if a > limit/b {
			return nil, false
		}
	}
	return k, true
}

func (k kronecker) drawScales(s *search, f modular.Field) {
	size := 0
	for v := range k {
		size += k[v].span + 1
	}
	table := make([]uint64, size)
	for v := range k {
		c, powers := 1+s.random.Uint64()>>1%(f.P()-1), table[:k[v].span+1]
		for e := range powers {
			if powers[e] = 1; e > 0 {
				powers[e] = f.Mul(powers[e-1], c)
			}
		}
		k[v].powers, table = powers, table[len(powers):]
	}
}

// image returns the image of x, from the lowest power of u that a term gives to the
// highest. The coefficients at its ends may be 0.
func (k kronecker) image(f modular.Field, x operand) modular.Poly {
	const fewTerms = 64
	values, degrees := make([]uint64, 0, fewTerms), append(make([]int, 0, fewTerms), make([]int, x.Len())...)
	for _, c := range x.small {
		values = append(values, f.FromInt(c))
	}
	for v, span := range x.span {
		if span > 0 {
			exponents, weight, powers := x.column(v), k[v].weight, k[v].powers
			for i, value := range values {
				e := exponents.at(i)
				values[i], degrees[i] = f.Mul(value, powers[e]), degrees[i]+weight*e
			}
		}
	}
	low := slices.Min(degrees)
	image := make(modular.Poly, slices.Max(degrees)-low+1)
	for i, d := range degrees {
		image[d-low] = f.Add(image[d-low], values[i])
	}
	return image
}

// nextShift returns the next degree in u that the last monomial of G can have, or -1.
func (k kronecker) nextShift(shift int) int {
	for _, d := range slices.Backward(k) {
		if d.weight > 0 {
			e := shift / d.weight % (d.bound + 1)
			if e < d.last {
				return shift + d.weight
			}
			shift -= e * d.weight
		}
	}
	return -1
}

// poly returns the primitive polynomial whose image is a multiple of g*u^shift,
// given a multiple of its leading coefficient. It fails if that has a monomial factor, or is out of bounds.
func (k kronecker) poly(f modular.Field, g modular.Poly, shift int, lead int64, l zpoly.Layout) (zpoly.Poly, bool) {
	terms := 0
	for _, c := range g {
		if c != 0 {
			terms++
		}
	}
	words, coeffs := make([]uint64, terms*l.Words()), make([]int64, 0, terms)
	var scale uint64
	for d := g.Degree(); d >= 0; d-- {
		c, rest := g[d], d+shift
		if c == 0 {
			continue
		}
		for v := range k {
			if x := &k[v]; x.weight > 0 {
				e := rest / x.weight
				if rest -= e * x.weight; e > x.bound {
					return zpoly.Poly{}, false
				}
				word, place := l.Field(v)
				words[len(coeffs)*l.Words()+word] |= uint64(e) << place
				c = f.Mul(c, x.powers[x.bound-e]) // which divides by c^e, up to a common factor
			}
		}
		if len(coeffs) == 0 {
			scale = f.Mul(f.FromInt(lead), f.Inv(c))
		}
		coeffs = append(coeffs, f.Signed(f.Mul(c, scale)))
	}
	if scale == 0 {
		return zpoly.Poly{}, false
	}
	h := zpoly.FromWords(l, words, coeffs)
	h.RemoveContent(true)
	return h, shift == 0 && g[0] != 0 || isOne(h.MinDegrees())
}
