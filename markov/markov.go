// Package markov holds the multispecies t-PushTASEP and the ASEP on a ring:
// their Markov matrices, their stationary state and its observables.
//
// [PushTASEP] and [ASEP] come from the rules of motion and know no R-matrix.
// [FromTransfer] and [ASEPFromTransfer] come from transfer matrices and know no
// rule. That the two agree is Theorem 5.1, and Baxter's formula (7.5).
//
// Everything is generic in the field of a [transfer.Lattice]. Matrices act on
// columns: the entry in row σ' and column σ is the rate from σ to σ'.
//
// Equation numbers are those of Ayyer and Kuniba, "Multispecies inhomogeneous
// t-PushTASEP from antisymmetric fusion".
package markov

import (
	"fmt"

	"github.com/baxter/baxter/algebra"
	"github.com/baxter/baxter/transfer"
)

// needVacancy refuses a sector on which the PushTASEP is undefined.
func needVacancy(sector transfer.Sector) error {
	if sector.Sites() == 0 || sector.K(1) == 0 {
		return fmt.Errorf("%w %v: the PushTASEP needs an empty site (m_0 >= 1), since only a vacancy ends a chain of pushes", transfer.ErrSector, sector)
	}
	return nil
}

// activationRates returns 1/x_1, ..., 1/x_L.
func activationRates[E any](l transfer.Lattice[E]) []E {
	rates := l.X()
	for j, x := range rates {
		rates[j] = algebra.Inv(l.Field(), x)
	}
	return rates
}
