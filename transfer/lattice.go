// Package transfer computes transfer matrices on a ring of sites, over any field.
//
// A [Lattice] fixes a [Sector], a field, and the values of t and x_1..x_L.
// On it, [T], [SymmetricT] and [Trace] give transfer matrices, and [Derivative],
// [SymmetricDerivative] and [TraceDerivative] their derivatives. All come from one
// trace, which a [Row] offers for any auxiliary and site space.
//
// A matrix is an [Operator], which computes nothing until it is asked for one
// element, one column or all of them. Matrices act on columns: the entry in row
// σ' and column σ is <σ'|M|σ>, from σ to σ'.
//
// In every package, a site counts from 1, like the x_j, and an index from 0.
//
// Equation numbers are those of Ayyer and Kuniba, "Multispecies inhomogeneous
// t-PushTASEP from antisymmetric fusion".
package transfer

import (
	"errors"
	"fmt"
	"slices"

	"github.com/baxter/baxter/algebra"
)

// ErrSite is wrapped by the error for a site that is not on the ring.
var ErrSite = errors.New("bad site")

// A Lattice is a sector with its parameters: t, and x_j for each site, in a field.
type Lattice[E any] struct {
	field  algebra.Field[E]
	sector Sector
	t      E
	x      []E
}

// NewLattice returns the lattice with the given parameters. Weights depend on
// z/x_j, so an x_j = 0 is an error that wraps [algebra.ErrDivisionByZero].
func NewLattice[E any](field algebra.Field[E], sector Sector, t E, x []E) (Lattice[E], error) {
	if len(x) != sector.sites || len(x) == 0 {
		return Lattice[E]{}, fmt.Errorf("%w: %d values of x for %d sites", ErrSector, len(x), sector.sites)
	}
	if j := slices.IndexFunc(x, field.IsZero); j >= 0 {
		return Lattice[E]{}, fmt.Errorf("%w: the denominator x%d vanishes", algebra.ErrDivisionByZero, j+1)
	}
	return Lattice[E]{field, sector, t, slices.Clone(x)}, nil
}

// Field returns the field of the parameters.
func (l Lattice[E]) Field() algebra.Field[E] { return l.field }

// Sector returns the sector.
func (l Lattice[E]) Sector() Sector { return l.sector }

// T returns the parameter t.
func (l Lattice[E]) T() E { return l.t }

// X returns x_1, ..., x_L.
func (l Lattice[E]) X() []E { return slices.Clone(l.x) }

// Homogeneous returns l with every x_j = 1.
func (l Lattice[E]) Homogeneous() Lattice[E] {
	l.x = slices.Repeat([]E{l.field.Int(1)}, len(l.x))
	return l
}
