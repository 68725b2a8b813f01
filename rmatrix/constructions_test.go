package rmatrix

import (
	"errors"
	"fmt"
	"maps"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/baxter/baxter/algebra"
	"github.com/baxter/baxter/oscillator"
	"github.com/baxter/baxter/rational"
)

var (
	symbols          = rational.Field{}
	symT, symQ, symZ = rational.Var("t"), rational.Var("q"), rational.Var("z")
)

func diff[E any](want, got Matrix[E]) string {
	if want.Equal(got) {
		return ""
	}
	return "the matrices differ:\n" + cmp.Diff(maps.Collect(want.All()), maps.Collect(got.All()))
}

func vertex(i, j, a, b int) Vertex {
	return Vertex{NewCarrier(i), NewCarrier(j), NewCarrier(a), NewCarrier(b)}
}

// altered returns m with one element replaced.
func altered[E any](m Matrix[E], v Vertex, weight E) Matrix[E] {
	elements := maps.Collect(m.All())
	elements[v] = weight
	return must(NewMatrix(m.ring, m.aux, m.site, elements))
}

func TestFundamentalIsFigure3(t *testing.T) {
	want := map[Vertex]rational.Func{
		vertex(0, 0, 0, 0): rational.MustParse("1-t*z"), vertex(1, 1, 1, 1): rational.MustParse("1-t*z"),
		vertex(0, 1, 0, 1): rational.MustParse("1-z"), vertex(1, 0, 1, 0): rational.MustParse("t*(1-z)"),
		vertex(0, 1, 1, 0): rational.MustParse("(1-t)*z"), vertex(1, 0, 0, 1): rational.MustParse("1-t"),
	}
	if d := cmp.Diff(want, maps.Collect(must(Fundamental(symbols, 1, symT, symZ)).All())); d != "" {
		t.Error(d)
	}
	if d := diff(must(Fundamental(symbols, 3, symT, symZ)), must(Symmetric(symbols, 3, 1, symT, symZ))); d != "" {
		t.Error(d)
	}
}

func agree[E any](test *testing.T, f algebra.Field[E], n int, t, z E) {
	for k := range n + 2 {
		want := must(ClosedForm(f, n, k, t, z))
		for name, got := range map[string]Matrix[E]{
			"Fused": must(Fused(f, n, k, t, z)), "FusedSum": must(FusedSum(f, n, k, t, z)), "ThreeD": must(ThreeD(f, n, k, 1, t, z)),
		} {
			if d := diff(want, got); d != "" {
				test.Errorf("%s with n = %d, k = %d: %s", name, n, k, d)
			}
		}
	}
}

func TestConstructionsAgree(t *testing.T) {
	for n := range 5 {
		agree(t, symbols, n, symT, symZ)
	}
	agree(t, must(algebra.NewPrimeField(1<<61-1)), 7, 123456789, 987654321)
	agree(t, algebra.Rationals{}, 3, algebra.NewRat(-2, 3), algebra.NewRat(1, 1))
	agree(t, algebra.Rationals{}, 3, algebra.NewRat(1, 1), algebra.NewRat(5, 1))
	series := algebra.NewSeriesRing(symbols, 2)
	agree(t, series, 2, series.Const(symT), series.Var())
}

func TestSingularPoints(t *testing.T) {
	f, zero, one, half := algebra.Rationals{}, algebra.Rat{}, algebra.NewRat(1, 1), algebra.NewRat(1, 2)
	for _, point := range [][2]algebra.Rat{{zero, half}, {half, half}, {one, one}} {
		if d := diff(must(ClosedForm(f, 2, 2, point[0], point[1])), must(ThreeD(f, 2, 2, 1, point[0], point[1]))); d != "" {
			t.Errorf("at %v: %s", point, d)
		}
		if _, err := Fused(f, 2, 2, point[0], point[1]); !errors.Is(err, algebra.ErrDivisionByZero) {
			t.Errorf("Fused at %v: %v", point, err)
		}
	}
	if _, err := ThreeD(f, 3, 2, 2, half, algebra.NewRat(4, 1)); !errors.Is(err, algebra.ErrDivisionByZero) { // Tr(z^h k^4) has a pole
		t.Errorf("ThreeD at z = 1/t^2: %v", err)
	}
	if _, err := FockTrace(f, 1, 0, 0, half, one); !errors.Is(err, oscillator.ErrDivergent) {
		t.Errorf("FockTrace at z = 1: %v", err)
	}
}

func TestFuseNoticesEveryAlteredWeight(t *testing.T) {
	for v := range must(Fundamental(symbols, 2, symT, symZ)).All() {
		family := func(z rational.Func) (Matrix[rational.Func], error) {
			m := must(Fundamental(symbols, 2, symT, z))
			return altered(m, v, m.At(v).Mul(z)), nil
		}
		if _, err := preserved(Fuse(symbols, family, 2, symT, symZ)); !errors.Is(err, ErrNotAntisymmetric) {
			t.Errorf("with %v altered: %v", v, err)
		}
	}
}

func TestSymmetricColumnsSumToUnity(t *testing.T) {
	for k := range 4 {
		m := must(Symmetric(symbols, 2, k, symT, symZ))
		for _, i := range m.aux.basis {
			for _, j := range m.site.basis {
				sum := symT.Pow(k).Mul(symZ)
				for _, weight := range m.column(i, j) {
					sum = sum.Add(weight)
				}
				if !sum.Equal(rational.Int(1)) {
					t.Errorf("t^%d z plus the column %v, %v is %v", k, i, j, sum)
				}
			}
		}
	}
}

func TestFockTraceGivesTheScalarsOfAppendixB(t *testing.T) {
	const n = 3
	for l := range n + 2 {
		for k, formula := range map[int]string{
			0:     fmt.Sprintf("(-q)^%d/(1-q^%[1]d*z)", l),
			n + 1: fmt.Sprintf("1/(1-q^%d*z)", n+1-l),
		} {
			got, want := must(FockTrace(symbols, n, k, l, symQ, symZ)), map[Vertex]rational.Func{}
			for _, j := range got.site.basis {
				want[Vertex{got.aux.basis[0], j, got.aux.basis[0], j}] = rational.MustParse(formula)
			}
			if d := cmp.Diff(want, maps.Collect(got.All())); d != "" {
				t.Errorf("k = %d, l = %d: %s", k, l, d)
			}
		}
	}
}

func TestThreeDIsTheGaugedTraceForEveryL(t *testing.T) {
	const n = 4
	f, q, z := must(algebra.NewPrimeField(1<<61-1)), algebra.Residue(31337), algebra.Residue(271828)
	power := func(a algebra.Residue, e int) algebra.Residue {
		return f.Quo(algebra.Pow(f, a, e+100), algebra.Pow(f, a, 100))
	}
	scale := f.Mul(f.Sub(1, z), f.Sub(1, f.Mul(q*q, z)))
	for k := range n + 2 {
		for l := range n + 2 {
			raw := must(FockTrace(f, n, k, l, q, f.Mul(power(q, l-k), z)))
			want := map[Vertex]algebra.Residue{}
			for v, weight := range raw.All() {
				eta := 0
				for s := range n + 1 {
					for r := range s {
						eta += v.B.Count(r)*v.A.Count(s) - v.I.Count(r)*v.J.Count(s)
					}
				}
				want[v] = algebra.Product(f, scale, power(f.Neg(q), k*(l-1)+k-l+eta), weight)
			}
			if d := cmp.Diff(want, maps.Collect(must(ThreeD(f, n, k, l, q*q, z)).All())); d != "" {
				t.Errorf("k = %d, l = %d: %s", k, l, d)
			}
		}
	}
}

func TestRefusals(t *testing.T) {
	failure := func(_ Matrix[rational.Func], err error) error { return err }
	for name, c := range map[string][2]error{
		"k":        {failure(Fused(symbols, 2, 4, symT, symZ)), ErrSpace},
		"n":        {failure(FusedSum(symbols, -1, 0, symT, symZ)), ErrSpace},
		"l":        {failure(ThreeD(symbols, 2, 1, 4, symT, symZ)), ErrSpace},
		"fusion":   {failure(Fused(symbols, 40, 41, symT, symZ)), algebra.ErrLimit},
		"3D":       {failure(ThreeD(symbols, 14, 7, 7, symT, symZ)), algebra.ErrLimit},
		"formula":  {failure(ClosedForm(symbols, 22, 11, symT, symZ)), algebra.ErrLimit},
		"carriers": {failure(NewMatrix(symbols, must(SymmetricSpace(1, 1)), must(SymmetricSpace(1, 1)), map[Vertex]rational.Func{vertex(0, 2, 0, 2): symZ})), ErrSpace},
	} {
		if !errors.Is(c[0], c[1]) {
			t.Errorf("%s: %v, want %v", name, c[0], c[1])
		}
	}
}
