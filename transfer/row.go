package transfer

import (
	"errors"
	"fmt"
	"slices"

	"github.com/baxter/baxter/algebra"
	"github.com/baxter/baxter/internal/guard"
	"github.com/baxter/baxter/rmatrix"
	"github.com/baxter/baxter/transfer/internal/paths"
)

// ErrNotConserved is wrapped by the error for weights that lead out of a sector.
var ErrNotConserved = errors.New("the weights do not conserve particles")

// A Row is the trace (4.2) of a row of vertices over their auxiliary space:
//
//	<σ'|row|σ> = Σ S_1^{a_2,σ'_1}_{a_1,σ_1} S_2^{a_3,σ'_2}_{a_2,σ_2} ... S_L^{a_1,σ'_L}_{a_L,σ_L}.
//
// The weights and both spaces are arbitrary. A letter of a state is an index in
// the site space, which for V^1 is the species.
type Row[E any] struct {
	trace *network[E]
	sites []rmatrix.Space
	leak  error // names a vertex that does not conserve particles
}

// NewRow returns the row with one R-matrix for each site. All must have the same
// auxiliary space, and site spaces on the same letters.
func NewRow[E any](vertices ...rmatrix.Matrix[E]) (Row[E], error) {
	if len(vertices) == 0 {
		return Row[E]{}, fmt.Errorf("%w: a row needs at least one site", ErrSector)
	}
	return newRow(vertices[0].Ring(), vertices, 0, func(weight E, _ int) E { return weight })
}

// newRow returns the coefficient of z^order in the trace of weights whose own
// coefficients are given.
//
// The trace is a sum over the closed paths of a carrier. Multiplying series along each
// would compute much that is then cut off. So a node of the graph is a carrier with
// the power of z gathered so far, and each coefficient of a weight is a move that adds
// its power. A loop leads from a carrier with the power 0 to the same with the power
// order. A path that would gather too much or too little is then never walked, and all
// arithmetic stays in the ring of the coefficients.
func newRow[E, W any](r algebra.Ring[E], vertices []rmatrix.Matrix[W], order int, coefficient func(weight W, power int) E) (Row[E], error) {
	aux, sites, err := spacesOf(vertices)
	if err != nil {
		return Row[E]{}, err
	}
	widest := slices.MaxFunc(sites, func(a, b rmatrix.Space) int { return a.Dim() - b.Dim() })
	node := func(carrier, power int) int32 { return int32(carrier*(order+1) + power) }
	index := func(space rmatrix.Space, c rmatrix.Carrier) int { i, _ := space.Index(c); return i }
	n := &network[E]{ring: r, graph: paths.Graph{Nodes: aux.Dim() * (order + 1), Letters: widest.Dim()}, factors: []E{r.Int(1)}}
	for c := range aux.Dim() {
		n.graph.Loops = append(n.graph.Loops, paths.Loop{First: node(c, 0), Last: node(c, order), Mark: int32(c)})
	}
	if err := guard.Memory("the walk of the carriers", n.graph.WalkerBytes()*float64(len(vertices)+1)); err != nil {
		return Row[E]{}, err
	}
	row := Row[E]{trace: n, sites: sites}
	for _, matrix := range vertices {
		_, site := matrix.Spaces()
		var moves []paths.Move
		factorOf := n.interner()
		for v, weight := range matrix.All() {
			if row.leak == nil && !v.Conserves() {
				row.leak = fmt.Errorf("%w: %v is not 0, so the trace leads out of every sector", ErrNotConserved, v)
			}
			i, a := index(aux, v.I), index(aux, v.A)
			j, b := uint8(index(site, v.J)), uint8(index(site, v.B))
			for power := range order + 1 {
				if c := coefficient(weight, power); !r.IsZero(c) {
					factor := factorOf(c)
					for before := 0; before+power <= order; before++ {
						moves = append(moves, paths.Move{From: node(i, before), To: node(a, before+power), In: j, Out: b, Factor: factor})
					}
				}
			}
		}
		n.graph.Layers = append(n.graph.Layers, moves)
	}
	return row, nil
}

// spacesOf returns the auxiliary space of a row, and the space of each site.
func spacesOf[E any](vertices []rmatrix.Matrix[E]) (aux rmatrix.Space, sites []rmatrix.Space, err error) {
	aux, first := vertices[0].Spaces()
	for _, matrix := range vertices {
		a, site := matrix.Spaces()
		if site.Dim() == 0 || site.Dim() > maxContents {
			return aux, nil, fmt.Errorf("%w: a site space has 1 to %d states, not %d", rmatrix.ErrSpace, maxContents, site.Dim())
		}
		if !a.Equal(aux) || site.Species() != first.Species() {
			return aux, nil, fmt.Errorf("%w: the vertices of a row must have the same auxiliary space and letters", rmatrix.ErrSpace)
		}
		if err := algebra.CheckRings(vertices[0].Ring(), matrix.Ring()); err != nil {
			return aux, nil, err
		}
		sites = append(sites, site)
	}
	return aux, sites, nil
}

// interner returns a function that gives the index of a weight among the factors of n,
// adding it unless it is one of the latest few that the function added. It stops looking
// if it hardly ever finds one, as in a ring that cannot tell that two values are equal.
func (n *network[E]) interner() func(weight E) int32 {
	const few = 256
	first, found := len(n.factors), 0
	return func(weight E) int32 {
		if len(n.factors)-first < few+4*found {
			for i := len(n.factors) - 1; i >= max(first, len(n.factors)-few); i-- {
				if n.ring.Equal(n.factors[i], weight) {
					found++
					return int32(i)
				}
			}
		}
		return n.addFactor(weight)
	}
}

// Element returns <to|row|from>.
func (r Row[E]) Element(to, from State) (element E, err error) {
	defer guard.Recover(&err)
	if err := r.check(to, from); err != nil {
		return element, err
	}
	return r.trace.element(to, from), nil
}

// Column returns row|from>.
func (r Row[E]) Column(from State) (_ Vector[E], err error) {
	defer guard.Recover(&err)
	if err := r.check(from); err != nil {
		return Vector[E]{}, err
	}
	return r.trace.column(from), nil
}

var errNoRow = fmt.Errorf("%w: the zero Row has no sites; make one with NewRow", ErrSector)

func (r Row[E]) check(states ...State) error {
	if r.trace == nil {
		return errNoRow
	}
	for _, s := range states {
		if s.Len() != len(r.sites) {
			return fmt.Errorf("%w: %v is not %d letters, one for each site", ErrState, s, len(r.sites))
		}
		for j, site := range r.sites {
			if s.At(j) >= site.Dim() {
				return fmt.Errorf("%w %v: site %d has the letters 0 to %d", ErrState, s, j+1, site.Dim()-1)
			}
		}
	}
	return nil
}

// On returns the row as an operator on a sector. The weights must conserve particles,
// and the space of a site of capacity l must be V_l, which for l = 1 is V^1.
func (r Row[E]) On(sector Sector) (Operator[E], error) { return r.OnBasis(sector) }

// OnBasis is [Row.On] for any basis. On [Words], the weights need conserve nothing.
func (r Row[E]) OnBasis(basis Basis) (Operator[E], error) {
	if r.trace == nil {
		return Operator[E]{}, errNoRow
	}
	basis = orEmpty(basis)
	sector, isSector := basis.(Sector)
	switch n := r.sites[0].Species(); {
	case isSector && r.leak != nil:
		return Operator[E]{}, r.leak
	case isSector && n != sector.Species():
		return Operator[E]{}, fmt.Errorf("%w %v: the weights have the states 0..%d, so give %d multiplicities", ErrSector, sector, n, n+1)
	case n != basis.Species() || len(r.sites) != basis.Sites():
		return Operator[E]{}, fmt.Errorf("%w: a row of %d sites with the letters 0..%d does not act on the %s", ErrSector, len(r.sites), n, basis.Name())
	}
	for j, site := range r.sites {
		if want := basis.siteSpace(j); !site.Equal(want) {
			return Operator[E]{}, fmt.Errorf("%w: site %d of the %s has capacity %d, and its vertex acts on another space", rmatrix.ErrSpace, j+1, basis.Name(), want.Carrier(0).Len())
		}
	}
	return r.trace.on(basis), nil
}
