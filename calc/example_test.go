package calc_test

import (
	"context"
	"fmt"

	"github.com/baxter/baxter/calc"
	"github.com/baxter/baxter/rational"
)

func ExampleEvaluate() {
	v, err := calc.Evaluate(context.Background(), "factor(det([[1,x_1,x_1^2],[1,x_2,x_2^2],[1,x_3,x_3^2]]))")
	if err != nil {
		fmt.Println(err)
		return
	}
	fmt.Println(v)
	fmt.Println(v.Text(rational.Style{Syntax: rational.LaTeX}))
	// Output:
	// -(x1-x2)*(x1-x3)*(x2-x3)
	// -(x_1-x_2) (x_1-x_3) (x_2-x_3)
}

func ExampleDigits() {
	fmt.Println(calc.Digits(context.Background(), "sqrt(10^40+1)-10^20", 10, rational.Text))
	// Output: 5.000000000e-21 <nil>
}
