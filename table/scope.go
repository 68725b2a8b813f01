package table

import (
	"math"
	"math/big"
	"strconv"

	"github.com/baxter/baxter/internal/guard"
	"github.com/baxter/baxter/internal/need"
	"github.com/baxter/baxter/rational"
	"github.com/baxter/baxter/transfer"
)

// maxColumns bounds a whole table. Streaming keeps its memory small at any
// size, but more columns than this would fill a disk.
const maxColumns = 100_000_000

// AllK takes the place of k, and asks for each of k = 0, ..., n+1.
const AllK = math.MinInt

// A Scope says which states a table covers. Either field may be left out.
type Scope struct {
	Sector transfer.Sector // by default the sector of State, with n its largest species
	State  transfer.State  // the only column, or the only weight; by default all
}

// resolve completes a heading with the scope, or says why the scope is wrong or too large.
func (s Scope) resolve(h heading) (heading, error) {
	h.Sector, h.State = s.Sector, s.State
	hasSector, hasState := s.Sector.Sites() > 0, s.State.Len() > 0
	switch {
	case !hasSector && !hasState:
		return h, badOption("the table needs a sector or a state")
	case !hasSector:
		h.Sector = s.State.Sector()
	case hasState:
		return h, need.States(s.Sector, s.State)
	case s.Sector.Count().Cmp(big.NewInt(int64(maxColumns/max(1, len(h.K))))) > 0:
		return h, guard.Limit("a whole table on the sector %v has more than %d columns; ask for one state", s.Sector, maxColumns)
	}
	return h, nil
}

// species returns n.
func (s Scope) species() int {
	if s.Sector.Sites() > 0 {
		return s.Sector.Species()
	}
	return s.State.Sector().Species()
}

// capacities lists the values of k that k stands for, with n species.
func capacities(k, n int) []int {
	if k != AllK {
		return []int{k}
	}
	all := make([]int, n+2)
	for i := range all {
		all[i] = i
	}
	return all
}

// siteVariable returns the name of x_j.
func siteVariable(j int) string { return "x" + strconv.Itoa(j) }

// latticeVariables returns t, the others, and x1, ..., xL.
func latticeVariables(sector transfer.Sector, others ...string) []string {
	names := append([]string{"t"}, others...)
	for j := range sector.Sites() {
		names = append(names, siteVariable(j+1))
	}
	return names
}

// lattice returns the sector with t and the x_j at their values.
func (at values) lattice(sector transfer.Sector) (transfer.Lattice[rational.Func], error) {
	if len(at) == 0 {
		return transfer.Symbolic(sector), nil
	}
	x := make([]rational.Func, sector.Sites())
	for j := range x {
		x[j] = at.of(siteVariable(j + 1))
	}
	return transfer.NewLattice(rational.Field{}, sector, at.of("t"), x)
}
