package poly_test

import (
	"fmt"

	"github.com/baxter/baxter/poly"
)

func ExampleGCD() {
	x, y := poly.Var("x"), poly.Var("y")
	g, a, b := poly.GCD(x.Pow(2).Sub(y.Pow(2)), y.Pow(3).Sub(x.Pow(3)))
	fmt.Println(g)
	fmt.Println(a)
	fmt.Println(b)
	// Output:
	// x-y
	// x+y
	// -x^2-x*y-y^2
}
