package proof

import (
	"context"
	"fmt"
	"strings"
	"sync"
	"time"

	"github.com/baxter/baxter/automaton"
	"github.com/baxter/baxter/proof/internal/claim"
	"github.com/baxter/baxter/proof/internal/sample"
	"github.com/baxter/baxter/proof/internal/statement"
	"github.com/baxter/baxter/rational"
	"github.com/baxter/baxter/transfer"
)

// EveryRing returns the claim that two operators are equal on the rings of every
// length. If it is false, the counterexample is a coefficient on the shortest ring
// that fails. If both are 0 on every ring, the error wraps [ErrEmpty]: so claim
// ab = ba, and not that their difference is 0.
func EveryRing(left, right automaton.Automaton[rational.Func]) Identity {
	return Identity{rings: []claim.RingIdentity{{Name: sidesAgree, Sides: func() (l, r claim.Automaton) { return left, right }}}}
}

// checkOnEveryRing is [Check] for an identity of [EveryRing].
func checkOnEveryRing(ctx context.Context, heading Result, options Options, identities []claim.RingIdentity) (Result, error) {
	heading.Case = statement.EveryRing
	return decideOnEveryRing(ctx, heading, options, identities, coefficientOf[rational.Func], coefficientOf[sample.Value])
}

// coefficientOf reports a word as it is: the coefficient of one monomial in one element.
func coefficientOf[E any](d claim.Domain[E]) claim.Confirmation[E] {
	return func(_ claim.RingIdentity, found automaton.Comparison[E]) *claim.Failure {
		var from, to []int
		monomial := rational.Int(1)
		for j, l := range found.Word {
			from, to = append(from, l.From), append(to, l.To)
			monomial = monomial.Mul(rational.Var(fmt.Sprint("x", j+1)).Pow(-l.Power))
		}
		ket := func(letters []int) string {
			if s, err := transfer.NewState(letters...); err == nil {
				return "|" + s.String() + ">"
			}
			return "|" + strings.Trim(fmt.Sprint(letters), "[]") + ">"
		}
		return &claim.Failure{
			Column: ket(from), Row: fmt.Sprintf("%s, in the coefficient of %v", ket(to), monomial),
			Left: d.Print(found.Left), Right: d.Print(found.Right),
		}
	}
}

// proveOnEveryRing is proveCase for a case with [AllSites].
func (p prover) proveOnEveryRing(ctx context.Context, index int, on statement.Case, options Options) (Result, error) {
	exact, random := exactCatalogue()[index], randomCatalogue()[index]
	identities, err := statement.RingIdentities(ctx, exact.Name, p.exact, on)
	if err != nil {
		return Result{}, err
	}
	return decideOnEveryRing(ctx, Result{Statement: exact.Name, Case: on.String()}, options, identities,
		func(d claim.Domain[rational.Func]) claim.Confirmation[rational.Func] {
			return exact.Confirm(ctx, d, p.exact, on)
		},
		func(d claim.Domain[sample.Value]) claim.Confirmation[sample.Value] {
			return random.Confirm(ctx, d, p.random, on)
		})
}

// decideOnEveryRing is [decide] with an identity for each column.
func decideOnEveryRing(ctx context.Context, heading Result, options Options, identities []claim.RingIdentity,
	exact func(claim.Domain[rational.Func]) claim.Confirmation[rational.Func], random func(claim.Domain[sample.Value]) claim.Confirmation[sample.Value],
) (result Result, err error) {
	ctx, release := context.WithCancel(ctx)
	defer release()
	report, m := options.Progress, newMeter(len(identities))
	options.Progress = nil
	m.watch(heading.title(), report, func() {
		result, err = decide(ctx, heading, options,
			func(d claim.Domain[rational.Func]) []claim.Clause {
				return d.OnEveryRing(ctx, identities, exact(d), m.note)
			},
			func(d claim.Domain[sample.Value]) []claim.Clause {
				return d.OnEveryRing(ctx, identities, random(d), m.note)
			})
	})
	return result, err
}

// A meter adds up the progress of several identities. One identity is one column,
// and may take minutes, so the steps are the nodes and vectors of its automata.
type meter struct {
	mu    sync.Mutex
	steps []struct{ done, total int }
}

func newMeter(identities int) *meter {
	return &meter{steps: make([]struct{ done, total int }, identities)}
}

func (m *meter) note(index, done, total int) {
	m.mu.Lock()
	defer m.mu.Unlock()
	m.steps[index].done, m.steps[index].total = done, total
}

// read returns the steps that are done, and those that are known of. The last is the verdict.
func (m *meter) read() (done, total int) {
	m.mu.Lock()
	defer m.mu.Unlock()
	for _, s := range m.steps {
		done, total = done+s.done, total+s.total
	}
	return done, total + 1
}

// watch runs a job, and meanwhile reports the meter on the caller's goroutine.
func (m *meter) watch(label string, report func(label string, done, total int), job func()) {
	if report == nil {
		job()
		return
	}
	finished := make(chan any, 1) // with the cause of a panic, which belongs to the caller
	go func() {
		defer func() { finished <- recover() }()
		job()
	}()
	ticker := time.NewTicker(50 * time.Millisecond)
	defer ticker.Stop()
	for {
		done, total := m.read()
		report(label, done, total)
		select {
		case <-ticker.C:
		case cause := <-finished:
			if cause != nil {
				panic(cause)
			}
			_, total = m.read()
			report(label, total, total)
			return
		}
	}
}
