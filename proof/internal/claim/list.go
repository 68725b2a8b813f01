package claim

import (
	"fmt"

	"github.com/baxter/baxter/transfer"
)

// A List collects clauses. Its methods leave all the computing to the functions
// that they are given, which call [Must] on errors.
type List[E any] struct {
	Domain[E]
	Basis   transfer.Basis // of the operators, if there are any
	Clauses []Clause
}

// Add appends a clause.
func (l *List[E]) Add(name string, columns int, prepare func() Comparison) {
	l.Clauses = append(l.Clauses, Clause{name, columns, prepare})
}

// Ket names a state.
func (l *List[E]) Ket(s transfer.State) string {
	if l.Basis == nil {
		return "|" + s.String() + ">"
	}
	return "|" + l.Basis.Label(s) + ">"
}

// CompareVectors returns the first coefficient in which two vectors differ, or nil.
func (l *List[E]) CompareVectors(left, right transfer.Vector[E]) *Failure {
	if left.Equal(right) {
		return nil
	}
	return CompareEntries(l.Domain, Entries(left.All(), left.Len()), Entries(right.All(), right.Len()), transfer.State.Compare, l.Ket)
}

// Values claims that two values are equal.
func (l *List[E]) Values(name string, sides func() (left, right E)) {
	l.Add(name, 1, func() Comparison {
		return func(int) *Failure { return l.Compare(sides()) }
	})
}

// Vectors claims that two vectors are equal.
func (l *List[E]) Vectors(name string, sides func() (left, right transfer.Vector[E])) {
	l.Add(name, 1, func() Comparison {
		return func(int) *Failure { return l.CompareVectors(sides()) }
	})
}

// Nonzero claims that a vector is not 0, without which no claim about an eigenvector means anything.
func (l *List[E]) Nonzero(name string, vector func() transfer.Vector[E]) {
	l.Add(name, 1, func() Comparison {
		return func(int) *Failure {
			if vanishes(l.Domain, vector().All()) {
				return &Failure{Left: "0", Right: "a vector other than 0"}
			}
			return nil
		}
	})
}

// OnStates makes a claim about every state of the basis.
func (l *List[E]) OnStates(name string, prepare func() func(from transfer.State) *Failure) {
	l.Add(name, Must(l.Basis.Dim()), func() Comparison {
		compare := prepare()
		return func(column int) *Failure {
			from := l.Basis.Unrank(column)
			return l.inColumn(from, compare(from))
		}
	})
}

func (l *List[E]) inColumn(from transfer.State, failure *Failure) *Failure {
	if failure == nil {
		return nil
	}
	return failure.InColumn(l.Ket(from))
}

// Operators claims that two operators are equal.
func (l *List[E]) Operators(name string, sides func() (left, right transfer.Operator[E])) {
	l.Products(name, NoColumn, sides)
}

// Products claims that two operators are equal, and refuses them if they are 0 where they should not be.
func (l *List[E]) Products(name string, support Support, sides func() (left, right transfer.Operator[E])) {
	columns := Must(l.Basis.Dim())
	l.Add(name, columns, func() Comparison {
		left, right := sides()
		weigh := l.weigher(left, right)
		return supported(name, support, columns, func(column int) (*Failure, bool) {
			from := l.Basis.Unrank(column)
			agree, zero := weigh(from)
			if agree && !zero {
				return nil, false
			}
			image := Must(left.Column(from))
			failure := l.inColumn(from, l.CompareVectors(image, Must(right.Column(from))))
			if failure == nil && !agree {
				panic("claim: a contraction of " + name + " is not that of its column " + l.Ket(from))
			}
			return failure, support != NoColumn && vanishes(l.Domain, image.All())
		})
	})
}

// weigher returns a quick comparison of two columns, by their sums against one bra (Freivalds).
// Its weights are variables, so each state has a monomial of its own, and the sums are the
// same function only if the columns are the same. Without a quick way, both sums count as 0.
func (l *List[E]) weigher(left, right transfer.Operator[E]) func(from transfer.State) (agree, zero bool) {
	none := func(transfer.State) (agree, zero bool) { return true, true }
	if l.Weight == nil {
		return none
	}
	u := make([][]E, l.Basis.Sites())
	for j := range u {
		for h := range l.Basis.Species() + 1 {
			u[j] = append(u[j], l.Weight(j, h))
		}
	}
	leftRow, quickLeft := left.Contract(u)
	rightRow, quickRight := right.Contract(u)
	if !quickLeft || !quickRight {
		return none
	}
	return func(from transfer.State) (agree, zero bool) {
		sum := Must(leftRow(from))
		return l.Agree(sum, Must(rightRow(from))), l.Agree(sum, l.Field.Int(0))
	}
}

// Commute claims that ab = ba.
func (l *List[E]) Commute(aName, bName string, support Support, factors func() (a, b transfer.Operator[E])) {
	l.Products(fmt.Sprintf("%s %s = %[2]s %[1]s", aName, bName), support, func() (ab, ba transfer.Operator[E]) {
		a, b := factors()
		return a.Mul(b), b.Mul(a)
	})
}
