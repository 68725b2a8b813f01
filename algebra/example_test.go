package algebra_test

import (
	"context"
	"fmt"
	"log"

	"github.com/baxter/baxter/algebra"
)

// cubeMinusOne is written once, for any ring.
func cubeMinusOne[E any](r algebra.Ring[E], x E) E { return r.Sub(algebra.Pow(r, x, 3), r.Int(1)) }

// One formula gives a number, a residue and a derivative.
func Example() {
	var q algebra.Rationals
	fmt.Println(cubeMinusOne(q, algebra.NewRat(3, 2)))

	mod7, err := algebra.NewPrimeField(7)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(cubeMinusOne(mod7, mod7.Int(3)))

	series := algebra.NewSeriesRing(q, 2)
	fmt.Println(cubeMinusOne(series, series.Add(series.Int(5), series.Var())).Coeff(1))
	// Output:
	// 19/8
	// 5
	// 75
}

func ExampleKernel() {
	var q algebra.Rationals
	m, err := algebra.NewMatrix(q, [][]algebra.Rat{{q.Int(-2), q.Int(3)}, {q.Int(2), q.Int(-3)}})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(algebra.Kernel(context.Background(), q, m))
	// Output: [[3/2,1]] <nil>
}
