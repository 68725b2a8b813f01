// Package zpoly is sparse polynomials over the integers, in numbered variables.
// Package qpoly adds the names and the denominators.
//
// Values are immutable and may share memory. An operation on polynomials in
// different numbers of variables takes the missing ones to come last. Work past
// a limit panics with an error that wraps guard.ErrLimit.
//
// Files are named by subject. Where one has several methods, its plain file chooses among them.
//
//   - poly: the type, its packed monomials, and building, inspecting and sizing it
//   - coeff: coefficients, small and large, and sums of their products
//   - add: sums, by merging
//   - mul: products, by merging or sorting terms, by blocks on a grid, or by packing into one variable
//   - quo: exact quotients, by a heap, a hash table or blocks; and square roots
//   - pow: powers, by a recurrence, repeated products, squares or the binomial theorem
//   - compose: substitution, by a Horner scheme, on arrays if the values are dense
package zpoly

import (
	"iter"
	"math/big"
	"math/bits"
	"slices"

	"github.com/baxter/baxter/internal/arith/modular"
)

// A Poly is a polynomial over the integers. Its terms are numbered from 0 in
// decreasing lexicographic order, so term 0 leads. The zero value is 0.
type Poly struct {
	layout   Layout
	exps     []uint64 // the monomials, layout.Words() words each
	integers          // their coefficients, none of them zero
}

// Zero returns 0 in the given number of variables.
func Zero(vars int) Poly { return Poly{layout: NewLayout(vars, 0)} }

// Int returns the constant c in the given number of variables.
func Int(vars int, c int64) Poly {
	p := Zero(vars)
	p.push(p.layout.pack(nil), p.entryOfInt(c))
	return p
}

// Const returns the constant c in the given number of variables.
func Const(vars int, c *big.Int) Poly {
	p := Zero(vars)
	p.push(p.layout.pack(nil), p.entry(c))
	return p
}

// Var returns variable v of the given number of variables.
func Var(vars, v int) Poly {
	p := Int(vars, 1)
	p.layout.raise(p.exps, v, 1)
	return p
}

// FromWords returns the polynomial with the given packed monomials, which must
// decrease and have no spare bit set, and the given nonzero coefficients. It
// keeps both slices.
func FromWords(l Layout, exps []uint64, coeffs []int64) (p Poly) {
	p.setWords(l, exps, coeffs)
	return p
}

// FromSmallWords is [FromWords] for coefficients that are known to be below 2^62 in magnitude.
func FromSmallWords(l Layout, exps []uint64, coeffs []int64) Poly {
	return Poly{layout: l, exps: exps, integers: integers{coeffs: coeffs}}
}

func (p *Poly) setWords(l Layout, exps []uint64, coeffs []int64) {
	p.layout, p.exps, p.coeffs = l, exps, coeffs
	for i, c := range coeffs {
		if !isSmall(c) {
			coeffs[i] = p.entryOfInt(c)
		}
	}
}

// Words returns the slices of [FromWords], which must not be changed. The
// coefficients are nil if any of them is 2^62 or more in magnitude.
func (p Poly) Words() (exps []uint64, coeffs []int64) {
	if len(p.limbs) > 0 && p.maxBits() > smallBits {
		return p.exps, nil
	}
	return p.exps, p.coeffs
}

// WithMonomials returns the coefficients of p with as many other monomials, as [FromWords] takes them.
func (p Poly) WithMonomials(exps []uint64) Poly {
	p.exps = exps
	return p
}

// Layout returns the packing of the monomials of p.
func (p Poly) Layout() Layout { return p.layout }

// Vars returns the number of variables, used or not.
func (p Poly) Vars() int { return p.layout.Vars() }

// Len returns the number of terms.
func (p Poly) Len() int { return len(p.coeffs) }

// IsZero reports whether p is 0.
func (p Poly) IsZero() bool { return len(p.coeffs) == 0 }

// IsConstant reports whether no variable occurs in p.
func (p Poly) IsConstant() bool { return len(p.coeffs) <= 1 && allZero(p.exps) }

// IsOne reports whether p is 1.
func (p Poly) IsOne() bool { return len(p.coeffs) == 1 && p.coeffs[0] == 1 && allZero(p.exps) }

func allZero(words []uint64) bool {
	return !slices.ContainsFunc(words, func(w uint64) bool { return w != 0 })
}

// Sign returns the sign of the leading coefficient, or 0 if p is 0.
func (p Poly) Sign() int {
	if p.IsZero() {
		return 0
	}
	return int(p.coeffs[0]>>63 | 1)
}

// Exponent returns the exponent of variable v in term i.
func (p Poly) Exponent(i, v int) int { return p.layout.exponent(p.monomial(i), v) }

// Exponents returns the exponents of term i, in dst if that has room for them.
func (p Poly) Exponents(i int, dst []int) []int {
	return p.layout.unpack(slices.Grow(dst[:0], p.Vars())[:p.Vars()], p.monomial(i))
}

// Powers yields the variables that occur in term i, in order, with their exponents.
func (p Poly) Powers(i int) iter.Seq2[int, int] { return p.layout.powers(p.monomial(i)) }

// Coeff returns a copy of the coefficient of term i.
func (p Poly) Coeff(i int) *big.Int {
	if c, ok := p.Small(i); ok {
		return big.NewInt(c)
	}
	return new(big.Int).Set(new(reader).read(&p.integers, p.coeffs[i]))
}

// Magnitude returns the words of a coefficient that is not small, which must not be changed, and its sign.
func (p Poly) Magnitude(i int) (words []big.Word, negative bool) {
	return p.digits(p.coeffs[i]), p.coeffs[i] < 0
}

// Small returns the coefficient of term i, if it is below 2^62 in magnitude.
func (p Poly) Small(i int) (c int64, ok bool) { return p.coeffs[i], isSmall(p.coeffs[i]) }

// MaxBits returns the bit length of the largest coefficient.
func (p Poly) MaxBits() int { return p.maxBits() }

// Residues returns the coefficients, term by term, reduced into a field.
func (p Poly) Residues(f modular.Field) []uint64 {
	residues := make([]uint64, p.Len())
	var weights []uint64 // of the digits
	for i, c := range p.coeffs {
		if isSmall(c) {
			residues[i] = f.FromInt(c)
			continue
		}
		digits := p.digits(c)
		if len(digits) > len(weights) {
			weights = f.Powers(f.Pow(2%f.P(), bits.UintSize), 2*len(digits))
		}
		var sum modular.Accumulator
		for k, weight := range weights[:len(digits)] {
			sum = sum.AddMul(uint64(digits[k]), weight)
		}
		if residues[i] = f.Residue(sum); c < 0 {
			residues[i] = f.Neg(residues[i])
		}
	}
	return residues
}

// Slice returns the sum of the terms from, ..., to-1.
func (p Poly) Slice(from, to int) Poly {
	words := p.layout.Words()
	p.exps, p.coeffs = p.exps[from*words:to*words], p.coeffs[from:to]
	return p
}

func (p *Poly) monomial(i int) []uint64 {
	words := p.layout.Words()
	return p.exps[i*words : (i+1)*words]
}

// withRoom returns 0, with room for the given number of terms.
func withRoom(l Layout, terms int) Poly {
	reserve("a polynomial", l, float64(terms), 0)
	return Poly{l, allocate[uint64](terms * l.Words())[:0], integers{coeffs: allocate[int64](terms)[:0]}}
}

// push appends a term to a polynomial under construction, unless its entry c is zero.
func (p *Poly) push(m []uint64, c int64) {
	switch {
	case c == 0:
		return
	case len(m) == 1:
		p.exps = append(p.exps, m[0])
	default:
		p.exps = append(p.exps, m...)
	}
	p.coeffs = append(p.coeffs, c)
}

// pushBlank appends the constant term with entry c, and returns its monomial to be filled in.
func (p *Poly) pushBlank(c int64) []uint64 {
	from := len(p.exps)
	p.exps, p.coeffs = append(p.exps, make([]uint64, p.layout.Words())...), append(p.coeffs, c)
	return p.exps[from:]
}
