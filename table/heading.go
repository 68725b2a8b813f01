package table

import (
	"strconv"
	"strings"

	"github.com/baxter/baxter/transfer"
)

// A kind says what a table lists.
type kind string

const (
	rmatrixKind     kind = "rmatrix"
	transferKind    kind = "transfer"
	markovKind      kind = "markov"
	operatorKind    kind = "operator"
	stationaryKind  kind = "stationary"
	eigenvalueKind  kind = "eigenvalue"
	observablesKind kind = "observables"
)

func (k kind) isOperator() bool { return k == transferKind || k == markovKind || k == operatorKind }

// keepsZeros reports whether an entry is listed even when it is 0.
func (k kind) keepsZeros() bool { return k == eigenvalueKind || k == observablesKind }

// A heading is all that is known of a table before its entries.
type heading struct {
	Kind kind `json:"table"`
	name
	Sector    transfer.Sector `json:"sector,omitzero"`
	State     transfer.State  `json:"state,omitzero"` // the only column or weight
	K         []int           `json:"k,omitempty"`
	Variables []string        `json:"variables,omitzero"` // nil if they are not known
	Set       []string        `json:"set,omitempty"`      // the substitutions made, as "t=1/2"
}

// A name is that of a matrix or a function. A script k stands for each k of the table.
type name struct {
	Text  string `json:"name"`
	LaTeX string `json:"latex"`
}

// nameAt returns the name for one value of k.
func (h heading) nameAt(k int) name {
	if len(h.K) == 0 {
		return h.name
	}
	n := strconv.Itoa(k)
	return name{
		Text:  strings.Replace(strings.Replace(h.Text, "^k", "^"+n, 1), "_k", "_"+n, 1),
		LaTeX: strings.Replace(h.LaTeX, "{k}", "{"+n+"}", 1),
	}
}

// title describes the table in a line, for a comment.
func (h heading) title() string {
	title := h.Text
	if len(h.K) == 1 {
		title = h.nameAt(h.K[0]).Text
	}
	if h.Sector.Sites() > 0 {
		title += " on the sector " + h.Sector.String()
	}
	if len(h.Set) > 0 {
		title += ", at " + strings.Join(h.Set, ", ")
	}
	return strings.Join(strings.Fields(title), " ")
}

// columns returns the number of columns that the table has of each operator.
func (h heading) columns() int {
	if h.State.Len() > 0 {
		return 1
	}
	dim, _ := h.Sector.Dim() // Scope.resolve has checked it
	return dim
}

// column returns which column of which operator is the i-th part of the table.
func (h heading) column(i int) (k int, from transfer.State) {
	columns := h.columns()
	if len(h.K) > 0 {
		k = h.K[i/columns]
	}
	if h.State.Len() > 0 {
		return k, h.State
	}
	return k, h.Sector.Unrank(i % columns)
}

// columnSource returns the source whose parts are the columns of the table.
func (h heading) columnSource(column func(k int, from transfer.State) (part, error)) source {
	return source{parts: max(1, len(h.K)) * h.columns(), part: func(i int) (part, error) { return column(h.column(i)) }}
}
