package rational_test

import (
	"fmt"
	"math/big"
	"testing"

	"github.com/baxter/baxter/algebra"
	"github.com/baxter/baxter/rational"
)

// The exponents and the coefficients are at the sizes where they begin to be taken in parts.
func TestEvaluateInOtherFields(t *testing.T) {
	const prime = 1<<61 - 1
	residues, _ := algebra.NewPrimeField(prime)
	for _, bits := range []int{62, 63, 64, 65, 128, 129, 700} {
		f := rational.MustParse(fmt.Sprintf("(2^%[1]d-1)*x^31*y^32-2^%[1]d*x^255+x^256*y^257-3^%[1]d*y^600+1", bits))
		want, _ := f.Evaluate(map[string]*big.Rat{"x": big.NewRat(3, 1), "y": big.NewRat(-2, 1)})
		q := algebra.Rationals{}
		if got, err := rational.Evaluate(q, f, map[string]algebra.Rat{"x": q.Int(3), "y": q.Int(-2)}); err != nil || got.Big().Cmp(want) != 0 {
			t.Errorf("%d bits: the value over Q is wrong, or has the error %v", bits, err)
		}
		got, err := rational.Evaluate(residues, f, map[string]algebra.Residue{"x": 3, "y": prime - 2})
		if err != nil || uint64(got) != new(big.Int).Mod(want.Num(), big.NewInt(prime)).Uint64() {
			t.Errorf("%d bits: the residue is wrong, or has the error %v", bits, err)
		}
	}
}
