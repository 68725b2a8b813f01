package transfer

import (
	"context"
	"fmt"

	"github.com/baxter/baxter/algebra"
	"github.com/baxter/baxter/internal/guard"
	"github.com/baxter/baxter/internal/parallel"
)

// An Operator is an immutable matrix on a sector. It stores no entry, and
// computes a column whenever one is asked for.
//
// Arithmetic on operators of different sectors panics with an error that wraps [ErrSector].
type Operator[E any] struct {
	ring   algebra.Ring[E]
	sector Sector
	column func(from State) Vector[E]
	trace  *network[E] // if the operator is one trace
}

// NewOperator returns the operator with the given columns. The function must be
// safe for concurrent use, and return only states of the sector.
func NewOperator[E any](r algebra.Ring[E], sector Sector, column func(from State) Vector[E]) Operator[E] {
	return Operator[E]{ring: r, sector: sector, column: column}
}

// Scalar returns c times the identity.
func Scalar[E any](r algebra.Ring[E], sector Sector, c E) Operator[E] {
	return identity(r, sector.sites, len(sector.m)).scale(c).on(sector)
}

// Ring returns the ring of the entries.
func (a Operator[E]) Ring() algebra.Ring[E] { return a.ring }

// Sector returns the sector on which a acts.
func (a Operator[E]) Sector() Sector { return a.sector }

// Add returns a+b.
func (a Operator[E]) Add(b Operator[E]) Operator[E] {
	a.mustMatch(b)
	if a.trace != nil && b.trace != nil {
		return a.trace.add(b.trace).on(a.sector)
	}
	return NewOperator(a.ring, a.sector, func(from State) Vector[E] { return a.column(from).Add(b.column(from)) })
}

// Sub returns a-b.
func (a Operator[E]) Sub(b Operator[E]) Operator[E] { return a.Add(b.Scale(a.ring.Int(-1))) }

// Scale returns ca.
func (a Operator[E]) Scale(c E) Operator[E] {
	if a.trace != nil {
		return a.trace.scale(c).on(a.sector)
	}
	return NewOperator(a.ring, a.sector, func(from State) Vector[E] { return a.column(from).Scale(c) })
}

// Mul returns the product ab, in which b acts first.
func (a Operator[E]) Mul(b Operator[E]) Operator[E] {
	a.mustMatch(b)
	if a.trace != nil && b.trace != nil && a.trace.stacks(b.trace) {
		return a.trace.mul(b.trace).on(a.sector)
	}
	return NewOperator(a.ring, a.sector, func(from State) Vector[E] {
		sum := combination[E]{}
		for between, c := range b.column(from).All() {
			sum.add(c, a.column(between))
		}
		product := Vector[E]{ring: a.ring}
		for _, to := range sum.states() {
			product.push(to, sum.coefficient(a.ring, to))
		}
		return product
	})
}

func (a Operator[E]) mustMatch(b Operator[E]) {
	if !a.sector.Equal(b.sector) {
		panic(fmt.Errorf("%w: operators on %v and on %v do not combine", ErrSector, a.sector, b.sector))
	}
}

// Element returns <to|a|from>.
func (a Operator[E]) Element(to, from State) (element E, err error) {
	defer guard.Recover(&err)
	for _, s := range []State{to, from} {
		if err := a.sector.check(s); err != nil {
			return element, err
		}
	}
	if a.trace != nil {
		return a.trace.element(to, from), nil
	}
	return a.column(from).At(to), nil
}

// Column returns a|from>.
func (a Operator[E]) Column(from State) (_ Vector[E], err error) {
	defer guard.Recover(&err)
	if err := a.sector.check(from); err != nil {
		return Vector[E]{}, err
	}
	return a.column(from), nil
}

// Columns computes every column on all cores, and passes each to use, in order.
// It holds only a few at a time, and stops at the first error.
func (a Operator[E]) Columns(ctx context.Context, use func(from State, column Vector[E]) error) error {
	dim, err := a.sector.Dim()
	if err != nil {
		return err
	}
	return a.stream(ctx, dim, a.sector.Unrank, use)
}

// stream passes to use the columns of state(0), ..., state(count-1).
func (a Operator[E]) stream(ctx context.Context, count int, state func(int) State, use func(State, Vector[E]) error) (err error) {
	defer guard.Recover(&err)
	if stopped := parallel.Ordered(ctx, count,
		func(i int) Vector[E] { return a.column(state(i)) },
		func(i int, column Vector[E]) bool { err = use(state(i), column); return err == nil },
	); stopped != nil {
		return stopped
	}
	return err
}

// Apply returns a|v>, computed on all cores.
func (a Operator[E]) Apply(ctx context.Context, v Vector[E]) (_ Vector[E], err error) {
	defer guard.Recover(&err)
	for s := range v.All() {
		if err := a.sector.check(s); err != nil {
			return Vector[E]{}, err
		}
	}
	sum, held := combination[E]{}, forecast[E]{ring: a.ring, what: "the product with a vector", columns: v.Len()}
	if err := a.stream(ctx, v.Len(), func(i int) State { return v.states[i] }, func(from State, column Vector[E]) error {
		sum.add(v.At(from), column)
		return held.add(column)
	}); err != nil {
		return Vector[E]{}, err
	}
	states, product := sum.states(), Vector[E]{ring: a.ring}
	if err := parallel.Ordered(ctx, len(states),
		func(i int) E { return sum.coefficient(a.ring, states[i]) },
		func(i int, c E) bool { product.push(states[i], c); return true },
	); err != nil {
		return Vector[E]{}, err
	}
	return product, nil
}
