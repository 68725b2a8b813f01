package transfer

import (
	"math/rand/v2"
	"testing"

	"github.com/baxter/baxter/algebra"
)

// The lists are mostly zeros, so many differ only in their length, or in one index far from their end.
func TestRecentEntriesTellAllPathsApart(t *testing.T) {
	f, _ := algebra.NewPrimeField(1<<61 - 1)
	name := func(indices []int32, _ int) (number algebra.Residue) {
		for _, i := range indices {
			number = f.Add(f.Mul(number, f.Int(1000003)), f.Int(int64(i)+1))
		}
		return number
	}
	random := rand.New(rand.NewPCG(1, 1))
	for _, bits := range []int{1, 7, 16, 31} {
		r, known := &route[algebra.Residue]{ring: f, sum: name, indexBits: bits}, new(recent[algebra.Residue])
		for range 5000 {
			indices := make([]int32, 1+random.IntN(128/bits+2))
			indices[random.IntN(len(indices))] = random.Int32N(2) << (random.IntN(2) * (bits - 1))
			if got, want := r.entry(indices, known).value, name(indices, 0); got != want {
				t.Fatalf("the indices %v of %d bits give %v, want %v", indices, bits, got, want)
			}
		}
		if known.lost >= 0 {
			t.Errorf("with indices of %d bits, the misses outnumber the hits by %d", bits, known.lost)
		}
	}
}
