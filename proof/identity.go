package proof

import (
	"context"
	"fmt"

	"github.com/baxter/baxter/rational"
	"github.com/baxter/baxter/rmatrix"
	"github.com/baxter/baxter/transfer"
)

// An Identity is a claim of your own, for [Check]. Its sides are rational
// functions, so a claim that holds is proved for all values of their variables.
type Identity struct {
	scope  scope
	claims func(*checker[rational.Func])
}

const sidesAgree = "left = right"

// Values returns the claim that two rational functions are equal.
func Values(left, right rational.Func) Identity {
	return Identity{claims: func(c *checker[rational.Func]) {
		c.values(sidesAgree, func() (l, r rational.Func) { return left, right })
	}}
}

// Vectors returns the claim that two vectors are equal.
func Vectors(left, right transfer.Vector[rational.Func]) Identity {
	return Identity{claims: func(c *checker[rational.Func]) {
		c.vectors(sidesAgree, func() (l, r transfer.Vector[rational.Func]) { return left, right })
	}}
}

// Operators returns the claim that two operators on one sector are equal.
func Operators(left, right transfer.Operator[rational.Func]) Identity {
	return Identity{scope{sector: left.Sector()}, func(c *checker[rational.Func]) {
		if !left.Sector().Equal(right.Sector()) || left.Sector().Sites() == 0 {
			check(fmt.Errorf("%w: the two sides must act on one sector, not on (%v) and (%v)", transfer.ErrSector, left.Sector(), right.Sector()))
		}
		c.operators(sidesAgree, func() (l, r transfer.Operator[rational.Func]) { return left, right })
	}}
}

// YangBaxter returns the claim that R12 R13 R23 = R23 R13 R12. The matrices hold
// their spectral parameters: those of (3.13) are x, xy and y.
func YangBaxter(r12, r13, r23 rmatrix.Matrix[rational.Func]) Identity {
	return Identity{claims: func(c *checker[rational.Func]) {
		must(rmatrix.NewBraid(r12, r13, r23))
		first, second := r12.Spaces()
		_, third := r13.Spaces()
		c.braids("R12 R13 R23 = R23 R13 R12", [3]rmatrix.Space{first, second, third},
			func() [3]rmatrix.Matrix[rational.Func] { return [3]rmatrix.Matrix[rational.Func]{r12, r13, r23} })
	}}
}

// Check proves or refutes an identity, and reports it under the given name. Of
// the options it takes Shard and Progress, since the identity fixes the rest.
// [Merge] knows the shards of one identity only by that name and their sector.
func Check(ctx context.Context, options Options, name string, identity Identity) (Result, error) {
	switch {
	case name == "" || identity.claims == nil:
		return Result{}, fmt.Errorf("%w: Check needs a name and an identity", ErrStatement)
	case options.hasSector() || options.Species != 0 || len(options.K) > 0 || options.Weights != nil || options.Random:
		return Result{}, fmt.Errorf("%w: an identity of your own takes only Shard and Progress", ErrOption)
	}
	if err := options.validate(); err != nil {
		return Result{}, err
	}
	heading := Result{Statement: name}
	if identity.scope.sector.Sites() > 0 {
		heading.Case = identity.scope.String()
	}
	result, err := newChecker(ctx, symbols(), model[rational.Func]{}, identity.scope).run(identity.claims, heading, options)
	if err != nil {
		return Result{}, err
	}
	return seal(result), nil
}
