package transfer_test

import (
	"fmt"
	"log"

	"github.com/baxter/baxter/rational"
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
