package poly_test

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/baxter/baxter/poly"
	"github.com/baxter/baxter/rational"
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

// Each case is of a kind on which another system has failed. The common factor
// multiplies two coprime polynomials, and every case runs in many orders of the variables.
func TestGCDKindsOfFault(t *testing.T) {
	cases := map[string][3]string{
		"rational coefficients":    {"p/7 + p*w/7 + q*w/7", "p*w + q*w", "1"},
		"rational common factor":   {"p/3 - q/5", "p*q/7 + 1/2", "w/6 - p/4"},
		"zero operand":             {"-3", "0", "p^3 + 2*p*q"},
		"one is the other content": {"-q^2 - 2", "-1", "p - 3"},
		"content on both sides":    {"(q+1)*(p*q+r)", "(q-1)*(p*r+q)", "(q^2+r)*(p*q*r+1)*w"},
		"shared leading factor":    {"(q+r)*p^2 + 1", "(q+r)*p^2 - p", "(q-r)*p^3 + q*r"},
		"sparse, high degree":      {"91*p*w^800 - 17*q*r*w^401 + 5", "p*q*w^520 + 3*r*w^77 - 2", "w^14 - 1"},
		"sparse, many variables": {"n^5*q^8 - 6*n*w^7 - 9*p^6*q*r^3 + 4*s^11*w", "n^4*s^6 + 2*p^5*q*w^3 - 11*q^2*r^8",
			"7*n^3*p^8 - 2*p^2*r^4*s*w + 5*q^7*r*s^4 + 3*r^9*w^5"},
	}
	for _, root := range []string{"20011", "(2^31-1)", "2^62", "(2^63-25)", "2^64", "10^40"} {
		cases["large root "+root] = [3]string{"q + 2", "3*p + 1", "p - " + root}
	}
	rng := rand.New(rand.NewPCG(1, 1))
	for name, c := range cases {
		for range 20 {
			var names []string
			for i, v := range rng.Perm(6) {
				names = append(names, "npqrsw"[i:i+1], fmt.Sprint("x", v))
			}
			parse := func(text string) poly.Poly {
				return rational.MustParse(strings.NewReplacer(names...).Replace(text)).Num()
			}
			common := parse(c[2])
			a, b := parse(c[0]).Mul(common), parse(c[1]).Mul(common)
			if rng.IntN(2) == 0 {
				a, b = b, a.Scale(big.NewRat(-2, 9))
			}
			g, aOverG, bOverG := poly.GCD(a, b)
			if !g.Equal(common.Primitive()) || !g.Mul(aOverG).Equal(a) || !g.Mul(bOverG).Equal(b) {
				t.Fatalf("%s: GCD(%v, %v) = %v, %v, %v", name, a, b, g, aOverG, bOverG)
			}
		}
	}
}
