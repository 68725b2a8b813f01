package poly

import (
	"context"
	"math"

	"github.com/baxter/baxter/internal/arith/zpoly"
	"github.com/baxter/baxter/internal/guard"
)

// A work does the arithmetic of an [expansion]. It stops when its context ends, and
// panics with a limit when the estimated time passes an allowance. The estimates
// are in nanoseconds, but depend on the operands alone.
type work struct {
	ctx  context.Context
	left float64
}

func unlimited(ctx context.Context) *work { return &work{ctx, math.Inf(1)} }

const (
	copyTime = 100 // for a coefficient that is only moved
	callTime = 400 // for a product or a sum of coefficients, at the least
	byteTime = 2   // for each byte of a sum, whose memory is new and soon garbage
)

func (w *work) spend(time float64) {
	guard.Check(w.ctx)
	if w.left -= time; w.left < 0 {
		panic(guard.Limit("a resultant of degree over %d has too many remainders", maxResultantDegree))
	}
}

// productTime estimates the time to multiply p and q term by term, with Karatsuba's method for their coefficients.
func productTime(p, q *zpoly.Poly) float64 {
	a, b := float64(p.MaxBits()/64+1), float64(q.MaxBits()/64+1)
	perWord := min(1+min(a, b), 4*math.Pow(min(a, b), 0.6)) // of the longer one
	return callTime + float64(p.Len())*float64(q.Len())*(2+max(a, b)*perWord)
}

func (w *work) mul(p, q zpoly.Poly) zpoly.Poly {
	w.spend(productTime(&p, &q))
	return p.MulContext(w.ctx, q)
}

func (w *work) quo(p, q zpoly.Poly) (zpoly.Poly, bool) {
	w.spend(productTime(&p, &q) / 2)
	return p.QuoContext(w.ctx, q)
}

// exactQuo returns p/q, where theory says that q divides p.
func (w *work) exactQuo(p, q zpoly.Poly) zpoly.Poly {
	quotient, ok := w.quo(p, q)
	if !ok {
		panic("poly: a subresultant is not a polynomial")
	}
	return quotient
}

func (w *work) pow(p zpoly.Poly, n int) zpoly.Poly {
	if n <= 2 || math.IsInf(w.left, 1) {
		return p.PowContext(w.ctx, n)
	}
	// The size of a power is hard to foresee, so its steps are counted.
	half := w.pow(p, n/2)
	return w.mul(w.mul(half, p.Pow(n%2)), half)
}
