package poly_test

import (
	"context"
	"fmt"

	"github.com/baxter/baxter/poly"
)

func ExampleFactor() {
	t, z := poly.Var("t"), poly.Var("z")
	p := poly.Product(poly.Int(6), z, poly.Int(1).Sub(t), t.Pow(3).Sub(z.Pow(3)), t.Sub(z))
	f, err := poly.Factor(context.Background(), p)
	fmt.Println(f.Constant, f.Factors, err)
	// Output: -6/1 [{z 1} {t-z 2} {t-1 1} {t^2+t*z+z^2 1}] <nil>
}

func ExampleSquareFree() {
	x, y := poly.Var("x"), poly.Var("y")
	p := poly.Product(x.Add(y), x.Sub(y), y.Add(poly.Int(2)).Pow(3))
	f, err := poly.SquareFree(context.Background(), p)
	fmt.Println(f.Constant, f.Factors, err)
	// Output: 1/1 [{x^2-y^2 1} {2+y 3}] <nil>
}
