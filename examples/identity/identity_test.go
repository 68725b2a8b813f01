// Package identity_test shows how to prove identities of your own under go test.
// Copy it, and change the two sides.
package identity_test

import (
	"testing"

	"github.com/baxter/baxter/markov"
	"github.com/baxter/baxter/proof"
	"github.com/baxter/baxter/rational"
	"github.com/baxter/baxter/transfer"
)

// The PushTASEP commutes with the transfer matrix of symmetric fusion.
func TestPushTASEPCommutesWithSymmetricFusion(t *testing.T) {
	lattice := symbolic(t, 1, 2, 1)
	h, err := markov.PushTASEP(lattice)
	if err != nil {
		t.Fatal(err)
	}
	t2, err := transfer.SymmetricT(lattice, 2, rational.Var("z"))
	if err != nil {
		t.Fatal(err)
	}
	result, err := proof.Check(t.Context(), proof.Options{}, "[H, T_2(z)] = 0", proof.Operators(h.Mul(t2), t2.Mul(h)))
	if err != nil || result.Verdict != proof.Proved {
		t.Fatal(result, err)
	}
}

// It commutes with the ASEP only if every x_j = 1. Run go test -v to see the counterexample.
func TestInhomogeneousPushTASEPDoesNotCommuteWithASEP(t *testing.T) {
	lattice := symbolic(t, 1, 1, 1)
	h, err := markov.PushTASEP(lattice)
	if err != nil {
		t.Fatal(err)
	}
	asep, err := markov.ASEP(lattice)
	if err != nil {
		t.Fatal(err)
	}
	result, err := proof.Check(t.Context(), proof.Options{}, "[H, H_ASEP] = 0", proof.Operators(h.Mul(asep), asep.Mul(h)))
	if err != nil || result.Verdict != proof.False {
		t.Fatal(result, err)
	}
	t.Log(result)
}

func symbolic(t *testing.T, m ...int) transfer.Lattice[rational.Func] {
	t.Helper()
	sector, err := transfer.NewSector(m...)
	if err != nil {
		t.Fatal(err)
	}
	return transfer.Symbolic(sector)
}
