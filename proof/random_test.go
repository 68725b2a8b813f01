package proof

import (
	"context"
	"errors"
	"strconv"
	"testing"

	"github.com/baxter/baxter/algebra"
	"github.com/baxter/baxter/markov"
	"github.com/baxter/baxter/proof/internal/claim"
	"github.com/baxter/baxter/proof/internal/sample"
	"github.com/baxter/baxter/transfer"
)

type domain = claim.Domain[sample.Value]

// checkAtRandom checks that two values are equal at the points of a seed.
func checkAtRandom(seed uint64, sides func(f algebra.Field[sample.Value], x sample.Value) (left, right sample.Value)) (Result, error) {
	return decide(context.Background(), Result{}, Options{Random: true, Seed: seed}, nil, func(d domain) []claim.Clause {
		list := claim.List[sample.Value]{Domain: d}
		list.Values("test", func() (left, right sample.Value) { return sides(d.Field, d.Variable("t")) })
		return list.Clauses
	})
}

func TestTheBoundFollowsTheDegree(t *testing.T) {
	for _, degree := range []int{10, 1000, 1_000_000} {
		result, err := checkAtRandom(7, func(f algebra.Field[sample.Value], x sample.Value) (left, right sample.Value) {
			return algebra.Pow(f, x, degree), f.Mul(x, algebra.Pow(f, x, degree-1))
		})
		least := float64(degree) / (1 << 60)
		if err != nil || result.verdict() != Probable || *result.Seed != 7 || result.Bound < least || result.Bound > 10*least {
			t.Errorf("degree %d: got %+v, %v", degree, result, err)
		}
	}
}

func TestHighDegreesTakeMorePointsOrAreRefused(t *testing.T) {
	var points []sample.Value
	tower := func(levels int) func(f algebra.Field[sample.Value], x sample.Value) (left, right sample.Value) {
		return func(f algebra.Field[sample.Value], x sample.Value) (left, right sample.Value) {
			points, left = append(points, x), x
			for range levels {
				left = f.Mul(left, left)
			}
			return left, left
		}
	}
	result, err := checkAtRandom(0, tower(40))
	if err != nil || result.Bound > acceptableError || len(points) != 2 || points[0] == points[1] {
		t.Errorf("degree 2^40: got %+v, %v at %v", result, err, points)
	}
	for _, levels := range []int{58, 2000} {
		if _, err := checkAtRandom(0, tower(levels)); !errors.Is(err, algebra.ErrLimit) {
			t.Errorf("degree 2^%d: got %v, want a limit", levels, err)
		}
	}
}

func TestAPoleDrawsAnotherPoint(t *testing.T) {
	pole := must(strconv.ParseInt(sample.Draw(3, 0).Domain().Variable("t").String(), 10, 64))
	result, err := checkAtRandom(3, func(f algebra.Field[sample.Value], x sample.Value) (left, right sample.Value) {
		d := f.Sub(x, f.Int(pole))
		return f.Quo(d, d), f.Int(1)
	})
	if err != nil || result.verdict() != Probable {
		t.Errorf("a pole at the first point: got %+v, %v", result, err)
	}
	_, err = checkAtRandom(3, func(f algebra.Field[sample.Value], x sample.Value) (left, right sample.Value) {
		return algebra.Inv(f, f.Sub(x, x)), f.Int(1)
	})
	if !errors.Is(err, algebra.ErrDivisionByZero) {
		t.Errorf("a pole everywhere: got %v", err)
	}
}

// compareAtRandom compares the PushTASEP on a small sector with what becomes of it.
func compareAtRandom(other func(l transfer.Lattice[sample.Value], h sampled) sampled) (Result, error) {
	return decide(context.Background(), Result{}, Options{Random: true}, nil, func(d domain) []claim.Clause {
		sector := must(transfer.NewSector(1, 1, 1))
		l := must(transfer.NewLattice(d.Field, sector, d.Variable("t"), []sample.Value{d.Variable("x1"), d.Variable("x2"), d.Variable("x3")}))
		list, h := claim.List[sample.Value]{Domain: d, Basis: sector}, must(markov.PushTASEP(l))
		list.Operators("test", func() (left, right sampled) { return h, other(l, h) })
		return list.Clauses
	})
}

type sampled = transfer.Operator[sample.Value]

func TestColumnsThatAgreeAgainstABraAreNotListed(t *testing.T) {
	result, err := compareAtRandom(func(l transfer.Lattice[sample.Value], _ sampled) sampled {
		sum := must(markov.FromTransfer(l))
		return transfer.NewOperator(l.Field(), l.Sector(), func(from transfer.State) transfer.Vector[sample.Value] {
			t.Errorf("the column %v was listed", from)
			return must(sum.Column(from))
		}).WithContraction(func(u [][]sample.Value) func(transfer.State) sample.Value {
			row, _ := sum.Contract(u)
			return func(from transfer.State) sample.Value { return must(row(from)) }
		})
	})
	// The bound is at least that for 4 variables, 9 weights, and a monomial in 3 of those.
	if err != nil || result.verdict() != Probable || result.Checked != 6 || result.Bound < 14*3.0/(1<<60) {
		t.Errorf("got %+v, %v", result, err)
	}
}

// The cyclic shift less the identity has columns that add up to 0, in every monomial of the letters alone.
func TestABraTellsTheStatesApart(t *testing.T) {
	result, err := compareAtRandom(func(l transfer.Lattice[sample.Value], h sampled) sampled {
		f := l.Field()
		shift := must(transfer.T(l.Homogeneous(), 1, f.Int(1)))
		return h.Add(shift.Sub(transfer.Scalar(f, l.Sector(), algebra.Pow(f, algebra.OneMinus(f, l.T()), 3))))
	})
	if c := result.Counterexample; err != nil || c == nil || c.Column != "|012>" || c.Row != "|012>" || len(c.Point) != 4 {
		t.Errorf("got %+v, %v", c, err)
	}
}
