package factor

import (
	"context"
	"math/big"

	"github.com/baxter/baxter/internal/arith/modular"
)

// firstPrime is where the search for primes starts. A small p makes the p-th
// power map cheap, but a tiny one seldom keeps a polynomial square-free.
const firstPrime = 50

// worthAnotherPrime weighs one more trial against lifting the given number of
// factors. A trial takes time quadratic in the degree, and recombination at least cubic in that number.
func worthAnotherPrime(trials, degree, factors int) bool {
	return trials < 6 && trials*degree < max(100, factors*factors)
}

// factorDense returns the irreducible factors of f, which is primitive and
// square-free, has a positive leading coefficient, and is not divisible by x.
//
// The degree of a true factor is the degree of a divisor modulo every prime, and
// this alone shows most irreducible polynomials to be so. Otherwise the factors
// modulo the prime that gave fewest are lifted and recombined.
func factorDense(ctx context.Context, f dense) ([]dense, error) {
	if f.degree() == 1 {
		return []dense{f}, nil
	}
	var best splitting
	degrees, trials, failures := big.NewInt(-1), 0, uint64(0)
	for next := uint64(firstPrime); ; {
		field := modular.PrimeFrom(next)
		next = field.P() + 1
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		if field.FromBig(&f[0]) == 0 || !f.squareFreeModulo(field) {
			// Many factors need a prime near the square of their number, so the strides lengthen.
			if failures++; next < 1<<30 {
				next += next * min(failures/4, 4) / 16
			}
			continue
		}
		s := splitByDegree(ctx, field, field.Monic(f.residues(field)))
		if degrees.And(degrees, s.degrees()); new(big.Int).Rsh(degrees, 1).TrailingZeroBits() == uint(f.degree()-1) {
			return []dense{f}, nil
		}
		if trials == 0 || s.count() < best.count() {
			best = s
		}
		if trials++; !worthAnotherPrime(trials, f.degree(), best.count()) {
			break
		}
	}
	return newLocalFactorisation(f, best.field, best.factors(ctx)).recombine(ctx)
}

// squareFreeModulo reports whether a keeps its degree and is square-free in the field.
// If so, it is square-free over the integers.
func (a dense) squareFreeModulo(field modular.Field) bool {
	image := a.residues(field)
	return len(image) == len(a) && field.GCD(image, field.Derivative(image)).Degree() == 0
}
