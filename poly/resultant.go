package poly

import (
	"context"
	"errors"
	"math"
	"math/big"
	"slices"

	"github.com/baxter/baxter/internal/arith/qpoly"
	"github.com/baxter/baxter/internal/arith/zpoly"
	"github.com/baxter/baxter/internal/arith/zx"
	"github.com/baxter/baxter/internal/guard"
	"github.com/baxter/baxter/internal/parallel"
	"github.com/baxter/baxter/internal/text/syntax"
)

// Resultant returns the resultant of a and b as polynomials in x: the
// determinant of their Sylvester matrix. It is 0 if either is 0, and otherwise 1
// if neither has x. Past degree 2^15 it panics with an error that wraps
// algebra.ErrLimit, unless the operands are so sparse or so uneven that it is quick.
func Resultant(a, b Poly, x string) Poly {
	return resultant(context.Background(), a, b, syntax.MustVariable(x))
}

// ResultantContext is [Resultant] that stops when ctx ends, and returns errors where that panics.
func ResultantContext(ctx context.Context, a, b Poly, x string) (_ Poly, err error) {
	defer guard.Recover(&err)
	guard.Check(ctx)
	if x, err = syntax.Variable(x); err != nil {
		return Poly{}, err
	}
	return resultant(ctx, a, b, x), nil
}

func resultant(ctx context.Context, a, b Poly, x string) Poly {
	if a.IsZero() || b.IsZero() {
		return Poly{}
	}
	vars, _, f, g := expand(a, b, x)
	contents := FromRat(a.Content()).Pow(g.degree()).Mul(FromRat(b.Content()).Pow(f.degree()))
	return contents.Mul(Poly{qpoly.New(vars, nil, eliminate(ctx, f, g))})
}

// maxResultantDegree is the highest degree at which a resultant may take any time.
const maxResultantDegree = 1 << 15

// allowance returns the nanoseconds allowed past that: a second up to degree 100,000, and
// then as much more as a few products of numbers of that many digits need.
func allowance(degree int) float64 { return 1e9 * math.Pow(min(max(float64(degree)/1e5, 1), 10), 1.6) }

// hasFewRemainders reports whether all coefficients are numbers, and one degree is low. The work then ends soon enough.
func hasFewRemainders(f, g expansion) bool {
	const low = 32
	varies := func(c zpoly.Coefficient) bool { return !c.Poly.IsConstant() }
	return min(f.degree(), g.degree()) <= low && !slices.ContainsFunc(f, varies) && !slices.ContainsFunc(g, varies)
}

// eliminate returns the resultant, by one of two methods.
//
// The time for images modulo primes is known beforehand, but pays for every monomial
// within the degrees. Subresultants gain from all that is sparse, in ways that are
// hard to foresee. So they go first, and may take a fraction of the time of the other.
func eliminate(ctx context.Context, f, g expansion) zpoly.Poly {
	const share, fewSteps = 8, 6
	w, images := unlimited(ctx), planImages(f, g)
	if degree := max(f.degree(), g.degree()); degree > maxResultantDegree && !hasFewRemainders(f, g) {
		if w.left = allowance(degree); images.time > 2*w.left {
			images.time = math.Inf(1)
		}
	}
	if math.IsInf(images.time, 1) {
		return w.subresultants(f, g)
	}
	if images.Length == 1 && min(f.degree(), g.degree()) > fewSteps && 2*len(f) > f.degree() && 2*len(g) > g.degree() {
		return images.resultant(ctx, f, g) // dense polynomials in one variable leave them nothing to gain
	}
	w.left = images.time / share
	r, err := func() (_ zpoly.Poly, err error) {
		defer guard.Recover(&err)
		return w.subresultants(f, g), nil
	}()
	if errors.Is(err, guard.ErrLimit) {
		return images.resultant(ctx, f, g)
	}
	if err != nil {
		guard.Check(ctx) // the only other way to fail
	}
	return r
}

// An imagePlan is the way to a resultant through package zx, with the other variables packed in a box.
type imagePlan struct {
	zx.Sylvester
	box  zpoly.Box
	time float64 // infinite if there is no way
}

func planImages(f, g expansion) imagePlan {
	m, n := float64(f.degree()), float64(g.degree())
	plan := imagePlan{box: make(zpoly.Box, f[0].Poly.Vars()), time: math.Inf(1)}
	if min(m, n) == 0 || m+n <= 2 {
		return plan
	}
	// An entry of Sylvester's matrix has at most the degree of its polynomial in each
	// variable. Counting x too, and taking it off by rows and columns, gives Bézout's bound.
	a, b := f.measure(), g.measure()
	for v := range plan.box {
		degree := min(n*a.degrees[v]+m*b.degrees[v], n*a.withX[v]+m*b.withX[v]-m*n)
		plan.box[v] = int(min(degree, zx.MaxResultantLength)) + 1
	}
	degrees := [2]int{f.degree(), g.degree()}
	bits := zx.ResultantBits(degrees, [2]*big.Int{a.squares, b.squares})
	if plan.box.Size() > zx.MaxResultantLength || bits > zx.MaxResultantBits {
		return plan
	}
	plan.Sylvester = zx.Sylvester{Degrees: degrees, Terms: a.terms + b.terms, Length: int(plan.box.Size()), Bits: int(bits) + 1}
	if plan.Bytes()*float64(parallel.Workers()) < guard.Budget() {
		plan.time = plan.Time()
	}
	return plan
}

// A measure holds what bounds a resultant.
type measure struct {
	degrees, withX []float64 // in each variable, and in that and x together
	squares        *big.Int  // of the sum of the magnitudes in each coefficient
	terms          int
}

func (a expansion) measure() measure {
	vars := a[0].Poly.Vars()
	m := measure{make([]float64, vars), make([]float64, vars), new(big.Int), 0}
	for _, c := range a {
		for v, degree := range c.Poly.Degrees() {
			m.degrees[v], m.withX[v] = max(m.degrees[v], float64(degree)), max(m.withX[v], float64(degree+c.Degree))
		}
		norm := c.Poly.Norm()
		m.squares.Add(m.squares, norm.Mul(norm, norm))
		m.terms += c.Poly.Len()
	}
	return m
}

func (plan imagePlan) resultant(ctx context.Context, f, g expansion) zpoly.Poly {
	pack := func(a expansion) []zx.Poly {
		packed := make([]zx.Poly, a.degree()+1)
		for _, c := range a {
			packed[c.Degree] = plan.box.Pack(c.Poly, nil)
		}
		return packed
	}
	return plan.box.Unpack(plan.Resultant(ctx, pack(f), pack(g)), nil)
}

// subresultants follows the sequence of Collins and Brown, in which every
// division is exact and the coefficients grow no larger than determinants.
func (w *work) subresultants(f, g expansion) zpoly.Poly {
	swaps := 0 // their parity is the sign
	if f.degree() < g.degree() {
		f, g, swaps = g, f, f.degree()&g.degree()
	}
	lead := zpoly.Int(f[0].Poly.Vars(), 1)
	h := lead
	for g.degree() > 0 {
		rem, scale := w.rem(f, g)
		if len(rem) == 0 {
			return zpoly.Poly{}
		}
		gap := f.degree() - g.degree()
		missing, divisor := w.exactQuo(w.pow(g[0].Poly, gap+1), scale), w.mul(lead, w.pow(h, gap))
		for i, c := range rem {
			rem[i].Poly = w.exactQuo(w.mul(c.Poly, missing), divisor)
		}
		swaps ^= f.degree() & g.degree()
		f, g, lead, h = g, rem, g[0].Poly, w.nextScale(h, g[0].Poly, gap)
	}
	if h = w.nextScale(h, g[0].Poly, f.degree()); swaps&1 == 1 {
		return h.Neg()
	}
	return h
}

// nextScale returns lead^gap / h^(gap-1).
func (w *work) nextScale(h, lead zpoly.Poly, gap int) zpoly.Poly {
	if gap == 0 {
		return h
	}
	return w.exactQuo(w.pow(lead, gap), w.pow(h, gap-1))
}
