package transfer

import (
	"cmp"
	"context"
	"fmt"

	"github.com/baxter/baxter/algebra"
	"github.com/baxter/baxter/internal/guard"
	"github.com/baxter/baxter/internal/parallel"
)

// An Operator is an immutable matrix on a [Basis]. It stores no entry, and
// computes a column whenever one is asked for.
//
// Arithmetic on operators of different bases panics with an error that wraps
// [ErrSector], and over different rings with [algebra.ErrRing]. The zero value is no
// matrix: using it gives an error that wraps ErrSector.
type Operator[E any] struct {
	ring    algebra.Ring[E]
	basis   Basis
	column  func(from State) Vector[E]
	element func(to, from State) E
	trace   *network[E] // if the operator is one trace

	contraction func(u [][]E) func(from State) E // nil if there is none
}

// NewOperator returns the operator with the given columns. The function must be
// safe for concurrent use, and return only states of the sector.
func NewOperator[E any](r algebra.Ring[E], sector Sector, column func(from State) Vector[E]) Operator[E] {
	return OperatorOn(r, sector, column)
}

// OperatorOn is [NewOperator] for any basis.
func OperatorOn[E any](r algebra.Ring[E], basis Basis, column func(from State) Vector[E]) Operator[E] {
	if column == nil {
		return Operator[E]{}
	}
	checked := func(from State) Vector[E] {
		v := column(from)
		if err := v.CheckRing(r); err != nil {
			panic(err)
		}
		return v
	}
	element := func(to, from State) E { return checked(from).At(to) }
	return Operator[E]{ring: r, basis: basis, column: checked, element: element}
}

// Identity returns the identity on a basis.
func Identity[E any](r algebra.Ring[E], basis Basis) Operator[E] {
	if r == nil || basis == nil {
		return Operator[E]{}
	}
	return identity(r, basis).on(basis)
}

// Scalar returns c times the identity.
func Scalar[E any](r algebra.Ring[E], sector Sector, c E) Operator[E] {
	return Identity(r, sector).Scale(c)
}

// Ring returns the ring of the entries.
func (a Operator[E]) Ring() algebra.Ring[E] { return a.ring }

// Basis returns the states on which a acts.
func (a Operator[E]) Basis() Basis { return orEmpty(a.basis) }

// Sector returns the basis if it is a sector, and the zero Sector otherwise.
func (a Operator[E]) Sector() Sector { return asSector(a.basis) }

var errNoOperator = fmt.Errorf("%w: the operator is the zero value, or was made with a nil ring, basis or function", ErrSector)

func (a Operator[E]) isDefined() bool { return a.ring != nil && a.basis != nil && a.column != nil }

// check refuses an undefined operator, and states outside its basis.
func (a Operator[E]) check(states ...State) error {
	switch {
	case !a.isDefined():
		return errNoOperator
	case len(states) == 0:
		return nil
	}
	return a.basis.Check(states...)
}

// dim returns the number of columns.
func (a Operator[E]) dim() (int, error) {
	if !a.isDefined() {
		return 0, errNoOperator
	}
	return a.basis.Dim()
}

func (a Operator[E]) mustMatch(b Operator[E]) {
	switch {
	case !a.isDefined() || !b.isDefined():
		panic(errNoOperator)
	case !SameBasis(a.basis, b.basis):
		panic(fmt.Errorf("%w: operators on the %s and on the %s do not combine", ErrSector, a.basis.Name(), b.basis.Name()))
	}
	mustAgree(a.ring, b.ring)
}

// Add returns a+b.
func (a Operator[E]) Add(b Operator[E]) Operator[E] {
	a.mustMatch(b)
	if a.trace != nil && b.trace != nil {
		return a.trace.add(b.trace).on(a.basis)
	}
	return OperatorOn(a.ring, a.basis, func(from State) Vector[E] { return a.column(from).Add(b.column(from)) }).
		WithContraction(contractionOfSum(a, b))
}

// Sub returns a-b.
func (a Operator[E]) Sub(b Operator[E]) Operator[E] {
	a.mustMatch(b)
	return a.Add(b.Scale(a.ring.Int(-1)))
}

// Scale returns ca.
func (a Operator[E]) Scale(c E) Operator[E] {
	if !a.isDefined() {
		panic(errNoOperator)
	}
	if a.trace != nil {
		return a.trace.scale(c).on(a.basis)
	}
	return OperatorOn(a.ring, a.basis, func(from State) Vector[E] { return a.column(from).Scale(c) }).
		WithContraction(contractionOfMultiple(c, a))
}

// Mul returns the product ab, in which b acts first.
func (a Operator[E]) Mul(b Operator[E]) Operator[E] {
	a.mustMatch(b)
	if a.trace != nil && b.trace != nil && a.trace.stacks(b.trace) {
		return a.trace.mul(b.trace).on(a.basis)
	}
	return OperatorOn(a.ring, a.basis, func(from State) Vector[E] {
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

// Element returns <to|a|from>.
func (a Operator[E]) Element(to, from State) (element E, err error) {
	defer guard.Recover(&err)
	if err := a.check(to, from); err != nil {
		return element, err
	}
	return a.element(to, from), nil
}

// Column returns a|from>.
func (a Operator[E]) Column(from State) (_ Vector[E], err error) {
	defer guard.Recover(&err)
	if err := a.check(from); err != nil {
		return Vector[E]{}, err
	}
	return a.column(from), nil
}

// Columns computes every column on all cores, and passes each to use, in order.
// It holds only a few at a time, and stops at the first error.
func (a Operator[E]) Columns(ctx context.Context, use func(from State, column Vector[E]) error) error {
	dim, err := a.dim()
	if err != nil {
		return err
	}
	return a.stream(ctx, dim, a.basis.Unrank, use)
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
	if err := cmp.Or(a.check(v.states...), v.CheckRing(a.ring)); err != nil {
		return Vector[E]{}, err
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
