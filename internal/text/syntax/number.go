package syntax

import (
	"math"
	"math/big"
	"math/bits"
	"slices"
	"strconv"
	"strings"

	"github.com/baxter/baxter/internal/arith/zpoly"
	"github.com/baxter/baxter/internal/guard"
)

// number scans 12, 1.5, .5 or 1e-3, and what the language adds to those.
func (l *lexer) number() byte {
	start := l.at
	l.take(isDigit)
	if c := l.peek(0); c == ' ' && l.has(byHand) || c == '+' || c == '-' || c == ')' || c == '}' || c == '*' && l.peek(1) != '^' {
		l.token.text = l.source[start:l.at]
		return tokenNumber
	}
	for l.has(python) && l.peek(0) == '_' && isDigit(l.peek(1)) {
		l.at++
		l.take(isDigit)
	}
	isDotted := l.language == matlab && strings.IndexByte("*/^'.", l.peek(1)) >= 0
	hasPoint := !isDotted && l.skip(".")
	l.take(isDigit)
	l.token.text = strings.ReplaceAll(l.source[start:l.at], "_", "")
	switch {
	case l.has(shortMonomials) && !hasPoint && l.monomial(start):
		return tokenMonomial
	case hasPoint && (l.skip(`\overline`) || l.skip(`\bar`)):
		l.repetend()
	case hasPoint && l.has(byHand) && l.peek(0) == '(' && isDigit(l.peek(1)) && l.peek(1+span(l.rest()[1:], isDigit)) == ')':
		l.fail(start, `digits in brackets may repeat, or be an uncertainty or a factor: write a fraction, 0.\overline{27}, or *`)
	case l.token.text == "0" && l.peek(0) == 'x':
		l.fail(start, "numbers are decimal; for a product, write 0*x")
	default:
		l.exponent(hasPoint)
	}
	return tokenNumber
}

// exponent adds to the current number its power of ten: e-3, or *^-3, or GP's " E-3".
func (l *lexer) exponent(hasPoint bool) {
	if l.has(squareCalls) && l.skip("`") { // a precision
		l.take(func(c byte) bool { return c == '`' || c == '.' || isDigit(c) })
	}
	end := l.at
	isStarred := l.skip("*^")
	isSpaced := !isStarred && hasPoint && l.skip(" ")
	isFortran := !isStarred && hasPoint && l.peek(0)|0x20 == 'd'
	if !isStarred && (l.language == mathematica || l.peek(0)|0x20 != 'e' && !isFortran) {
		l.at = end
		return
	}
	if !isStarred {
		l.at++
	}
	start := l.at
	_ = l.skip("-") || l.skip("+")
	switch {
	case l.take(isDigit) == "", isFortran && (isSpaced || l.isLaTeX):
		l.at = end
	case isFortran && l.language != matlab:
		l.warn(end, "this is read as a product with a variable; for Fortran's exponent, write e")
		l.at = end
	case l.language == latex && !isStarred:
		l.warn(end, `this letter is read as a variable; for a power of ten, write 2\cdot 10^{-3}`)
		l.at = end
	case l.isLaTeX && !isStarred:
		l.fail(end, `in LaTeX, e after a number is ambiguous: write 2\cdot e-3 or 2\cdot 10^{-3}`)
	case isSpaced && l.language == noDialect:
		l.fail(end+1, "this may be an exponent or a variable: use --from gp, close the space, or write *")
	case isSpaced && l.language != gp:
		l.at = end
	default:
		l.token.text += "e" + l.source[start:l.at]
	}
}

// repetend adds the 27 of 0.\overline{27} to the current number, as 0.(27).
func (l *lexer) repetend() {
	if period := l.argument(); isNumeral(period) {
		l.token.text += "(" + period + ")"
	} else {
		l.fail(l.token.offset, `only digits can repeat; for a product, write \cdot`)
	}
}

// repeating returns the tree of a number that the lexer has spelt with a repetend. The
// digits of 0.1(27) from the bracket on are (0.127-0.1)*100/99.
func repeating(n Node) Node {
	head, period, _ := strings.Cut(n.Text[:len(n.Text)-1], "(")
	n.Text = "0" + head
	once := n.derive(Sum, n.named(n.Text+period), n.derive(Negation, n))
	ratio := n.derive(Reciprocal, n.named("0."+strings.Repeat("9", len(period))))
	return n.derive(Sum, n, n.derive(Product, once, ratio))
}

// Decimal returns the exact value of the text of a [Number].
func Decimal(text string) (*big.Rat, error) {
	mantissa, exponent, _ := strings.Cut(strings.ToLower(text), "e")
	whole, fraction, _ := strings.Cut(mantissa, ".")
	shift, _ := strconv.ParseFloat(exponent, 64) // 0 if it is absent, infinite if it is huge
	if (float64(len(mantissa))+math.Abs(shift))*math.Log2(10) > zpoly.MaxCoeffBits {
		return nil, guard.Limit("a number would have more than %d bits", zpoly.MaxCoeffBits)
	}
	n, scale := setInteger(new(big.Int), whole+fraction), int(shift)-len(fraction)
	if scale < 0 {
		return new(big.Rat).SetFrac(n, PowerOfTen(-scale)), nil
	}
	return new(big.Rat).SetInt(n.Mul(n, PowerOfTen(scale))), nil
}

// setInteger sets z to the number with the given decimal digits, and returns z. A long one goes by halves.
func setInteger(z *big.Int, text string) *big.Int {
	const (
		short = 4000
		step  = 9 + 10*(bits.UintSize/64) // digits in a word
		radix = 1e9 * (1 + (1e10-1)*(bits.UintSize/64))
	)
	if len(text) > short {
		low := len(text) / 2
		setInteger(z, text[:len(text)-low])
		return z.Add(z.Mul(z, PowerOfTen(low)), setInteger(new(big.Int), text[len(text)-low:]))
	}
	words := slices.Grow(z.Bits()[:0], len(text)/step+1)
	for n := len(text) % step; text != ""; text, n = text[n:], step {
		group, _ := word(text[:n])
		carry := uint(group)
		for i, w := range words {
			high, low := bits.Mul(uint(w), radix)
			low, over := bits.Add(low, carry, 0)
			words[i], carry = big.Word(low), high+over
		}
		if carry != 0 {
			words = append(words, big.Word(carry))
		}
	}
	return z.SetBits(words)
}

// wordDigits is the most decimal digits that surely fit in 64 bits.
const wordDigits = 19

// word returns the value of at most [wordDigits] digits, and reports whether the text has nothing else.
func word(text string) (n uint64, ok bool) {
	for i := range len(text) {
		digit := text[i] - '0'
		if digit > 9 {
			return 0, false
		}
		n = 10*n + uint64(digit)
	}
	return n, true
}

// PowerOfTen returns 10^n, for n >= 0.
func PowerOfTen(n int) *big.Int { return new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(n)), nil) }
