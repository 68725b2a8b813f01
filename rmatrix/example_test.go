package rmatrix_test

import (
	"fmt"
	"log"
	"strings"

	"github.com/baxter/baxter/algebra"
	"github.com/baxter/baxter/rational"
	"github.com/baxter/baxter/rmatrix"
)

// Theorem 3.1 for n = 3 and k = 2.
func ExampleFused() {
	f, t, z := rational.Field{}, rational.Var("t"), rational.Var("z")
	fused, err := rmatrix.Fused(f, 3, 2, t, z)
	if err != nil {
		log.Fatal(err)
	}
	formula, err := rmatrix.ClosedForm(f, 3, 2, t, z)
	if err != nil {
		log.Fatal(err)
	}
	c := rmatrix.NewCarrier
	v := rmatrix.Vertex{I: c(0, 2), J: c(1), A: c(0, 1), B: c(2)}
	fmt.Println(v, "=", fused.At(v))
	fmt.Println(fused.Equal(formula))
	// Output:
	// S^{[0,1],[2]}_{[0,2],[1]} = 1-t
	// true
}

// One column of the Yang-Baxter equation on V^1 ⊗ V^2 ⊗ V^2.
func ExampleBraid() {
	x, y := rational.Var("x"), rational.Var("y")
	s := func(k, l int, z rational.Func) rmatrix.Matrix[rational.Func] {
		m, err := rmatrix.ThreeD(rational.Field{}, 2, k, l, rational.Var("t"), z)
		if err != nil {
			log.Fatal(err)
		}
		return m
	}
	braid, err := rmatrix.NewBraid(s(1, 2, x), s(1, 2, x.Mul(y)), s(2, 2, y))
	if err != nil {
		log.Fatal(err)
	}
	left, right := braid.Column(5)
	fmt.Println(braid.Carriers(5), left.Equal(right))
	// Output: [[0] [0,2] [1,2]] true
}

func ExampleReadWeights() {
	w, err := rmatrix.ReadWeights(strings.NewReader("i;j;a;b;weight\n0;0;0;0;1-q z\n0;1;1;0;z/q\n"))
	if err != nil {
		log.Fatal(err)
	}
	m, err := rmatrix.Custom(algebra.Rationals{}, w, algebra.NewRat(3, 1), map[string]algebra.Rat{"q": algebra.NewRat(1, 2)})
	if err != nil {
		log.Fatal(err)
	}
	for v, weight := range m.All() {
		fmt.Println(v, "=", weight)
	}
	// Output:
	// S^{[0],[0]}_{[0],[0]} = -1/2
	// S^{[1],[0]}_{[0],[1]} = 6
}
