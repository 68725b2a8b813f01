package markov

import (
	"fmt"
	"iter"
	"math"
	"sync"

	"github.com/baxter/baxter/algebra"
	"github.com/baxter/baxter/internal/guard"
	"github.com/baxter/baxter/internal/model/word"
	"github.com/baxter/baxter/transfer"
)

// PushTASEP returns the Markov matrix of the t-PushTASEP, by (2.6) and (2.7).
// A transition empties one site j, and moves at most one particle of each
// species h, past ℓ_h weaker sites and onto a weaker one. Its rate is
//
//	(1/x_j) Π t^(ℓ_h) / [K_h]   over the species h that move,
//
// where [K] = (1-t^K)/(1-t) is a polynomial, so t = 1 is no pole.
//
// If sites have capacities, ℓ_h counts the weaker letters on the sites that are passed,
// and a particle may go round the ring to its own site. Each letter that is lifted or
// displaced, the final vacancy included, gives one more factor t^r [c], where its site
// had r weaker letters and c equal ones. Chains with the same outcome add up.
func PushTASEP[E any](l transfer.Lattice[E]) (_ transfer.Operator[E], err error) {
	defer guard.Recover(&err)
	choices, err := choiceWeights(l)
	if err != nil {
		return transfer.Operator[E]{}, err
	}
	f, activation := l.Field(), activationRates(l)
	r := &pushRule[E]{
		field: f, t: l.T(), sector: l.Sector(), ends: siteEnds(l.Sector()),
		activation: activation, choices: choices, total: f.Products(activation),
	}
	return transfer.NewOperator(f, r.sector, r.column).WithContraction(r.contraction), nil
}

// A pushRule is the PushTASEP on one lattice.
type pushRule[E any] struct {
	field  algebra.Field[E]
	t      E
	sector transfer.Sector
	ends   []int // of the sites, among the places of a state

	activation []E                   // of each place
	total      algebra.ProductSum[E] // of those
	choices    []E                   // 1/[K_h]
	pushers    sync.Pool
}

// lift returns a weight times [equal]/[K_letter], the factor for lifting one of so many equal
// letters. A vacancy has no choice to make, and gives only [equal].
func (r *pushRule[E]) lift(weight E, letter, equal int) E {
	if letter > 0 {
		weight = r.field.Mul(weight, r.choices[letter])
	}
	if equal > 1 {
		weight = r.field.Mul(weight, algebra.TInteger(r.field, r.t, equal))
	}
	return weight
}

// targets yields the runs on which a lifted letter can land, and how many weaker letters it passes to get there.
func targets(runs []run, lifted *run) iter.Seq2[*run, int] {
	return func(yield func(*run, int) bool) {
		passed := 0
		for _, round := range [2][]run{runs[lifted.onward:], runs[:lifted.onward]} {
			for i := range round {
				if target := &round[i]; target.letter < lifted.letter {
					if !yield(target, passed) {
						return
					}
					passed += target.length
				}
			}
		}
	}
}

// diagonal returns minus the rate at which a chain starts.
func (r *pushRule[E]) diagonal(from transfer.State) E {
	leaving := make([]int32, 0, from.Len())
	for place := range from.Len() {
		if from.At(place) > 0 {
			leaving = append(leaving, int32(place))
		}
	}
	return r.field.Neg(r.total(leaving, 1))
}

// A pusher follows every chain of pushes from one state. It serves one goroutine, from column to column.
type pusher[E any] struct {
	*rateTree[E]
	runs []run
	now  []byte // the letters, with the pushes so far

	outcomes []byte // end to end
	states   []transfer.State
	rates    []E
}

func (r *pushRule[E]) column(from transfer.State) transfer.Vector[E] {
	p, ok := r.pushers.Get().(*pusher[E])
	if !ok || p.bytes > rateBytes {
		p = &pusher[E]{rateTree: newRateTree(r)}
	}
	countTransitions(r.sector)
	p.runs, p.now = runsOf(from, r.ends), append(p.now[:0], word.Of(from)...)
	p.outcomes, p.rates = append(p.outcomes[:0], p.now...), append(p.rates[:0], r.diagonal(from))
	for i, run := range p.runs {
		if run.letter > 0 {
			p.push(&p.roots[run.place], 0, 0, &p.runs[i])
		}
	}
	p.states = word.AppendStates(p.states[:0], p.outcomes, from.Len())
	column := transfer.SumOfKets(r.field, p.states, p.rates)
	r.pushers.Put(p)
	return column
}

// push puts a letter in the place of the first one of a run, and carries that on.
func (p *pusher[E]) push(before *pushes[E], passed, letter int, lifted *run) {
	chain := p.extend(before, lifted.letter, lifted.length)
	p.now[lifted.place] = byte(letter)
	if lifted.letter == 0 {
		p.outcomes, p.rates = append(p.outcomes, p.now...), append(p.rates, p.rate(chain, passed))
		if len(p.ends) < len(p.now) {
			settle(p.outcomes[len(p.outcomes)-len(p.now):], p.ends)
		}
	} else {
		for target, more := range targets(p.runs, lifted) {
			p.push(chain, passed+more, lifted.letter, target)
		}
	}
	p.now[lifted.place] = byte(lifted.letter)
}

// A run is the equal letters of one site, so on a site of capacity 1 its one letter.
type run struct {
	letter, length int
	site, place    int // indices of its site, and of its first letter in the state
	onward         int // index of the first run after its site
}

func runsOf(s transfer.State, ends []int) []run {
	runs, place := make([]run, 0, s.Len()), 0
	for site, end := range ends {
		first := len(runs)
		for ; place < end; place++ {
			if len(runs) == first || runs[len(runs)-1].letter != s.At(place) {
				runs = append(runs, run{letter: s.At(place), site: site, place: place})
			}
			runs[len(runs)-1].length++
		}
		for i := first; i < len(runs); i++ {
			runs[i].onward = len(runs)
		}
	}
	return runs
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

// countTransitions returns the number of transitions from any state of the sector, or
// with capacities a bound on it. It panics if they outgrow the memory budget.
func countTransitions(sector transfer.Sector) int {
	const perTransition = 1024
	m := sector.Multiplicities()
	places := func(h int) float64 { return float64(min(m[h], sector.Sites())) }
	chains := places(0) // from the places of the species so far, counting a vacancy as one
	for h := 1; h < len(m); h++ {
		chains += places(h) * chains
	}
	guard.Reserve("the column", chains*float64(perTransition+sector.K(len(m))))
	return int(min(chains-places(0), math.MaxInt32-1))
}
