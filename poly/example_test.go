package poly_test

import (
	"fmt"
	"math/big"

	"github.com/baxter/baxter/poly"
)

func Example() {
	x, y := poly.Var("x"), poly.Var("y")
	cube := x.Add(y).Pow(3)
	fmt.Println(cube)
	fmt.Println(cube.Diff("y").Scale(big.NewRat(1, 2)))
	// Output:
	// x^3+3*x^2*y+3*x*y^2+y^3
	// 3*x^2/2+3*x*y+3*y^2/2
}

func ExamplePoly_Quo() {
	t, one := poly.Var("t"), poly.Int(1)
	fmt.Println(t.Pow(4).Sub(one).Quo(t.Sub(one)))
	fmt.Println(t.Pow(4).Add(one).Quo(t.Sub(one)))
	// Output:
	// 1+t+t^2+t^3 true
	// 0 false
}

func ExamplePoly_QuoRem() {
	a, x, one := poly.Var("a"), poly.Var("x"), poly.Int(1)
	fmt.Println(x.Pow(2).Add(one).QuoRem(x.Sub(a), "x"))
	fmt.Println(x.Pow(2).Add(one).QuoRem(a.Mul(x).Sub(one), "x"))
	// Output:
	// a+x 1+a^2 1
	// 1+a*x 1+a^2 a^2
}

func ExamplePoly_Subst() {
	u, v := poly.Var("u"), poly.Var("v")
	fmt.Println(u.Pow(2).Mul(v).Add(u).Subst(map[string]poly.Poly{"u": v, "v": u}))
	// Output: v+u*v^2
}

func ExampleResultant() {
	b, c, x := poly.Var("b"), poly.Var("c"), poly.Var("x")
	quadratic := poly.Sum(x.Pow(2), b.Mul(x), c)
	fmt.Println(poly.Resultant(quadratic, quadratic.Diff("x"), "x"))
	// Output: 4*c-b^2
}
