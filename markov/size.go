package markov

import (
	"context"
	"math"
	"slices"

	"github.com/baxter/baxter/internal/guard"
	"github.com/baxter/baxter/internal/nested"
	"github.com/baxter/baxter/rational"
	"github.com/baxter/baxter/transfer"
)

// CheckObservables returns nil if the closed forms for the observables of l fit
// the memory budget, and describe a unique stationary state. The closed forms
// themselves, being generic in the field, can check neither.
func CheckObservables(ctx context.Context, l transfer.Lattice[rational.Func]) error {
	const copies = 4 // numerator, denominator, and room to multiply them
	s := shapeOf(l, rational.Int(1))
	if err := guard.Memory("the partition function", s.bytes(copies*s.partitionMonomials(s.xs))); err != nil {
		return err
	}
	return CheckUnique(ctx, l)
}

// CheckEigenvalue returns nil if [Eigenvalue] on l fits the memory budget. Its
// size doubles with each x_j that is a symbol of its own.
func CheckEigenvalue(l transfer.Lattice[rational.Func]) error {
	s := shapeOf(l, rational.Int(1))
	return guard.Memory("the eigenvalue", s.bytes(2*math.Exp2(float64(min(s.xs, s.sites)))))
}

// affordWeights refuses weights that would outgrow the memory budget, along with
// the weights of fewer species that lead to them.
func affordWeights(l symbolicLattice, method Method, q rational.Func, only []transfer.State) error {
	if err := needStates(l.Sector(), only); err != nil {
		return err
	}
	if method == Exchange {
		l = transfer.Symbolic(l.Sector())
	}
	s := shapeOf(l, q)
	if method == Exchange || method == Kernel {
		return guard.Memory("the stationary state", s.bytes(s.states()*s.weightTerms()))
	}
	terms, wanted := 0.0, s.wanted(only)
	for row := s; len(row.m) > 1; row = row.above() {
		terms += wanted * row.weightTerms()
		wanted = min(wanted*row.rowsAbove(), row.above().states())
	}
	return guard.Memory("the stationary state", s.bytes(terms))
}

// affordProbabilities refuses probabilities whose denominators would outgrow the memory budget.
func affordProbabilities(l symbolicLattice, only []transfer.State) error {
	if err := needStates(l.Sector(), only); err != nil {
		return err
	}
	s := shapeOf(l, rational.Int(1))
	return guard.Memory("the stationary law", s.bytes(s.wanted(only)*s.partitionMonomials(s.xs)*s.coefficientTerms()))
}

// A shape is what the size of a stationary state depends on. Its sizes are
// estimates, good to a small factor. They serve to refuse at once a symbolic
// result that would fill the memory only after minutes.
type shape struct {
	m      []int
	sites  int
	xs     int // the number of variables in the x_j
	others int // how many of t and q are not numbers
}

func shapeOf(l symbolicLattice, q rational.Func) shape {
	others := iverson(len(l.T().Vars()) > 0) + iverson(len(q.Vars()) > 0)
	return shape{l.Sector().Multiplicities(), l.Sector().Sites(), len(variables(l.X()...)), others}
}

// above returns the shape of the next row of a multiline queue.
func (s shape) above() shape {
	s.m = slices.Concat([]int{s.m[0] + s.m[1]}, s.m[2:])
	return s
}

func (s shape) bytes(terms float64) float64 {
	const variablesPerWord = 9
	return terms * 8 * (1 + math.Ceil(float64(s.xs+s.others)/variablesPerWord))
}

func (s shape) states() float64 {
	count, left := 1.0, s.sites
	for _, m := range s.m {
		count, left = count*nested.Binomial(left, m), left-m
	}
	return count
}

func (s shape) wanted(only []transfer.State) float64 {
	if len(only) > 0 {
		return float64(len(only))
	}
	return s.states()
}

// rowsAbove returns the number of rows that can lie above a state.
func (s shape) rowsAbove() float64 {
	count := 1.0
	for _, m := range s.m[2:] {
		count *= nested.Binomial(s.m[0]+m, m)
	}
	return count
}

// weightTerms estimates the terms in one weight. Each of its monomials in x comes
// from a queue, and is one of those in Z that have the x_j of the occupied sites.
func (s shape) weightTerms() float64 {
	queues := 1.0
	for row := s; len(row.m) > 1; row = row.above() {
		queues *= row.rowsAbove()
	}
	monomials := min(queues, s.partitionMonomials(s.xs))
	if all := s.partitionMonomials(s.sites); !math.IsInf(all, 1) {
		monomials = min(monomials, all/nested.Binomial(s.sites, s.m[0]))
	}
	return max(monomials, 1) * s.coefficientTerms()
}

// partitionMonomials estimates the monomials in Z, if the x_j are in so many variables.
func (s shape) partitionMonomials(variables int) float64 {
	expanded, factors, degree, n := 1.0, 0, 0, s.sites
	for _, m := range s.m {
		if n -= m; 0 < n && n < s.sites {
			expanded, factors, degree = expanded*nested.Binomial(s.sites, n), factors+1, degree+n
		}
	}
	if variables < s.sites {
		return min(expanded, nested.Binomial(degree+variables, variables))
	}
	// No exponent is above the number of factors, and few such monomials have the degree of Z.
	return min(expanded, math.Pow(float64(factors+1), float64(s.sites-1))/math.Sqrt(float64(s.sites)))
}

// coefficientTerms estimates the terms in t and q that go with one monomial in x,
// from the degree of the largest denominator of a row.
func (s shape) coefficientTerms() float64 {
	largest := 0
	for row := s; len(row.m) > 1; row = row.above() {
		degree, weaker := 0, row.m[1]
		for _, m := range row.m[2:] {
			walks := min(row.m[0], m)
			degree, weaker = degree+walks*weaker+walks*(walks-1)/2, weaker+m
		}
		largest = max(largest, degree)
	}
	return math.Pow(float64(largest+1), float64(s.others))
}
