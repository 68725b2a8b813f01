// Package theorem_test checks an identity of matrices with go-cmp, as a test of
// your own would. Run it with "go test ./examples/theorem".
package theorem_test

import (
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/baxter/baxter/markov"
	"github.com/baxter/baxter/rational"
	"github.com/baxter/baxter/transfer"
)

// Theorem 5.1: the pushing rule and the transfer matrices give one Markov matrix.
func TestTheorem51(t *testing.T) {
	sector, err := transfer.NewSector(1, 2, 1)
	if err != nil {
		t.Fatal(err)
	}
	lattice := transfer.Symbolic(sector) // t, x1..x4

	entries := func(op transfer.Operator[rational.Func], err error) map[transfer.Position]rational.Func {
		if err != nil {
			t.Fatal(err)
		}
		all, err := op.Entries(t.Context())
		if err != nil {
			t.Fatal(err)
		}
		return all
	}
	rule := entries(markov.PushTASEP(lattice))
	if diff := cmp.Diff(rule, entries(markov.FromTransfer(lattice))); diff != "" {
		t.Errorf("Theorem 5.1 (-rule +transfer):\n%s", diff)
	}

	// The comparison can fail: with every x_j = 1 on one side only, it must.
	if cmp.Equal(rule, entries(markov.FromTransfer(lattice.Homogeneous()))) {
		t.Error("the rates do not depend on the x_j")
	}
}
