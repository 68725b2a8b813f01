package markov_test

import (
	"errors"
	"fmt"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/baxter/baxter/markov"
	"github.com/baxter/baxter/oscillator"
	"github.com/baxter/baxter/rational"
	"github.com/baxter/baxter/rmatrix"
	"github.com/baxter/baxter/transfer"
)

func TestEigenvalues(t *testing.T) {
	z := rational.Var("z")
	for _, m := range []string{"1,1,1", "1,2,1", "2,0,1", "0,1,2", "1,1,1,1"} {
		l := pointAt(m, "t", "")
		v := must(markov.QueueWeights(t.Context(), l, rational.Int(1)))
		for k := range l.Sector().Species() + 2 {
			lambda := must(markov.Eigenvalue(l, k, z))
			if diff := cmp.Diff(must(must(transfer.T(l, k, z)).Apply(t.Context(), v)).Map(), v.Scale(lambda).Map()); diff != "" {
				t.Errorf("sector %s, k = %d (-TF +ΛF):\n%s", m, k, diff)
			}
			if got := must(markov.EigenvalueByTableaux(l, k, z)); !got.Equal(lambda) {
				t.Errorf("sector %s, k = %d: the tableau sum is %v, want %v", m, k, got, lambda)
			}
			want := must(lambda.Diff("z").Subst(map[string]rational.Func{"z": {}}))
			if got := must(markov.EigenvalueDerivative(l, k)); !got.Equal(want) {
				t.Errorf("sector %s, k = %d: the derivative is %v, want %v", m, k, got, want)
			}
		}
	}
	if _, err := markov.Eigenvalue(pointAt("1,1", "t", ""), 3, z); !errors.Is(err, rmatrix.ErrSpace) {
		t.Errorf("k = n+2: got %v", err)
	}
}

func TestZamolodchikovFaddeev(t *testing.T) {
	f, tt, x, z := rational.Field{}, rational.Var("t"), rational.Var("x"), rational.Var("z")
	for n := 1; n <= 3; n++ {
		operator := func(a int, z rational.Func) oscillator.Operator[rational.Func] {
			return must(markov.MatrixProductOperator(f, n, a, tt, z))
		}
		s, letter := must(rmatrix.ClosedForm(f, n, 1, tt, z.Quo(x))), rmatrix.NewCarrier
		for pair := range (n + 1) * (n + 1) {
			alpha, beta := pair/(n+1), pair%(n+1)
			left := operator(alpha, x).Mul(operator(beta, z)).Scale(rational.MustParse("1-t*z/x"))
			var right oscillator.Operator[rational.Func]
			for pair := range (n + 1) * (n + 1) {
				gamma, delta := pair/(n+1), pair%(n+1)
				weight := s.At(rmatrix.Vertex{I: letter(gamma), J: letter(delta), A: letter(beta), B: letter(alpha)})
				right = right.Add(operator(gamma, z).Mul(operator(delta, x)).Scale(weight))
			}
			if left.IsZero() || !left.Equal(right) {
				t.Errorf("(6.7) for n = %d, α = %d, β = %d: %v, but %v", n, alpha, beta, left, right)
			}
		}
	}
}

func TestWorkedCurrents(t *testing.T) {
	for m, currents := range map[string][]string{"1,1,1": {"118/297", "2/9"}, "1,1,1,1": {"281/630", "53/210", "11/70"}} {
		for i, want := range currents {
			wantValue(t, fmt.Sprintf("J_%d of %s", i+1, m), must(markov.Current(pointAt(m, "1/2", "1,2,3,4"), i+1)), want)
		}
	}
}

func indicator(condition bool) rational.Func {
	if condition {
		return rational.Int(1)
	}
	return rational.Func{}
}

func TestClosedFormsAgainstTheProcess(t *testing.T) {
	lattices := []symbolicLattice{pointAt("1,1,1", "t", ""), pointAt("1,2,1", "t", ""), pointAt("1,2,1", "-2", "1,-2,3,5")}
	for _, m := range []string{"2", "3,1", "2,3", "2,1,2", "1,3,2", "1,1,1,1", "1,2,1,1", "2,0,1", "1,1,0", "1,1,0,2"} {
		for _, value := range []string{"0", "1", "3/5"} {
			lattices = append(lattices, pointAt(m, value, "2,1/3,5,7,1,3/4"))
		}
	}
	for _, l := range lattices {
		weights, h := must(markov.Stationary(t.Context(), l, markov.Auto)), must(markov.PushTASEP(l))
		same := func(what string, species int, closed, direct rational.Func) {
			if !closed.Equal(direct) {
				t.Errorf("sector %v, t = %v: the %s of species %d is %v, but the process gives %v", l.Sector(), l.T(), what, species, closed, direct)
			}
		}
		for species := range l.Sector().Species() + 1 {
			for _, site := range []int{1, l.Sector().Sites()} {
				present := func(s transfer.State) rational.Func { return indicator(s.At(site-1) == species) }
				same("density", species, must(markov.Density(l, species, site)), must(markov.Expectation(l.Field(), weights, present)))
				if species > 0 {
					same("current", species, must(markov.Current(l, species)), must(markov.CurrentFromTransitions(t.Context(), l, weights, species, site)))
				}
			}
			if species == 0 {
				continue
			}
			moving := func(from transfer.State) (sum rational.Func) {
				for to, rate := range must(h.Column(from)).All() {
					for j := range from.Len() {
						sum = sum.Add(rate.Mul(indicator(from.At(j) == species && to.At(j) != species)))
					}
				}
				return sum
			}
			same("move rate", species, must(markov.MoveRate(l, species)), must(markov.Expectation(l.Field(), weights, moving)))
		}
	}
}

func TestObservableRefusals(t *testing.T) {
	l, zeroSum := pointAt("1,1,1", "t", ""), pointAt("1,1,1", "1/2", "1,2,-3")
	failure := func(_ rational.Func, err error) error { return err }
	for why, err := range map[string]error{
		"a species above n":    failure(markov.Density(l, 3, 1)),
		"a site past the last": failure(markov.Density(l, 1, 4)),
		"site 0":               failure(markov.Density(l, 1, 0)),
		"the current of holes": failure(markov.Current(l, 0)),
		"no vacancy":           failure(markov.Current(pointAt("0,1,1", "t", ""), 1)),
		"a pole of the rates":  failure(markov.Current(pointAt("1,1,1", "-1", ""), 1)),
		"a density at Z = 0":   failure(markov.Density(zeroSum, 2, 1)),
		"a mean at Z = 0": failure(markov.Expectation(l.Field(), must(markov.Stationary(t.Context(), zeroSum, markov.Auto)),
			func(transfer.State) rational.Func { return rational.Int(1) })),
	} {
		if err == nil {
			t.Errorf("%s is accepted", why)
		}
	}
}
