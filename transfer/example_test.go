package transfer_test

import (
	"errors"
	"fmt"
	"log"
	"strings"

	"github.com/baxter/baxter/algebra"
	"github.com/baxter/baxter/rational"
	"github.com/baxter/baxter/rmatrix"
	"github.com/baxter/baxter/transfer"
)

// One coefficient of Example 4.1.
func ExampleT() {
	from, _ := transfer.ParseState("0121")
	to, _ := transfer.ParseState("0112")
	t1, err := transfer.T(transfer.Symbolic(from.Sector()), 1, rational.Var("z"))
	if err != nil {
		log.Fatal(err)
	}
	element, err := t1.Element(to, from)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(element.Equal(rational.MustParse("(1-t)^2 t z (z-x1)(t z-x2)/(x1 x2 x3)")))
	// Output: true
}

func ExampleSector_All() {
	sector, err := transfer.NewSector(2, 1)
	if err != nil {
		log.Fatal(err)
	}
	for state := range sector.All() {
		fmt.Println(state)
	}
	// Output:
	// 001
	// 010
	// 100
}

// Two transfer matrices of the six-vertex model commute, here modulo a prime.
func ExampleTrace() {
	f, err := algebra.NewPrimeField(1_000_003)
	if err != nil {
		log.Fatal(err)
	}
	weights, err := rmatrix.ReadWeights(strings.NewReader(`i,j,a,b,weight
		0,0,0,0, 1-q^2*z^2
		1,1,1,1, 1-q^2*z^2
		0,1,0,1, q*(1-z^2)
		1,0,1,0, q*(1-z^2)
		0,1,1,0, (1-q^2)*z
		1,0,0,1, (1-q^2)*z`))
	if err != nil {
		log.Fatal(err)
	}
	sixVertex := func(z algebra.Residue) (rmatrix.Matrix[algebra.Residue], error) {
		return rmatrix.Custom(f, weights, z, map[string]algebra.Residue{"q": 17})
	}
	state, _ := transfer.ParseState("0011")
	lattice, _ := transfer.NewLattice(f, state.Sector(), 0, []algebra.Residue{2, 3, 5, 7})
	a, errA := transfer.Trace(lattice, sixVertex, 11)
	b, errB := transfer.Trace(lattice, sixVertex, 13)
	if err := errors.Join(errA, errB); err != nil {
		log.Fatal(err)
	}
	fmt.Println(a.Mul(b).Sub(b.Mul(a)).Column(state))
	// Output: 0 <nil>
}

// A column of (4.16), without its diagonal term.
func ExampleDerivative() {
	from, _ := transfer.ParseState("0121")
	derivative, err := transfer.Derivative(transfer.Symbolic(from.Sector()), 1)
	if err != nil {
		log.Fatal(err)
	}
	column, err := derivative.Column(from)
	if err != nil {
		log.Fatal(err)
	}
	for to, element := range column.All() {
		if to != from {
			fmt.Println(to, element.Text(rational.Style{Factored: true}))
		}
	}
	// Output:
	// 0112 (1-t)^2*t/x3
	// 0211 (1-t)^2*t^2/x3
	// 1021 (1-t)^2/x2
	// 1102 (1-t)^3/x3
	// 1120 (1-t)^2/x4
	// 2101 (1-t)^2*t/x3
}
