package mixing

import (
	"math/big"
	"strings"
	"testing"

	"github.com/baxter/baxter/algebra"
	"github.com/baxter/baxter/transfer"
)

// A chain that passes through m stages at rate 1/3 has the eigenvalue -1/3 in one
// Jordan block of size m. On a ring where nothing turns, it must cost digits.
func TestDefectiveGapEarnsFewerDigits(t *testing.T) {
	previous := 17
	for _, stages := range []int{1, 2, 4} {
		c := chain{clock: big.NewRat(1, 1), chances: []*big.Rat{big.NewRat(1, 3), big.NewRat(2, 3), big.NewRat(1, 1)}}
		for i := range stages + 1 {
			s, err := transfer.NewState(i)
			if err != nil {
				t.Fatal(err)
			}
			if c.lattice, err = transfer.NewLattice(algebra.Rationals{}, s.Sector(), algebra.Rat{}, []algebra.Rat{algebra.NewRat(1, 1)}); err != nil {
				t.Fatal(err)
			}
			c.states = append(c.states, s)
		}
		for i := range stages {
			c.steps = append(c.steps, step{i, i + 1, 0}, step{i, i, 1})
		}
		c.steps = append(c.steps, step{stages, stages, 2})
		gap, err := c.gap(t.Context())
		if err != nil {
			t.Fatal(err)
		}
		text, err := gap.earned(t.Context(), c.clock, 40)
		digits := len(text) - len("0.")
		if err != nil || text != "0."+strings.Repeat("3", digits) || digits >= previous || digits > 16/stages {
			t.Errorf("a Jordan block of size %d: gap %q, %v", stages, text, err)
		}
		previous = digits
	}
}
