package zpoly

import (
	"math/big"
	"slices"

	"github.com/baxter/baxter/internal/arith/modular"
	"github.com/baxter/baxter/internal/guard"
)

// Scale returns c*p.
func (p Poly) Scale(c *big.Int) Poly {
	var s integers
	return p.scale(&s, s.entry(c))
}

// scale returns p times the entry c of s.
func (p Poly) scale(s *integers, c int64) Poly {
	switch c {
	case 0:
		return Poly{layout: p.layout}
	case 1:
		return p
	case -1:
		return p.Neg()
	}
	r := Poly{p.layout, p.exps, integers{coeffs: allocate[int64](p.Len())}}
	if isSmall(c) && len(p.limbs) == 0 {
		for i, a := range p.coeffs {
			r.coeffs[i] = r.entryOfWide(wide{}.addMul(a, c))
		}
		return r
	}
	factor := *s // a copy, so that only this slow path moves its operands to the heap
	factor.coeffs = []int64{c}
	reserve("a product", p.layout, float64(p.Len()), float64(factor.maxBits()))
	var sum accumulator
	for i, a := range p.coeffs {
		sum.addMul(&p.integers, a, &factor, c)
		r.coeffs[i] = sum.take(&r.integers)
	}
	return r
}

// QuoInt returns p/c, and reports whether c divides every coefficient.
func (p Poly) QuoInt(c *big.Int) (Poly, bool) {
	var s integers
	return p.unscale(&s, s.entry(c))
}

// unscale returns p divided by the entry c of s, if the division is exact.
func (p Poly) unscale(s *integers, c int64) (Poly, bool) {
	switch c {
	case 0:
		panic(guard.ErrDivisionByZero)
	case 1, -1:
		return p.scale(s, c), true
	}
	r := Poly{p.layout, p.exps, integers{coeffs: allocate[int64](p.Len())}}
	var sum accumulator
	for i, a := range p.coeffs {
		sum.add(&p.integers, a)
		quotient, whole := sum.takeQuo(&r.integers, s, c)
		if !whole {
			return Poly{}, false
		}
		r.coeffs[i] = quotient
	}
	return r, true
}

// Content returns the greatest common divisor of the coefficients, with the sign
// of the leading one. It is 0 if p is 0.
func (p Poly) Content() *big.Int { return new(big.Int).Set(p.content().num()) }

// Primitive returns the content of p, and p divided by it.
func (p Poly) Primitive() (content *big.Int, primitive Poly) {
	content = p.Content()
	if p.IsZero() {
		return content, p
	}
	primitive, _ = p.QuoInt(content)
	return content, primitive
}

// RemoveContent divides p, which is not 0, by its content, and returns that. It
// writes over the coefficients if the caller owns them, and otherwise copies them.
func (p *Poly) RemoveContent(owned bool) Scalar {
	content := p.content()
	switch {
	case content.small == 1:
	case content.small == -1 && owned:
		p.negate()
	case len(p.limbs) == 0:
		if !owned {
			p.coeffs = slices.Clone(p.coeffs)
		}
		for i := range p.coeffs {
			p.coeffs[i] /= content.small
		}
	default:
		*p, _ = p.QuoInt(content.num())
	}
	return content
}

func (p *Poly) content() Scalar {
	var g uint64
	for _, c := range p.coeffs {
		if isSmall(c) {
			if g = modular.GCD(magnitude(c), g); g == 1 {
				break
			}
		}
	}
	if g == 0 && !p.IsZero() {
		return p.largeContent()
	}
	for i := 0; g > 1 && len(p.limbs) > 0 && i < p.Len(); i++ {
		g = modular.GCD(g, p.residue(p.coeffs[i], g))
	}
	return Scalar{small: int64(p.Sign()) * int64(g)}
}

// largeContent returns the content when no coefficient is small.
func (p *Poly) largeContent() Scalar {
	var r reader
	g := new(big.Int).Abs(r.read(&p.integers, p.coeffs[p.Len()-1])) // neighbours have more in common than the ends
	for _, c := range p.coeffs {
		if g.GCD(nil, nil, g, r.read(&p.integers, c)).BitLen() == 1 {
			break
		}
	}
	if p.Sign() < 0 {
		g.Neg(g)
	}
	return ScalarOf(new(big.Rat).SetInt(g))
}
