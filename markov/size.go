package markov

import (
	"context"
	"math"

	"github.com/baxter/baxter/internal/guard"
	"github.com/baxter/baxter/internal/nested"
	"github.com/baxter/baxter/rational"
	"github.com/baxter/baxter/transfer"
)

// The sizes here are estimates, good to a small factor. They serve to refuse at
// once a symbolic result that would fill the memory only after minutes.

// affordWeights refuses weights that would outgrow the memory budget.
func affordWeights(l symbolicLattice, method Method, q rational.Func, only []transfer.State) error {
	if err := needStates(l.Sector(), only); err != nil {
		return err
	}
	if method == Exchange {
		l = transfer.Symbolic(l.Sector())
	}
	if method == Exchange || method == Kernel {
		only = nil
	}
	// A monomial in x is divisible by the x_j of the occupied sites, and comes from at least one queue.
	sector := l.Sector()
	monomials := min(partitionMonomials(l, sector.Sites())/nested.Binomial(sector.Sites(), sector.K(1)), queues(sector), partitionMonomials(l, len(variables(l.X()...))))
	return affordTerms("the stationary state", l, wanted(sector, only)*max(monomials, 1)*coefficientTerms(l, q))
}

// affordProbabilities refuses probabilities whose denominators would outgrow the memory budget.
func affordProbabilities(l symbolicLattice, only []transfer.State) error {
	if err := needStates(l.Sector(), only); err != nil {
		return err
	}
	terms := partitionMonomials(l, len(variables(l.X()...))) * coefficientTerms(l, rational.Int(1))
	return affordTerms("the stationary law", l, wanted(l.Sector(), only)*terms)
}

func affordTerms(what string, l symbolicLattice, terms float64) error {
	const variablesPerWord = 8
	words := 1 + math.Ceil(float64(1+len(variables(l.X()...)))/(variablesPerWord+1))
	return guard.Memory(what, terms*8*words)
}

func wanted(sector transfer.Sector, only []transfer.State) float64 {
	if len(only) > 0 {
		return float64(len(only))
	}
	return nested.Count(sector)
}

// partitionMonomials bounds the number of monomials in Z, if the x_j are in so many variables.
func partitionMonomials(l symbolicLattice, variables int) float64 {
	sector := l.Sector()
	sites, expanded, factors, degree := sector.Sites(), 1.0, 0, 0
	for h := 1; h <= sector.Species(); h++ {
		if n := atLeast(sector, h); 0 < n && n < sites {
			expanded, factors, degree = expanded*nested.Binomial(sites, n), factors+1, degree+n
		}
	}
	if variables < sites {
		return min(expanded, nested.Binomial(degree+variables, variables))
	}
	// No exponent is above the number of factors, and most degrees of such monomials are not Z's.
	return min(expanded, math.Pow(float64(factors+1), float64(sites))/math.Sqrt(float64((factors+1)*(factors+1)*sites)))
}

// queues returns the number of ways to fill the rows of a multiline queue above a state.
func queues(sector transfer.Sector) float64 {
	count, m := 1.0, sector.Multiplicities()
	for row := 1; row < len(m); row++ {
		for _, particles := range m[row+1:] {
			count *= nested.Binomial(sector.K(row)+particles, particles)
		}
	}
	return count
}

// coefficientTerms estimates the number of terms in t and q that go with one monomial in x.
func coefficientTerms(l symbolicLattice, q rational.Func) float64 {
	sector, m := l.Sector(), l.Sector().Multiplicities()
	degree := 0 // in t, of the denominator of the largest row
	for row := 1; row < len(m); row++ {
		sum := 0
		for h := row + 1; h < len(m); h++ {
			for walk := range min(sector.K(row), m[h]) {
				sum += sector.K(h) - sector.K(row) + walk
			}
		}
		degree = max(degree, sum)
	}
	terms := 1.0
	for _, parameter := range []rational.Func{l.T(), q} {
		if _, constant := parameter.Constant(); !constant {
			terms *= float64(degree + 1)
		}
	}
	return terms
}

// CheckObservables returns nil if the closed forms for the observables of l fit
// the memory budget, and describe a unique stationary state. The closed forms
// themselves, being generic in the field, can check neither.
func CheckObservables(ctx context.Context, l transfer.Lattice[rational.Func]) error {
	const termsPerMonomial = 4 // numerator, denominator, and room to multiply them
	terms := termsPerMonomial * partitionMonomials(l, len(variables(l.X()...)))
	if err := affordTerms("the partition function", l, terms); err != nil {
		return err
	}
	return CheckUnique(ctx, l)
}
