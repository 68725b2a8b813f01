package markov

import (
	"fmt"
	"math"

	"github.com/baxter/baxter/algebra"
	"github.com/baxter/baxter/internal/guard"
	"github.com/baxter/baxter/transfer"
)

// PushTASEP returns the Markov matrix of the t-PushTASEP, by (2.6) and (2.7).
// A transition empties one site j, and moves at most one particle of each
// species h, past ℓ_h weaker sites and onto a weaker one. Its rate is
//
//	(1/x_j) Π t^(ℓ_h) / [K_h]   over the species h that move,
//
// where [K] = (1-t^K)/(1-t) is a polynomial, so t = 1 is no pole.
func PushTASEP[E any](l transfer.Lattice[E]) (_ transfer.Operator[E], err error) {
	defer guard.Recover(&err)
	choices, err := choiceWeights(l)
	if err != nil {
		return transfer.Operator[E]{}, err
	}
	f, activation := l.Field(), activationRates(l)
	total := f.Products(activation)
	rate := memo(func(p push) E {
		rate := f.Mul(activation[p.site], algebra.Pow(f, l.T(), p.passed))
		for h, choice := range choices {
			if p.moved[h/64]>>(h%64)&1 != 0 {
				rate = f.Mul(rate, choice)
			}
		}
		return rate
	})
	return transfer.NewOperator(f, l.Sector(), func(from transfer.State) transfer.Vector[E] {
		column := make(map[transfer.State]E, countTransitions(l.Sector())+1)
		leaving := make([]int32, 0, from.Len())
		var move func(p push, site int, to transfer.State)
		move = func(p push, site int, to transfer.State) {
			h := from.At(site)
			if h == 0 {
				column[to] = rate(p)
				return
			}
			p.moved[h/64] |= 1 << (h % 64)
			for step := 1; step < from.Len(); step++ {
				if target := (site + step) % from.Len(); from.At(target) < h {
					move(p, target, to.With(target, h))
					p.passed++
				}
			}
		}
		for j := range from.Len() {
			if from.At(j) > 0 {
				move(push{site: j}, j, from.With(j, 0))
				leaving = append(leaving, int32(j))
			}
		}
		column[from] = f.Neg(total(leaving, 1))
		return transfer.NewVector(f, column)
	}), nil
}

// A push is all that the rate of a transition depends on.
type push struct {
	site   int       // index of the site that is emptied
	passed int       // the sum of the ℓ_h
	moved  [4]uint64 // the set of species that move
}

// choiceWeights returns 1/[K_h] at index h, for each species h >= 1 that is present.
func choiceWeights[E any](l transfer.Lattice[E]) ([]E, error) {
	sector := l.Sector()
	if err := needVacancy(sector); err != nil {
		return nil, err
	}
	weights := make([]E, sector.Species()+1)
	for h, m := range sector.Multiplicities() {
		if h == 0 || m == 0 {
			continue
		}
		choices := algebra.TInteger(l.Field(), l.T(), sector.K(h))
		if l.Field().IsZero(choices) {
			return nil, fmt.Errorf("%w: the denominator (1-t^%d)/(1-t) vanishes at t = %v", algebra.ErrDivisionByZero, sector.K(h), l.T())
		}
		weights[h] = algebra.Inv(l.Field(), choices)
	}
	return weights, nil
}

// countTransitions returns the number of transitions from any state of the
// sector, and panics if they outgrow the memory budget.
func countTransitions(sector transfer.Sector) int {
	const perTransition = 1024
	m := sector.Multiplicities()
	chains := float64(m[0]) // from the sites of the species so far, counting a vacancy as one
	for _, count := range m[1:] {
		chains += float64(count) * chains
	}
	guard.Reserve("the column", chains*float64(perTransition+sector.Sites()))
	return int(min(chains, math.MaxInt32)) - m[0]
}
