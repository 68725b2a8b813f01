package intmat

import (
	"context"
	"math/big"
	"math/bits"
	"slices"

	"github.com/baxter/baxter/internal/arith/modular"
	"github.com/baxter/baxter/internal/arith/wordmat"
	"github.com/baxter/baxter/internal/guard"
)

// A dixon solves AX = B in powers of one prime p, where A is the pivot columns of
// a matrix and B the others. One digit of X costs a product of a matrix and X,
// where one more prime would cost an elimination.
//
// After k digits, AX + p^k R = B. The next digit is the Y with AY = R modulo p,
// which an inverse found once gives, and the next R is (R - AY)/p. So the entries
// of R never pass the rank times the largest entry of the matrix, and their
// residues modulo a few other primes determine them. Everything is stored
// transposed, with the independent rows of A first.
type dixon struct {
	*wordmat.Solver
	pivots, free []int
	inverse      wordmat.Matrix // of the independent rows of A
	dependent    wordmat.Matrix // the other rows of A, negated
	residual     wordmat.Matrix // R modulo p
	others       []residual
	digits       [][]uint64 // of X, row by row, the least significant first
}

// A residual is R modulo another prime q.
type residual struct {
	*wordmat.Solver
	minusA, r, y wordmat.Matrix
	overP        uint64
	overEarlier  []modular.Multiplier // the inverses of the primes before q
	radix        modular.Multiplier   // their product, modulo p
}

// residualPrimes returns how many primes determine a residual.
func (a *integers) residualPrimes() int {
	return (a.bits+bits.Len(uint(len(a.columns)))+1)/wordmat.PrimeBits() + 1
}

// suitsDixon reports whether two digits, which are worth one prime, cost clearly less.
func (a *integers) suitsDixon(rank, sides int) bool {
	primes := a.residualPrimes()
	return 8*sides*(1+primes) < rank && float64(primes+mostHelpers+5)*a.bytes() < guard.Budget()
}

// newDixon takes the pivots of a, and an order of its rows in which the independent ones come
// first. It returns nil if they are not independent modulo the first prime.
func newDixon(ctx context.Context, a *integers, pivots, order []int) *dixon {
	rank, free, places := len(pivots), wordmat.FreeColumns(pivots, len(a.columns)), make([]int, a.rows)
	for place, i := range order {
		places[i] = place
	}
	arranged := func(s *wordmat.Solver) (minusA, b wordmat.Matrix) {
		minusA = a.transposed(s, pivots, places)
		for k := range rank {
			s.ScaleRow(minusA.Row(k), s.Neg(1))
		}
		return minusA, a.transposed(s, free, places)
	}
	x := &dixon{Solver: wordmat.NewSolver(ctx, wordmat.Prime(0)), pivots: pivots, free: free, others: make([]residual, a.residualPrimes())}
	var minusA wordmat.Matrix
	minusA, x.residual = arranged(x.Solver)
	x.inverse, x.dependent = minusA.Window(0, 0, rank, rank), minusA.Window(0, rank, rank, a.rows-rank)
	if x.Invert(x.inverse) == 0 {
		return nil
	}
	for i := range rank {
		x.ScaleRow(x.inverse.Row(i), x.Neg(1))
	}
	for k := 1; k <= len(x.others); k++ {
		q, radix := &x.others[k-1], uint64(1)
		q.Solver = x.Fork(wordmat.Prime(k))
		q.minusA, q.r = arranged(q.Solver)
		q.y, q.overP = q.New(len(free), rank), q.Inv(q.Reduce(0, x.P()))
		for i := 1; i < k; i++ {
			earlier := wordmat.Prime(i).P()
			q.overEarlier, radix = append(q.overEarlier, q.Multiplier(q.Inv(earlier%q.P()))), x.Mul(radix, earlier)
		}
		q.radix = x.Multiplier(radix)
	}
	return x
}

// extend finds digits until there are count. It returns false if it sees that p
// was unlucky: the other rows have no solution, or X is not in echelon form.
func (x *dixon) extend(count int) bool {
	rank, sides := len(x.pivots), len(x.free)
	guard.Reserve("a matrix", 24*float64(count)*float64(rank)*float64(sides))
	y := wordmat.View(make([]uint64, sides*rank), sides, rank)
	for len(x.digits) < count {
		x.SetProduct(y, x.residual.Window(0, 0, sides, rank), x.inverse)
		unmet := x.residual.Window(0, rank, sides, x.dependent.Columns)
		x.AddProduct(unmet, y, x.dependent)
		digit := make([]uint64, rank*sides)
		for j, column := range x.free {
			later, _ := slices.BinarySearch(x.pivots, column)
			if slices.ContainsFunc(unmet.Row(j), nonzero) || slices.ContainsFunc(y.Row(j)[later:], nonzero) {
				return false
			}
			for i, value := range y.Row(j) {
				digit[i*sides+j] = value
			}
		}
		x.digits = append(x.digits, digit)
		for _, q := range x.others {
			q.advance(y)
		}
		x.convert()
	}
	return true
}

func nonzero(x uint64) bool { return x != 0 }

// advance replaces R by (R - AY)/p.
func (q *residual) advance(y wordmat.Matrix) {
	prime := q.P()
	for j := range y.Rows {
		row := q.y.Row(j)
		for i, value := range y.Row(j) {
			row[i] = min(value, value-prime) // since p < 2q
		}
	}
	q.AddProduct(q.r, q.y, q.minusA)
	for j := range y.Rows {
		q.ScaleRow(q.r.Row(j), q.overP)
	}
}

// convert finds R modulo p from its other residues, through Garner's signed digits in their mixed radix.
func (x *dixon) convert() {
	digits, p := make([]int64, len(x.others)), x.Field
	for j := range x.residual.Rows {
		row := x.residual.Row(j)
		for i := range row {
			row[i] = 0
			for k := range x.others {
				q := &x.others[k]
				value := q.r.At(j, i)
				for earlier, inverse := range q.overEarlier {
					value = q.MulBy(q.Sub(value, q.FromInt(digits[earlier])), inverse)
				}
				digits[k] = q.Signed(value)
				row[i] = p.Add(row[i], p.MulBy(p.FromInt(digits[k]), q.radix))
			}
		}
	}
}

// An expansion is the numbers that have some digits in base p.
type expansion struct {
	digits [][]uint64
	powers []*big.Int // p, p^2, p^4, ...
	limit  *big.Int   // p^len(digits)
}

func newExpansion(p uint64, digits [][]uint64) expansion {
	e := expansion{digits: digits, powers: []*big.Int{new(big.Int).SetUint64(p)}}
	for k := 0; 2<<k < len(digits); k++ {
		e.powers = append(e.powers, new(big.Int).Mul(e.powers[k], e.powers[k]))
	}
	e.limit = new(big.Int).Exp(e.powers[0], big.NewInt(int64(len(digits))), nil)
	return e
}

func (e expansion) Modulus() *big.Int { return e.limit }

func (e expansion) Times(d *big.Int) func(z *big.Int, i int) {
	return func(z *big.Int, i int) { mulMod(z, e.value(e.digits, i), d, e.limit) }
}

// value returns number i, as far as a run of its digits gives it.
func (e expansion) value(digits [][]uint64, i int) *big.Int {
	const fewDigits = 16
	if len(digits) > fewDigits {
		k := bits.Len(uint(len(digits)-1)) - 1
		z := new(big.Int).Mul(e.value(digits[1<<k:], i), e.powers[k])
		return z.Add(z, e.value(digits[:1<<k], i))
	}
	var z, shifted, digit big.Int
	for _, d := range slices.Backward(digits) {
		z.Add(shifted.Mul(&z, e.powers[0]), digit.SetUint64(d[i]))
	}
	return &z
}

// mulMod sets z to the integer of least size that is congruent to ab modulo m.
func mulMod(z, a, b, m *big.Int) {
	r := new(big.Int).Mul(a, b)
	r.Mod(r, m)
	if z.Sub(r, m).CmpAbs(r) > 0 {
		z.Set(r)
	}
}
