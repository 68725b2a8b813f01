package calc_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/baxter/baxter/calc"
	"github.com/baxter/baxter/poly"
	"github.com/baxter/baxter/rational"
)

func randomTerm(r *rand.Rand) string {
	pick := func(choices ...string) string { return choices[r.IntN(len(choices))] }
	term := pick("+", "-", "+-", "--") + pick("0", "1", "7", "0.5", "9223372036854775807", "9223372036854775808", strings.Repeat("93", 1+r.IntN(40)))
	for range r.IntN(5) {
		name := fmt.Sprint("x", r.IntN(1+r.IntN(12)))
		term += pick("*"+name, "*"+name+"^0", "*"+name+"^3", "*"+name+"^70000", "*(-"+name+")", "/6", "/1", "*4294967296", "*(1-y)")
	}
	return term
}

// A long sum is read in another way than a short one, and must have the same value.
func TestLongSumsAgainstTheirTerms(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for _, n := range []int{2, 15, 16, 17, 33, 100, 3000} {
		for range 1 + 200/n {
			var text strings.Builder
			var terms []rational.Func
			for range n {
				term := randomTerm(r)
				text.WriteString(term)
				terms = append(terms, rational.MustParse(term))
			}
			want := rational.Sum(terms...)
			p, err := poly.Parse(text.String())
			f, _ := evaluate(t, text.String()).Func()
			if err != nil || !p.Equal(want.Num()) || !f.Equal(want) || !rational.MustParse(text.String()).Equal(want) {
				t.Fatalf("%.200s has a wrong value, or the error %v", text.String(), err)
			}
		}
	}
}

func TestNamesInLongSums(t *testing.T) {
	sum := "0" + strings.Repeat("+x*i/2", 40)
	for _, c := range []struct {
		from       rational.Dialect
		text, want string
	}{
		{"", "x=3; " + sum, "60*i"},
		{"", "f(x)=" + sum + "; f(y)", "20*i*y"},
		{rational.FromMathematica, "a=" + sum + "; x=3; a", "60*i"},
		{rational.FromMathematica, "Sum[" + sum + ",{i,3}]", "120*x"},
		{rational.FromLaTeX, `\exp(` + sum + `)-\cos(20x)`, "sqrt(-1)*sin(20*x)"},
		{rational.FromSingular, "int n=1" + strings.Repeat("+(1)/2", 40) + "; n", "line 1, column 1: Singular rounds"},
		{rational.FromMathematica, "Table[" + sum + ",{k,5000}]", "evaluated too often"},
		{"", sum + "+x/0", "line 1, column 244: division by zero"},
	} {
		v, err := calc.Calculator{From: c.from}.Evaluate(t.Context(), c.text)
		if err != nil && !strings.Contains(err.Error(), c.want) || err == nil && v.String() != c.want {
			t.Errorf("%.30s: got %v and %v, want %s", c.text, v, err, c.want)
		}
	}
}
