package anatomy

import (
	"encoding/json"
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/baxter/baxter/algebra"
	"github.com/baxter/baxter/rational"
	"github.com/baxter/baxter/transfer"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func state(text string) transfer.State { return must(transfer.ParseState(text)) }

func TestExample55(t *testing.T) {
	for _, c := range []struct{ from, to, want string }{
		{"421", "142", "[1 2 4] 1 [[1] [4] [2]] false"},
		{"4203", "0324", "[0 2 3 4] 2 [[0,3] [3,4] [2,4] [0,4]] true"},
		{"4023", "0234", "[0 2 3 4] 3 [[0,2,3] [2,3,4] [0,3,4] [0,2,4]] true"},
	} {
		d := must(Reduce(state(c.from).Sector(), state(c.from), state(c.to), 1))
		if got := fmt.Sprint(d.Moved, d.Depth(), d.Carriers, d.Wanted()); got != c.want {
			t.Errorf("%s -> %s: %s, want %s", c.from, c.to, got, c.want)
		}
	}
}

func TestSiteTermsAddUpToTheDerivative(t *testing.T) {
	l := transfer.Symbolic(must(transfer.NewSector(1, 2, 1)))
	for k := range 4 {
		sum := transfer.Scalar(l.Field(), l.Sector(), rational.Int(0))
		for at, x := range l.X() {
			sum = sum.Add(must(SiteTerm(l, k, at+1)).Scale(x.Inv()))
		}
		if d := cmp.Diff(must(must(transfer.Derivative(l, k)).Entries(t.Context())), must(sum.Entries(t.Context()))); d != "" {
			t.Errorf("k = %d: %s", k, d)
		}
	}
}

// factorised returns the right side of (5.23), with its power of t corrected.
func factorised(sector transfer.Sector, d Diagram, t, zeta rational.Func) rational.Func {
	one, product := rational.Int(1), zeta.Pow(d.Depth()-1)
	for _, passed := range d.Passed {
		product = product.Mul(one.Sub(t)).Mul(t.Pow(passed))
	}
	for _, h := range d.Unmoved {
		product = product.Mul(one.Sub(zeta.Mul(t.Pow(sector.K(h)))))
	}
	return product
}

func TestDiagramsPredictTheZetaSum(t *testing.T) {
	zeta := rational.Var("zeta")
	for _, text := range []string{"1,2,1", "1,1,1,1", "2,0,2,1", "0,2,1,1"} {
		sector := must(transfer.ParseSector(text))
		l := transfer.Symbolic(sector)
		for j := 1; j <= sector.Sites(); j++ {
			sum := must(ZetaSum(l, j, zeta))
			for from := range sector.All() {
				column := must(sum.Column(from))
				for to := range sector.All() {
					var want rational.Func
					if d, err := Reduce(sector, from, to, j); err == nil {
						want = factorised(sector, d, l.T(), zeta)
					} else if !errors.Is(err, ErrNoDiagram) {
						t.Fatal(err)
					}
					if got := column.At(to); from != to && !got.Equal(want) {
						t.Errorf("%v -> %v at site %d: %v, want %v", from, to, j, got, want)
					}
				}
			}
		}
	}
}

func TestSharesAreThoseOfExample41(t *testing.T) {
	for to, want := range map[string][]string{
		"1201": {"0", "0", "(1-t)^3*t^2", "0"},
		"2101": {"0", "(1-t)^2*t", "-(1-t)^2*t^2", "0"},
		"0112": {"0", "(1-t)^2*t", "-(1-t)^2*t", "0"},
	} {
		term := must(Explain(state("0121"), state(to))).Terms[0]
		for k, share := range want {
			if !term.Shares[k].Equal(rational.MustParse(share)) || term.Sites[0] != 3 {
				t.Errorf("0121 -> %s: k = %d has %v at %v, want %s at site 3", to, k, term.Shares[k], term.Sites, share)
			}
		}
	}
}

func TestEveryElementIsExplained(t *testing.T) {
	for _, text := range []string{"1,2,1", "2,0,1", "1"} {
		sector := must(transfer.ParseSector(text))
		for from := range sector.All() {
			for to := range sector.All() {
				e := must(Explain(from, to))
				if !e.Total.Equal(e.Rate) || (e.Kind == Wanted) != (from != to && !e.Rate.IsZero()) {
					t.Errorf("%v", e)
				}
				_, printed, _ := strings.Cut(e.String(), "(5.1):")
				if printed, _, _ = strings.Cut(printed, "\n"); !rational.MustParse(printed).Equal(e.Rate) {
					t.Errorf("%v\nprints the wrong total", e)
				}
			}
		}
	}
}

func TestDisagreementIsReported(t *testing.T) {
	e := must(Explain(state("01"), state("10")))
	if e.Rate = e.Rate.Neg(); !strings.Contains(e.String(), "They differ") {
		t.Error(e)
	}
}

func TestJSON(t *testing.T) {
	want := `{"format_version":1,"from":[0,1],"to":[1,0],"kind":"wanted","diagram":{"arrows":[{"site":2,"from":1,"to":0},{"site":1,"from":0,"to":1}],` +
		`"moved":[0,1],"unmoved":[],"passed":[0,0],"carriers":[[0],[1]]},"depth":1,` +
		`"terms":[{"sites":[2],"shares":["0","1-2*t+t^2","0"],"sum":"1-2*t+t^2","zeta_sum":"1-2*t+t^2"}],` +
		`"normalisation":"1-2*t+t^2","total":"1/x2","rate":"1/x2"}`
	if got := string(must(json.Marshal(must(Explain(state("01"), state("10")))))); got != want {
		t.Errorf("got  %s\nwant %s", got, want)
	}
}

func TestRefusals(t *testing.T) {
	explain := func(from, to transfer.State) error { _, err := Explain(from, to); return err }
	failure := func(_ transfer.Operator[rational.Func], err error) error { return err }
	l := transfer.Symbolic(state("012").Sector())
	many := state("0,1,2,3,4,5,6,7,8,9,10,11,12,13,14,15,16,17,18,19,20,21,22,23,24")
	for name, c := range map[string][2]error{
		"two sectors":  {explain(state("012"), state("011")), transfer.ErrState},
		"two lengths":  {explain(state("012"), state("0120")), transfer.ErrState},
		"no state":     {explain(transfer.State{}, transfer.State{}), transfer.ErrState},
		"no vacancy":   {explain(state("12"), state("21")), transfer.ErrSector},
		"many species": {explain(many, many), algebra.ErrLimit},
		"site 0":       {failure(SiteTerm(l, 1, 0)), transfer.ErrSite},
		"site L+1":     {failure(ZetaSum(l, 4, l.T())), transfer.ErrSite},
		"zeta 0":       {failure(ZetaSum(l, 1, rational.Int(0))), algebra.ErrDivisionByZero},
	} {
		if !errors.Is(c[0], c[1]) {
			t.Errorf("%s: %v, want %v", name, c[0], c[1])
		}
	}
}
