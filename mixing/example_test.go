package mixing_test

import (
	"context"
	"fmt"
	"log"

	"github.com/baxter/baxter/algebra"
	"github.com/baxter/baxter/mixing"
	"github.com/baxter/baxter/transfer"
)

// On two sites the distance from the stationary law is exp(-2s)/2 at time s.
func ExampleLaw() {
	ctx, one := context.Background(), algebra.NewRat(1, 1)
	start, _ := transfer.ParseState("01")
	lattice, _ := transfer.NewLattice(algebra.Rationals{}, start.Sector(), algebra.NewRat(1, 2), []algebra.Rat{one, one})
	law, err := mixing.Law(ctx, mixing.PushTASEP, lattice, start, one)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(law.Distance().Digits(ctx, 30))
	// Output: 0.0676676416183063459469997474862 <nil>
}

// There the PushTASEP has the gap 2, and the ASEP 2(1+t).
func ExampleGap() {
	one := algebra.NewRat(1, 1)
	sector, _ := transfer.NewSector(1, 1)
	lattice, _ := transfer.NewLattice(algebra.Rationals{}, sector, algebra.NewRat(1, 2), []algebra.Rat{one, one})
	fmt.Println(mixing.Gap(context.Background(), mixing.PushTASEP, lattice, 6))
	fmt.Println(mixing.Gap(context.Background(), mixing.ASEP, lattice, 6))
	// Output:
	// 2.00000 <nil>
	// 3.00000 <nil>
}
