package zpoly

import (
	"math"
	"slices"

	"github.com/baxter/baxter/internal/arith/modular"
	"github.com/baxter/baxter/internal/guard"
)

// Degree returns the degree in variable v, or -1 if p is 0.
func (p Poly) Degree(v int) int {
	if p.IsZero() {
		return -1
	}
	if v == 0 {
		return p.Exponent(0, 0)
	}
	word, shift := p.layout.Field(v)
	mask := p.layout.mask() << shift
	var top uint64
	for i, words := word, p.layout.Words(); i < len(p.exps); i += words {
		top = max(top, p.exps[i]&mask)
	}
	return int(top >> shift)
}

// Degrees returns the largest exponent of each variable. They are 0 if p is 0.
func (p Poly) Degrees() []int { return p.layout.unpack(make([]int, p.Vars()), p.extreme(true)) }

// MinDegrees returns the smallest exponent of each variable. They are 0 if p is 0.
func (p Poly) MinDegrees() []int { return p.layout.unpack(make([]int, p.Vars()), p.extreme(false)) }

// extreme returns the least common multiple of the monomials of p, or else their
// greatest common divisor. It compares all the fields of a word at once.
func (p *Poly) extreme(greatest bool) []uint64 {
	l := p.layout
	m, spare := make([]uint64, l.Words()), l.Spare()
	if p.IsZero() {
		return m
	}
	var flip uint64 // the least exponent has the greatest complement
	if !greatest {
		flip = l.atLeast(0, 0, spare)
	}
	for w := range m {
		words, step := p.exps[w:], len(m)
		best := words[len(words)-1-(step-1-w)] ^ flip // if p is dense, this term or the first is the answer
		for i := 0; i < len(words); i += step {
			for top := best | spare; i+4*step < len(words); i += 4 * step {
				if (top-(words[i]^flip))&(top-(words[i+step]^flip))&(top-(words[i+2*step]^flip))&(top-(words[i+3*step]^flip))&spare != spare {
					break
				}
			}
			next := words[i] ^ flip
			best = next ^ (best^next)&l.atLeast(best, next, spare)
		}
		m[w] = best ^ flip
	}
	return m
}

// maxExponent returns the largest exponent of any variable.
func (p *Poly) maxExponent() (top int) {
	for _, e := range p.layout.powers(p.extreme(true)) {
		top = max(top, e)
	}
	return top
}

// ExponentBound returns a number with as many bits as the largest exponent, which is all that a layout needs.
func (p *Poly) ExponentBound() int {
	var bound uint64
	for all := union(p.exps); all != 0; all >>= p.layout.width {
		bound |= all & p.layout.mask()
	}
	return int(bound)
}

// TotalDegree returns the largest sum of the exponents of a term, or -1 if p is 0.
func (p Poly) TotalDegree() int {
	_, high := p.totalDegrees()
	return high
}

// totalDegrees returns the smallest and the largest sum of the exponents of a term.
func (p *Poly) totalDegrees() (low, high int) {
	low, high = math.MaxInt, -1
	for i := range p.coeffs {
		total := 0
		for _, e := range p.layout.powers(p.monomial(i)) {
			if total += e; total < 0 {
				panic(guard.Limit("a total degree is too large for an int"))
			}
		}
		low, high = min(low, total), max(high, total)
	}
	return low, high
}

// Strides returns for each variable the greatest common divisor of its
// exponents, which is 0 if it does not occur.
func (p Poly) Strides() []int {
	strides := make([]int, p.Vars())
	for i := range p.coeffs {
		for v, e := range p.Powers(i) {
			if strides[v] != 1 {
				strides[v] = modular.GCD(e, strides[v])
			}
		}
	}
	return strides
}

// Deflate replaces each exponent e of variable v by (e-shift[v])/stride[v], which
// must be a natural number. A nil shift is all 0; a nil or zero stride is 1.
func (p Poly) Deflate(shift, stride []int) Poly {
	if stride == nil && p.layout.Words() == 1 && !p.IsZero() { // no narrower layout is to be had
		p, _ = p.quoTerm(&Poly{p.layout, p.layout.pack(shift), integers{coeffs: []int64{1}}})
		return p
	}
	return p.mapExponents(func(v, e int) int { return (e - at(shift, v)) / max(at(stride, v), 1) })
}

// Inflate replaces each exponent e of variable v by e*stride[v]+shift[v], and so
// undoes [Poly.Deflate].
func (p Poly) Inflate(shift, stride []int) Poly {
	return p.mapExponents(func(v, e int) int { return mulExponents(e, max(at(stride, v), 1)) + at(shift, v) })
}

func at(values []int, v int) int {
	if values == nil {
		return 0
	}
	return values[v]
}

// mulExponents returns a*b, or panics if that is over [MaxExponent].
func mulExponents(a, b int) int {
	if b > 1 && a > MaxExponent/b {
		panic(errExponent())
	}
	return a * b
}

// mapExponents applies to every exponent a function that increases with it.
func (p Poly) mapExponents(f func(v, e int) int) Poly {
	if p.IsZero() || p.Vars() == 0 {
		return p
	}
	exponents := p.Degrees()
	for v, e := range exponents {
		exponents[v] = f(v, e)
	}
	r := p.blank(NewLayout(p.Vars(), slices.Max(exponents)))
	for i := range p.coeffs {
		m := r.monomial(i)
		for v, e := range p.layout.unpack(exponents, p.monomial(i)) {
			r.layout.raise(m, v, f(v, e))
		}
	}
	return r
}

// blank returns the coefficients of p with monomials of layout l, all yet to be filled in.
func (p *Poly) blank(l Layout) Poly {
	reserve("a polynomial", l, float64(p.Len()), 0)
	return Poly{l, allocate[uint64](p.Len() * l.Words()), p.integers}
}

// Rename returns p in the given number of variables, with variable v renamed
// to[v]. The new names of the variables that occur must differ; the others are ignored.
func (p Poly) Rename(vars int, to []int) Poly {
	return p.RenameIn(NewLayout(vars, p.ExponentBound()), to)
}

// RenameIn is [Poly.Rename] into a layout, which must have room for the exponents.
func (p *Poly) RenameIn(l Layout, to []int) Poly {
	r := p.repack(l, to)
	if !r.sorted(1) {
		r.coeffs = slices.Clone(r.coeffs)
		r.sort()
	}
	return r
}

// repack moves variable v to field to[v] of l, or to field v if to is nil.
func (p *Poly) repack(l Layout, to []int) Poly {
	const fewWords = 2 // so few are moved a variable at a time, and more a term at a time
	r := p.blank(l)
	if words := p.layout.Words(); words <= fewWords {
		var occurring [fewWords]uint64
		for i, word := range p.exps {
			occurring[i&(words-1)] |= word
		}
		mask, width, step, exps := p.layout.mask(), uint(p.layout.width), l.Words(), r.exps
		for w, rest := range occurring[:words] {
			last := p.Vars() - 1 - (words-1-w)*int(p.layout.perWord)
			for v, shift := last, uint(0); rest != 0; v, shift, rest = v-1, shift+width, rest>>width {
				if rest&mask == 0 {
					continue
				}
				place := v
				if to != nil {
					place = to[v]
				}
				into, intoShift := l.Field(place)
				for from := w; from < len(p.exps); from, into = from+words, into+step {
					exps[into] |= p.exps[from] >> (shift & 63) & mask << (intoShift & 63)
				}
			}
		}
		return r
	}
	for i := range p.coeffs {
		m := r.monomial(i)
		for v, e := range p.layout.powers(p.monomial(i)) {
			if to != nil {
				v = to[v]
			}
			l.raise(m, v, e)
		}
	}
	return r
}

// In returns p packed by l, which must have room for its variables and exponents.
func (p Poly) In(l Layout) Poly {
	if p.layout == l {
		return p
	}
	return p.repack(l, nil)
}

// join returns a layout with room for whatever l and m hold.
func (l Layout) join(m Layout) Layout {
	if l == m {
		return l
	}
	return NewLayout(max(l.Vars(), m.Vars()), max(l.Max(), m.Max()))
}

// align returns p and q in one layout.
func align(p, q Poly) (Poly, Poly) {
	if p.layout == q.layout {
		return p, q
	}
	l := p.layout.join(q.layout)
	if p.Vars() != q.Vars() {
		l = NewLayout(l.Vars(), max(p.ExponentBound(), q.ExponentBound()))
	}
	return p.In(l), q.In(l)
}
