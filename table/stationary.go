package table

import (
	"context"
	"slices"

	"github.com/baxter/baxter/markov"
	"github.com/baxter/baxter/rational"
	"github.com/baxter/baxter/transfer"
)

// StationaryOptions choose the form of the stationary state, and the way to it.
type StationaryOptions struct {
	Method      markov.Method
	Probability bool // divide the weights by their sum
	Q           bool // keep q a variable: the weights are the ASEP polynomials
}

// Stationary returns the table of the stationary weights F of the PushTASEP.
// Unlike an operator, the vector is held whole.
func Stationary(scope Scope, o StationaryOptions) (Table, error) {
	h, err := scope.resolve(heading{Kind: stationaryKind, name: name{"F", "F"}})
	if err != nil {
		return Table{}, err
	}
	h.Variables = latticeVariables(h.Sector)
	if o.Probability {
		h.name = name{"pi", `\pi`}
	}
	if o.Q {
		if o.Method != markov.Auto && o.Method != markov.Queues {
			return Table{}, badOption("the method %v works at q = 1 only; queues keep q", o.Method)
		}
		h.Variables = latticeVariables(h.Sector, "q")
	}
	var only []transfer.State
	if h.State.Len() > 0 {
		only = append(only, h.State)
	}
	return Table{h, func(ctx context.Context, at values) (source, error) {
		l, err := at.lattice(h.Sector)
		if err != nil {
			return source{}, err
		}
		weights, err := o.weights(ctx, l, at.of("q"), only)
		if err != nil {
			return source{}, err
		}
		var parts [][]Entry
		for s, weight := range weights.All() {
			parts = append(parts, []Entry{{State: s, Value: weight}})
		}
		return listed(parts), nil
	}}, nil
}

func (o StationaryOptions) weights(ctx context.Context, l lattice, q rational.Func, only []transfer.State) (transfer.Vector[rational.Func], error) {
	switch {
	case !o.Q && o.Probability:
		return markov.Probabilities(ctx, l, o.Method, only...)
	case !o.Q:
		return markov.Stationary(ctx, l, o.Method, only...)
	}
	weights, err := markov.ASEPPolynomials(ctx, l, q, only...)
	if err != nil || !o.Probability {
		return weights, err
	}
	sum, err := markov.Macdonald(ctx, l, q)
	if err != nil {
		return weights, err
	}
	return weights.Scale(sum.Inv()), nil
}

// Eigenvalue returns the table of Λ^k(z) of (6.1), for one k or for [AllK], or
// of its derivative at z = 0.
func Eigenvalue(sector transfer.Sector, k int, derivative bool) (Table, error) {
	h := heading{Kind: eigenvalueKind, name: name{"Lambda^k(z)", `\Lambda^{k}(z)`}, Sector: sector,
		K: capacities(k, sector.Species()), Variables: latticeVariables(sector, "z")}
	if derivative {
		h.name, h.Variables = name{"Lambdadot^k(0)", `\dot{\Lambda}^{k}(0)`}, latticeVariables(sector)
	}
	places := make([]Entry, len(h.K))
	for i, k := range h.K {
		places[i].K = k
	}
	return formulaTable(h, places, nil, func(l lattice, e Entry, at values) (rational.Func, error) {
		if derivative {
			return markov.EigenvalueDerivative(l, e.K)
		}
		if err := markov.CheckEigenvalue(l); err != nil {
			return rational.Func{}, err
		}
		return markov.Eigenvalue(l, e.K, at.of("z"))
	})
}

// Observables returns the table of the partition function, the density of each
// species on each site, and the current of each species, in the stationary state.
// The formula for the current of a species below n is a conjecture: see [markov.Current].
func Observables(sector transfer.Sector) (Table, error) {
	h := heading{Kind: observablesKind, name: name{"observables", `\text{value}`}, Sector: sector, Variables: latticeVariables(sector)}
	places := []Entry{{Quantity: partition}}
	for species := range sector.Species() + 1 {
		for j := range sector.Sites() {
			places = append(places, Entry{Quantity: density, Species: species, Site: j + 1})
		}
	}
	for species := 1; species <= sector.Species(); species++ {
		places = append(places, Entry{Quantity: current, Species: species})
	}
	return formulaTable(h, places, markov.CheckObservables, func(l lattice, e Entry, _ values) (rational.Func, error) {
		switch e.Quantity {
		case density:
			return markov.Density(l, e.Species, e.Site-1)
		case current:
			return markov.Current(l, e.Species)
		}
		return markov.PartitionFunction(l), nil
	})
}

// formulaTable returns the table of a formula's value at each place, on a
// lattice that passes the check, if there is one.
func formulaTable(h heading, places []Entry, check func(context.Context, lattice) error,
	formula func(lattice, Entry, values) (rational.Func, error)) (Table, error) {
	if h.Sector.Sites() == 0 {
		return Table{}, badOption("the table needs a sector")
	}
	return Table{h, func(ctx context.Context, at values) (source, error) {
		l, err := at.lattice(h.Sector)
		if err == nil && check != nil {
			err = check(ctx, l)
		}
		return source{parts: len(places), part: func(i int) (_ part, err error) {
			e := places[i]
			e.Value, err = formula(l, e, at)
			return slices.Values([]Entry{e}), err
		}}, err
	}}, nil
}
