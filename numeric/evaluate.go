package numeric

import (
	"context"
	"errors"
	"fmt"
	"math/big"

	"github.com/baxter/baxter/internal/guard"
)

const (
	// MaxDigits is the most significant digits that can be asked for.
	MaxDigits = 100_000

	guardBits = 64      // beyond those wanted, at the first attempt
	spareBits = 1 << 15 // beyond those wanted, at the last: about 9,800 digits may cancel
)

// An evaluation encloses numbers at one precision, and each formula only once.
type evaluation struct {
	precision
	ctx   context.Context
	known map[*formula]interval
}

func (e *evaluation) enclose(x Real) (a interval, err error) {
	if x.isExact() {
		a = e.rat(x.exact.Big())
		return a, a.checkRange()
	}
	if a, ok := e.known[x.formula]; ok {
		return a, nil
	}
	if a, err = x.formula.enclose(e); err != nil {
		return a, err
	}
	if e.known[x.formula] = a; len(e.known)%1024 == 0 {
		const perInterval = 256
		if err := guard.Memory("the enclosure of a long formula", float64(len(e.known))*float64(e.precision/4+perInterval)); err != nil {
			return a, err
		}
	}
	if err := e.ctx.Err(); err != nil {
		return a, err
	}
	return a, a.checkRange()
}

// refine encloses x at rising precision until use settles its question.
func (x Real) refine(ctx context.Context, bits uint, use func(*evaluation, interval) error) error {
	for spare := uint(guardBits); ; spare = min(2*spare+bits/4, spareBits) {
		e := &evaluation{precision(bits + spare), ctx, map[*formula]interval{}}
		a, err := e.enclose(x)
		if err == nil && a.holdsZero() && !a.isZero() {
			err = undecided("whether the value is 0")
		}
		if err == nil {
			err = use(e, a)
		}
		question, open := errors.AsType[undecided](err)
		switch {
		case !open:
			return err
		case spare == spareBits:
			return fmt.Errorf("%w %s, even with %d digits", ErrUndecided, string(question), int(float64(e.precision)/bitsPerDigit))
		}
	}
}

// Bounds returns lo <= x <= hi, with hi - lo at most 2^-bits times |x|.
func (x Real) Bounds(ctx context.Context, bits uint) (lo, hi *big.Float, err error) {
	if bits > 4*MaxDigits {
		return nil, nil, guard.Limit("a precision has at most %d bits", 4*MaxDigits)
	}
	err = x.refine(ctx, bits, func(e *evaluation, a interval) error {
		if e.width(a).shift(int(bits)).hi.Cmp(a.abs().lo) > 0 {
			return undecided("the value")
		}
		lo, hi = new(big.Float).Copy(a.lo).SetMode(big.ToNearestEven), new(big.Float).Copy(a.hi).SetMode(big.ToNearestEven)
		return nil
	})
	return lo, hi, err
}
