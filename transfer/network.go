package transfer

import (
	"slices"
	"sync"
	"sync/atomic"

	"github.com/baxter/baxter/algebra"
	"github.com/baxter/baxter/transfer/internal/paths"
)

// A network is a trace written as a sum over paths: the one form in which every
// transfer matrix is computed. Its graph does the combinatorics in integers and
// names weights by their index in factors. The ring then gets each entry as one
// sum of products.
//
// Networks are closed under the arithmetic of operators: a sum is a trace over
// the direct sum of the auxiliary spaces, and a product is a trace of two rows.
type network[E any] struct {
	ring    algebra.Ring[E]
	graph   paths.Graph
	factors []E

	route   atomic.Pointer[route[E]] // nil until the first entry is wanted
	routing sync.Mutex
	length  atomic.Int64 // room for the latest column, which the next is likely to match; 0 before the first
}

// identity returns the identity on sites that hold the states of a basis.
func identity[E any](r algebra.Ring[E], basis Basis) *network[E] {
	graph := paths.Graph{Nodes: 1, Loops: []paths.Loop{{}}}
	for j := range basis.Sites() {
		moves := make([]paths.Move, basis.siteSpace(j).Dim())
		for h := range moves {
			moves[h] = paths.Move{In: uint8(h), Out: uint8(h)}
		}
		graph.Letters, graph.Layers = max(graph.Letters, len(moves)), append(graph.Layers, moves)
	}
	return &network[E]{ring: r, graph: graph, factors: []E{r.Int(1)}}
}

// on returns n as an operator on a basis that it preserves. A network reads and writes
// one letter for each site: on a site with a capacity, the index of its content.
func (n *network[E]) on(basis Basis) Operator[E] {
	a := Operator[E]{ring: n.ring, basis: basis, column: n.column, element: n.element, trace: n}
	a.contraction = func(u [][]E) func(State) E { return n.contraction(basis, u) }
	if f := asSector(basis).filling; f != nil {
		a.contraction = func(u [][]E) func(State) E {
			row := n.contraction(basis, u)
			return func(from State) E { return row(f.indices(from)) }
		}
		a.element = func(to, from State) E { return n.element(f.indices(to), f.indices(from)) }
		a.column = func(from State) Vector[E] {
			column := n.column(f.indices(from))
			for i, word := range column.states {
				column.states[i] = f.state(word)
			}
			return column
		}
	}
	return a
}

func (n *network[E]) add(m *network[E]) *network[E] {
	graph := paths.Union(n.graph, m.graph, int32(len(n.factors)))
	return &network[E]{ring: n.ring, graph: graph, factors: slices.Concat(n.factors, m.factors)}
}

func (n *network[E]) scale(c E) *network[E] {
	scaled := &network[E]{ring: n.ring, graph: n.graph, factors: slices.Clone(n.factors)}
	scaled.graph.Loops = slices.Clone(n.graph.Loops)
	times := multiplier(n.ring, &n.factors, &[]E{c}, scaled.addFactor)
	for i, loop := range n.graph.Loops {
		scaled.graph.Loops[i].Factor = times(loop.Factor, 0)
	}
	return scaled
}

// stacks reports whether the two-row trace of n on m is small enough to build.
func (n *network[E]) stacks(m *network[E]) bool {
	const maxNodes = 1 << 13
	return float64(n.graph.Nodes)*float64(m.graph.Nodes) <= maxNodes
}

func (n *network[E]) mul(m *network[E]) *network[E] {
	product := &network[E]{ring: n.ring}
	product.graph = paths.Stack(n.graph, m.graph, multiplier(n.ring, &n.factors, &m.factors, product.addFactor))
	return product
}

// multiplier returns a function that gives the index of a[i]b[j], and asks for it only once. The lists may grow meanwhile.
func multiplier[E any](r algebra.Ring[E], a, b *[]E, index func(E) int32) func(i, j int32) int32 {
	known := map[[2]int32]int32{}
	return func(i, j int32) int32 {
		product, ok := known[[2]int32{i, j}]
		if !ok {
			product = index(r.Mul((*a)[i], (*b)[j]))
			known[[2]int32{i, j}] = product
		}
		return product
	}
}

// addFactor returns the index of a new factor.
func (n *network[E]) addFactor(factor E) int32 {
	n.factors = append(n.factors, factor)
	return int32(len(n.factors) - 1)
}
