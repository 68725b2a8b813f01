package intmat

import (
	"context"
	"math/big"
	"math/bits"
	"slices"
	"sync/atomic"

	"github.com/baxter/baxter/internal/arith/modular"
	"github.com/baxter/baxter/internal/arith/wordmat"
	"github.com/baxter/baxter/internal/guard"
	"github.com/baxter/baxter/internal/parallel"
)

// A Form is a reduced row echelon form.
type Form struct {
	Pivots []int
	Free   [][]*big.Rat // the other columns, in order; nil stands for 0
}

// Reduce returns the reduced row echelon form of m.
func Reduce(ctx context.Context, m Matrix) Form {
	a := m.cleared(ctx, m.denominators(ctx, true))
	if a.suitsBareiss() {
		return a.reduceFractionFree(ctx)
	}
	return a.reduce(ctx)
}

func (a *integers) reduceFractionFree(ctx context.Context) (form Form) {
	rows := a.dense()
	rank, den := domain.Reduce(ctx, rows)
	for _, row := range rows[:rank] {
		form.Pivots = append(form.Pivots, slices.IndexFunc(row, func(x *big.Int) bool { return x.Sign() != 0 }))
	}
	for _, j := range wordmat.FreeColumns(form.Pivots, len(a.columns)) {
		numerators := make([]*big.Int, rank)
		for i := range numerators {
			numerators[i] = new(big.Int).Mul(rows[i][j], big.NewInt(int64(den.Sign())))
		}
		form.Free = append(form.Free, over(ctx, numerators, new(big.Int).Abs(den)))
	}
	return form
}

// reduce lifts the form from its images, at a cost that follows the size of the
// answer, and not that of the minors. It takes a quarter more primes each round,
// until [lifting.certify] is content. If a few have not been enough and the free
// columns are few, it goes over to Dixon's method.
//
// A prime can only lower the rank of the first columns. So the images with the
// most and earliest pivots are kept, and all but finitely many primes have the true ones.
func (a *integers) reduce(ctx context.Context) Form {
	const primesBeforeDixon = 3
	l := lifting{ctx: ctx, a: a}
	enough := digitsFor(a.minorBits()+a.slack(), wordmat.Prime(0).P()) // unless some are unlucky
	for tried, byDixon := 0, true; ; {
		count := max(1, min(2*tried, parallel.Workers()), tried/4)
		if tried < enough {
			count = min(count, enough-tried)
		}
		l.addPrimes(tried, count)
		tried += count
		x := modular.NewCRT(l.fields, l.images)
		if form, ok := l.certify(x, l.minor(x)); ok {
			return form
		}
		rank := len(l.pivots)
		if byDixon && tried >= primesBeforeDixon && l.fields[0] == wordmat.Prime(0) && a.suitsDixon(rank, len(a.columns)-rank) {
			if form, ok := l.byDixon(2 * enough); ok {
				return form
			}
			byDixon = false
		}
	}
}

// A lifting is the images of an echelon form that agree in their pivots.
type lifting struct {
	ctx    context.Context
	a      *integers
	pivots []int
	order  []int // of the rows, in the first image
	fields []modular.Field
	images [][]uint64 // the free columns, row by row, and last the minor of the pivots
}

func (l *lifting) addPrimes(from, count int) {
	found, images := make([]wordmat.Echelon, count), make([][]uint64, count)
	wordmat.Each(l.ctx, count, l.a.bytes(), func(i int) modular.Field { return wordmat.Prime(from + i) }, func(s *wordmat.Solver, i int) {
		found[i] = s.Eliminate(l.a.image(s))
		images[i] = append(s.Reduced(found[i]), found[i].Minor)
	})
	for i, e := range found {
		if l.fields == nil || len(e.Pivots) > len(l.pivots) || len(e.Pivots) == len(l.pivots) && slices.Compare(e.Pivots, l.pivots) < 0 {
			l.pivots, l.order, l.fields, l.images = e.Pivots, e.Order, nil, nil
		}
		if slices.Equal(e.Pivots, l.pivots) {
			l.fields, l.images = append(l.fields, wordmat.Prime(from+i)), append(l.images, images[i])
		}
	}
	guard.Reserve("an echelon form", float64(len(l.images[0]))*(24*float64(len(l.images))+128))
}

// minor returns the size of the minor of the pivots if it seems to be known, and
// otherwise 1. As a denominator it saves half the primes.
func (l *lifting) minor(x approximation) *big.Int {
	d := new(big.Int)
	if x.Times(one)(d, len(l.images[0])-1); d.BitLen() > x.Modulus().BitLen()-gap {
		return one
	}
	return d.Abs(d)
}

// byDixon doubles the digits until they certify a form, which about enough of them will.
func (l *lifting) byDixon(enough int) (Form, bool) {
	x := newDixon(l.ctx, l.a, l.pivots, l.order)
	for count := 8; x.extend(count); {
		if form, ok := l.certify(newExpansion(x.P(), x.digits), one); ok {
			return form, true
		}
		if count < enough {
			count = min(2*count, enough)
		} else {
			count += count / 4
		}
	}
	return Form{}, false
}

// slack returns by how many bits the numbers of a certified form are shorter than the modulus.
func (a *integers) slack() int { return max(gap, a.bits+bits.Len(uint(len(a.columns)))+1) }

// certify returns the form, if x determines it. It starts from a guess at the denominator.
//
// Let A be the pivot columns and B a free one, so that AX = B modulo M. For any
// d > 0 and N congruent to dX, AN - dB is a multiple of M. If N and d are so short
// that it cannot reach M, it is 0. Then A spans every column, and A is independent
// since it is so modulo a prime: N/d is the true form, with no product to check.
func (l *lifting) certify(x approximation, d *big.Int) (Form, bool) {
	rank, sides := len(l.pivots), len(l.a.columns)-len(l.pivots)
	m := x.Modulus()
	limit := m.BitLen() - l.a.slack()
	if sides > 0 && limit <= 0 {
		return Form{}, false
	}

	// A few entries show most of the denominator, or that it is too early to look at the rest.
	probes := l.probes(x, d)
	d, ok := commonDenominator(l.ctx, probes, d, m, limit)
	if !ok && sides > 0 {
		return Form{}, false
	}
	common := new(big.Int).Set(d)
	for _, n := range probes {
		common.GCD(nil, nil, common, n)
	}
	d = common.Quo(d, common)

	values := valuesOf(l.ctx, x, d, rank*sides)
	columns, dens := make([][]*big.Int, sides), make([]*big.Int, sides)
	var failed atomic.Bool
	words := len(values) * len(m.Bits())
	forEach(sides, words, func(j int) {
		for i := range rank {
			columns[j] = append(columns[j], &values[i*sides+j])
		}
		var ok bool
		if !failed.Load() {
			if dens[j], ok = commonDenominator(l.ctx, columns[j], d, m, limit); !ok {
				failed.Store(true)
			}
		}
	})
	if failed.Load() {
		return Form{}, false
	}
	form := Form{l.pivots, make([][]*big.Rat, sides)}
	forEach(sides, words, func(j int) { form.Free[j] = over(l.ctx, columns[j], dens[j]) })
	return form, true
}

// probes returns d times a few of the entries that are not 0.
func (l *lifting) probes(x approximation, d *big.Int) (values []*big.Int) {
	const count = 4
	image, at := l.images[0][:len(l.images[0])-1], x.Times(d)
	for k := range count {
		from := k * (len(image) - 1) / (count - 1)
		if i := slices.IndexFunc(image[max(from, 0):], nonzero); i >= 0 {
			values = append(values, new(big.Int))
			at(values[len(values)-1], from+i)
		}
	}
	return values
}

// commonDenominator multiplies d, and the values modulo m, by what it takes to
// bring them all within limit bits. It returns the new d, and whether that succeeds.
func commonDenominator(ctx context.Context, values []*big.Int, d, m *big.Int, limit int) (*big.Int, bool) {
	long := func(x *big.Int) bool { return x.BitLen() > limit }
	for i, x := range values {
		if !long(x) {
			continue
		}
		_, factor, ok := denominator(ctx, x, m)
		if !ok {
			return d, false
		}
		for _, y := range values {
			mulMod(y, y, factor, m)
		}
		if d = new(big.Int).Mul(d, factor); long(d) || slices.ContainsFunc(values[:i+1], long) {
			return d, false
		}
	}
	return d, !long(d)
}
