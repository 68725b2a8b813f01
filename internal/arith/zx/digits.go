package zx

import (
	"math/big"
	"math/bits"
	"slices"
	"unsafe"
)

// Small returns coefficient i, if that is one digit.
func (p *Poly) Small(i int) (c int64, ok bool) {
	if p.width == 1 {
		return p.digits[i], true
	}
	digits := p.at(i)
	return digits[0], len(significant(digits)) <= 1
}

// SetSmall sets coefficient i, which was 0.
func (p *Poly) SetSmall(i int, c int64) { p.digits[i*p.width] = c }

// wordsPerDigit is 1, or 2 on 32 bits.
const wordsPerDigit = 64 / bits.UintSize

// Set sets coefficient i, which was 0, from the words of its magnitude.
func (p *Poly) Set(i int, magnitude []big.Word, negative bool) {
	digits := p.at(i)
	for k, word := range magnitude {
		digits[k/wordsPerDigit] |= int64(uint64(word) << (k % wordsPerDigit * 32))
	}
	balance(digits[:min(len(digits), len(magnitude)/wordsPerDigit+2)], negative)
}

// balance turns the unsigned words of a magnitude into signed digits.
func balance(digits []int64, negative bool) {
	var flip, carry uint64 // a digit that turns out negative is made up for by the next
	if negative {
		flip, carry = ^flip, 1
	}
	for j, word := range digits {
		digit, over := bits.Add64(uint64(word)^flip, 0, carry)
		digits[j], carry = int64(digit), over|digit>>63
	}
}

// AppendMagnitude appends the words of the magnitude of coefficient i, up to the last that is not 0.
func (p *Poly) AppendMagnitude(words []big.Word, i int) (_ []big.Word, negative bool) {
	digits, from := significant(p.at(i)), len(words)
	if len(digits) == 0 {
		return words, false
	}
	flip := digits[len(digits)-1] >> 63
	words = slices.Grow(words, len(digits)*wordsPerDigit)[:from+len(digits)*wordsPerDigit]
	dst, borrow := words[from:], uint64(flip&1)
	for j, digit := range digits {
		word, under := bits.Sub64(uint64(digit), 0, borrow)
		borrow = under | uint64(digit)>>63
		word ^= uint64(flip)
		if dst[j*wordsPerDigit] = big.Word(word); wordsPerDigit == 2 {
			dst[j*wordsPerDigit+1] = big.Word(word >> 32)
		}
	}
	for words[len(words)-1] == 0 {
		words = words[:len(words)-1]
	}
	return words, flip != 0
}

// Room returns the memory of p as an empty list. If the magnitudes are appended to it
// in order, each overwrites only digits that have been read.
func (p *Poly) Room() []big.Word {
	return unsafe.Slice((*big.Word)(unsafe.Pointer(unsafe.SliceData(p.digits))), len(p.digits)*wordsPerDigit)[:0]
}

// A carrier is a signed integer of three words in two's complement, from which digits are taken.
type carrier struct{ lo, mid, hi uint64 }

func widen(x int64) carrier { return carrier{uint64(x), uint64(x >> 63), uint64(x >> 63)} }

func product(x, y int64) carrier {
	hi, lo := bits.Mul64(uint64(x), uint64(y))
	hi -= uint64(x>>63&y) + uint64(y>>63&x)
	return carrier{lo, hi, uint64(int64(hi) >> 63)}
}

func (c carrier) plus(d carrier) carrier {
	lo, carry := bits.Add64(c.lo, d.lo, 0)
	mid, carry := bits.Add64(c.mid, d.mid, carry)
	hi, _ := bits.Add64(c.hi, d.hi, carry)
	return carrier{lo, mid, hi}
}

func (c carrier) times(x uint64) carrier {
	over, lo := bits.Mul64(c.lo, x)
	hi, mid := bits.Mul64(c.mid, x)
	mid, carry := bits.Add64(mid, over, 0)
	return carrier{lo, mid, hi + c.hi*x + carry}
}

// shift returns the lowest digit, and the rest over 2^64.
func (c carrier) shift() (digit int64, rest carrier) {
	lo, carry := bits.Add64(c.mid, c.lo>>63, 0)
	mid := c.hi + carry
	return int64(c.lo), carrier{lo, mid, uint64(int64(mid) >> 63)}
}
