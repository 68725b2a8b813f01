package transfer

import (
	"fmt"
	"iter"
	"maps"
	"math/bits"
	"slices"
	"strings"

	"github.com/baxter/baxter/algebra"
)

// A Vector is an immutable sum of kets: finitely many states, each with a
// nonzero coefficient. The zero value is 0.
//
// Adding vectors over different rings panics with an error that wraps [algebra.ErrRing].
type Vector[E any] struct {
	ring   algebra.Ring[E]
	states []State // increasing
	values []E
}

// NewVector returns the vector with the given coefficients. It panics if there are some, and r is nil.
func NewVector[E any](r algebra.Ring[E], coefficients map[State]E) Vector[E] {
	states, values := make([]State, 0, len(coefficients)), make([]E, 0, len(coefficients))
	for s, c := range coefficients {
		states, values = append(states, s), append(values, c)
	}
	return SumOfKets(r, states, values)
}

// SumOfKets returns the sum of coefficients[i] |states[i]>. The states may come in any order,
// and more than once. It panics if the lengths differ, or if there are some terms and r is nil.
func SumOfKets[E any](r algebra.Ring[E], states []State, coefficients []E) Vector[E] {
	if len(states) != len(coefficients) {
		panic(fmt.Errorf("%w: %d states have %d coefficients", ErrState, len(states), len(coefficients)))
	}
	if len(states) > 0 {
		mustAgree(r)
	}
	v := Vector[E]{r, make([]State, 0, len(states)), make([]E, 0, len(states))}
	for order := sortedOrder(states); len(order) > 0; {
		var zero E // even one term is added to it, which reduces a residue
		s, sum := states[order[0]], r.Add(zero, coefficients[order[0]])
		for order = order[1:]; len(order) > 0 && states[order[0]] == s; order = order[1:] {
			sum = r.Add(sum, coefficients[order[0]])
		}
		v.push(s, sum)
	}
	return v
}

// sortedOrder returns the indices of some states, in the order of the states.
func sortedOrder(states []State) []uint64 {
	order := make([]uint64, len(states))
	if len(states) > 0 && !sortAsNumbers(order, states) {
		for i := range order {
			order[i] = uint64(i)
		}
		slices.SortFunc(order, func(i, j uint64) int { return states[i].Compare(states[j]) })
	}
	return order
}

// sortAsNumbers is sortedOrder for states that are like the first, as those of a sector are,
// and short enough to be numbers with their index in the lowest bits.
func sortAsNumbers(order []uint64, states []State) (done bool) {
	sites, letters := states[0].Len(), byte(0)
	for j := range sites {
		letters |= states[0].letters[j]
	}
	letterBits, indexBits := bits.Len8(letters), bits.Len(uint(len(states)))
	if sites*letterBits+indexBits > 64 {
		return false
	}
	for i, s := range states {
		number, fits := s.number(uint(letterBits))
		if !fits || s.Len() != sites {
			return false
		}
		order[i] = number<<indexBits | uint64(i)
	}
	slices.Sort(order)
	for i := range order {
		order[i] &= 1<<indexBits - 1
	}
	return true
}

// mustAgree panics unless the rings are one and the same.
func mustAgree[E any](rings ...algebra.Ring[E]) {
	if err := algebra.CheckRings(rings...); err != nil {
		panic(err)
	}
}

// CheckRing returns an error that wraps [algebra.ErrRing] unless v is 0, or has its coefficients in r.
func (v Vector[E]) CheckRing(r algebra.Ring[E]) error {
	if v.Len() == 0 {
		return algebra.CheckRings(r)
	}
	return algebra.CheckRings(r, v.ring)
}

// push adds a term beyond all those added so far.
func (v *Vector[E]) push(s State, c E) {
	if !v.ring.IsZero(c) {
		v.states, v.values = append(v.states, s), append(v.values, c)
	}
}

// Len returns the number of nonzero coefficients.
func (v Vector[E]) Len() int { return len(v.states) }

// At returns the coefficient of |s>.
func (v Vector[E]) At(s State) (c E) {
	if at, found := slices.BinarySearchFunc(v.states, s, State.Compare); found {
		c = v.values[at]
	}
	return c
}

// All yields the nonzero coefficients in the order of their states.
func (v Vector[E]) All() iter.Seq2[State, E] {
	return func(yield func(State, E) bool) {
		for at, s := range v.states {
			if !yield(s, v.values[at]) {
				return
			}
		}
	}
}

// Map returns the nonzero coefficients, in the form in which go-cmp shows only those that differ.
func (v Vector[E]) Map() map[State]E { return maps.Collect(v.All()) }

// Equal reports whether v = w.
func (v Vector[E]) Equal(w Vector[E]) bool {
	return slices.Equal(v.states, w.states) && (v.Len() == 0 || w.CheckRing(v.ring) == nil) &&
		slices.EqualFunc(v.values, w.values, func(a, b E) bool { return v.ring.Equal(a, b) })
}

// Add returns v+w.
func (v Vector[E]) Add(w Vector[E]) Vector[E] {
	if v.Len() == 0 {
		return w
	}
	if err := w.CheckRing(v.ring); err != nil {
		panic(err)
	}
	sum := v.Map()
	for s, c := range w.All() {
		sum[s] = v.ring.Add(sum[s], c)
	}
	return NewVector(v.ring, sum)
}

// Scale returns cv.
func (v Vector[E]) Scale(c E) Vector[E] {
	scaled := Vector[E]{ring: v.ring}
	for s, e := range v.All() {
		scaled.push(s, v.ring.Mul(c, e))
	}
	return scaled
}

// String returns v as "(a)|012> + (b)|102>".
func (v Vector[E]) String() string {
	if v.Len() == 0 {
		return "0"
	}
	var terms []string
	for s, c := range v.All() {
		terms = append(terms, fmt.Sprintf("(%v)|%v>", c, s))
	}
	return strings.Join(terms, " + ")
}
