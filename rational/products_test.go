package rational_test

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/baxter/baxter/algebra"
	"github.com/baxter/baxter/rational"
)

func TestProductsAgreeWithPlainArithmetic(t *testing.T) {
	many := "x1"
	for j := 2; j <= 30; j++ {
		many += fmt.Sprintf("*x%d^%d", j, j%3-1)
	}
	weights := []string{"1", "-1", "t", "1/t^2", "1-t", "t-1", "(1-t)*z/x", "1-z/x", "t^2*(1-t*z/y)", "y", "1/y"}
	for name, extra := range map[string][]string{
		"weights":        nil,
		"denominators":   {"1/(1-t)", "1/(1-t^2)", "x/(x-t*z)", "2/3", "-3*t/2", "(1+t)/(6*y)"},
		"several words":  {many, "1-" + many, "t/(" + many + ")"},
		"word edge":      {"0", "2^31", "2^30*t-1", "2^61-1", "-2^62", "2^63+x", "(2^60-1)*(1+y)"},
		"field edge":     {"t^15", "t^-16", "x^31", "1+t^127*x", "z^-128", "t^2047", "1-t^2048", "y^100000"},
		"t is not first": {"a", "1-a*t", "1/(1+a)"},
	} {
		var factors []rational.Func
		for _, text := range append(extra, weights...) {
			factors = append(factors, rational.MustParse(text))
		}
		var f rational.Field
		packed, plain, random := f.Products(factors), algebra.PlainProducts(f, factors), rand.New(rand.NewPCG(1, 1))
		for trial := range 600 {
			width := 1 + trial/100
			indices := make([]int32, width*random.IntN(6))
			for i := range indices {
				indices[i] = random.Int32N(int32(len(factors)))
			}
			if trial%3 == 0 && len(indices) > 0 { // a repeat, to collide with or cancel the first product
				indices = append(append(indices, indices[1:width]...), int32(len(extra)+random.IntN(2)))
			}
			if got, want := packed(indices, width), plain(indices, width); !got.Equal(want) || got.String() != want.String() {
				t.Fatalf("%s: products %v of width %d give %v, want %v", name, indices, width, got, want)
			}
		}
	}
}

// So many sums overflow what is remembered of them, and the long ones need a real sort.
func TestManyProductsAgreeWithPlainArithmetic(t *testing.T) {
	factors := []rational.Func{rational.MustParse("1/(1-t^2)"), rational.MustParse("1+t")}
	for j := range 40 {
		factors = append(factors, rational.MustParse(fmt.Sprintf("x%d^%d", j, j%5-2)), rational.MustParse(fmt.Sprintf("1-t*w/x%d", j)))
	}
	var f rational.Field
	packed, plain, random := f.Products(factors), algebra.PlainProducts(f, factors), rand.New(rand.NewPCG(2, 2))
	const width = 4
	for trial := range 6000 {
		indices := make([]int32, width)
		if trial%100 == 0 {
			indices = make([]int32, 16*width)
		}
		for i := range indices {
			indices[i] = random.Int32N(int32(len(factors)))
		}
		indices[0] = int32(trial % 3 / 2)
		if got, want := packed(indices, width), plain(indices, width); !got.Equal(want) {
			t.Fatalf("products %v give %v, want %v", indices, got, want)
		}
	}
}
