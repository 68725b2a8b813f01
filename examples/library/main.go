// Library shows the packages at work: it computes one element of a transfer
// matrix in symbols, and then the same element, by the same code, as a number.
package main

import (
	"fmt"
	"log"

	"github.com/baxter/baxter/algebra"
	"github.com/baxter/baxter/rational"
	"github.com/baxter/baxter/transfer"
)

func main() {
	sector := must(transfer.NewSector(1, 2, 1))

	symbolic := element(transfer.Symbolic(sector), rational.Var("z"))
	fmt.Println("in symbols:", symbolic.Text(rational.Style{Factored: true}))

	slope := must(symbolic.Diff("z").Subst(map[string]rational.Func{"z": rational.Int(0)}))
	fmt.Println("d/dz at 0: ", slope.Text(rational.Style{Factored: true}))

	t, z := algebra.NewRat(1, 2), algebra.NewRat(5, 1)
	x := []algebra.Rat{algebra.NewRat(1, 1), algebra.NewRat(2, 1), algebra.NewRat(3, 1), algebra.NewRat(4, 1)}
	fmt.Println("at a point:", element(must(transfer.NewLattice(algebra.Rationals{}, sector, t, x)), z))
}

// element returns <0112|T^1(z)|0121>, in whichever field the lattice has.
func element[E any](lattice transfer.Lattice[E], z E) E {
	from, to := must(transfer.ParseState("0121")), must(transfer.ParseState("0112"))
	return must(must(transfer.T(lattice, 1, z)).Element(to, from))
}

func must[T any](value T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return value
}
