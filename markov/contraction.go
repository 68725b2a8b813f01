package markov

import (
	"slices"

	"github.com/baxter/baxter/algebra"
	"github.com/baxter/baxter/internal/lists"
	"github.com/baxter/baxter/transfer"
)

// contraction adds up the chains of pushes against a bra <u|, without following each.
//
// A chain changes <u|from> by u[j][h']/u[j][h] wherever it replaces a letter h on site j by h'.
// How it goes on from a run does not depend on how it came there. So the sum over the ways
// to go on is taken once for each run, from the weakest up.
func (r *pushRule[E]) contraction(u [][]E) func(from transfer.State) E {
	f, powers := r.field, []E{r.field.Int(1)}
	for range r.sector.K(r.sector.Species()) {
		powers = append(powers, f.Mul(powers[len(powers)-1], r.t))
	}
	inverse := lists.Map(u, func(weights []E) []E { return lists.Map(weights, func(w E) E { return algebra.Inv(f, w) }) })
	return func(from transfer.State) E {
		runs, places := runsOf(from, r.ends), from.Len()
		rising := slices.Clone(runs)
		slices.SortFunc(rising, func(a, b run) int { return a.letter - b.letter })
		room := make([]E, 4*places)
		onward, landed := room[:places], room[places:] // by place: those sums, and the same with a letter landing there
		bra, sum := f.Int(1), r.diagonal(from)
		for i := range rising {
			lifted := &rising[i]
			h, weight := lifted.letter, inverse[lifted.site][lifted.letter]
			if i > 0 && h > rising[i-1].letter {
				for _, weaker := range rising[:i] {
					landed[weaker.place] = f.Mul(u[weaker.site][h], onward[weaker.place])
				}
			}
			if h > 0 {
				passing, landing := room[2*places:][:0], room[3*places:][:0]
				for target, passed := range targets(runs, lifted) {
					passing, landing = append(passing, powers[passed]), append(landing, landed[target.place])
				}
				weight = f.Mul(weight, f.Dot(passing, landing))
			}
			onward[lifted.place] = r.lift(weight, h, lifted.length)
			if h > 0 {
				sum = f.Add(sum, f.Mul(f.Mul(r.activation[lifted.place], u[lifted.site][0]), onward[lifted.place]))
			}
			for range lifted.length {
				bra = f.Mul(bra, u[lifted.site][h])
			}
		}
		return f.Mul(bra, sum)
	}
}
