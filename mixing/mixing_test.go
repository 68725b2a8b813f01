package mixing_test

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math/big"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"gonum.org/v1/gonum/mat"

	"github.com/baxter/baxter/algebra"
	"github.com/baxter/baxter/markov"
	"github.com/baxter/baxter/mixing"
	"github.com/baxter/baxter/numeric"
	"github.com/baxter/baxter/transfer"
)

type lattice = transfer.Lattice[algebra.Rat]

// must is for calls that a test has no reason to see fail.
func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func numbers(list string) []algebra.Rat {
	fields := strings.Split(list, ",")
	values := make([]algebra.Rat, len(fields))
	for i, field := range fields {
		if err := values[i].UnmarshalText([]byte(field)); err != nil {
			panic(err)
		}
	}
	return values
}

// ring returns the sector of a state, with the given t, and with x repeated round the ring.
func ring(state, t, x string) (lattice, transfer.State) {
	s := must(transfer.ParseState(state))
	return must(transfer.NewLattice(algebra.Rationals{}, s.Sector(), numbers(t)[0], slices.Repeat(numbers(x), s.Len())[:s.Len()])), s
}

// On two sites the law is 1/2 ± e^(-gs)/2, with the gap g = 2 or 2(1+t).
func TestTwoSitesInClosedForm(t *testing.T) {
	const digits = 60
	l, start := ring("01", "1/3", "1")
	times := numbers("1e-30,1/2,7,150")
	report := must(mixing.Compare(t.Context(), l, start, times, digits))
	one, two := numeric.Int(1), numeric.Int(2)
	for gap, got := range map[string]mixing.Decay{"2": report.PushTASEP, "8/3": report.ASEP} {
		g := numeric.FromRat(numbers(gap)[0].Big())
		want := mixing.Decay{Gap: must(g.Digits(t.Context(), len(got.Gap)-1)), GapNote: "floating point"}
		for _, time := range times {
			d := g.Mul(numeric.FromRat(time.Big())).Neg().Exp()
			entropy := one.Add(d).Mul(one.Add(d).Log()).Add(one.Sub(d).Mul(one.Sub(d).Log())).Quo(two)
			want.Distance = append(want.Distance, must(d.Quo(two).Digits(t.Context(), digits)))
			want.Entropy = append(want.Entropy, must(entropy.Digits(t.Context(), digits)))
		}
		if diff := cmp.Diff(want, got); diff != "" || len(got.Gap) < 10 {
			t.Errorf("gap %s, given as %s (-closed form +got):\n%s", gap, got.Gap, diff)
		}
	}
}

func markovMatrix(t *testing.T, p mixing.Process, l lattice) algebra.Matrix[algebra.Rat] {
	build := map[mixing.Process]func(lattice) (transfer.Operator[algebra.Rat], error){
		mixing.PushTASEP: markov.PushTASEP[algebra.Rat], mixing.ASEP: markov.ASEP[algebra.Rat],
	}
	return must(must(build[p](l)).Matrix(t.Context()))
}

// The reference is the Taylor series of exp(sH) in exact arithmetic. Here ‖sH‖ < 12, so 150 terms leave under 1e-100.
func TestLawAgainstTaylorSeries(t *testing.T) {
	q, time := algebra.Rationals{}, algebra.NewRat(3, 4)
	for _, c := range [][3]string{{"0121", "1/2", "1"}, {"2010", "0", "1,2,3,1/2"}, {"102", "3", "2"}, {"2003", "1", "1"}} {
		l, start := ring(c[0], c[1], c[2])
		for _, p := range []mixing.Process{mixing.PushTASEP, mixing.ASEP} {
			h := markovMatrix(t, p, l)
			term := algebra.Identity(q, must(l.Sector().Dim())).Column(must(l.Sector().Rank(start)))
			sum := term
			for k := range int64(150) {
				term = h.Apply(term).Scale(q.Quo(time, q.Int(k+1)))
				sum = sum.Add(term)
			}
			law := must(mixing.Law(t.Context(), p, l, start, time))
			for i, exact := range sum.All() {
				s := l.Sector().Unrank(i)
				if got, want := must(law.At(s).Digits(t.Context(), 70)), must(numeric.FromRat(exact.Big()).Digits(t.Context(), 70)); got != want {
					t.Errorf("%v from %v: p(%v) = %s, want %s", p, c, s, got, want)
				}
			}
			if lo, _, err := must(mixing.Law(t.Context(), p, l, start, q.Int(60))).Distance().Bounds(t.Context(), 8); err != nil || lo.Cmp(big.NewFloat(1e-10)) > 0 {
				t.Errorf("%v from %v does not converge: %v, %v", p, c, lo, err)
			}
		}
	}
}

// At time 0 the distance is 1 - π(start) and the entropy is -log π(start). Here π is 1/8, and 0.875 is a tie.
func TestTimeZero(t *testing.T) {
	l, start := ring("00000001", "1/2", "1")
	got := must(mixing.Compare(t.Context(), l, start, numbers("0"), 2)).PushTASEP
	if got.Distance[0] != "0.88" || got.Entropy[0] != "2.1" {
		t.Errorf("at time 0: %+v", got)
	}
}

// The reference is the whole matrix, not split by momentum.
func TestGapAgainstTheWholeMatrix(t *testing.T) {
	for _, state := range []string{"012", "0011", "0121", "0123", "00112", "000111", "001122"} {
		l, _ := ring(state, "2/5", "3")
		for _, p := range []mixing.Process{mixing.PushTASEP, mixing.ASEP} {
			h, n := markovMatrix(t, p, l), must(l.Sector().Dim())
			dense := mat.NewDense(n, n, nil)
			dense.Apply(func(i, j int, _ float64) float64 { v, _ := h.At(i, j).Big().Float64(); return v }, dense)
			var eigen mat.Eigen
			if !eigen.Factorize(dense, mat.EigenNone) {
				t.Fatal("no eigenvalues")
			}
			var decays []float64
			for _, lambda := range eigen.Values(nil) {
				decays = append(decays, -real(lambda))
			}
			slices.Sort(decays)
			if got := must(strconv.ParseFloat(must(mixing.Gap(t.Context(), p, l, 8)), 64)); max(got/decays[1], decays[1]/got) > 1+1e-7 {
				t.Errorf("%v on the sector of %s: gap %v, want %v", p, state, got, decays[1])
			}
		}
	}
}

func TestJSON(t *testing.T) {
	l, start := ring("01", "1/2", "1")
	got := string(must(json.Marshal(must(mixing.Compare(t.Context(), l, start, numbers("0"), 3)))))
	want := `{"format_version":1,"sector":"1,1","t":"1/2","x":"1","start":"01","times":["0"],` +
		`"pushtasep":{"gap":"2.00","gap_note":"floating point","distance":["0.500"],"entropy":["0.693"]},` +
		`"asep":{"gap":"3.00","gap_note":"floating point","distance":["0.500"],"entropy":["0.693"]}}`
	if got != want {
		t.Errorf("got  %s\nwant %s", got, want)
	}
}

func TestRefusals(t *testing.T) {
	for _, c := range []struct {
		why, state, t, x, time string
		digits                 int
		want                   error
	}{
		{"a negative time", "012", "1/2", "1", "-1/10", 10, mixing.ErrNotMarkov},
		{"a negative t", "012", "-1/2", "1", "1", 10, mixing.ErrNotMarkov},
		{"a negative x", "012", "1/2", "-1", "1", 10, mixing.ErrNotMarkov},
		{"no vacancy", "12", "1/2", "1", "1", 10, transfer.ErrSector},
		{"one state", "000", "1/2", "1", "1", 10, transfer.ErrSector},
		{"no digits", "012", "1/2", "1", "1", 0, algebra.ErrLimit},
		{"too many digits for the work", "0123", "1/2", "1", "1", 100_000, algebra.ErrLimit},
		{"a long time", "0121", "1/2", "1", "1e5", 10, algebra.ErrLimit},
		{"a time beyond float64", "0121", "1/2", "1", "1e400", 10, algebra.ErrLimit},
		{"a huge rate", "0121", "1e30", "1", "1", 10, algebra.ErrLimit},
		{"a large sector", "01234567", "1/2", "1", "1", 10, algebra.ErrLimit},
	} {
		l, start := ring(c.state, c.t, c.x)
		if _, err := mixing.Compare(t.Context(), l, start, numbers(c.time), c.digits); !errors.Is(err, c.want) {
			t.Errorf("%s: got %v, want %v", c.why, err, c.want)
		}
	}
	l, start := ring("012", "1/2", "1,2")
	if _, err := mixing.Compare(t.Context(), l, start, numbers("1"), 10); err == nil {
		t.Error("an inhomogeneous ring is compared")
	}
	if _, err := mixing.Law(t.Context(), mixing.ASEP, l, must(transfer.ParseState("011")), algebra.NewRat(1, 1)); !errors.Is(err, transfer.ErrState) {
		t.Errorf("a foreign start: got %v", err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := mixing.Compare(ctx, l.Homogeneous(), start, numbers("1"), 10); !errors.Is(err, context.Canceled) {
		t.Errorf("cancelled: got %v", err)
	}
}

func TestPlot(t *testing.T) {
	l, start := ring("0121", "1/2", "1")
	for format, marks := range map[string][]string{"svg": {"<svg", ">PushTASEP<", ">ASEP<"}, "png": {"\x89PNG"}, "pdf": {"%PDF"}, "eps": {"PS-Adobe"}} {
		var picture bytes.Buffer
		if err := mixing.Plot(t.Context(), &picture, format, l, start, algebra.NewRat(3, 1)); err != nil {
			t.Fatal(err)
		}
		for _, mark := range marks {
			if !strings.Contains(picture.String(), mark) {
				t.Errorf("the %s picture lacks %q", format, mark)
			}
		}
	}
	for format, until := range map[string]int64{"gif": 1, "svg": 0, "png": -1} {
		if mixing.Plot(t.Context(), io.Discard, format, l, start, algebra.NewRat(until, 1)) == nil {
			t.Errorf("a %s picture until time %d is accepted", format, until)
		}
	}
}

// On two sites the distance at time s is exp(-2s)/2.
// These are the patterns that the manual reports, on rings of up to five sites.
func TestPatternsInSmallSectors(t *testing.T) {
	gap := func(p mixing.Process, state, value string) float64 {
		l, _ := ring(state, value, "1")
		return must(strconv.ParseFloat(must(mixing.Gap(t.Context(), p, l, 8)), 64))
	}
	for states := []string{"0"}; len(states[0]) <= 5; states = states[1:] {
		state := states[0]
		strongest := state[len(state)-1]
		if states = append(states, state+string(strongest), state+string(strongest+1)); strongest == '0' {
			continue
		}
		weaker := strings.IndexByte(state, strongest)
		merged := strings.Repeat("0", weaker) + strings.Repeat("1", len(state)-weaker)
		for _, value := range []float64{0, 0.5, 2} {
			push, asep := gap(mixing.PushTASEP, state, fmt.Sprint(value)), gap(mixing.ASEP, state, fmt.Sprint(value))
			if push != gap(mixing.PushTASEP, merged, fmt.Sprint(value)) || push < asep/(1+value)-1e-6 {
				t.Errorf("the sector of %s at t = %v has the gaps %v and %v", state, value, push, asep)
			}
		}
	}
}

func TestGapOfALargeSectorIsRefused(t *testing.T) {
	l, _ := ring("0123456", "1/2", "1")
	if _, err := mixing.Gap(t.Context(), mixing.ASEP, l, 10); !errors.Is(err, algebra.ErrLimit) {
		t.Errorf("got %v", err)
	}
}
