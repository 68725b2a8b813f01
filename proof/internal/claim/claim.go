// Package claim is the language in which statements are written, and all that the
// machinery of package proof knows of them.
//
// A statement fills a [List] with clauses, such as "these two operators are equal".
// It computes nothing as it does so. Each [Clause] has numbered columns that are
// compared on their own, which makes them the unit of threads, shards and progress.
// The same statement runs in symbols and at random points: only the [Domain] differs.
package claim

import (
	"github.com/baxter/baxter/algebra"
	"github.com/baxter/baxter/automaton"
	"github.com/baxter/baxter/internal/guard"
	"github.com/baxter/baxter/rational"
	"github.com/baxter/baxter/special"
)

// A Domain is a field with variables, in which the two sides of identities are compared.
type Domain[E any] struct {
	Field    algebra.Field[E]
	Variable func(name string) E
	Agree    func(a, b E) bool
	Print    func(a E) string

	CompareRings RingComparison[E]

	// Weight returns a further variable for a letter on a site. It is nil where variables are dear.
	Weight func(site, letter int) E

	// Within returns the domain for the variables of a chart, and the value there of a function of them.
	Within func(special.Chart) (Domain[E], func(rational.Func) E)
}

// Symbols is the only domain in which a statement is proved.
func Symbols() Domain[rational.Func] {
	return Domain[rational.Func]{
		Field: rational.Field{}, Variable: rational.Var, Agree: rational.Func.Equal,
		Print:        func(f rational.Func) string { return Written(special.From(f)) },
		CompareRings: automaton.Compare[rational.Func], Within: symbolsIn,
	}
}

// Written returns a side of a counterexample as text: in factors, unless it is too long to be worth the wait for them.
func Written(f special.Func) string {
	const largest = 1 << 16 // bytes, or some thousands of terms
	return f.Text(rational.Style{Factored: special.Field{}.Bytes(f) <= largest})
}

// Evaluate returns the value of f, with the domain's variables for its own.
func (d Domain[E]) Evaluate(f rational.Func) E {
	values := map[string]E{}
	for _, name := range f.Vars() {
		values[name] = d.Variable(name)
	}
	return Must(rational.Evaluate(d.Field, f, values))
}

// A Clause is one identity of a statement. Its columns are numbered from 0.
type Clause struct {
	Name    string
	Columns int
	Prepare func() Comparison // builds the two sides, when their turn comes
}

// A Comparison returns the first entry of a column in which the two sides
// differ, or nil. It is safe for concurrent use.
type Comparison func(column int) *Failure

// A Failure has the fields of proof.Counterexample, to which it converts.
type Failure struct {
	Clause, Column, Row string
	Left, Right         string
	Index, Sites        int
	Prime               string
	Point               map[string]string
}

// InRow names the row of a failure, if there is one.
func (f *Failure) InRow(row string) *Failure {
	if f != nil {
		f.Row = row
	}
	return f
}

// InColumn names the column of a failure, if there is one.
func (f *Failure) InColumn(column string) *Failure {
	if f != nil {
		f.Column = column
	}
	return f
}

// A setback carries an error from inside a statement up to [Recover], so that the
// statements can read as formulas.
type setback struct{ error }

// Check abandons the statement if err is not nil.
func Check(err error) {
	if err != nil {
		panic(setback{err})
	}
}

// Must is [Check] for a function with a result.
func Must[T any](value T, err error) T {
	Check(err)
	return value
}

// Recover stores in *err the error of a [Check], a division by zero or a limit. It must be deferred.
func Recover(err *error) {
	defer guard.Recover(err)
	switch cause := recover().(type) {
	case nil:
	case setback:
		*err = cause.error
	default:
		panic(cause)
	}
}
