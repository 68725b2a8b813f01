package calc_test

import (
	"encoding/json"
	"errors"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/baxter/baxter/algebra"
	"github.com/baxter/baxter/calc"
	"github.com/baxter/baxter/rational"
)

// A peerBug is an input of a kind that another system once got wrong.
type peerBug struct {
	ID, Calc, Compare, Why string
	Want                   json.RawMessage
}

func TestPeerBugs(t *testing.T) {
	data, err := os.ReadFile("testdata/peer-bugs.jsonl")
	if err != nil {
		t.Fatal(err)
	}
	for line := range strings.Lines(string(data)) {
		var bug peerBug
		if err := json.Unmarshal([]byte(line), &bug); err != nil {
			t.Fatal(err)
		}
		t.Run(bug.ID, func(t *testing.T) {
			if got, err := calc.Evaluate(t.Context(), bug.Calc); !bug.accepts(t, got, err) {
				t.Errorf("%s = %v, %v; want %s (%s)\n%s", bug.Calc, got, err, bug.Want, bug.Compare, bug.Why)
			}
		})
	}
}

func (bug peerBug) accepts(t *testing.T, got calc.Value, err error) bool {
	text := strings.ReplaceAll(string(bug.Want), `"`, "")
	switch {
	case bug.Compare == "refusal":
		return errors.Is(err, algebra.ErrDivisionByZero)
	case bug.Compare == "text or refusal":
		return errors.Is(err, algebra.ErrLimit) || err == nil && got.String() == text
	case err != nil:
		return false
	}
	want := evaluate(t, text)
	switch bug.Compare {
	case "value":
		return got.Equal(want)
	case "up to a constant":
		_, proportional := flatten(got)[0].Quo(flatten(want)[0]).Constant()
		return proportional && !got.Equal(calc.Value{})
	case "factors":
		return slices.Equal(signless(flatten(got)[1:]), signless(flatten(want)[1:])) &&
			algebra.Product(rational.Field{}, flatten(got)...).Equal(algebra.Product(rational.Field{}, flatten(want)...))
	case "span":
		return parallel(flatten(got), flatten(want))
	}
	t.Fatalf("unknown comparison %q", bug.Compare)
	return false
}

func flatten(v calc.Value) (all []rational.Func) {
	if f, ok := v.Func(); ok {
		return []rational.Func{f}
	}
	items, _ := v.List()
	for _, item := range items {
		all = append(all, flatten(item)...)
	}
	return all
}

func signless(factors []rational.Func) (texts []string) {
	for _, f := range factors {
		texts = append(texts, min(f.String(), f.Neg().String()))
	}
	slices.Sort(texts)
	return texts
}

// parallel reports whether v is a nonzero multiple of w.
func parallel(v, w []rational.Func) bool {
	i := slices.IndexFunc(w, func(f rational.Func) bool { return !f.IsZero() })
	return len(v) == len(w) && !v[i].IsZero() &&
		slices.EqualFunc(v, w, func(a, b rational.Func) bool { return a.Mul(w[i]).Equal(b.Mul(v[i])) })
}
