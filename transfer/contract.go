package transfer

import (
	"fmt"
	"slices"
	"sync"

	"github.com/baxter/baxter/internal/guard"
	"github.com/baxter/baxter/transfer/internal/paths"
)

// Contract returns the row <u|a as a function of its column. The bra is a product over the
// ring: <u|σ> has the factor u[j][h] for each letter h on the site at index j. So if every
// weight is 1, the row holds the sums of the columns; and if they are variables, their
// generating functions. No weight may be 0.
//
// This takes far less than the columns would. It is there for traces and most of their
// products, for the PushTASEP, and for sums and multiples of those. Otherwise Contract reports false.
func (a Operator[E]) Contract(u [][]E) (row func(from State) (E, error), ok bool) {
	if a.contraction == nil {
		return nil, false
	}
	u = slices.Clone(u)
	fits := len(u) == a.basis.Sites()
	for j, weights := range u {
		u[j], fits = slices.Clone(weights), fits && len(weights) == a.basis.Species()+1 && !slices.ContainsFunc(weights, a.ring.IsZero)
	}
	prepare := sync.OnceValue(func() func(State) E { return a.contraction(u) })
	return func(from State) (value E, err error) {
		defer guard.Recover(&err)
		if !fits {
			return value, fmt.Errorf("%w: a bra on the %s needs %d weights other than 0 on each of %d sites", ErrSector, a.basis.Name(), a.basis.Species()+1, a.basis.Sites())
		}
		if err := a.check(from); err != nil {
			return value, err
		}
		return prepare()(from), nil
	}, true
}

// WithContraction returns a with a way of its own to [Operator.Contract], which must agree
// with its columns. The function that it returns must be safe for concurrent use.
func (a Operator[E]) WithContraction(contraction func(u [][]E) func(from State) E) Operator[E] {
	if a.isDefined() {
		a.contraction = contraction
	}
	return a
}

// contraction returns the row <u|n, as a function of the word that n reads. Each move
// takes the weight of the letter that it writes, and then all paths are added up.
func (n *network[E]) contraction(basis Basis, u [][]E) func(word State) E {
	guard.Reserve("the walk of the carriers", 2*n.graph.WalkerBytes())
	weighted := &network[E]{ring: n.ring, graph: n.graph, factors: slices.Clone(n.factors)}
	weighted.graph.Layers = nil
	for j, moves := range n.graph.Layers {
		space := basis.siteSpace(j)
		weights := make([]E, space.Dim())
		for i := range weights {
			weights[i] = n.ring.Int(1)
			for _, h := range space.Carrier(i).Tableau() {
				weights[i] = n.ring.Mul(weights[i], u[j][h])
			}
		}
		times := multiplier(n.ring, &n.factors, &weights, weighted.addFactor)
		moves = slices.Clone(moves)
		for i, m := range moves {
			moves[i].Factor = times(m.Factor, int32(m.Out))
		}
		weighted.graph.Layers = append(weighted.graph.Layers, moves)
	}
	totaller := paths.NewTotaller(n.ring, weighted.graph, weighted.factors)
	return func(word State) E { return totaller.Total(word.letters) }
}

// contractionOfSum returns that of a+b, if both have one.
func contractionOfSum[E any](a, b Operator[E]) func(u [][]E) func(State) E {
	if a.contraction == nil || b.contraction == nil {
		return nil
	}
	return func(u [][]E) func(State) E {
		left, right := a.contraction(u), b.contraction(u)
		return func(from State) E { return a.ring.Add(left(from), right(from)) }
	}
}

// contractionOfMultiple returns that of ca, if a has one.
func contractionOfMultiple[E any](c E, a Operator[E]) func(u [][]E) func(State) E {
	if a.contraction == nil {
		return nil
	}
	return func(u [][]E) func(State) E {
		row := a.contraction(u)
		return func(from State) E { return a.ring.Mul(c, row(from)) }
	}
}
