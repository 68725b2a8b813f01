package markov_test

import (
	"errors"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/baxter/baxter/algebra"
	"github.com/baxter/baxter/markov"
	"github.com/baxter/baxter/rational"
	"github.com/baxter/baxter/transfer"
)

type (
	symbolicLattice = transfer.Lattice[rational.Func]
	construction    = func(symbolicLattice) (transfer.Operator[rational.Func], error)
)

// latticeAt returns the lattice with symbolic x_j and the given t.
func latticeAt(tb testing.TB, m, t string) symbolicLattice {
	tb.Helper()
	sector, err := transfer.ParseSector(m)
	if err != nil {
		tb.Fatal(err)
	}
	l, err := transfer.NewLattice(rational.Field{}, sector, rational.MustParse(t), transfer.Symbolic(sector).X())
	if err != nil {
		tb.Fatal(err)
	}
	return l
}

func entriesOf(t *testing.T, build construction, l symbolicLattice) map[transfer.Position]rational.Func {
	t.Helper()
	operator, err := build(l)
	if err != nil {
		t.Fatal(err)
	}
	entries, err := operator.Entries(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	return entries
}

func TestConstructionsAgree(t *testing.T) {
	for _, m := range []string{"1", "1,1", "1,2,1", "2,0,1", "1,1,0", "1,0,1,1", "2,1,1,1"} {
		for _, value := range []string{"t", "0", "2/3"} {
			l := latticeAt(t, m, value)
			for name, pair := range map[string][2]construction{
				"(5.1)":  {markov.PushTASEP[rational.Func], markov.FromTransfer[rational.Func]},
				"chains": {markov.PushTASEP[rational.Func], markov.PushTASEPByChains[rational.Func]},
				"(7.5)":  {markov.ASEP[rational.Func], markov.ASEPFromTransfer[rational.Func]},
			} {
				if diff := cmp.Diff(entriesOf(t, pair[0], l), entriesOf(t, pair[1], l)); diff != "" {
					t.Errorf("%s on %s at t = %s:\n%s", name, m, value, diff)
				}
			}
		}
	}
}

// At t = 1 the 2 of |0121> takes each of the three weaker sites with probability 1/3.
func TestRatesAtOne(t *testing.T) {
	got := map[string]rational.Func{}
	for position, rate := range entriesOf(t, markov.PushTASEP[rational.Func], latticeAt(t, "1,2,1", "1")) {
		if position.From.String() == "0121" {
			got[position.To.String()] = rate
		}
	}
	third := rational.MustParse("1/(3*x3)")
	want := map[string]rational.Func{
		"1021": rational.MustParse("1/x2"), "1120": rational.MustParse("1/x4"), "1102": third, "2101": third, "1201": third,
		"0121": rational.MustParse("-1/x2-1/x3-1/x4"),
	}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
}

func TestUndefinedMatricesAreRefused(t *testing.T) {
	for _, c := range []struct {
		build construction
		m, t  string
		want  error
	}{
		{markov.PushTASEP[rational.Func], "0,1,1", "t", transfer.ErrSector},
		{markov.PushTASEPByChains[rational.Func], "0,1,1", "t", transfer.ErrSector},
		{markov.FromTransfer[rational.Func], "0,1,1", "t", transfer.ErrSector},
		{markov.PushTASEP[rational.Func], "2,1", "-1", algebra.ErrDivisionByZero},
		{markov.FromTransfer[rational.Func], "1,1", "1", algebra.ErrDivisionByZero},
		{markov.ASEPFromTransfer[rational.Func], "1,1", "1", algebra.ErrDivisionByZero},
		{markov.ASEP[rational.Func], "0,1,1", "t", nil},
	} {
		if _, err := c.build(latticeAt(t, c.m, c.t)); !errors.Is(err, c.want) {
			t.Errorf("%s at t = %s gives %v, want %v", c.m, c.t, err, c.want)
		}
	}
}

func BenchmarkFromTransfer(b *testing.B) {
	for b.Loop() {
		h, err := markov.FromTransfer(latticeAt(b, "1,1,1,1,1,1,1", "t"))
		if err == nil {
			err = h.Columns(b.Context(), func(transfer.State, transfer.Vector[rational.Func]) error { return nil })
		}
		if err != nil {
			b.Fatal(err)
		}
	}
}
