package markov

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/baxter/baxter/algebra"
	"github.com/baxter/baxter/internal/guard"
	"github.com/baxter/baxter/internal/nested"
	"github.com/baxter/baxter/rational"
	"github.com/baxter/baxter/transfer"
)

// ErrNotUnique is wrapped by the error for parameters at which the kernel of H is not one-dimensional.
var ErrNotUnique = errors.New("the stationary state is not unique")

// KernelWeights returns the stationary weights as the exact kernel of
// [PushTASEP], scaled so that their sum is the [PartitionFunction]. The field f
// is that of l. A kernel vector whose sum is 0 cannot be scaled, and is an error
// that wraps [algebra.ErrDivisionByZero].
func KernelWeights[E any](ctx context.Context, f algebra.Eliminator[E], l transfer.Lattice[E]) (_ transfer.Vector[E], err error) {
	defer guard.Recover(&err)
	v, err := kernelVector(ctx, f, l)
	if err != nil {
		return transfer.Vector[E]{}, err
	}
	weights := map[transfer.State]E{}
	var entries []E
	for i, entry := range v.All() {
		weights[l.Sector().Unrank(i)], entries = entry, append(entries, entry)
	}
	sum := algebra.Sum(f, entries...)
	if f.IsZero(sum) {
		return transfer.Vector[E]{}, errUnscalable
	}
	return transfer.NewVector(f, weights).Scale(f.Quo(PartitionFunction(l), sum)), nil
}

var errUnscalable = fmt.Errorf("%w: the entries of the kernel vector add up to 0", algebra.ErrDivisionByZero)

// kernelVector returns a vector that spans the kernel of H.
func kernelVector[E any](ctx context.Context, f algebra.Eliminator[E], l transfer.Lattice[E]) (v algebra.Vector[E], err error) {
	h, err := PushTASEP(l)
	if err != nil {
		return v, err
	}
	states := nested.Count(l.Sector())
	if err := guard.Memory("the kernel of H", 8*states*states); err != nil {
		return v, err
	}
	matrix, err := h.Matrix(ctx)
	if err != nil {
		return v, err
	}
	basis, err := algebra.Kernel(ctx, f, matrix)
	if err != nil {
		return v, err
	}
	if len(basis) != 1 {
		return v, fmt.Errorf("%w: the kernel of H has dimension %d at these parameters", ErrNotUnique, len(basis))
	}
	return basis[0], nil
}

// byKernel is [KernelWeights], over Q if it can be. Where the kernel vector adds
// up to 0 its scale is a limit, along the line on which all x_j grow together.
func byKernel(ctx context.Context, l symbolicLattice) (v symbolicVector, err error) {
	if point, numeric := asNumbers(l); numeric {
		v, err = asFuncs(KernelWeights(ctx, algebra.Rationals{}, point))
	} else {
		v, err = KernelWeights(ctx, rational.Field{}, l)
	}
	if !errors.Is(err, errUnscalable) || !PartitionFunction(l).IsZero() {
		return v, err
	}
	x, shift := l.X(), unusedName("u", append(l.X(), l.T()))
	for j := range x {
		x[j] = x[j].Add(rational.Var(shift))
	}
	if l, err = transfer.NewLattice(l.Field(), l.Sector(), l.T(), x); err != nil {
		return v, err
	}
	if v, err = KernelWeights(ctx, rational.Field{}, l); err != nil {
		return v, err
	}
	return substitute(ctx, v, map[string]rational.Func{shift: {}})
}

// CheckUnique returns nil if the PushTASEP is defined on l and the kernel of H
// is one-dimensional. If the kernel is larger, the error wraps [ErrNotUnique].
//
// That costs nothing if t >= 0 and the x_j have one sign, or if symbols allow
// it. Other parameters need the rank of H, which a large sector may not afford.
func CheckUnique(ctx context.Context, l transfer.Lattice[rational.Func]) (err error) {
	defer guard.Recover(&err)
	if _, err := choiceWeights(l); err != nil {
		return err
	}
	// Giving values to symbols, or reducing modulo a prime, can only enlarge the
	// kernel. So one image with a one-dimensional kernel is a proof.
	for _, value := range []algebra.Rat{algebra.NewRat(1, 7), algebra.NewRat(7, 1), algebra.NewRat(-1, 7)} {
		point, err := specialise(l, algebra.Rationals{}, func(int) algebra.Rat { return value })
		if err == nil && isIrreducibleChain(point) {
			return nil
		}
	}
	if nested.Count(l.Sector()) == 1 {
		return nil
	}
	residues, err := algebra.NewPrimeField(1<<61 - 1)
	if err != nil {
		return err
	}
	random := rand.New(rand.NewPCG(1, 1))
	image, err := specialise(l, residues, func(int) algebra.Residue { return residues.Int(random.Int64()) })
	if err == nil {
		_, err = kernelVector(ctx, residues, image)
	}
	if errors.Is(err, ErrNotUnique) || errors.Is(err, algebra.ErrDivisionByZero) {
		_, err = kernelVector(ctx, rational.Field{}, l)
	}
	if errors.Is(err, algebra.ErrLimit) {
		return fmt.Errorf("with a negative rate, only the rank of H shows that the stationary state is unique: %w", err)
	}
	return err
}

// isIrreducibleChain reports whether H or -H is the matrix of a Markov process
// in which every state leads to every other.
func isIrreducibleChain(l transfer.Lattice[algebra.Rat]) bool {
	x := l.X()
	return l.T().Sign() >= 0 && !slices.ContainsFunc(x, func(xj algebra.Rat) bool { return xj.Sign() != x[0].Sign() })
}
