package echelon

import (
	"context"
	"errors"
	"math/big"
	"math/bits"
	"math/rand/v2"
	"slices"

	"github.com/baxter/baxter/internal/arith/modular"
	"github.com/baxter/baxter/internal/arith/wordmat"
	"github.com/baxter/baxter/internal/guard"
)

// A Term is a coefficient times a power of each variable.
type Term struct {
	Exponents   []int
	Coefficient *big.Rat
}

// An Entry is a nonzero entry of a matrix: a quotient of sums of terms.
type Entry struct {
	Row, Column int
	Num, Den    []Term
}

// A Matrix has entries that are rational functions over Q.
type Matrix struct {
	Rows, Columns, Variables int
	Entries                  []Entry
}

// A Form is a reduced row echelon form over one common denominator.
type Form struct {
	Pivots []int
	Den    []Term
	free   [][]Term // the numerators in the free columns, row by row
}

// Numerator returns that of the entry in row i and column j.
func (f Form) Numerator(i, j int) []Term {
	before, pivot := slices.BinarySearch(f.Pivots, j)
	switch {
	case !pivot:
		return f.free[i*(len(f.free)/len(f.Pivots))+j-before]
	case before == i:
		return f.Den
	}
	return nil
}

// ErrUnsuited is the error for a matrix that lifting gives up on. Its degrees
// are too high to interpolate, or it would take more time than it was given.
var ErrUnsuited = errors.New("echelon: unsuited to interpolation")

// errUnlucky is the error for a prime or a point at which the matrix degenerates.
var errUnlucky = errors.New("echelon: unlucky prime or point")

// Lift finds the reduced row echelon form from its images modulo primes, at a
// cost that follows the size of the answer and not that of the minors.
//
// It offers candidates to accept until one is taken. To certify a candidate,
// accept need only check that its rows span those of the matrix: their number
// is the rank of an image, which cannot exceed the true rank.
// The time is in nanoseconds, which are estimated, not measured.
func Lift(ctx context.Context, m Matrix, time float64, accept func(Form) bool) (err error) {
	defer guard.Recover(&err)
	const maxUnlucky = 8
	random := rand.New(rand.NewPCG(1, 2))
	var shape image
	var fields []modular.Field // at which the images have that shape
	var images [][]uint64
	unlucky := 0
	for f := range modular.Primes() {
		next, err := interpolate(ctx, f, m, random, &time)
		switch {
		case errors.Is(err, errUnlucky):
			unlucky++
		case err != nil:
			return err
		default:
			if len(fields) > 0 && !next.sameShape(shape) {
				fields, images, unlucky = nil, nil, unlucky+1
			}
			shape, fields, images = next, append(fields, f), append(images, next.monicCoefficients(f))
			if bits.OnesCount(uint(len(fields))) == 1 {
				if form, ok := shape.reconstruct(modular.NewCRT(fields, images)); ok && accept(form) {
					return nil
				}
			}
		}
		if unlucky > maxUnlucky {
			break
		}
	}
	return ErrUnsuited
}

// Profile returns the pivots of m at a random point, and as many rows that are independent
// there. They are independent as functions too, and almost surely no others are.
func Profile(ctx context.Context, m Matrix) (pivots, rows []int) {
	random := rand.New(rand.NewPCG(3, 4))
	for i := 0; ; i++ {
		guard.Check(ctx)
		f := modular.Prime(i)
		if s, err := newSampler(f, m); err == nil {
			if e, err := s.eliminate(wordmat.NewSolver(ctx, f), draw(f, random, m.Variables)); err == nil {
				return e.Pivots, e.Order[:len(e.Pivots)]
			}
		}
	}
}

// An image is a Form modulo a prime.
type image struct {
	pivots []int
	polys  []sparse // the denominator, then the numerators
}

// A sparse is a polynomial modulo a prime, with no zero coefficient.
type sparse struct {
	monomials    [][]int
	coefficients []uint64
}

func (a image) sameShape(b image) bool {
	return slices.Equal(a.pivots, b.pivots) && slices.EqualFunc(a.polys, b.polys, func(p, q sparse) bool {
		return slices.EqualFunc(p.monomials, q.monomials, slices.Equal)
	})
}

// monicCoefficients returns every coefficient, divided by the first of the denominator.
func (a image) monicCoefficients(f modular.Field) []uint64 {
	var all []uint64
	for _, p := range a.polys {
		all = append(all, p.coefficients...)
	}
	f.Scale(all, f.Inv(all[0]))
	return all
}

// reconstruct returns the form that has the shape of a and the coefficients that crt holds.
func (a image) reconstruct(crt *modular.CRT) (Form, bool) {
	polys, at, load, value := make([][]Term, len(a.polys)), 0, crt.Times(big.NewInt(1)), new(big.Int)
	for i, p := range a.polys {
		for _, monomial := range p.monomials {
			load(value, at)
			c, ok := modular.Reconstruct(value, crt.Modulus())
			if !ok {
				return Form{}, false
			}
			polys[i], at = append(polys[i], Term{monomial, c}), at+1
		}
	}
	return Form{a.pivots, polys[0], polys[1:]}, true
}
