// Readme is the program on the first screen of the README.
package main

import (
	"fmt"
	"log"

	"github.com/baxter/baxter/markov"
	"github.com/baxter/baxter/transfer"
)

func main() {
	from, _ := transfer.ParseState("0121")
	to, _ := transfer.ParseState("1021")
	lattice := transfer.Symbolic(from.Sector()) // t, x1..x4
	h, err := markov.FromTransfer(lattice)      // the right side of (5.1)
	if err != nil {
		log.Fatal(err)
	}
	rate, err := h.Element(to, from)
	fmt.Println(rate, err) // 1/x2 <nil>
}
