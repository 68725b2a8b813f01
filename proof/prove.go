// Package proof checks identities exactly: the statements of Ayyer and Kuniba,
// "Multispecies inhomogeneous t-PushTASEP from antisymmetric fusion", by
// [Prove], and your own, by [Check].
//
// An identity is checked on one case at a time, such as a sector. Both sides of
// every column are computed as rational functions and compared, on all cores,
// with no symmetry assumed. The [Result] is a verdict for that case alone, or
// the first entry in which the sides differ.
//
// For larger cases, [Options] can ask for random points modulo a prime, with a
// bound on the chance of error, or for one [Shard] of the columns. [Merge]
// joins the reports of the shards.
package proof

import (
	"context"
	"errors"
	"fmt"
	"iter"
	"slices"
	"strings"
	"sync"

	"github.com/baxter/baxter/internal/release"
	"github.com/baxter/baxter/proof/internal/claim"
	"github.com/baxter/baxter/proof/internal/sample"
	"github.com/baxter/baxter/proof/internal/statement"
	"github.com/baxter/baxter/rational"
	"github.com/baxter/baxter/rmatrix"
	"github.com/baxter/baxter/transfer"
)

var (
	// ErrStatement is wrapped by the error for a name that is no statement's.
	ErrStatement = errors.New("unknown statement")

	// ErrOption is wrapped by the error for an option that is malformed, or that a statement cannot use.
	ErrOption = errors.New("bad option")

	// ErrEmpty is wrapped by the error for a claim that would hold only because its sides are
	// 0, or are one and the same.
	ErrEmpty = claim.ErrEmpty
)

// AllSites is the value of Options.Sites that asks for a proof on the rings of every length.
const AllSites = statement.AllSites

// Options choose the case and the method. The zero value asks for an exact proof
// of a few small cases. An option that a statement cannot use is an error.
type Options struct {
	Sector  transfer.Sector  // for a statement about a lattice
	Species int              // n, for a statement about one vertex or about every ring
	Sites   int              // L, for all states of a ring; or [AllSites]
	K       []int            // only these auxiliary spaces: 1,2 in commutativity means T^1(z) and T^2(w)
	Weights *rmatrix.Weights // your own R-matrix as a list; the same as giving Weights.Model() as Model

	// Capacity is the number of letters on every site, or on each. With [AllSites], it lists
	// those that a site may have. A Sector may instead have capacities of its own.
	Capacity []int

	Model    *rmatrix.Model    // in place of the paper's, for yang-baxter, commutativity and reflection
	Boundary *rmatrix.Boundary // of the model, for reflection

	Random bool   // at random points modulo a prime of 61 bits
	Seed   uint64 // of those points
	Shard  Shard  // only these columns of each case

	// Progress, if set, is told how many columns of a case are done. It is called
	// often, on the goroutine that asked for the proof.
	Progress func(label string, done, total int)
}

// A Statement is a claim of the paper that [Prove] knows.
type Statement struct {
	Name    string
	Summary string
}

var (
	exactCatalogue  = sync.OnceValue(statement.Catalogue[rational.Func])
	randomCatalogue = sync.OnceValue(statement.Catalogue[sample.Value])
)

// indexOf returns the place of a statement in the catalogue, or -1.
func indexOf(name string) int {
	return slices.IndexFunc(exactCatalogue(), func(s statement.Statement[rational.Func]) bool { return strings.EqualFold(s.Name, name) })
}

// Statements lists the statements in the order of the paper.
func Statements() []Statement {
	var statements []Statement
	for _, s := range exactCatalogue() {
		statements = append(statements, Statement{s.Name, s.Summary})
	}
	return statements
}

// Prove checks the named statements in turn, and yields the report of each as it
// is done. A false statement is a result, not an error. An error ends the sequence.
//
// With no names it checks every statement that can use the options, except
// zeta-sum-as-printed, which is false. If the options fix no case either, it also
// checks a few numbers of species on every ring.
func Prove(ctx context.Context, options Options, names ...string) iter.Seq2[Report, error] {
	return prover{statement.Paper[rational.Func](), statement.Paper[sample.Value]()}.prove(ctx, options, names...)
}

// A prover holds the ingredients of the statements in both fields.
type prover struct {
	exact  statement.Ingredients[rational.Func]
	random statement.Ingredients[sample.Value]
}

// A task is a statement, by its index in the catalogue, with the cases to check.
type task struct {
	index int
	cases []statement.Case
}

func (p prover) prove(ctx context.Context, options Options, names ...string) iter.Seq2[Report, error] {
	return func(yield func(Report, error) bool) {
		tasks, err := selectTasks(options, names)
		if errors.Is(err, statement.ErrConstant) {
			err = p.withHint(ctx, err, commutativityIndex(), options.asked())
		}
		if err != nil {
			yield(nil, err)
			return
		}
		prove := p.proveCase
		if options.asked().Model != nil {
			prove = p.proveModel
		}
		for _, task := range tasks {
			report := make(Report, len(task.cases))
			for i, s := range task.cases {
				if report[i], err = prove(ctx, task.index, s, options); err != nil {
					yield(nil, err)
					return
				}
			}
			if !yield(report, nil) {
				return
			}
		}
	}
}

// selectTasks validates the options and the names.
func selectTasks(options Options, names []string) (tasks []task, err error) {
	if err := options.validate(); err != nil {
		return nil, err
	}
	all := exactCatalogue()
	for _, name := range names {
		index := indexOf(name)
		if index < 0 {
			return nil, fmt.Errorf("%w %.40q: baxter prove --list gives the names", ErrStatement, name)
		}
		cases, err := all[index].Cases(options.asked())
		if err != nil {
			return nil, fmt.Errorf("%w: %s %w", ErrOption, all[index].Name, err)
		}
		tasks = append(tasks, task{index, cases})
	}
	if len(names) > 0 {
		return tasks, nil
	}
	for index, s := range all {
		if cases, err := s.Cases(options.asked()); err == nil && !s.Misprint {
			if options.asked().IsZero() {
				onEveryRing, _ := s.Cases(statement.Case{Sites: AllSites}) // there are none if it is refused
				cases = append(cases, onEveryRing...)
			}
			tasks = append(tasks, task{index, cases})
		}
	}
	if len(tasks) == 0 {
		return nil, fmt.Errorf("%w: no statement can use all these options; name one to see why", ErrOption)
	}
	return tasks, nil
}

// asked returns what the options fix of a case.
func (o Options) asked() statement.Case {
	if o.Weights != nil {
		o.Model = new(o.Weights.Model())
	}
	var capacity []int
	if len(o.Capacity) > 0 && o.Sector.Sites() > 0 {
		o.Sector, _ = o.Sector.WithCapacities(o.Capacity...) // validate has tried it
	} else if len(o.Capacity) > 0 && slices.Max(o.Capacity) > 1 {
		capacity = slices.Clone(o.Capacity)
	}
	return statement.Case{N: o.Species, Sector: o.Sector, Sites: o.Sites, Capacity: capacity, K: append([]int(nil), o.K...), Model: o.Model, Boundary: o.Boundary}
}

func (o Options) validateCapacity() error {
	switch {
	case len(o.Capacity) == 0:
		return nil
	case slices.Min(o.Capacity) < 1 || slices.Max(o.Capacity) > transfer.MaxSites:
		return fmt.Errorf("%w: a --capacity is outside 1..%d", ErrOption, transfer.MaxSites)
	case o.Sector.HasCapacities():
		return fmt.Errorf("%w: --sector already gives the capacities", ErrOption)
	case o.Sector.Sites() == 0:
		return nil
	}
	_, err := o.Sector.WithCapacities(o.Capacity...)
	return err
}

func (o Options) validate() error {
	if err := o.validateCapacity(); err != nil {
		return err
	}
	switch {
	case o.Species < 0 || o.Species > rmatrix.MaxSpecies:
		return fmt.Errorf("%w: --species %d is outside 1..%d", ErrOption, o.Species, rmatrix.MaxSpecies)
	case o.Sites < AllSites || o.Sites > transfer.MaxSites:
		return fmt.Errorf("%w: --sites %d is neither all nor in 1..%d", ErrOption, o.Sites, transfer.MaxSites)
	case o.Weights != nil && o.Model != nil:
		return fmt.Errorf("%w: give Weights or a Model, not both", ErrOption)
	case o.Seed != 0 && !o.Random:
		return fmt.Errorf("%w: --seed needs --random", ErrOption)
	case !o.Shard.isWhole():
		return o.Shard.validate()
	}
	return nil
}

func (p prover) proveCase(ctx context.Context, index int, on statement.Case, options Options) (Result, error) {
	if on.Sites == AllSites {
		return p.proveOnEveryRing(ctx, index, on, options)
	}
	exact, random := exactCatalogue()[index], randomCatalogue()[index]
	options.Random = options.Random && !exact.Example
	return decide(ctx, Result{Statement: exact.Name, Case: on.String()}, options,
		func(d claim.Domain[rational.Func]) []claim.Clause { return exact.Clauses(ctx, d, p.exact, on) },
		func(d claim.Domain[sample.Value]) []claim.Clause { return random.Clauses(ctx, d, p.random, on) })
}

// A plan lists the clauses of one case in a domain.
type plan[E any] func(claim.Domain[E]) []claim.Clause

// decide checks one case by the method that the options ask for, and returns what it
// found under the heading's statement and case.
func decide(ctx context.Context, heading Result, options Options, exact plan[rational.Func], random plan[sample.Value]) (result Result, err error) {
	label := heading.title()
	progress := func(done, total int) {
		if options.Progress != nil {
			options.Progress(label, done, total)
		}
	}
	if options.Random {
		result, err = atRandom(options.Seed, func(d claim.Domain[sample.Value]) (Result, error) {
			return run(ctx, func() []claim.Clause { return random(d) }, options.Shard, progress)
		})
	} else {
		result, err = run(ctx, func() []claim.Clause { return exact(claim.Symbols()) }, options.Shard, progress)
	}
	if err != nil {
		return Result{}, err
	}
	result.Statement, result.Case, result.Shard = heading.Statement, heading.Case, options.Shard
	return seal(result), nil
}

// seal completes a result with what follows from its findings.
func seal(r Result) Result {
	r.Verdict, r.Version = r.verdict(), release.Version()
	if !r.Shard.isWhole() {
		r.Checksum = r.checksum()
	}
	return r
}
