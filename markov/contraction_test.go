package markov_test

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/baxter/baxter/algebra"
	"github.com/baxter/baxter/markov"
	"github.com/baxter/baxter/rational"
	"github.com/baxter/baxter/transfer"
)

func TestContractionsAreThoseOfTheColumns(t *testing.T) {
	f, random := must(algebra.NewPrimeField(1<<61-1)), rand.New(rand.NewPCG(1, 1))
	draw := func(count int) (values []algebra.Residue) {
		for range count {
			values = append(values, f.Int(1+random.Int64N(1<<60)))
		}
		return values
	}
	for _, m := range []string{"1", "3", "1,1", "1,2,1", "2,0,1", "1,1,0", "2,1,1,1", "4,3", "2,2,2 with capacity 2", "2,1,2,1 with capacity 1,3,2", "1,1,1 with capacity 3"} {
		sector := must(transfer.ParseSector(m))
		l, z := must(transfer.NewLattice(f, sector, draw(1)[0], draw(sector.Sites()))), draw(2)
		var u [][]algebra.Residue
		for range sector.Sites() {
			u = append(u, draw(sector.Species()+1))
		}
		rule, row := must(markov.PushTASEP(l)), must(transfer.T(l, 1, z[0]))
		for name, a := range map[string]transfer.Operator[algebra.Residue]{
			"the rule": rule, "(5.1)": must(markov.FromTransfer(l)), "two rows": row.Mul(row), "a combination": row.Sub(rule.Scale(z[1])),
		} {
			contraction, ok := a.Contract(u)
			if !ok {
				t.Fatalf("%s has no contraction", name)
			}
			for from := range sector.All() {
				var want algebra.Residue
				for to, entry := range must(a.Column(from)).All() {
					for j, letters := range sector.Split(to) {
						for _, h := range letters {
							entry = f.Mul(entry, u[j][h])
						}
					}
					want = f.Add(want, entry)
				}
				if got, err := contraction(from); err != nil || got != want {
					t.Fatalf("%s on %s, from %v: got %v, %v; want %v", name, m, from, got, err, want)
				}
			}
		}
	}
}

func TestAContractionRefusesWhatDoesNotFit(t *testing.T) {
	h, one, from := must(markov.PushTASEP(latticeAt(t, "1,1", "t"))), rational.Int(1), must(transfer.ParseState("01"))
	for _, u := range [][][]rational.Func{nil, {{one, one}}, {{one, one}, {one}}, {{one, one}, {one, {}}}} {
		if row, _ := h.Contract(u); !errors.Is(second(row(from)), transfer.ErrSector) {
			t.Errorf("the weights %v pass", u)
		}
	}
	u := [][]rational.Func{{one, one}, {one, one}}
	if row, _ := h.Contract(u); !errors.Is(second(row(must(transfer.ParseState("11")))), transfer.ErrState) {
		t.Error("a state of another sector passes")
	}
	for _, a := range []transfer.Operator[rational.Func]{{}, h.Mul(h), h.Add(h.Mul(h))} {
		if _, ok := a.Contract(u); ok {
			t.Error("an operator that has only columns claims a contraction")
		}
	}
}

func second[T any](_ T, err error) error { return err }

// With a weight y for a particle on site 1, the row holds the rate at which that site fills.
func ExamplePushTASEP_contract() {
	from, _ := transfer.ParseState("01")
	h, _ := markov.PushTASEP(transfer.Symbolic(from.Sector()))
	one := rational.Int(1)
	row, _ := h.Contract([][]rational.Func{{one, rational.Var("y")}, {one, one}})
	fmt.Println(row(from))
	// Output: -(1-y)/x2 <nil>
}
