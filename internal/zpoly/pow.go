package zpoly

import (
	"math"
	"math/big"
)

// Pow returns p^n, for n >= 0.
func (p Poly) Pow(n int) Poly {
	switch {
	case n == 0:
		return Int(p.Vars(), 1)
	case n == 1 || p.IsZero():
		return p
	case p.Len() == 1:
		return p.powTerm(n)
	}
	mulExponents(p.maxExponent(), n)
	r := p
	for range n - 1 {
		r = r.Mul(p)
	}
	return r
}

// powTerm returns p^n for a polynomial of one term.
func (p Poly) powTerm(n int) Poly {
	if top := mulExponents(p.maxExponent(), n); top > p.layout.Max() {
		p = p.In(NewLayout(p.Vars(), top))
	}
	r := p.blank(p.layout)
	for w, word := range p.exps {
		r.exps[w] = word * uint64(n)
	}
	if p.coeffs[0] != 1 {
		r.integers = Const(0, powInt(p.Coeff(0), n)).integers
	}
	return r
}

// powInt returns x^n, unless that is over the limit on coefficients.
func powInt(x *big.Int, n int) *big.Int {
	checkBits(log2(x) * float64(n))
	return new(big.Int).Exp(x, big.NewInt(int64(n)), nil)
}

// log2 returns the binary logarithm of |x|, or 0 if x is 0.
func log2(x *big.Int) float64 {
	dropped := max(x.BitLen()-64, 0)
	top, _ := new(big.Int).Rsh(x, uint(dropped)).Float64()
	return float64(dropped) + math.Log2(max(math.Abs(top), 1))
}
