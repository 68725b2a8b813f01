package zpoly

import (
	"iter"
	"math"
	"math/bits"

	"github.com/baxter/baxter/internal/guard"
)

// MaxExponent is the largest exponent of a variable. The sum of two fits in an int.
const MaxExponent = math.MaxInt >> 1

// A Layout says how the exponents of a monomial are packed into words.
//
// Every variable has a field of the same width, whose top bit is spare and zero.
// Variable 0 is the most significant and the last variable ends the last word, so
// monomials compare as their words do. A product is then a sum of words, and an
// exponent that outgrows its field sets the spare bit and harms no neighbour.
type Layout struct {
	vars    int32
	width   uint8 // bits in a field
	perWord uint8 // fields in a word
}

// NewLayout returns the layout of fewest words that holds exponents up to
// maxExponent, with the widest fields that fit in those words.
func NewLayout(vars, maxExponent int) Layout {
	if maxExponent > MaxExponent {
		panic(errExponent())
	}
	if vars == 0 {
		return Layout{}
	}
	words := ceilQuo(vars, 64/(bits.Len(uint(max(maxExponent, 1)))+1))
	perWord := ceilQuo(vars, words)
	return Layout{int32(vars), uint8(min(64/perWord, bits.UintSize-1)), uint8(perWord)}
}

func errExponent() error { return guard.Limit("an exponent is over the maximum of %d", MaxExponent) }

func ceilQuo(a, b int) int { return (a + b - 1) / b }

// Vars returns the number of variables.
func (l Layout) Vars() int { return int(l.vars) }

// Words returns the number of words in a monomial, which is at least 1.
func (l Layout) Words() int {
	if l.vars <= int32(l.perWord) {
		return 1
	}
	return int(uint32(l.vars-1)/uint32(l.perWord)) + 1
}

// Max returns the largest exponent that a field holds.
func (l Layout) Max() int { return int(l.mask() >> 1) }

// Field returns the word of a monomial that holds variable v, and the position of its lowest bit.
func (l Layout) Field(v int) (word int, shift uint) {
	fromEnd := uint32(int(l.vars) - 1 - v)
	if l.vars <= int32(l.perWord) {
		return 0, uint(fromEnd) * uint(l.width)
	}
	return l.Words() - 1 - int(fromEnd/uint32(l.perWord)), uint(fromEnd%uint32(l.perWord)) * uint(l.width)
}

// Spare returns the mask of the spare bits in a word.
func (l Layout) Spare() uint64 { return spares[l.width%64] & (1<<(l.width*l.perWord) - 1) }

// spares has for each width the top bit of every field that fits in a word.
var spares = func() (spares [64]uint64) {
	for width := 1; width < len(spares); width++ {
		for range 64 / width {
			spares[width] = spares[width]<<width | 1<<(width-1)
		}
	}
	return spares
}()

// mask selects the lowest field of a word.
func (l Layout) mask() uint64 { return 1<<l.width - 1 }

// exponent returns the exponent of variable v in m.
func (l Layout) exponent(m []uint64, v int) int {
	word, shift := l.Field(v)
	return int(m[word] >> shift & l.mask())
}

// raise adds e to the exponent of variable v in m.
func (l Layout) raise(m []uint64, v, e int) {
	word, shift := l.Field(v)
	m[word] += uint64(e) << shift
}

// pack returns the monomial with the given exponents, which must fit.
func (l Layout) pack(exponents []int) []uint64 {
	m := make([]uint64, l.Words())
	for v, e := range exponents {
		l.raise(m, v, e)
	}
	return m
}

// unpack stores the exponents of m in dst, which has one entry for each variable.
func (l Layout) unpack(dst []int, m []uint64) []int {
	mask, v := l.mask(), int(l.vars)-1
	for w := len(m) - 1; w >= 0; w-- {
		word := m[w]
		for end := max(v-int(l.perWord), -1); v > end; v-- {
			dst[v] = int(word & mask)
			word >>= l.width
		}
	}
	return dst
}

// powers yields the variables that occur in m, in order, with their exponents.
func (l Layout) powers(m []uint64) iter.Seq2[int, int] {
	return func(yield func(v, e int) bool) {
		for w, word := range m {
			last := int(l.vars) - 1 - (len(m)-1-w)*int(l.perWord)
			for word != 0 {
				field := uint8(bits.Len64(word)-1) / l.width
				shift := field * l.width
				if !yield(last-int(field), int(word>>shift)) {
					return
				}
				word &= 1<<shift - 1
			}
		}
	}
}

// atLeast returns a mask of the exponents in word a that are at least those in word b.
func (l Layout) atLeast(a, b, spare uint64) uint64 {
	top := ((a | spare) - b) & spare
	return top - top>>(l.width-1)
}

// LowerTo sets each exponent of the monomial m to that of bound, if that is
// less. The last argument is [Layout.Spare].
func (l Layout) LowerTo(m, bound []uint64, spare uint64) {
	for w, word := range m {
		m[w] ^= (word ^ bound[w]) & l.atLeast(word, bound[w], spare)
	}
}

// RaiseTo is [Layout.LowerTo] for a bound that is greater.
func (l Layout) RaiseTo(m, bound []uint64, spare uint64) {
	for w, word := range m {
		m[w] ^= (word ^ bound[w]) & l.atLeast(bound[w], word, spare)
	}
}

// mulMonomials sets dst to the product of a and b.
func mulMonomials(dst, a, b []uint64) {
	for w := range dst {
		dst[w] = a[w] + b[w]
	}
}

// quoMonomials sets dst to a/b and reports whether b divides a.
func quoMonomials(dst, a, b []uint64, spare uint64) bool {
	var borrowed uint64
	for w := range dst {
		dst[w] = a[w] - b[w]
		borrowed |= dst[w]
	}
	return borrowed&spare == 0
}
