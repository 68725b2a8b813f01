package proof

import (
	"iter"

	"github.com/baxter/baxter/transfer"
)

// compare returns a counterexample unless left = right.
func (d domain[E]) compare(left, right E) *Counterexample {
	if d.agree(left, right) {
		return nil
	}
	return &Counterexample{Left: d.print(left), Right: d.print(right)}
}

// compareVectors returns the first coefficient in which two vectors differ, or nil.
func (d domain[E]) compareVectors(left, right transfer.Vector[E]) *Counterexample {
	if left.Equal(right) {
		return nil
	}
	return compareEntries(d, entries(left.All(), left.Len()), entries(right.All(), right.Len()), transfer.State.Compare, ket)
}

// An entry is one coefficient of a sparse column.
type entry[K, E any] struct {
	row   K
	value E
}

func entries[K, E any](all iter.Seq2[K, E], capacity int) []entry[K, E] {
	list := make([]entry[K, E], 0, capacity)
	for row, value := range all {
		list = append(list, entry[K, E]{row, value})
	}
	return list
}

// compareEntries returns the first row in which two sorted sparse columns differ, or nil.
func compareEntries[K, E any](d domain[E], left, right []entry[K, E], order func(K, K) int, name func(K) string) *Counterexample {
	for len(left)+len(right) > 0 {
		var next int // negative if only left has the next row, and positive if only right has
		switch {
		case len(right) == 0:
			next = -1
		case len(left) == 0:
			next = 1
		default:
			next = order(left[0].row, right[0].row)
		}
		var row K
		var l, r E
		if next <= 0 {
			row, l, left = left[0].row, left[0].value, left[1:]
		}
		if next >= 0 {
			row, r, right = right[0].row, right[0].value, right[1:]
		}
		if failure := d.compare(l, r); failure != nil {
			failure.Row = name(row)
			return failure
		}
	}
	return nil
}

// inRow names the row of a counterexample, if there is one.
func inRow(row string, failure *Counterexample) *Counterexample {
	if failure != nil {
		failure.Row = row
	}
	return failure
}

// inColumn names the column of a counterexample, if there is one.
func inColumn(column string, failure *Counterexample) *Counterexample {
	if failure != nil {
		failure.Column = column
	}
	return failure
}
