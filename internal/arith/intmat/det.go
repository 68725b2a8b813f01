package intmat

import (
	"context"
	"math"
	"math/big"
	"math/bits"
	"math/rand/v2"
	"slices"
	"sync"

	"github.com/baxter/baxter/internal/arith/echelon"
	"github.com/baxter/baxter/internal/arith/modular"
	"github.com/baxter/baxter/internal/arith/wordmat"
	"github.com/baxter/baxter/internal/parallel"
)

// Det returns the determinant of a square matrix.
func Det(ctx context.Context, m Matrix) *big.Rat {
	s := m.leastDenominators(ctx)
	return new(big.Rat).SetFrac(m.cleared(ctx, s).det(ctx), product(s.of))
}

// det chooses among three methods:
//
//   - Bareiss's elimination, for a few rows, or a few more if the entries are very long;
//   - Chinese remainders, as far as Hadamard's bound;
//   - for many rows, the same after [integers.divisor] has found nearly all of the answer.
func (a *integers) det(ctx context.Context) *big.Int {
	if a.suitsBareiss() {
		return domain.Det(ctx, a.dense())
	}
	divisor, known := one, map[modular.Field]uint64{}
	if a.suitsDixon(a.rows, 1) {
		divisor, known = a.divisorAndImages(ctx)
	}
	if divisor.Sign() == 0 {
		return divisor
	}
	fields := Primes(ctx, max(0, a.minorBits()-divisor.BitLen()+1), divisor)
	rest := lifted(ctx, fields, 1, a.bytes(), func(s *wordmat.Solver, image []uint64) {
		det, ok := known[s.Field]
		if !ok {
			det = a.detImage(s)
		}
		image[0] = s.Mul(det, s.Inv(s.FromBig(divisor)))
	})
	return new(big.Int).Mul(&rest[0], divisor)
}

func (a *integers) detImage(s *wordmat.Solver) uint64 {
	all := upTo(a.rows)
	return s.Det(a.transposed(s, all, all))
}

// divisorAndImages finds a divisor on one core, while a few others find images of the
// determinant. For most matrices, Hadamard's bound leaves 0.72 bits a row to those.
func (a *integers) divisorAndImages(ctx context.Context) (divisor *big.Int, images map[modular.Field]uint64) {
	fields, helpers := Primes(ctx, a.rows*3/4, one), min(parallel.Workers()-1, mostHelpers)
	images = map[modular.Field]uint64{}
	var lock sync.Mutex
	parallel.For(1+helpers, func(job int) {
		if job == 0 {
			divisor = a.divisor(ctx)
			return
		}
		s := wordmat.NewSolver(ctx, fields[0])
		for i := job - 1; i < len(fields); i += helpers {
			s.Reset(fields[i])
			det := a.detImage(s)
			lock.Lock()
			images[fields[i]] = det
			lock.Unlock()
		}
	})
	return divisor, images
}

const mostHelpers = 3

// suitsBareiss compares the n^3 products of minors that it takes, by Karatsuba's
// method, with the reduction of every entry modulo every prime.
func (a *integers) suitsBareiss() bool {
	const karatsubaFrom, karatsubaGain = 40 * 64, 0.415
	n := float64(min(a.rows, len(a.columns)))
	return n*n <= 16*math.Pow(max(1, n*float64(a.bits)/3/karatsubaFrom), karatsubaGain)
}

var domain = echelon.Domain[*big.Int]{
	Zero: new(big.Int),
	One:  one,
	Neg:  func(a *big.Int) *big.Int { return new(big.Int).Neg(a) },
	Cross: func(_ context.Context, a, d, b, c, e *big.Int) *big.Int {
		cross := new(big.Int).Mul(a, d)
		return cross.Quo(cross.Sub(cross, new(big.Int).Mul(b, c)), e)
	},
	Size: (*big.Int).BitLen,
}

// divisor returns a divisor of the determinant, which for most matrices is all
// but a few bits of it (Abbott, Bronstein and Mulders), and is 0 for most singular ones.
//
// By Cramer's rule the determinant is a denominator of the solution of ax = b, and
// so of any combination of its entries. Dixon's method finds one of these, for a
// random b, to a modulus so large that only one fraction within Hadamard's bounds fits.
func (a *integers) divisor(ctx context.Context) *big.Int {
	const weightBits = 8
	n, random := a.rows, rand.New(rand.NewPCG(1, 2))
	all := upTo(n)
	b, weights := column{rows: all}, make([]uint64, n)
	for i := range n {
		b.short = append(b.short, 1+random.Int64N(1<<weightBits-1))
		weights[i] = 1 + random.Uint64N(1<<weightBits-1)
	}
	system := &integers{n, append(slices.Clip(a.columns), b), max(a.bits, weightBits)}
	size := system.minorBits() + weightBits + bits.Len(uint(n)) // of the numerator and the denominator
	x := newDixon(ctx, system, all, all)
	if x == nil {
		if a.isSingular(ctx) {
			return new(big.Int)
		}
		return one
	}
	x.extend(digitsFor(2*size+gap+2, x.P()))

	var sum, term, entry big.Int
	p := new(big.Int).SetUint64(x.P())
	for _, digit := range slices.Backward(x.digits) {
		sum.Add(term.Mul(&sum, p), modular.WideDot(&entry, digit, weights))
	}
	num, den, ok := denominator(ctx, &sum, p.Exp(p, big.NewInt(int64(len(x.digits))), nil))
	if !ok || max(num.BitLen(), den.BitLen()) > size {
		return one
	}
	return den.Quo(den, num.GCD(nil, nil, num, den))
}

// isSingular reports whether the first columns that are dependent modulo the first prime are so in truth.
func (a *integers) isSingular(ctx context.Context) bool {
	s := wordmat.NewSolver(ctx, wordmat.Prime(0))
	first := wordmat.FreeColumns(s.Eliminate(a.image(s)).Pivots, a.rows)[0]
	leading := &integers{a.rows, a.columns[:first+1], a.bits}
	return len(leading.reduce(ctx).Pivots) <= first
}

// digitsFor returns how many digits in base p make up a number of bits.
func digitsFor(size int, p uint64) int { return int(float64(size+1)/math.Log2(float64(p))) + 1 }
