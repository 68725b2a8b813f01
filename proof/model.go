package proof

import (
	"context"

	"github.com/baxter/baxter/algebra"
	"github.com/baxter/baxter/anatomy"
	"github.com/baxter/baxter/markov"
	"github.com/baxter/baxter/oscillator"
	"github.com/baxter/baxter/rmatrix"
	"github.com/baxter/baxter/transfer"
)

// The kinds of ingredient.
type (
	formulaWeights[E any] = func(r algebra.Ring[E], n, k int, t, z E) (rmatrix.Matrix[E], error)
	traceWeights[E any]   = func(f algebra.Field[E], n, k, l int, t, z E) (rmatrix.Matrix[E], error)
	transferMatrix[E any] = func(l transfer.Lattice[E], k int, z E) (transfer.Operator[E], error)
	derivative[E any]     = func(l transfer.Lattice[E], k int) (transfer.Operator[E], error)
	markovMatrix[E any]   = func(l transfer.Lattice[E]) (transfer.Operator[E], error)
	stateMethod[E any]    = func(ctx context.Context, l transfer.Lattice[E], only ...transfer.State) (transfer.Vector[E], error)
	eigenvalue[E any]     = func(l transfer.Lattice[E], k int, z E) (E, error)
)

// A model holds the library functions that the statements are about. The tests
// corrupt each in turn, and see the statements fail.
type model[E any] struct {
	fundamental           func(r algebra.Ring[E], n int, t, z E) (rmatrix.Matrix[E], error)
	closedForm, symmetric formulaWeights[E]
	closedFormSeries      formulaWeights[algebra.Series[E]]
	fusedSum              func(f algebra.Field[E], n, k int, t, z E) (rmatrix.Matrix[E], error)
	fockTrace, threeD     traceWeights[E]

	transfer, symmetricTransfer     transferMatrix[E]
	derivative, symmetricDerivative derivative[E]

	pushTASEP, chains, asep, asepFromTransfer markovMatrix[E]
	normalisation                             func(l transfer.Lattice[E]) E

	siteTerm func(l transfer.Lattice[E], k, j int) (transfer.Operator[E], error)
	zetaSum  func(l transfer.Lattice[E], j int, zeta E) (transfer.Operator[E], error)
	reduce   func(sector transfer.Sector, from, to transfer.State, j int) (anatomy.Diagram, error)

	stationary, matrixProduct stateMethod[E]
	productOperator           func(f algebra.Field[E], n, a int, t, z E) (oscillator.Operator[E], error)
	eigenvalue, tableauSum    eigenvalue[E]
	eigenvalueSeries          eigenvalue[algebra.Series[E]]
	eigenvalueDerivative      func(l transfer.Lattice[E], k int) (E, error)
}

// paper returns the model of the paper.
func paper[E any]() model[E] {
	return model[E]{
		fundamental:      rmatrix.Fundamental[E],
		closedForm:       rmatrix.ClosedForm[E],
		closedFormSeries: rmatrix.ClosedForm[algebra.Series[E]],
		symmetric:        rmatrix.Symmetric[E],
		fusedSum:         rmatrix.FusedSum[E],
		fockTrace:        rmatrix.FockTrace[E],
		threeD:           rmatrix.ThreeD[E],

		transfer:            transfer.T[E],
		derivative:          transfer.Derivative[E],
		symmetricTransfer:   transfer.SymmetricT[E],
		symmetricDerivative: transfer.SymmetricDerivative[E],

		pushTASEP:        markov.PushTASEP[E],
		chains:           markov.PushTASEPByChains[E],
		asep:             markov.ASEP[E],
		asepFromTransfer: markov.ASEPFromTransfer[E],
		normalisation:    markov.Normalisation[E],

		siteTerm: anatomy.SiteTerm[E],
		zetaSum:  anatomy.ZetaSum[E],
		reduce:   anatomy.Reduce,

		stationary: func(ctx context.Context, l transfer.Lattice[E], only ...transfer.State) (transfer.Vector[E], error) {
			return markov.QueueWeights(ctx, l, l.Field().Int(1), only...)
		},
		matrixProduct:        markov.MatrixProductWeights[E],
		productOperator:      markov.MatrixProductOperator[E],
		eigenvalue:           markov.Eigenvalue[E],
		eigenvalueSeries:     markov.Eigenvalue[algebra.Series[E]],
		tableauSum:           markov.EigenvalueByTableaux[E],
		eigenvalueDerivative: markov.EigenvalueDerivative[E],
	}
}
