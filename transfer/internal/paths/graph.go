// Package paths does the combinatorics of a trace in machine integers.
//
// A row of vertices is a layered graph. A node is a state of the auxiliary
// space, and layer j has a move for each nonzero vertex on site j, which reads
// one letter and writes one. An entry of the trace is the sum, over the closed
// paths that read one word and write another, of the product of their factors.
// To a [Walker] a factor is only an index, and the caller does the arithmetic.
// A [Totaller] has the ring add up a whole column as it goes.
package paths

import "slices"

// A Graph has one layer of moves for each site.
type Graph struct {
	Nodes, Letters int
	Layers         [][]Move
	Loops          []Loop
}

// A Move leads from a node on the left of a site to a node on its right.
type Move struct {
	From, To int32
	In, Out  uint8
	Factor   int32
}

// A Loop closes the paths that lead from First to Last, with one more factor.
type Loop struct {
	First, Last int32
	Factor      int32

	// Mark is a small number. Loops may share one only if no path leads from
	// the First of one to the Last of another.
	Mark int32
}

func (g Graph) marks() (count int32) {
	for _, loop := range g.Loops {
		count = max(count, loop.Mark+1)
	}
	return count
}

// Union returns the graph that has the paths of both a and b: the sum of their
// traces. It adds offset to the factors of b.
func Union(a, b Graph, offset int32) Graph {
	union := Graph{Nodes: a.Nodes + b.Nodes, Letters: a.Letters, Loops: slices.Clone(a.Loops)}
	shift := int32(a.Nodes)
	for _, loop := range b.Loops {
		union.Loops = append(union.Loops, Loop{loop.First + shift, loop.Last + shift, loop.Factor + offset, loop.Mark})
	}
	for j, layer := range b.Layers {
		moves := slices.Grow(slices.Clone(a.Layers[j]), len(layer))
		for _, m := range layer {
			moves = append(moves, Move{m.From + shift, m.To + shift, m.In, m.Out, m.Factor + offset})
		}
		union.Layers = append(union.Layers, moves)
	}
	return union
}

// Stack returns the graph in which upper reads what lower writes: the product
// of their traces. The function times names the product of a factor of each.
func Stack(upper, lower Graph, times func(upper, lower int32) int32) Graph {
	stack := Graph{Nodes: upper.Nodes * lower.Nodes, Letters: upper.Letters}
	pair := func(u, l int32) int32 { return u*int32(lower.Nodes) + l }
	marks := lower.marks()
	for _, u := range upper.Loops {
		for _, l := range lower.Loops {
			stack.Loops = append(stack.Loops, Loop{pair(u.First, l.First), pair(u.Last, l.Last), times(u.Factor, l.Factor), u.Mark*marks + l.Mark})
		}
	}
	for j, layer := range lower.Layers {
		reading := make([][]Move, upper.Letters)
		for _, u := range upper.Layers[j] {
			reading[u.In] = append(reading[u.In], u)
		}
		var moves []Move
		for _, l := range layer {
			for _, u := range reading[l.Out] {
				moves = append(moves, Move{pair(u.From, l.From), pair(u.To, l.To), l.In, u.Out, times(u.Factor, l.Factor)})
			}
		}
		stack.Layers = append(stack.Layers, moves)
	}
	return stack
}
