package proof

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/baxter/baxter/proof/internal/statement"
	"github.com/baxter/baxter/rmatrix"
	"github.com/baxter/baxter/special"
	"github.com/baxter/baxter/transfer"
)

// The statements that others rest on, by their index in the catalogue.
func yangBaxterIndex() int    { return indexOf("yang-baxter") }
func commutativityIndex() int { return indexOf("commutativity") }

// proveModel checks a statement about the user's model, and explains a failure where it can.
func (p prover) proveModel(ctx context.Context, index int, on statement.Case, options Options) (result Result, err error) {
	if index == commutativityIndex() {
		result, err = p.proveCommutativity(ctx, on, options)
	} else {
		result, err = p.proveCase(ctx, index, on, options)
	}
	if errors.Is(err, special.ErrUndecided) {
		err = p.withHint(ctx, err, index, on)
	}
	if err != nil {
		return Result{}, err
	}
	result.Equation = exactCatalogue()[index].Equation(on)
	if result.Verdict == False {
		result.Hint, result.Note = p.hint(ctx, index, on), doubts(on)
	}
	return seal(result), ctx.Err()
}

// proveCommutativity compares the two products. Where that is long, it first tries to
// prove the case by the Yang-Baxter equation, and then to refute it cheaply.
func (p prover) proveCommutativity(ctx context.Context, on statement.Case, options Options) (Result, error) {
	var irrational error
	if on.Sites == AllSites {
		irrational = on.Irrational()
	}
	if irrational == nil && (options.Random || !on.IsLong()) {
		return p.proveCase(ctx, commutativityIndex(), on, options)
	}
	if p.hasCommutingRows(ctx, *on.Model) {
		if on.Columns() == 0 { // they are too many to count, and the proof is the same for all
			on.Sector, on.Sites = transfer.Sector{}, AllSites
		}
		columns := on.Columns()
		return shareOf(Result{Statement: "commutativity", Case: on.String() + "; by the Yang-Baxter equation", Checked: columns, Columns: columns}, options.Shard), nil
	}
	refute := p.refuteOnRing
	if on.Sites == AllSites {
		refute = p.refuteOnShortRings
	}
	switch result, err := refute(ctx, on, Options{Random: options.Random, Seed: options.Seed, Progress: options.Progress}); {
	case err == nil && result.Verdict == False:
		return shareOf(result, options.Shard), nil
	case irrational != nil:
		return Result{}, cmp.Or(err, fmt.Errorf("commutativity seems to hold on up to %d sites, but the Yang-Baxter equation does not prove it for every ring, and no automaton can: %w", shortRing, irrational))
	}
	return p.proveCase(ctx, commutativityIndex(), on, options)
}

// refuteOnRing looks for a counterexample at a random point, where one is as certain as in
// symbols. It gives the sides in symbols after all if they are short enough to read.
func (p prover) refuteOnRing(ctx context.Context, on statement.Case, options Options) (Result, error) {
	glance, err := p.proveCase(ctx, commutativityIndex(), on, Options{Random: true, Seed: options.Seed, Progress: options.Progress})
	if err != nil || glance.Verdict != False || options.Random || on.HasLongEntries() {
		return glance, err
	}
	return p.proveCase(ctx, commutativityIndex(), on, options)
}

// shortRing is the longest ring that is searched when no automaton is used.
const shortRing = 4

// refuteOnShortRings looks for a counterexample on each short ring in turn.
func (p prover) refuteOnShortRings(ctx context.Context, on statement.Case, options Options) (Result, error) {
	ring := on
	for ring.Sites = 1; ring.Sites <= shortRing; ring.Sites++ {
		result, err := p.refuteOnRing(ctx, ring, options)
		if err != nil && !errors.Is(err, ErrEmpty) {
			return Result{}, err
		}
		if c := result.Counterexample; c != nil {
			c.Sites, c.Index = ring.Sites, 0
			result.Case, result.Checked, result.Columns = on.String(), 1, 1
			return result, nil
		}
	}
	return Result{}, nil
}

// shareOf returns one shard's part of a result that each shard has found for the whole case.
func shareOf(whole Result, shard Shard) Result {
	whole.Shard, whole.Checked = shard, shard.among(whole.Checked)
	return whole
}

// hasCommutingRows reports whether the Yang-Baxter equation proves that the transfer
// matrices of m commute on every ring.
//
// Let M_a(u) = R_{aL}(u,x_L) ... R_{a1}(u,x_1), whose trace over the space a is T(u). The
// equation moves R_{ab}(u,v) past one site at a time, so
//
//	R_{ab}(u,v) M_a(u) M_b(v) = M_b(v) M_a(u) R_{ab}(u,v).
//
// If R has an inverse, the two products are conjugate, and so have one trace over a and b.
func (p prover) hasCommutingRows(ctx context.Context, m rmatrix.Model) bool {
	aux, site := m.Spaces()
	on := statement.Case{N: m.Species()}.Of(m)
	return aux.Equal(site) && !m.IsConstant() && p.holds(ctx, yangBaxterIndex(), on) && on.IsInvertible(ctx)
}

// holds reports whether a statement is proved on a case. One random point dismisses most that are not.
func (p prover) holds(ctx context.Context, index int, on statement.Case) bool {
	if glance, err := p.proveCase(ctx, index, on, Options{Random: true}); err == nil && glance.Verdict == False || errors.Is(err, special.ErrUndecided) {
		return false
	}
	result, err := p.proveCase(ctx, index, on, Options{})
	return err == nil && result.Verdict == Proved
}

// hint returns the flags of another convention in which the statement is proved, or "".
func (p prover) hint(ctx context.Context, index int, on statement.Case) string {
	for other := range on.Model.Alternatives() {
		switch c := other.Convention(); {
		case ctx.Err() != nil:
			return ""
		case len(c.Spectral) == 2 && c.Additive && on.Boundary == nil: // only a boundary tells it from the one without
		case index == commutativityIndex() && p.hasCommutingRows(ctx, other), index != commutativityIndex() && p.holds(ctx, index, on.Of(other)):
			return other.Convention().String()
		}
	}
	return ""
}

// withHint adds to a refusal the flags under which the statement is proved, if there are any.
func (p prover) withHint(ctx context.Context, refusal error, index int, on statement.Case) error {
	if flags := p.hint(ctx, index, on); flags != "" {
		return fmt.Errorf("%w; it is proved with %s", refusal, flags)
	}
	if errors.Is(refusal, statement.ErrConstant) {
		return fmt.Errorf("%w; name that parameter with --spectral", refusal)
	}
	return refusal
}

var symbol = regexp.MustCompile(`[A-Za-z]\d*`)

// doubts names the variables that the user may have meant as something else.
func doubts(on statement.Case) string {
	variables := on.Model.Variables()
	if on.Boundary != nil {
		variables = append(variables, on.Boundary.Variables()...)
	}
	slices.Sort(variables)
	isUnknown := func(name string) bool {
		return !slices.Contains(variables, name) && !slices.Contains(on.Model.Convention().Spectral, name)
	}
	var notes []string
	for _, name := range slices.Compact(slices.Clone(variables)) {
		switch letters := symbol.FindAllString(name, -1); {
		case name == "I" || name == "i":
			notes = append(notes, name+" is read as a variable: write sqrt(-1) for the imaginary unit")
		case len(letters) > 1 && strings.Join(letters, "") == name && !slices.ContainsFunc(letters, isUnknown):
			notes = append(notes, fmt.Sprintf("%s is read as one variable: write %s for the product", name, strings.Join(letters, "*")))
		}
	}
	return strings.Join(notes, "; ")
}
