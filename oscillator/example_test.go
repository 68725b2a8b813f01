package oscillator_test

import (
	"fmt"

	"github.com/baxter/baxter/oscillator"
	"github.com/baxter/baxter/rational"
)

func ExampleAlgebra_Trace() {
	fock := oscillator.TAlgebra(rational.Field{}, rational.Var("t"))
	fmt.Println(fock.Trace(oscillator.Word{oscillator.Lower, oscillator.K, oscillator.Raise}))
	_, err := fock.Trace(oscillator.Word{oscillator.Lower, oscillator.Raise})
	fmt.Println(err)
	// Output:
	// t/(1-t^2) <nil>
	// the trace diverges: that of a- a+ is a geometric series of ratio 1
}

func ExampleOperator() {
	fock := oscillator.QAlgebra(rational.Field{}, rational.Var("q"))
	up, down := fock.Operator(oscillator.Word{oscillator.Raise}), fock.Operator(oscillator.Word{oscillator.Lower})
	fmt.Println(down.Mul(up).Sub(up.Mul(down)))
	// Output: (1-q^2) k0^2
}
