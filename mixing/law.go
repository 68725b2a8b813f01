package mixing

import (
	"cmp"
	"context"
	"math/big"
	"slices"

	"github.com/baxter/baxter/algebra"
	"github.com/baxter/baxter/numeric"
	"github.com/baxter/baxter/transfer"
)

// A Distribution is the law of a process at one time. Its numbers are computed
// when their digits are asked for, and a time or a precision that would take too
// long is then an error that wraps [algebra.ErrLimit].
type Distribution struct {
	states          []transfer.State
	law, stationary []numeric.Real
	support         []int // the states of positive probability: all, unless the time is 0
}

// Law returns the law at the given time of the process that starts in the given
// state. The PushTASEP may be inhomogeneous.
func Law(ctx context.Context, p Process, l transfer.Lattice[algebra.Rat], start transfer.State, time algebra.Rat) (Distribution, error) {
	if err := cmp.Or(needRates(l), needStart(l, start, time)); err != nil {
		return Distribution{}, err
	}
	c, err := newChain(ctx, p, l)
	if err != nil {
		return Distribution{}, err
	}
	laws, err := c.evolve(start, []algebra.Rat{time}).distributions(ctx)
	if err != nil {
		return Distribution{}, err
	}
	return laws[0], nil
}

// distributions returns the law at each time of e.
func (e *evolution) distributions(ctx context.Context) ([]Distribution, error) {
	if err := e.afford(0, 0); err != nil {
		return nil, err
	}
	stationary, err := e.stationary(ctx)
	if err != nil {
		return nil, err
	}
	laws := make([]Distribution, len(e.means))
	for k, mean := range e.means {
		law := make([]numeric.Real, len(e.states))
		laws[k] = Distribution{e.states, law, stationary, nil}
		if mean.Sign() == 0 {
			law[e.start], laws[k].support = numeric.Int(1), []int{e.start}
			continue
		}
		for i := range law {
			laws[k].support = append(laws[k].support, i)
			law[i] = numeric.FromBounds(func(ctx context.Context, precision uint) (lo, hi *big.Float, err error) {
				return e.bounds(ctx, k, i, precision)
			})
		}
	}
	return laws, nil
}

// At returns the probability p(σ) of a state, which is 0 outside the sector.
func (d Distribution) At(s transfer.State) numeric.Real {
	if i, found := slices.BinarySearchFunc(d.states, s, transfer.State.Compare); found {
		return d.law[i]
	}
	return numeric.Real{}
}

// Distance returns the total variation distance from the stationary law π, ½ Σ |p(σ) - π(σ)|.
func (d Distribution) Distance() numeric.Real {
	var sum numeric.Real
	for i, p := range d.law {
		sum = sum.Add(p.Sub(d.stationary[i]).Abs())
	}
	return sum.Quo(numeric.Int(2))
}

// Entropy returns the relative entropy from the stationary law π, Σ p(σ) log(p(σ)/π(σ)), in nats.
func (d Distribution) Entropy() numeric.Real {
	var sum numeric.Real
	for _, i := range d.support {
		sum = sum.Add(d.law[i].Mul(d.law[i].Quo(d.stationary[i]).Log()))
	}
	return sum
}
