package markov_test

import (
	"errors"
	"fmt"
	"slices"
	"testing"

	"github.com/baxter/baxter/algebra"
	"github.com/baxter/baxter/markov"
	"github.com/baxter/baxter/rational"
	"github.com/baxter/baxter/transfer"
)

var (
	symbolQ          = rational.Var("q")
	macdonaldSectors = []string{"1,1,1", "1,2,1", "2,0,1", "0,1,2", "1,1,1,1", "1,0,2,1", "2,1,0,1", "2,2,1", "1,2,2"}
)

func TestWorkedASEPPolynomials(t *testing.T) {
	f := must(markov.ASEPPolynomials(t.Context(), pointAt("1,1,1", "t", ""), symbolQ, ket("210"), ket("012")))
	wantValue(t, "F_210", f.At(ket("210")), "x1^2*x2+q*(1-t)/(1-q*t^2)*x1*x2*x3")
	wantValue(t, "F_012", f.At(ket("012")), "x2*x3^2+t*(1-t)/(1-q*t^2)*x1*x2*x3")
}

func TestExchangeRelations(t *testing.T) {
	for _, m := range macdonaldSectors {
		l := pointAt(m, "t", "")
		x, tt, last := l.X(), l.T(), l.Sector().Sites()-1
		polynomials := must(markov.ASEPPolynomials(t.Context(), l, symbolQ))
		turn := map[string]rational.Func{"x1": symbolQ.Mul(x[last])}
		for j := range last {
			turn[x[j+1].String()] = x[j]
		}
		for s := range l.Sector().All() {
			f := polynomials.At(s)
			for i := range last {
				u, v := x[i], x[i+1]
				mirror := must(f.Subst(map[string]rational.Func{u.String(): v, v.String(): u}))
				got := tt.Mul(f).Sub(tt.Mul(u).Sub(v).Mul(f.Sub(mirror).Quo(u.Sub(v))))
				want := polynomials.At(s.With(i, s.At(i+1)).With(i+1, s.At(i)))
				if s.At(i) <= s.At(i+1) {
					want = want.Mul(tt)
				}
				if s.At(i) < s.At(i+1) {
					want = want.Add(tt.Sub(rational.Int(1)).Mul(f))
				}
				if f.IsZero() || !got.Equal(want) {
					t.Errorf("T_%d F_%v = %v, want %v", i+1, s, got, want)
				}
			}
			turned := must(transfer.NewState(slices.Insert(s.Letters()[:last], 0, s.At(last))...))
			if got, want := must(polynomials.At(turned).Subst(turn)), f.Mul(symbolQ.Pow(s.At(last))); !got.Equal(want) {
				t.Errorf("F_%v, turned, is %v, want %v", turned, got, want)
			}
		}
	}
}

func TestMacdonaldEigenvalueEquation(t *testing.T) {
	for _, m := range macdonaldSectors {
		l := pointAt(m, "t", "")
		x, p := l.X(), must(markov.Macdonald(t.Context(), l, symbolQ))
		var terms, eigenvalue []rational.Func
		leading := p.Num()
		for i, part := range sortedDown(l.Sector()) {
			term := must(p.Subst(map[string]rational.Func{x[i].String(): symbolQ.Mul(x[i])}))
			for _, other := range slices.Delete(l.X(), i, i+1) {
				term = term.Mul(l.T().Mul(x[i]).Sub(other)).Quo(x[i].Sub(other))
			}
			terms, eigenvalue = append(terms, term), append(eigenvalue, symbolQ.Pow(part).Mul(l.T().Pow(len(x)-1-i)))
			leading = leading.Coeff(x[i].String(), part)
		}
		if !rational.Sum(terms...).Equal(rational.Sum(eigenvalue...).Mul(p)) {
			t.Errorf("sector %s: P is not an eigenfunction", m)
		}
		if !leading.Equal(p.Den()) {
			t.Errorf("sector %s: the coefficient of x^λ is (%v)/(%v), want 1", m, leading, p.Den())
		}
	}
}

// At q = t, P_λ is the Schur polynomial; at t = 1, the monomial symmetric one; at q = 1, Z.
func TestMacdonaldSpecialisations(t *testing.T) {
	const monomial = "x1^2*(x2+x3)+x2^2*(x1+x3)+x3^2*(x1+x2)"
	for _, c := range []struct{ m, q, t, want string }{
		{"1,1,1", "t", "t", monomial + "+2*x1*x2*x3"},
		{"1,1,1", "q", "1", monomial},
		{"1,1,1", "1", "-1", "(x1+x2+x3)*(x1*x2+x1*x3+x2*x3)"}, // every F has a pole
		{"1,1,1", "0", "0", monomial + "+2*x1*x2*x3"},
	} {
		got := must(markov.Macdonald(t.Context(), pointAt(c.m, c.t, ""), rational.MustParse(c.q)))
		wantValue(t, fmt.Sprintf("P at q = %s, t = %s", c.q, c.t), got, c.want)
	}
	if _, err := markov.Macdonald(t.Context(), pointAt("1,1,1", "1/2", ""), rational.Int(4)); !errors.Is(err, algebra.ErrDivisionByZero) {
		t.Errorf("P where 1-q*t^2 = 0: got %v", err)
	}
}

// The queues of 1,2,2 have a denominator [4], of which the factor 1+t cancels.
func TestRemovablePole(t *testing.T) {
	l := pointAt("1,2,2", "-1", "1,2,3,4,5")
	wantStationary(t, l, must(markov.ASEPPolynomials(t.Context(), l, rational.Int(1))))
}

// sortedDown returns the letters of a sector in decreasing order.
func sortedDown(sector transfer.Sector) []int {
	letters := sector.Unrank(0).Letters()
	slices.Reverse(letters)
	return letters
}
