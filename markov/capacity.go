package markov

import (
	"fmt"
	"slices"

	"github.com/baxter/baxter/algebra"
	"github.com/baxter/baxter/internal/guard"
	"github.com/baxter/baxter/internal/model/estimate"
	"github.com/baxter/baxter/transfer"
)

// A ring whose sites have capacities is the image of its flat ring, which has a site
// for each letter, and the parameters x_j, x_j/t, ..., x_j/t^(l_j-1) in place of x_j.
// The weight of a state is the sum of the flat weights F over the distinct orders of the
// letters within each site. So both rings have the same partition function.
//
// That sum takes only one weight. Each exchange operator T_i within a site multiplies
// it by t, so it is symmetric in the parameters of the site, and they may be put in
// reverse order. Then x_{i+1} = t x_i, where T_i is t times the identity: putting two
// neighbours in increasing order multiplies F by t. The sum is thus the weight with
// decreasing sites, times a t-multinomial coefficient for each site, which counts its
// orders by their inversions.

// flatParameters returns x_j/t^(l_j-1), ..., x_j/t, x_j for each site in turn. It panics if one is infinite.
func flatParameters[E any](l transfer.Lattice[E]) []E {
	if !l.Sector().HasCapacities() {
		return l.X()
	}
	f, x := l.Field(), l.X()
	if f.IsZero(l.T()) {
		panic(fmt.Errorf("%w: on sites with capacities, the stationary weights have a pole at t = 0", algebra.ErrDivisionByZero))
	}
	var flat []E
	for j, capacity := range l.Sector().Capacities() {
		for r := capacity - 1; r >= 0; r-- {
			flat = append(flat, f.Quo(x[j], algebra.Pow(f, l.T(), r)))
		}
	}
	return flat
}

// A method computes the weights of some states, or of all if none is given.
type method[E any] func(l transfer.Lattice[E], only []transfer.State) (transfer.Vector[E], error)

// onFlatRing returns weights on any sites, from a method for sites of capacity 1.
func onFlatRing[E any](l transfer.Lattice[E], only []transfer.State, weights method[E]) (none transfer.Vector[E], err error) {
	defer guard.Recover(&err)
	f, sector := l.Field(), l.Sector()
	if err := sector.Check(only...); err != nil {
		return none, err
	}
	if !sector.HasCapacities() {
		return weights(l, only)
	}
	flat, err := transfer.NewLattice(f, sector.Flat(), l.T(), flatParameters(l))
	if err != nil {
		return none, err
	}
	if len(only) == 0 {
		const perState = 256
		guard.Reserve("the stationary state", estimate.States(sector)*float64(perState+2*flat.Sector().Sites()))
		only = slices.Collect(sector.All())
	}
	decreasing := make([]transfer.State, len(only))
	for i, s := range only {
		sites := sector.Split(s)
		for _, site := range sites {
			slices.Reverse(site)
		}
		decreasing[i] = stateOf(slices.Concat(sites...))
	}
	v, err := weights(flat, decreasing)
	if err != nil {
		return none, err
	}
	binomials, sums := tBinomials(f, l.T(), slices.Max(sector.Capacities())), make(map[transfer.State]E, len(only))
	for i, s := range only {
		orders := f.Int(1)
		for _, site := range sector.Split(s) {
			for _, run := range runsOf(stateOf(site), []int{len(site)}) {
				orders = f.Mul(orders, binomials[run.place+run.length][run.length])
			}
		}
		sums[s] = f.Mul(orders, v.At(decreasing[i]))
	}
	return transfer.NewVector(f, sums), nil
}

// tBinomials returns [n]!/([k]! [n-k]!) for k <= n <= most, by Pascal's rule, which divides by nothing.
func tBinomials[E any](r algebra.Ring[E], t E, most int) [][]E {
	rows := make([][]E, most+1)
	for n := range rows {
		rows[n] = slices.Repeat([]E{r.Int(1)}, n+1)
		for k := 1; k < n; k++ {
			rows[n][k] = r.Add(rows[n-1][k-1], r.Mul(algebra.Pow(r, t, k), rows[n-1][k]))
		}
	}
	return rows
}

// siteEnds returns, for each site, the number of letters on it and before it.
func siteEnds(sector transfer.Sector) []int {
	ends := sector.Capacities()
	for j := 1; j < len(ends); j++ {
		ends[j] += ends[j-1]
	}
	return ends
}

// settle puts the letters of each site in increasing order.
func settle(letters []byte, ends []int) {
	first := 0
	for _, end := range ends {
		slices.Sort(letters[first:end])
		first = end
	}
}

// stateOf returns the state with letters that were taken from another.
func stateOf(letters []int) transfer.State {
	s, err := transfer.NewState(letters...)
	if err != nil {
		panic(err)
	}
	return s
}

// withMultiplicities returns the lattice with the sites and parameters of l, and other letters.
func withMultiplicities[E any](l transfer.Lattice[E], m []int) (transfer.Lattice[E], error) {
	sector, err := transfer.NewSector(m...)
	if err == nil {
		sector, err = sector.WithCapacities(l.Sector().Capacities()...)
	}
	if err != nil {
		return transfer.Lattice[E]{}, err
	}
	return transfer.NewLattice(l.Field(), sector, l.T(), l.X())
}
