package zpoly

import (
	"context"
	"math"
	"math/bits"
	"slices"

	"github.com/baxter/baxter/internal/arith/modular"
	"github.com/baxter/baxter/internal/arith/simd"
	"github.com/baxter/baxter/internal/guard"
)

// Mul returns p*q.
func (p Poly) Mul(q Poly) Poly { return p.MulContext(context.Background(), q) }

// MulContext is [Poly.Mul] that stops, as [guard.Check] does, when ctx ends.
func (p Poly) MulContext(ctx context.Context, q Poly) Poly { return Product(ctx, &p, &q) }

// Product is [Poly.MulContext] without copies of the factors, which take much of the time of a tiny one.
//
// Beyond a few terms there are six algorithms, and the one with the lowest estimated time runs:
//
//   - mulMerge, for short or very sparse factors, when monomials and coefficients fit in a word;
//   - mulBlocks, when many terms differ only in the last few variables;
//   - mulStrips, the same in vector registers, when those terms have few gaps;
//   - mulResidues, the same modulo many primes, when the coefficients are long;
//   - mulDense, when the factors are long and fill their box of exponents;
//   - mulSort, for anything else.
func Product(ctx context.Context, p, q *Poly) Poly {
	if p.Len() > q.Len() {
		p, q = q, p
	}
	if p.layout != q.layout || mayOverflow(p, q) {
		wideP, wideQ := align(*p, *q)
		if !p.IsZero() {
			wideP, wideQ = widenForProduct(wideP, wideQ)
		}
		p, q = &wideP, &wideQ
	}
	switch {
	case p.IsZero():
		return *p
	case p.Len() == 1:
		return q.mulTerm(p)
	case q.Len() > fewPairs || p.Len()*q.Len() > fewPairs:
	case p.Len()*q.Len() < fewestPairs && fitsWords(p, q):
		return mulFewest(p, q)
	case fitsWords(p, q):
		return mulFew(p, q)
	case p.Len() <= fewRows && len(p.exps) <= fewRowWords && len(p.limbs)+len(q.limbs) == 0:
		return mulFewLong(p, q)
	}
	return newProduct(ctx, *p, *q).fastest()
}

// A product is a multiplication to be done. Its factors have one layout, which
// holds the result too, and p is the shorter.
type product struct {
	ctx          context.Context
	p, q         Poly
	pBits, qBits int     // the sizes of their largest coefficients
	pairs        float64 // the number of products of terms
	terms        float64 // about the length of the result, erring above
	coeffBits    float64 // about the mean size of its coefficients, erring above
	parts        []part  // if p and q are several polynomials end to end, for a sum of products
}

// newProduct sizes up p*q, and panics if it is over a limit.
func newProduct(ctx context.Context, p, q Poly) *product {
	x := &product{ctx: ctx, p: p, q: q, pBits: p.maxBits(), qBits: q.maxBits(), pairs: float64(p.Len()) * float64(q.Len())}
	checkBits(float64(x.pBits + x.qBits - 1))
	x.coeffBits = min(float64(x.pBits+x.qBits), p.meanBits()+q.meanBits()) + math.Log2(float64(p.Len()))
	x.terms = productTerms(&p, &q)
	reserve("a product", p.layout, x.terms, x.coeffBits)
	return x
}

// Estimated times are in nanoseconds. BenchmarkMul shows how well they choose.
const (
	heapTime     = 10.0 // to pass a product through one level of a heap
	mergeTime    = 5.5  // to pass a term through one merge
	sortTime     = 40   // to sort a product
	sortWordTime = 8    // and for each word of its monomial
	termTime     = 40   // to put a term on a grid
	deflateTime  = 500  // for each term, beside which deflation costs little
	shortTime    = 15   // for a product and a sum of a few digits, beyond their own work
	bigTime      = 60   // for a product and a sum in math/big, beyond the digits' own work
)

func (x *product) fastest() Poly {
	guard.Check(x.ctx)
	time, algorithm := x.sparse()
	if time < 2*gridSetupTime+termTime*float64(x.q.Len()) {
		return algorithm(x, time)
	}
	s := x.shape()
	blockAxes, byBlocks := s.best(s.blocksTime)
	stripAxes, byStrips := 0, math.Inf(1)
	if simd.Level > simd.Portable && x.fitsStrips() {
		pairs := s.strips(&x.p, longStrip) * s.strips(&x.q, shortStrip)
		stripAxes, byStrips = s.best(func(inner int) float64 { return s.stripsTime(inner, pairs) })
	}
	box, byBox := x.box()
	whole, residueAxes, byResidues := s.uncut(), 0, math.Inf(1)
	if s.cells > 1 && simd.Level > simd.Portable {
		residueAxes, byResidues = whole.best(func(inner int) float64 { return whole.residuesTime(inner, x.primeGroups()) })
	}
	least := min(time, byBlocks, byStrips, byResidues, byBox)
	if least > deflateTime*(x.terms+float64(x.q.Len())) {
		if r, ok := x.deflated(); ok {
			return r
		}
	}
	switch least {
	case time:
		return algorithm(x, time)
	case byBlocks:
		return mulBlocks(x, s.grid(blockAxes), byBlocks)
	case byStrips:
		return mulStrips(x, s.grid(stripAxes), byStrips)
	case byResidues:
		return mulResidues(x, whole.grid(residueAxes), byResidues)
	}
	return mulDense(x, box)
}

// sparse returns the fastest algorithm that needs no grid, and its time.
func (x *product) sparse() (time float64, algorithm func(*product, float64) Poly) {
	time, algorithm = x.pairs*(sortTime+sortWordTime*float64(x.p.layout.Words())+coeffTime(&x.p, &x.q)), mulSort
	if t := x.pairs * mergeTime * math.Log2(float64(x.p.Len())); t < time && fitsWords(&x.p, &x.q) {
		time, algorithm = t, mulMerge
	}
	return time, algorithm
}

// deflated multiplies with the exponents of each variable divided by their common
// factor, which makes the factors denser. It reports whether there is one.
func (x *product) deflated() (Poly, bool) {
	strides := x.p.Strides()
	for v, stride := range x.q.Strides() {
		strides[v] = modular.GCD(strides[v], stride)
	}
	if slices.Max(strides) <= 1 {
		return Poly{}, false
	}
	return x.p.Deflate(nil, strides).MulContext(x.ctx, x.q.Deflate(nil, strides)).Inflate(nil, strides), true
}

// coeffTime estimates what an accumulator takes for a product of coefficients of p and q.
func coeffTime(p, q *Poly) float64 {
	if len(p.limbs)+len(q.limbs) == 0 {
		return 0
	}
	if p.meanBits()+q.meanBits() <= shortDigits*bits.UintSize {
		return shortTime + p.meanBits()*q.meanBits()/(64*64)
	}
	return bigTime + p.meanBits()*q.meanBits()/(64*64)/2
}

// fitsWords reports whether the monomials and coefficients of p*q surely fit in a word each.
func fitsWords(p, q *Poly) bool {
	return p.layout.Words() == 1 && p.maxBits()+q.maxBits()+bits.Len(uint(p.Len()-1)) <= smallBits
}

// widenForProduct returns p and q, which share a layout, in one that holds their product.
func widenForProduct(p, q Poly) (Poly, Poly) {
	l := p.layout
	if !mayOverflow(&p, &q) {
		return p, q
	}
	degrees, top := p.extreme(true), 0
	mulMonomials(degrees, degrees, q.extreme(true))
	for _, e := range l.powers(degrees) {
		top = max(top, e)
	}
	if top > l.Max() {
		l = NewLayout(l.Vars(), top)
	}
	return p.In(l), q.In(l)
}

// mayOverflow is false if the unions of the bits of the exponents show that their layout holds p*q. They mostly do.
func mayOverflow(p, q *Poly) bool { return (union(p.exps)+union(q.exps))&p.layout.Spare() != 0 }

func union(words []uint64) (all uint64) {
	for _, w := range words {
		all |= w
	}
	return all
}

// mulTerm returns p times a polynomial of one term.
func (p Poly) mulTerm(term *Poly) Poly {
	if m := term.exps; !allZero(m) {
		exps := allocate[uint64](len(p.exps))
		for w, word := range m {
			for i := w; i < len(exps); i += len(m) {
				exps[i] = p.exps[i] + word
			}
		}
		p.exps = exps
	}
	return p.scale(&term.integers, term.coeffs[0])
}
