package rational_test

import (
	"errors"
	"math"
	"strconv"
	"strings"
	"testing"

	"github.com/baxter/baxter/internal/text/syntax"
	"github.com/baxter/baxter/rational"
)

// FuzzParse requires that any text gives either a value that parses back from its
// printed forms, or a one-line error with a place in the text.
func FuzzParse(f *testing.F) {
	for _, others := range spellings {
		for _, text := range others {
			f.Add(text)
		}
	}
	for text := range refusals {
		f.Add(text)
	}
	f.Add(`det(\begin{pmatrix}a&\sqrt[3]{2}\\√c&exp(d=1)\end{pmatrix})`)
	f.Fuzz(func(t *testing.T, text string) {
		if tree, err := (syntax.Reader{Functions: []string{"det", "exp", "sqrt"}, InFull: true}).Expression(text); err == nil && bulk(tree) > 200 {
			return // it may be legal, but it is slow
		}
		value, err := rational.Parse(text)
		if err == nil {
			checkRoundTrip(t, value, rational.Style{}, latex)
			return
		}
		fault, ok := errors.AsType[*rational.ParseError](err)
		if !ok || strings.ContainsAny(err.Error(), "\r\n") || fault.Line > 1+strings.Count(text, "\n") || fault.Column > 1+len(text) {
			t.Errorf("Parse(%q): bad error %q", text, err)
		}
	})
}

// bulk is large if the value of n may be.
func bulk(n syntax.Node) float64 {
	bound := 0.0
	for _, arg := range n.Args {
		bound += bulk(arg)
	}
	switch n.Kind {
	case syntax.Name:
		return 1
	case syntax.Number:
		if _, exponent, _ := strings.Cut(strings.ToLower(n.Text), "e"); len(exponent) > 3 {
			return math.Inf(1)
		}
		return 1
	case syntax.Power:
		exponent := n.Args[1]
		if exponent.Kind == syntax.Negation {
			exponent = exponent.Args[0]
		}
		size, err := strconv.ParseFloat(exponent.Text, 64)
		if err != nil {
			return math.Inf(1)
		}
		return math.Pow(1+size, bulk(n.Args[0]))
	}
	return bound
}
