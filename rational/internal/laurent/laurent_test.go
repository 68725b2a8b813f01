package laurent_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/baxter/baxter/algebra"
	"github.com/baxter/baxter/internal/arith/fraction"
	"github.com/baxter/baxter/rational"
	"github.com/baxter/baxter/rational/internal/laurent"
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

// check compares a sum of products with plain arithmetic, and reports whether the package took it on.
func check(t *testing.T, factors []rational.Func, indices []int32, width int) (accepted bool) {
	t.Helper()
	fractions := make([]fraction.Fraction, len(factors))
	for i, f := range factors {
		fractions[i] = fraction.New(f.Num(), f.Den())
	}
	_, accepted = laurent.Prepare(fractions).Sum(indices, width)
	var f rational.Field
	if got, want := f.Products(factors)(indices, width), algebra.PlainProducts(f, factors)(indices, width); !got.Equal(want) {
		t.Fatalf("products %v of %.300v give %.300v, want %.300v", indices, factors, got, want)
	}
	return accepted
}

func parseAll(texts ...string) (factors []rational.Func) {
	for _, text := range texts {
		factors = append(factors, rational.MustParse(text))
	}
	return factors
}

// Each product fits a word, and their sum does not.
func TestASumThatWouldOverflowIsDeclined(t *testing.T) {
	for _, factors := range [][]rational.Func{
		parseAll("2^30", "2^30-1"), parseAll("2^30*(1-t)", "2^29*x"), parseAll("2^30+x", "2^30*y+1"), parseAll("2^30/(1+t)", "2^30-1"),
	} {
		if !check(t, factors, []int32{0, 1}, 2) || check(t, factors, slices.Repeat([]int32{0, 1}, 40), 2) {
			t.Errorf("%v: want one product taken on, and forty declined", factors)
		}
	}
	// Over the other's denominator, the first product is too large.
	check(t, parseAll("2^60", "1/(2^40+t)"), []int32{0, 1}, 1)
	check(t, parseAll("t^3", "1/(1+t^900)", "1-t"), []int32{0, 1, 2}, 1)
}

// Rows of weights reach each way of finding the rows of the table, under every order of the names.
func TestRowsOfWeightsAgreeWithPlainArithmetic(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 3))
	for name, weights := range map[string][]string{
		"one row":     {"1-Z/X", "T*(1-T*Z/X)", "1-T", "(1-T)*Z/X"},
		"two rows":    {"(1-Z/X)*(1-T*w/X)", "(1-T*Z/X)*(1-w/X)", "(1-T)*(1-w/X)*Z/X", "-(1-T)^2*w/X"},
		"strides":     {"T*Z/X-X/(T*Z)", "Z/X-X/Z", "T-1/T", "(Z/X-X/Z)*(w/X-X/w)"},
		"far apart":   {"1-Z^37/X", "T-X^50", "X^3+w^41*T", "1+T"},
		"denominator": {"(1-Z/X)/(1+T)", "1-T*Z/X", "2*T", "1/X"},
	} {
		for _, names := range [][2]string{{"t", "z"}, {"t", "a"}, {"y", "z"}, {"zz", "a"}, {"x2b", "b"}} {
			const sites = 5
			var factors []rational.Func
			for j := range sites {
				rename := strings.NewReplacer("T", names[0], "Z", names[1], "X", fmt.Sprint("x", j+1))
				for _, weight := range weights {
					factors = append(factors, rational.MustParse(rename.Replace(weight)))
				}
			}
			for trial := range 12 {
				indices := make([]int32, sites*(1+trial%4))
				for i := range indices {
					indices[i] = int32(i%sites*len(weights) + random.IntN(2+trial%3))
				}
				if !check(t, factors, indices, sites) {
					t.Errorf("%s: the products %v were declined", name, indices)
				}
			}
		}
	}
}

func TestTermsThatCancelLeaveLowestTerms(t *testing.T) {
	factors := parseAll("1/(t*x)+y", "-1/(t*x)", "1/(1-t)", "-t/(1-t)", "1", "-1", "1/x^2")
	for _, indices := range [][]int32{{0, 4, 1, 4}, {2, 4, 3, 4}, {2, 6, 3, 6, 5, 6}, {0, 2, 1, 2, 4, 4}, {0, 0, 0, 1}} {
		check(t, factors, indices, 2)
	}
}

// A sum comes again times monomials that move each variable across the bar, and back.
func TestARememberedSumServesItsMultiples(t *testing.T) {
	random := rand.New(rand.NewPCG(4, 4))
	wide := "x1^40*x2/x3*x4*x5/x6^9*x7*x8*x9*x10*x11*x12*x13*x14*x15*x16*x17*x18*x19/x20"
	for _, extra := range []string{"a", "1/(1+t)", "3/2", wide} {
		monomials := []string{"1", "t", "1/t^3", "x", "1/x^2", "y/z", "z^2*t^2/y", extra}
		factors := parseAll(append(monomials, "-1", "1-t", "1-z/x", "2-2*t*z/y", "x+y", "1/x-t/y")...)
		var f rational.Field
		packed, plain := f.Products(factors), algebra.PlainProducts(f, factors)
		for range 150 {
			const width = 4
			indices := make([]int32, width*(1+random.IntN(3)))
			for i := range indices {
				indices[i] = random.Int32N(int32(len(factors)))
			}
			if random.IntN(3) == 0 { // the last product cancels some terms of the first, or all
				indices[1] = 0
				indices = append(indices, 0, int32(len(monomials)), indices[2], indices[3]*random.Int32N(2))
			}
			for range 6 {
				multiple := random.Int32N(int32(len(monomials)))
				for i := 0; i < len(indices); i += width {
					indices[i] = multiple
				}
				if got, want := packed(indices, width), plain(indices, width); !got.Equal(want) || got.String() != want.String() {
					t.Fatalf("with %s, the products %v give %v, want %v", extra, indices, got, want)
				}
			}
		}
	}
}

func TestSumsThatShareOutTheSameSpreadsDiffer(t *testing.T) {
	factors := parseAll("1", "1+x", "1+y")
	packed := rational.Field{}.Products(factors)
	for _, c := range []struct {
		indices []int32
		want    string
	}{{[]int32{1, 2, 0, 0}, "2+x+y+x*y"}, {[]int32{1, 0, 2, 0}, "2+x+y"}} {
		if got := packed(c.indices, 2); !got.Equal(rational.MustParse(c.want)) {
			t.Errorf("the products %v give %v, want %v", c.indices, got, c.want)
		}
	}
}
