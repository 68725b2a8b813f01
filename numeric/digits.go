package numeric

import (
	"context"
	"fmt"
	"math"
	"math/big"
	"strings"

	"github.com/baxter/baxter/internal/guard"
	"github.com/baxter/baxter/internal/text/syntax"
)

const bitsPerDigit = math.Ln10 / math.Ln2

// Digits returns x rounded to n significant digits, a tie to the even one. Every
// digit is shown, as in 0.2500 or 1.235e+20; only 0 is written as "0".
func (x Real) Digits(ctx context.Context, n int) (text string, err error) {
	if n < 1 || n > MaxDigits {
		return "", guard.Limit("the number of digits must be from 1 to %d, not %d", MaxDigits, n)
	}
	if x.isExact() {
		return roundExact(x.exact.Big(), n).String(), nil
	}
	err = x.refine(ctx, uint(float64(n)*bitsPerDigit), func(e *evaluation, a interval) error {
		d, err := e.round(a, n)
		text = d.String()
		return err
	})
	if err != nil {
		return "", err
	}
	return text, nil
}

// String returns 20 digits of x, or the reason why it has none.
func (x Real) String() string {
	text, err := x.Digits(context.Background(), 20)
	if err != nil {
		return "<" + err.Error() + ">"
	}
	return text
}

// A decimal is ±d.ddd × 10^exponent. The zero value is 0.
type decimal struct {
	negative bool
	digits   string
	exponent int
}

// newDecimal takes a mantissa of n digits, or 10^n if rounding carried.
func newDecimal(negative bool, mantissa *big.Int, n, exponent int) decimal {
	digits := mantissa.String()
	return decimal{negative, digits[:n], exponent + len(digits) - n}
}

func (d decimal) String() string {
	const mostLeadingZeros = 5
	pointAfter := func(n int) string { return strings.TrimSuffix(d.digits[:n]+"."+d.digits[n:], ".") }
	switch {
	case d.digits == "":
		return "0"
	case d.negative:
		return "-" + decimal{false, d.digits, d.exponent}.String()
	case d.exponent < -mostLeadingZeros || d.exponent >= len(d.digits):
		return fmt.Sprintf("%se%+d", pointAfter(1), d.exponent)
	case d.exponent < 0:
		return "0." + strings.Repeat("0", -d.exponent-1) + d.digits
	}
	return pointAfter(d.exponent + 1)
}

// decimalExponent returns an exponent of 10 that is not below that of a number under 2^bits.
func decimalExponent(bits int) int { return int(math.Floor(float64(bits)/bitsPerDigit + 0.01)) }

func roundExact(x *big.Rat, n int) decimal {
	if x.Sign() == 0 {
		return decimal{}
	}
	least := syntax.PowerOfTen(n - 1)
	for e := decimalExponent(x.Num().BitLen() - x.Denom().BitLen() + 1); ; e-- {
		num, den := syntax.PowerOfTen(max(0, n-1-e)), syntax.PowerOfTen(max(0, e+1-n))
		num.Abs(num.Mul(num, x.Num()))
		mantissa, rest := num.QuoRem(num, den.Mul(den, x.Denom()), new(big.Int))
		if mantissa.Cmp(least) < 0 {
			continue
		}
		if side := rest.Lsh(rest, 1).Cmp(den); side > 0 || side == 0 && mantissa.Bit(0) == 1 {
			mantissa.Add(mantissa, big.NewInt(1))
		}
		return newDecimal(x.Sign() < 0, mantissa, n, e)
	}
}

// round returns the n digits to which every number in a rounds.
func (e *evaluation) round(a interval, n int) (decimal, error) {
	if a.isPoint() && max(exponent(a.lo), -exponent(a.lo)) < maxExactBits {
		exact, _ := a.lo.Rat(nil)
		return roundExact(exact, n), nil
	}
	magnitude, least, half := a.abs(), new(big.Float).SetInt(syntax.PowerOfTen(n-1)), point(big.NewFloat(0.5))
	for power := decimalExponent(exponent(magnitude.lo)); ; power-- {
		scaled := e.mul(magnitude, e.tenTo(n-1-power))
		if scaled.lo.Cmp(least) < 0 {
			continue
		}
		raised := e.add(scaled, half)
		mantissa, accuracy := raised.lo.Int(nil)
		if next := new(big.Float).SetInt(new(big.Int).Add(mantissa, big.NewInt(1))); accuracy == big.Exact || raised.hi.Cmp(next) >= 0 {
			return decimal{}, undecided("on which side of a rounding tie the value lies")
		}
		return newDecimal(a.lo.Sign() < 0, mantissa, n, power), nil
	}
}

// tenTo encloses 10^n.
func (p precision) tenTo(n int) interval {
	switch n {
	case 0:
		return integer(1)
	case 1:
		return integer(10)
	case -1:
		return p.rat(big.NewRat(1, 10))
	}
	root := p.tenTo(n / 2)
	return p.mul(p.mul(root, root), p.tenTo(n%2))
}
