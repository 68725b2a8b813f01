package markov

import (
	"github.com/baxter/baxter/algebra"
	"github.com/baxter/baxter/internal/guard"
	"github.com/baxter/baxter/transfer"
)

// PushTASEPByChains returns the Markov matrix of the t-PushTASEP by playing out
// the informal rule of Section 2, as a check on [PushTASEP].
//
// The particle on site j is lifted at rate 1/x_j. Of the z weaker sites that it
// then sees clockwise, it takes the i-th with probability t^(i-1)/[z], and lifts
// what was there. The chain ends on a vacancy. Until it has, site j is held out.
func PushTASEPByChains[E any](l transfer.Lattice[E]) (_ transfer.Operator[E], err error) {
	defer guard.Recover(&err)
	if err := needVacancy(l.Sector()); err != nil {
		return transfer.Operator[E]{}, err
	}
	f, activation := l.Field(), activationRates(l)
	return transfer.NewOperator(f, l.Sector(), func(from transfer.State) transfer.Vector[E] {
		column := make(map[transfer.State]E, countTransitions(l.Sector())+1)
		var carry func(ring transfer.State, origin, site, lifted int, rate E)
		carry = func(ring transfer.State, origin, site, lifted int, rate E) {
			if lifted == 0 {
				to := ring.With(origin, 0)
				column[to], column[from] = f.Add(column[to], rate), f.Sub(column[from], rate)
				return
			}
			var weaker []int
			for step := 1; step < ring.Len(); step++ {
				if target := (site + step) % ring.Len(); ring.At(target) < lifted {
					weaker = append(weaker, target)
				}
			}
			rate = f.Quo(rate, algebra.TInteger(f, l.T(), len(weaker)))
			for _, target := range weaker {
				carry(ring.With(target, lifted), origin, target, ring.At(target), rate)
				rate = f.Mul(rate, l.T())
			}
		}
		for j, h := range from.Letters() {
			if h > 0 {
				carry(from, j, j, h, activation[j])
			}
		}
		return transfer.NewVector(f, column)
	}), nil
}
