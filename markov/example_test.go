package markov_test

import (
	"context"
	"fmt"
	"log"

	"github.com/baxter/baxter/algebra"
	"github.com/baxter/baxter/markov"
	"github.com/baxter/baxter/rational"
	"github.com/baxter/baxter/transfer"
)

func ExampleStationary() {
	state, err := transfer.ParseState("012")
	if err != nil {
		log.Fatal(err)
	}
	weights, err := markov.Stationary(context.Background(), transfer.Symbolic(state.Sector()), markov.Auto)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(weights.Len(), weights.At(state).Equal(rational.MustParse("x2*x3^2 + t/(1+t)*x1*x2*x3")))
	// Output: 6 true
}

func ExampleQueueWeights() {
	sector, err := transfer.NewSector(1, 1, 1)
	if err != nil {
		log.Fatal(err)
	}
	q := algebra.Rationals{}
	point, err := transfer.NewLattice(q, sector, algebra.NewRat(1, 2), []algebra.Rat{q.Int(1), q.Int(2), q.Int(3)})
	if err != nil {
		log.Fatal(err)
	}
	weights, err := markov.QueueWeights(context.Background(), point, q.Int(1))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(weights)
	fmt.Println(markov.PartitionFunction(point))
	// Output:
	// (20)|012> + (16)|021> + (13)|102> + (6)|120> + (5)|201> + (6)|210>
	// 66
}

// Theorem 5.1 on one column: the pushing rule and the transfer matrices agree.
func ExampleFromTransfer() {
	state, _ := transfer.ParseState("0121")
	lattice := transfer.Symbolic(state.Sector())
	column := func(h transfer.Operator[rational.Func], err error) transfer.Vector[rational.Func] {
		if err != nil {
			log.Fatal(err)
		}
		v, err := h.Column(state)
		if err != nil {
			log.Fatal(err)
		}
		return v
	}
	fmt.Println(column(markov.FromTransfer(lattice)).Equal(column(markov.PushTASEP(lattice))))
	// Output: true
}

// A lone particle stays on site j for a mean time x_j.
func ExampleDensity() {
	sector, _ := transfer.NewSector(2, 1)
	fmt.Println(markov.Density(transfer.Symbolic(sector), 1, 3))
	// Output: x3/(x1+x2+x3) <nil>
}
