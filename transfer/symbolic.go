package transfer

import (
	"strconv"

	"github.com/baxter/baxter/rational"
)

// Symbolic returns the lattice whose parameters are the variables t and x1, ..., xL.
func Symbolic(sector Sector) Lattice[rational.Func] {
	x := make([]rational.Func, sector.sites)
	for j := range x {
		x[j] = rational.Var("x" + strconv.Itoa(j+1))
	}
	return Lattice[rational.Func]{rational.Field{}, sector, rational.Var("t"), x}
}
