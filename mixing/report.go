package mixing

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"strings"
	"text/tabwriter"

	"github.com/baxter/baxter/algebra"
	"github.com/baxter/baxter/numeric"
	"github.com/baxter/baxter/transfer"
)

// A Report compares the two processes from one start.
type Report struct {
	Sector    transfer.Sector `json:"sector"`
	T         algebra.Rat     `json:"t"`
	X         algebra.Rat     `json:"x"` // the same on every site
	Start     transfer.State  `json:"start"`
	Times     []algebra.Rat   `json:"times"`
	PushTASEP Decay           `json:"pushtasep"`
	ASEP      Decay           `json:"asep"`
}

// A Decay says how one process nears the stationary law. Its numbers are decimal strings.
type Decay struct {
	Gap      string   `json:"gap,omitempty"` // as [Gap] gives it, or empty if it cannot
	GapNote  string   `json:"gap_note"`      // "floating point", or why there is no gap
	Distance []string `json:"distance"`      // [Distribution.Distance] at each time
	Entropy  []string `json:"entropy"`       // [Distribution.Entropy] at each time
}

// Compare returns the gap of each process, and its distance and entropy at each
// time, to the given number of significant digits. The x_j must all be equal: 1
// gives the paper's rates, and x slows the PushTASEP by that factor.
func Compare(ctx context.Context, l transfer.Lattice[algebra.Rat], start transfer.State, times []algebra.Rat, digits int) (Report, error) {
	evolutions, err := evolveBoth(ctx, l, start, times, digits, logarithm)
	if err != nil {
		return Report{}, err
	}
	r := Report{Sector: l.Sector(), T: l.T(), X: l.X()[0], Start: start, Times: append([]algebra.Rat{}, times...)}
	decays := [...]*Decay{&r.PushTASEP, &r.ASEP}
	for p, e := range evolutions {
		if err := decays[p].setGap(ctx, e, digits); err != nil {
			return Report{}, err
		}
	}
	for p, e := range evolutions {
		if err := decays[p].setLaws(ctx, e, digits); err != nil {
			return Report{}, err
		}
	}
	return r, nil
}

// logarithm is the cost of one, in multiplications.
const logarithm = 1000

// evolveBoth checks a request, and returns the evolution of each process. Each
// probability will cost so many further multiplications.
func evolveBoth(ctx context.Context, l lattice, start transfer.State, times []algebra.Rat, digits int, further float64) (both [2]*evolution, err error) {
	if err := cmp.Or(needDigits(digits), needRates(l), needHomogeneous(l), needStart(l, start, times...)); err != nil {
		return both, err
	}
	for p := range both {
		c, err := newChain(ctx, processes[p], l)
		if err != nil {
			return both, err
		}
		const spareBits = 96
		both[p] = c.evolve(start, times)
		both[p].least = uint(float64(digits)*math.Log2(10)) + spareBits
		if err := both[p].afford(both[p].least, further); err != nil {
			return both, err
		}
	}
	return both, nil
}

// setGap finds the gap, and from it the precision that e will need: the entropy
// falls as exp(-2·gap·time), and its digits lie that far down in the law.
func (d *Decay) setGap(ctx context.Context, e *evolution, digits int) error {
	gap, err := e.gap(ctx)
	if err == nil {
		d.Gap, err = gap.earned(ctx, e.clock, digits)
	}
	if errors.Is(err, algebra.ErrLimit) || errors.Is(err, numeric.ErrUndecided) {
		d.GapNote = err.Error()
		return nil
	}
	if err != nil {
		return err
	}
	d.GapNote = "floating point"
	e.least += uint(2 * gap.value * e.largestMean() / math.Ln2)
	return e.afford(e.least, logarithm)
}

func (d *Decay) setLaws(ctx context.Context, e *evolution, digits int) error {
	laws, err := e.distributions(ctx)
	if err != nil {
		return err
	}
	d.Distance, d.Entropy = make([]string, len(laws)), make([]string, len(laws))
	for k, law := range laws {
		if d.Entropy[k], err = law.Entropy().Digits(ctx, digits); err != nil {
			return err
		}
		if d.Distance[k], err = law.Distance().Digits(ctx, digits); err != nil {
			return err
		}
	}
	return nil
}

// MarshalJSON implements [json.Marshaler]. It adds "format_version", which is 1.
func (r Report) MarshalJSON() ([]byte, error) {
	type fields Report
	return json.Marshal(struct {
		Version int `json:"format_version"`
		fields
	}{1, fields(r)})
}

// String returns the report as a table for each process.
func (r Report) String() string {
	var text strings.Builder
	fmt.Fprintf(&text, "sector %v, t = %v, x = %v, from |%v>\n", r.Sector, r.T, r.X, r.Start)
	for p, d := range []Decay{r.PushTASEP, r.ASEP} {
		fmt.Fprintf(&text, "\n%v: gap %s (%s)\n", processes[p], cmp.Or(d.Gap, "unknown"), d.GapNote)
		table := tabwriter.NewWriter(&text, 0, 0, 2, ' ', 0)
		fmt.Fprintln(table, "time\ttotal variation\trelative entropy")
		for k := range min(len(r.Times), len(d.Distance), len(d.Entropy)) {
			fmt.Fprintf(table, "%v\t%s\t%s\n", r.Times[k], d.Distance[k], d.Entropy[k])
		}
		_ = table.Flush() // a strings.Builder does not fail
	}
	return text.String()
}
