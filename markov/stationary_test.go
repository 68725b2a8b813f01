package markov_test

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/baxter/baxter/algebra"
	"github.com/baxter/baxter/markov"
	"github.com/baxter/baxter/rational"
	"github.com/baxter/baxter/transfer"
)

var methods = []markov.Method{markov.Auto, markov.Kernel, markov.MatrixProduct, markov.Queues, markov.Exchange}

// must is for calls that a test has no reason to see fail.
func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func ket(text string) transfer.State { return must(transfer.ParseState(text)) }

// pointAt returns the sector m with the given t and x_j. An empty x stands for symbols.
func pointAt(m, t, x string) symbolicLattice {
	l := transfer.Symbolic(must(transfer.ParseSector(m)))
	values := l.X()
	if x != "" {
		for j, text := range strings.Split(x, ",")[:len(values)] {
			values[j] = rational.MustParse(text)
		}
	}
	return must(transfer.NewLattice(l.Field(), l.Sector(), rational.MustParse(t), values))
}

func total(v transfer.Vector[rational.Func]) rational.Func {
	var terms []rational.Func
	for _, c := range v.All() {
		terms = append(terms, c)
	}
	return rational.Sum(terms...)
}

func wantValue(t *testing.T, what string, got rational.Func, want string) {
	t.Helper()
	if !got.Equal(rational.MustParse(want)) {
		t.Errorf("%s = %v, want %s", what, got, want)
	}
}

// wantStationary checks the two facts that define F: H kills it, and its sum is Z.
func wantStationary(t *testing.T, l symbolicLattice, weights transfer.Vector[rational.Func]) {
	t.Helper()
	if image := must(must(markov.PushTASEP(l)).Apply(t.Context(), weights)); image.Len() != 0 || weights.Len() == 0 {
		t.Errorf("sector %v: F has %d entries, and HF = %.200v", l.Sector(), weights.Len(), image)
	}
	if got, want := total(weights), markov.PartitionFunction(l); !got.Equal(want) {
		t.Errorf("sector %v: the weights add up to %.200v, want %.200v", l.Sector(), got, want)
	}
}

// compositions returns the sectors with every m_i >= 1 on the given number of sites.
func compositions(sites int) []string {
	all := []string{fmt.Sprint(sites)}
	for first := 1; first < sites; first++ {
		for _, rest := range compositions(sites - first) {
			all = append(all, fmt.Sprintf("%d,%s", first, rest))
		}
	}
	return all
}

func TestExample61(t *testing.T) {
	printed := map[string]map[string]string{
		"1,1,1": {"012": "(t*x1+x3+t*x3)/x1", "102": "(x2+x3+t*x3)/x2"},
		"1,2,1": {
			"0112": "(t^2*x1+x4+t*x4+t^2*x4)/x1",
			"1012": "(t*x2+x4+t*x4+t^2*x4)/x2",
			"1102": "(x3+x4+t*x4+t^2*x4)/x3",
		},
		"2,2,1": {
			"00112": "(t^2*x1+t^2*x2+x5+t*x5+t^2*x5)/(x1*x2)",
			"01012": "(t^2*x1+t*x3+x5+t*x5+t^2*x5)/(x1*x3)",
			"10012": "(t*x2+t*x3+x5+t*x5+t^2*x5)/(x2*x3)",
			"01102": "(t^2*x1+x4+x5+t*x5+t^2*x5)/(x1*x4)",
			"10102": "(t*x2+x4+x5+t*x5+t^2*x5)/(x2*x4)",
			"11002": "(x3+x4+x5+t*x5+t^2*x5)/(x3*x4)",
		},
	}
	for m, terms := range printed {
		l := pointAt(m, "t", "")
		x, turn := l.X(), map[string]rational.Func{}
		for j := range x {
			turn[x[j].String()] = x[(j+1)%len(x)]
		}
		want := map[transfer.State]rational.Func{}
		for s, text := range terms {
			for c := rational.MustParse(text); want[ket(s)].IsZero(); c = must(c.Subst(turn)) {
				want[ket(s)], s = c, s[len(s)-1:]+s[:len(s)-1]
			}
		}
		for _, method := range methods {
			got, first := must(markov.Stationary(t.Context(), l, method)), l.Sector().Unrank(0)
			if diff := cmp.Diff(want, got.Scale(want[first].Quo(got.At(first))).Map()); diff != "" {
				t.Errorf("sector %s by %v (-paper +got):\n%s", m, method, diff)
			}
		}
	}
}

func TestWorkedValues(t *testing.T) {
	three, four := pointAt("1,1,1", "1/2", "1,2,3"), pointAt("1,1,1,1", "1/2", "1,2,3,4")
	for _, method := range methods {
		weights := must(markov.Stationary(t.Context(), three, method))
		for s, want := range map[string]string{"012": "20", "021": "16", "102": "13", "120": "6", "201": "5", "210": "6"} {
			wantValue(t, fmt.Sprint("F_", s, " by ", method), weights.At(ket(s)), want)
		}
		wantValue(t, fmt.Sprint("F_3210 by ", method), must(markov.Stationary(t.Context(), four, method)).At(ket("3210")), "2460/7")
		law := must(markov.Probabilities(t.Context(), four, method, ket("3210"), ket("0123")))
		wantValue(t, fmt.Sprint("pi(3210) by ", method), law.At(ket("3210")), "123/6125")
		wantValue(t, fmt.Sprint("pi(0123) by ", method), law.At(ket("0123")), "606/6125")
		if law.Len() != 2 {
			t.Errorf("%v gave %d probabilities for 2 states", method, law.Len())
		}
	}
	wantValue(t, "Z of 1,1,1", markov.PartitionFunction(three), "66")
	wantValue(t, "Z of 1,1,1,1", markov.PartitionFunction(four), "17500")
}

func TestSymbolicVectorIsStationary(t *testing.T) {
	for sites := 1; sites <= 5; sites++ {
		for _, m := range compositions(sites) {
			l := pointAt(m, "t", "")
			weights := must(markov.Stationary(t.Context(), l, markov.Exchange))
			wantStationary(t, l, weights)
			for _, method := range []markov.Method{markov.Queues, markov.MatrixProduct} {
				if diff := cmp.Diff(weights.Map(), must(markov.Stationary(t.Context(), l, method)).Map()); diff != "" {
					t.Errorf("sector %s (-exchange +%v):\n%s", m, method, diff)
				}
			}
		}
	}
}

func TestMethodsAgree(t *testing.T) {
	sectors := []string{"3", "2,0", "2,3", "1,1,3", "2,2,2", "1,1,1,1", "1,2,1,1", "2,0,1", "1,1,0", "1,0,2,1", "2,1,0,1", "1,0,0,1,1,0"}
	var lattices []symbolicLattice
	for _, m := range sectors {
		for _, value := range []string{"0", "1", "2/7", "3", "-1/3"} {
			lattices = append(lattices, pointAt(m, value, "2,1/3,5,7,1,3/4"))
		}
	}
	lattices = append(lattices,
		pointAt("1,1,1,1", "0", ""), pointAt("1,2,1", "1", ""), pointAt("1,0,1,1", "t", ""), pointAt("1,1,1,1", "t", "1,1,1,1"),
		pointAt("1,1,1", "x1", "t,x1,t^2/(1-x1)"),
		pointAt("1,2,1", "-2", "1,-2,3,5"),
		pointAt("1,1,1", "1/2", "1,2,-3"), // Z = 0
	)
	for _, l := range lattices {
		want := must(markov.Stationary(t.Context(), l, markov.Kernel))
		wantStationary(t, l, want)
		last := l.Sector().Unrank(must(l.Sector().Dim()) - 1)
		for _, method := range methods {
			if diff := cmp.Diff(want.Map(), must(markov.Stationary(t.Context(), l, method)).Map()); diff != "" {
				t.Errorf("sector %v, t = %v, x = %v (-kernel +%v):\n%s", l.Sector(), l.T(), l.X(), method, diff)
			}
			if one := must(markov.Stationary(t.Context(), l, method, last)); one.Len() > 1 || !one.At(last).Equal(want.At(last)) {
				t.Errorf("sector %v, t = %v: %v alone by %v is %v, want %v", l.Sector(), l.T(), last, method, one, want.At(last))
			}
		}
	}
}

func TestWeightsInAPrimeField(t *testing.T) {
	f := must(algebra.NewPrimeField(1_000_003))
	l := must(transfer.NewLattice(f, must(transfer.NewSector(2, 1, 2, 1)), 12345, []algebra.Residue{3, 141, 59, 2653, 58, 979}))
	want := must(markov.KernelWeights(t.Context(), f, l))
	if want.Len() != 180 || !want.Equal(must(markov.QueueWeights(t.Context(), l, 1))) || !want.Equal(must(markov.MatrixProductWeights(t.Context(), l))) {
		t.Error("the kernel, the queues and the matrix product differ modulo a prime")
	}
}

// The counts come from an independent implementation.
func TestSizeOfTheSymbolicVector(t *testing.T) {
	for m, want := range map[string]int{"1,1,1,1": 472, "2,1,1,1": 2470, "1,1,1,1,1": 26650, "2,2,1,1": 18504, "2,1,1,1,1": 254268, "1,1,1,1,1,1": 2440092} {
		terms := 0
		for _, weight := range must(markov.Stationary(t.Context(), pointAt(m, "t", ""), markov.Auto)).All() {
			terms += weight.Num().Len()
		}
		if terms != want {
			t.Errorf("sector %s has %d terms, want %d", m, terms, want)
		}
	}
}

func TestOneWeightOfAHugeSector(t *testing.T) {
	l := pointAt("36,2,2", "2/3", strings.Repeat("1,2,3,5,7,", 8)) // half a million states
	s := ket("21" + strings.Repeat("0", 17) + "12" + strings.Repeat("0", 19))
	byQueues, byTrace := must(markov.Stationary(t.Context(), l, markov.Queues, s)), must(markov.Stationary(t.Context(), l, markov.MatrixProduct, s))
	if byQueues.Len() != 1 || !byQueues.Equal(byTrace) {
		t.Errorf("queues give %v, and the matrix product %v", byQueues, byTrace)
	}
}

// With an empty species Z has the factor e_1(x), but the law does not.
func TestProbabilitiesIgnoreEmptySpecies(t *testing.T) {
	for _, method := range methods {
		law := must(markov.Probabilities(t.Context(), pointAt("2,0,1,0", "t", ""), method))
		wantValue(t, fmt.Sprint("pi(020) by ", method), law.At(ket("020")), "x2/(x1+x2+x3)")
	}
}

func TestStationaryRefusals(t *testing.T) {
	twenty := strings.Repeat("1,", 19) + "1"
	for _, c := range []struct {
		why  string
		l    symbolicLattice
		only []transfer.State
		want error
	}{
		{"no vacancy", pointAt("0,1,1", "t", ""), nil, transfer.ErrSector},
		{"no sector", symbolicLattice{}, nil, transfer.ErrSector},
		{"a foreign state", pointAt("1,1,1", "t", ""), []transfer.State{ket("011")}, transfer.ErrState},
		{"a pole of the rates", pointAt("1,1,1", "-1", "1,2,3"), nil, algebra.ErrDivisionByZero},
		// Here H + (Σ 1/x_j) has rank 1, and the sum is 0.
		{"a kernel of dimension 2", pointAt("1,2", "1/2", "1,1,-1/2"), nil, markov.ErrNotUnique},
		{"the same, for one state", pointAt("1,2", "1/2", "1,1,-1/2"), []transfer.State{ket("011")}, markov.ErrNotUnique},
		{"the same, in symbols", pointAt("1,2", "t", "a,b,-a*b/(a+b)"), nil, markov.ErrNotUnique},
		{"a kernel of dimension 6, though F and 1/Z are finite", pointAt("1,2,2", "-1", "1,2,3,4,5"), nil, markov.ErrNotUnique},
		{"eight species in symbols", pointAt("1,1,1,1,1,1,1,1", "t", ""), nil, algebra.ErrLimit},
		{"one weight of nine species in symbols", pointAt("1,1,1,1,1,1,1,1,1", "t", ""), []transfer.State{ket("012345678")}, algebra.ErrLimit},
		{"twenty species at a point", pointAt(twenty, "1/2", twenty), nil, algebra.ErrLimit},
	} {
		for _, method := range methods {
			if _, err := markov.Stationary(t.Context(), c.l, method, c.only...); !errors.Is(err, c.want) {
				t.Errorf("%s, by %v: got %v, want %v", c.why, method, err, c.want)
			}
			if _, err := markov.Probabilities(t.Context(), c.l, method, c.only...); !errors.Is(err, c.want) {
				t.Errorf("%s, probabilities by %v: got %v, want %v", c.why, method, err, c.want)
			}
		}
	}
	if _, err := markov.Probabilities(t.Context(), pointAt("1,1,1", "1/2", "1,2,-3"), markov.Auto); !errors.Is(err, algebra.ErrDivisionByZero) {
		t.Errorf("probabilities where Z = 0: got %v", err)
	}
	if _, err := markov.Stationary(t.Context(), pointAt("1,1", "t", ""), "guess"); err == nil {
		t.Error("an unknown method is accepted")
	}
}

func TestStationaryStopsWhenCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	for _, method := range methods {
		if _, err := markov.Stationary(ctx, pointAt("1,1,1,1", "t", ""), method); !errors.Is(err, context.Canceled) {
			t.Errorf("%v: got %v", method, err)
		}
	}
}

func BenchmarkStationary(b *testing.B) {
	for _, c := range []struct{ name, m, t, x string }{
		{"symbolic", "1,1,1,1,1,1", "t", ""},
		{"homogeneous", "1,1,1,1,1,1", "t", "1,1,1,1,1,1"},
		{"point", "1,1,1,1,1,1,1", "1/2", "1,2,3,4,5,6,7"},
	} {
		l := pointAt(c.m, c.t, c.x)
		b.Run(c.name, func(b *testing.B) {
			for b.Loop() {
				must(markov.Stationary(b.Context(), l, markov.Auto))
			}
		})
	}
}

func BenchmarkASEPPolynomials(b *testing.B) {
	l := pointAt("1,1,1,1,1,1", "t", "")
	for b.Loop() {
		must(markov.ASEPPolynomials(b.Context(), l, symbolQ, ket("543210"), ket("012345"), ket("204153")))
	}
}
