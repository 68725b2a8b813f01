// Package anatomy takes apart the proof of Theorem 5.1, that the Markov matrix
// of the t-PushTASEP is an alternating sum of differentiated transfer matrices.
//
// The derivative of T^k(z) at z = 0 is a sum of one term for each site.
// [SiteTerm] and [ZetaSum] compute these terms from the vertex weights. [Reduce]
// gives the combinatorics that the proof reads off a transition: its reduced
// diagram, moved types, depth and minimal carriers. [Explain] sets the two side
// by side for one transition.
//
// Sites count from 1 here, like the x_j. Equation numbers are those of Ayyer and
// Kuniba, "Multispecies inhomogeneous t-PushTASEP from antisymmetric fusion".
package anatomy

import (
	"errors"
	"fmt"
	"slices"

	"github.com/baxter/baxter/algebra"
	"github.com/baxter/baxter/internal/guard"
	"github.com/baxter/baxter/rmatrix"
	"github.com/baxter/baxter/transfer"
)

// ErrSite is wrapped by the error for a site that is not on the ring.
var ErrSite = errors.New("bad site")

func checkSite(sector transfer.Sector, j int) error {
	if j < 1 || j > sector.Sites() {
		return fmt.Errorf("%w: %d is outside 1..%d", ErrSite, j, sector.Sites())
	}
	return nil
}

// SiteTerm returns x_j times the term of site j in dT^k(z)/dz at z = 0. It is the
// trace of a row that has dS/dz(0) on site j and S(0) on every other, and depends
// only on t:
//
//	Tr S_{0,L}(0) ... S'_{0,j}(0) ... S_{0,1}(0).
func SiteTerm[E any](l transfer.Lattice[E], k, j int) (term transfer.Operator[E], err error) {
	defer guard.Recover(&err)
	if err := checkSite(l.Sector(), j); err != nil {
		return term, err
	}
	series := algebra.NewSeriesRing(l.Field(), 2)
	s, err := rmatrix.ClosedForm(series, l.Sector().Species(), k, series.Const(l.T()), series.Var())
	if err != nil {
		return term, err
	}
	value, err := coefficient(l.Field(), s, 0)
	if err != nil {
		return term, err
	}
	vertices := slices.Repeat([]rmatrix.Matrix[E]{value}, l.Sector().Sites())
	if vertices[j-1], err = coefficient(l.Field(), s, 1); err != nil {
		return term, err
	}
	row, err := transfer.NewRow(vertices...)
	if err != nil {
		return term, err
	}
	return row.On(l.Sector())
}

// coefficient returns that of z^power in s.
func coefficient[E any](r algebra.Ring[E], s rmatrix.Matrix[algebra.Series[E]], power int) (rmatrix.Matrix[E], error) {
	elements := map[rmatrix.Vertex]E{}
	for v, weight := range s.All() {
		elements[v] = weight.Coeff(power)
	}
	aux, site := s.Spaces()
	return rmatrix.NewMatrix(r, aux, site, elements)
}

// ZetaSum returns the left side of (5.23), for a ζ other than 0:
//
//	Σ_k (-ζ)^(k-1) SiteTerm(k, j),    k = 0..n+1.
//
// Off the diagonal, an element is 0 unless it has a [Diagram] at j. Then it is
//
//	ζ^(d-1) Π_{moved h} (1-t) t^(ℓ_h) Π_{unmoved h} (1 - ζ t^(K_h)).
//
// The paper omits t^(ℓ_h) for the least moved type, which matters if that is not 0.
func ZetaSum[E any](l transfer.Lattice[E], j int, zeta E) (sum transfer.Operator[E], err error) {
	defer guard.Recover(&err)
	f := l.Field()
	factor := algebra.Inv(f, f.Neg(zeta))
	for k := range l.Sector().Species() + 2 {
		term, err := SiteTerm(l, k, j)
		if err != nil {
			return transfer.Operator[E]{}, err
		}
		if term = term.Scale(factor); k > 0 {
			term = sum.Add(term)
		}
		sum, factor = term, f.Mul(factor, f.Neg(zeta))
	}
	return sum, nil
}
