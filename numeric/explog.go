package numeric

import (
	"fmt"
	"math"
	"math/big"
	"sync"

	"github.com/ALTree/bigfloat"
)

// bigfloatLock guards the cache of pi in package bigfloat, which has no lock.
var bigfloatLock sync.Mutex

// call encloses f(x), for f the Exp or the Log of package bigfloat. It is the
// only call of that package.
//
// Those functions state no error bound. Log panics below 0 and loses digits near
// 1, Exp loses them on large negative arguments, and a precision of 0 breaks both.
// So callers pass Exp a number from 1/2 to 2 and Log one from 2 to 4, where both
// are well conditioned, and the last 64 bits of the result are not trusted.
func (p precision) call(f func(*big.Float) *big.Float, x *big.Float) interval {
	const untrusted = 64
	bigfloatLock.Lock()
	defer bigfloatLock.Unlock()
	y := f(new(big.Float).SetPrec(max(uint(p), x.Prec()) + untrusted).Set(x))
	return p.add(point(y), interval{big.NewFloat(-1), big.NewFloat(1)}.shift(exponent(y)-int(p)))
}

// logTwo is the enclosure of log 2 at the precision last used.
var logTwo struct {
	sync.Mutex
	precision precision
	enclosure interval
}

// timesLogTwo returns n log 2.
func (p precision) timesLogTwo(n int) interval {
	logTwo.Lock()
	defer logTwo.Unlock()
	if logTwo.precision != p {
		logTwo.precision, logTwo.enclosure = p, p.call(bigfloat.Log, big.NewFloat(2))
	}
	return p.mul(integer(int64(n)), logTwo.enclosure)
}

// exp returns e^a = 2^n e^r, where r = a - n log 2 is near 1. If r has the width
// w <= 1/2, then e^r is at most e^lo (1+2w).
func (p precision) exp(a interval) (interval, error) {
	lo, _ := a.lo.Float64()
	hi, _ := a.hi.Float64()
	switch {
	case a.isZero():
		return integer(1), nil
	case lo > maxExponent || hi < -maxExponent:
		return interval{}, errRange
	case hi-lo > 0.25:
		return interval{}, undecided("the size of an exponent")
	}
	n := int(math.Floor(lo/math.Ln2)) - 1
	r := p.sub(a, p.timesLogTwo(n))
	growth := p.add(integer(1), p.width(r).shift(1))
	return p.mul(p.call(bigfloat.Exp, r.lo), growth).shift(n), nil
}

// log returns log a = n log 2 + log m, where m = a/2^n starts between 2 and 4. If
// m has the width w, then log m is at most log lo + w.
func (p precision) log(a interval) (interval, error) {
	switch {
	case a.hi.Sign() <= 0:
		return interval{}, fmt.Errorf("%w: only a positive number has a logarithm", ErrDomain)
	case a.lo.Sign() <= 0:
		return interval{}, undecided("whether the argument of a logarithm is positive")
	case a.isPoint() && a.lo.Cmp(big.NewFloat(1)) == 0:
		return integer(0), nil
	}
	n := exponent(a.lo) - 2
	m := a.shift(-n)
	return p.add(p.add(p.call(bigfloat.Log, m.lo), p.width(m)), p.timesLogTwo(n)), nil
}

// width returns the interval from 0 to the width of a.
func (p precision) width(a interval) interval {
	return interval{new(big.Float), p.sub(a, a).hi}
}
