package numeric

import (
	"fmt"
	"math/big"

	"github.com/baxter/baxter/algebra"
	"github.com/baxter/baxter/internal/guard"
)

// maxExponent bounds the binary exponent of every value, so that no product or
// quotient of two leaves the range of a big.Float.
const maxExponent = 1 << 29

var errRange = guard.Limit("a number's magnitude must lie between 2^-%d and 2^%[1]d", maxExponent)

// An undecided is a question that a higher precision may settle.
type undecided string

func (u undecided) Error() string { return string(u) }

// An interval encloses a number. Its ends are never changed.
type interval struct{ lo, hi *big.Float }

// point returns the interval that holds only x.
func point(x *big.Float) interval { return interval{x, x} }

func integer(n int64) interval { return point(new(big.Float).SetInt64(n)) }

func (a interval) isPoint() bool { return a.lo.Cmp(a.hi) == 0 }

func (a interval) isZero() bool { return a.lo.Sign() == 0 && a.hi.Sign() == 0 }

func (a interval) holdsZero() bool { return a.lo.Sign() <= 0 && a.hi.Sign() >= 0 }

func (a interval) neg() interval {
	return interval{new(big.Float).Neg(a.hi), new(big.Float).Neg(a.lo)}
}

func (a interval) abs() interval {
	switch negated := a.neg(); {
	case a.lo.Sign() >= 0:
		return a
	case a.hi.Sign() <= 0:
		return negated
	default:
		return interval{new(big.Float), greater(a.hi, negated.hi)}
	}
}

// shift returns a·2^n.
func (a interval) shift(n int) interval {
	return interval{new(big.Float).SetMantExp(a.lo, n), new(big.Float).SetMantExp(a.hi, n)}
}

func greater(x, y *big.Float) *big.Float {
	if x.Cmp(y) < 0 {
		return y
	}
	return x
}

func lesser(x, y *big.Float) *big.Float {
	if x.Cmp(y) > 0 {
		return y
	}
	return x
}

// exponent returns e with 2^(e-1) <= |x| < 2^e, or 0 if x is 0.
func exponent(x *big.Float) int { return x.MantExp(nil) }

// checkRange returns an error unless both ends are within maxExponent.
func (a interval) checkRange() error {
	side := func(x *big.Float) int {
		if x.IsInf() {
			return 1
		}
		return min(1, max(-1, exponent(x)/maxExponent))
	}
	switch lo, hi := side(a.lo), side(a.hi); {
	case lo == 0 && hi == 0:
		return nil
	case lo == hi && !a.holdsZero():
		return errRange
	}
	return undecided("whether a value is in range")
}

// A precision is a number of bits. Its methods round outwards to that many.
type precision uint

func (p precision) down() *big.Float {
	return new(big.Float).SetPrec(uint(p)).SetMode(big.ToNegativeInf)
}

func (p precision) up() *big.Float { return new(big.Float).SetPrec(uint(p)).SetMode(big.ToPositiveInf) }

func (p precision) rat(x *big.Rat) interval { return interval{p.down().SetRat(x), p.up().SetRat(x)} }

func (p precision) add(a, b interval) interval {
	return interval{sum(p.down(), a.lo, b.lo), sum(p.up(), a.hi, b.hi)}
}

func (p precision) sub(a, b interval) interval { return p.add(a, b.neg()) }

// sum sets z to x+y. math/big would write out the whole gap between their
// exponents, so a negligible term is replaced by a nearer one that rounds alike.
func sum(z, x, y *big.Float) *big.Float {
	if exponent(x) < exponent(y) {
		x, y = y, x
	}
	if negligible := exponent(x) - int(max(z.Prec(), x.Prec())) - 2; x.Sign() != 0 && exponent(y) < negligible {
		y = new(big.Float).SetMantExp(big.NewFloat(float64(y.Sign())), negligible)
	}
	return z.Add(x, y)
}

// corners returns the range of an operation that is monotonic in each operand.
func (p precision) corners(a, b interval, operation func(z, x, y *big.Float) *big.Float) interval {
	hull := interval{operation(p.down(), a.lo, b.lo), operation(p.up(), a.lo, b.lo)}
	for _, c := range [][2]*big.Float{{a.lo, b.hi}, {a.hi, b.lo}, {a.hi, b.hi}} {
		hull = interval{lesser(hull.lo, operation(p.down(), c[0], c[1])), greater(hull.hi, operation(p.up(), c[0], c[1]))}
	}
	return hull
}

func (p precision) mul(a, b interval) interval {
	if a.lo.Sign() >= 0 && b.lo.Sign() >= 0 {
		return interval{p.down().Mul(a.lo, b.lo), p.up().Mul(a.hi, b.hi)}
	}
	return p.corners(a, b, (*big.Float).Mul)
}

func (p precision) quo(a, b interval) (interval, error) {
	switch {
	case b.isZero():
		return interval{}, algebra.ErrDivisionByZero
	case b.holdsZero():
		return interval{}, undecided("whether a divisor is 0")
	}
	return p.corners(a, b, (*big.Float).Quo), nil
}

// pow returns a^b = exp(b log a).
func (p precision) pow(a, b interval) (interval, error) {
	switch {
	case b.isZero():
		return integer(1), nil
	case a.hi.Sign() < 0:
		return interval{}, fmt.Errorf("%w: a negative number has a power only to an exact integer", ErrDomain)
	case a.isZero() && b.lo.Sign() > 0:
		return a, nil
	case a.isZero() && b.hi.Sign() < 0:
		return interval{}, algebra.ErrDivisionByZero
	case a.holdsZero():
		return interval{}, undecided("the sign of the base or the exponent of a power")
	}
	log, err := p.log(a)
	if err != nil {
		return interval{}, err
	}
	return p.exp(p.mul(b, log))
}
