// Correlations prints two-point correlations in the stationary state of the
// t-PushTASEP, exactly. Any function of the state will do as an observable.
package main

import (
	"context"
	"fmt"
	"log"

	"github.com/baxter/baxter/markov"
	"github.com/baxter/baxter/rational"
	"github.com/baxter/baxter/transfer"
)

func main() {
	if err := run(context.Background()); err != nil {
		log.Fatal(err)
	}
}

func run(ctx context.Context) error {
	sector, err := transfer.NewSector(1, 2, 1)
	if err != nil {
		return err
	}
	ring := transfer.Symbolic(sector).Homogeneous() // t stays a symbol
	weights, err := markov.Stationary(ctx, ring, markov.Auto)
	if err != nil {
		return err
	}
	for distance := 1; distance < sector.Sites(); distance++ {
		// 1 if the first site is empty, and species 2 is so many sites to its right.
		pair := func(s transfer.State) rational.Func {
			if s.At(0) == 0 && s.At(distance) == 2 {
				return rational.Int(1)
			}
			return rational.Int(0)
		}
		mean, err := markov.Expectation(ring.Field(), weights, pair)
		if err != nil {
			return err
		}
		fmt.Printf("Prob(s1 = 0, s%d = 2) = %v\n", 1+distance, mean)
	}
	return nil
}
