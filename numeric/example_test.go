package numeric_test

import (
	"context"
	"fmt"
	"log"

	"github.com/baxter/baxter/numeric"
	"github.com/baxter/baxter/rational"
)

// The first 50 digits of exp(x) - 1 cancel, and those printed are still right.
func ExampleReal_Digits() {
	x := numeric.Int(10).Pow(numeric.Int(-50))
	fmt.Println(x.Exp().Sub(numeric.Int(1)).Digits(context.Background(), 55))
	// Output: 1.000000000000000000000000000000000000000000000000005000e-50 <nil>
}

func ExampleEvaluate() {
	golden, err := numeric.Evaluate(rational.MustParse("(1+r)/2"), map[string]numeric.Real{"r": numeric.Int(5).Sqrt()})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(golden)
	// Output: 1.6180339887498948482
}
