package markov

import (
	"context"
	"fmt"

	"github.com/baxter/baxter/algebra"
	"github.com/baxter/baxter/internal/guard"
	"github.com/baxter/baxter/transfer"
)

// CurrentFromTransitions returns the current of a species h >= 1 across the bond
// from a site, counted from 1, to the next, in the law proportional to
// weights. It adds up the rates of the transitions of [PushTASEP] that carry
// such a particle across, and uses no closed form.
func CurrentFromTransitions[E any](ctx context.Context, l transfer.Lattice[E], weights transfer.Vector[E], species, site int) (current E, err error) {
	if err := needPlace(l.Sector(), 1, species, site); err != nil {
		return current, err
	}
	h, err := PushTASEP(l)
	if err != nil {
		return current, err
	}
	f := l.Field()
	crossing := map[transfer.State]E{}
	for from := range weights.All() {
		column, err := h.Column(from)
		if err == nil {
			err = ctx.Err()
		}
		if err != nil {
			return current, err
		}
		for to, rate := range column.All() {
			if crosses(from, to, species, site) {
				crossing[from] = f.Add(crossing[from], rate)
			}
		}
	}
	return Expectation(f, weights, func(s transfer.State) E { return crossing[s] })
}

// crosses reports whether a transition carries a particle of the species across
// the bond after the site. At most one moves, to the right and by less than a turn, so it
// crosses if the site that it reaches comes first after the bond.
func crosses(from, to transfer.State, species, site int) bool {
	for step := range from.Len() {
		j := (site + step) % from.Len()
		if left, reached := from.At(j) == species, to.At(j) == species; left != reached {
			return reached
		}
	}
	return false
}

// Expectation returns the mean of an observable in the law proportional to
// weights, which may be stationary weights or probabilities.
func Expectation[E any](f algebra.Field[E], weights transfer.Vector[E], observable func(transfer.State) E) (mean E, err error) {
	defer guard.Recover(&err)
	var masses, values []E
	for s, weight := range weights.All() {
		masses, values = append(masses, weight), append(values, observable(s))
	}
	total := algebra.Sum(f, masses...)
	if f.IsZero(total) {
		return mean, errNoProbabilities
	}
	return f.Quo(f.Dot(masses, values), total), nil
}

var errNoProbabilities = fmt.Errorf("%w: the weights add up to 0, so there are no probabilities", algebra.ErrDivisionByZero)
