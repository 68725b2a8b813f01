package laurent

import (
	"math/bits"
	"slices"

	"github.com/baxter/baxter/internal/guard"
)

// A table is a polynomial under construction: a dense row of coefficients in t
// for each monomial in the other variables.
type table struct {
	words, columns int
	monomials      []uint64
	cells          []int64 // row after row; 0 beyond the rows in use
	rows           int
	slots          []int32 // a hash table of row numbers, counted from 1
}

// reset empties the table, whose cells must all have been set to 0.
func (t *table) reset(words, columns int) {
	t.words, t.columns, t.monomials, t.rows = words, columns, t.monomials[:0], 0
	t.slots = t.slots[:0]
}

// add adds each term, with its monomial, times a polynomial in t.
func (t *table) add(terms []term, monomials []uint64, scale []int64) {
	t.makeRoom(t.rows + len(terms))
	for i, term := range terms {
		var row int
		if t.words == 1 {
			row = t.findWord(monomials[i])
		} else {
			row = t.find(monomials[i*t.words:][:t.words])
		}
		addScaled(t.cells[row*t.columns+term.power:], scale, term.coefficient)
	}
}

func (t *table) makeRoom(rows int) {
	if missing := rows*t.columns - len(t.cells); missing > 0 {
		guard.Reserve("a sum of products", 32*float64(rows)*float64(t.columns))
		t.cells = append(t.cells, make([]int64, missing)...)
	}
	if 3*rows <= len(t.slots) {
		return
	}
	size := 8 << bits.Len(uint(rows))
	t.slots = slices.Grow(t.slots[:0], size)[:size]
	clear(t.slots)
	for row := range t.rows {
		slot := t.home(t.monomial(row))
		for t.slots[slot] != 0 {
			slot = (slot + 1) & (size - 1)
		}
		t.slots[slot] = int32(row + 1)
	}
}

func (t *table) monomial(row int) []uint64 { return t.monomials[row*t.words:][:t.words] }

const scramble = 0x9e3779b97f4a7c15

// home returns the first slot to try for a monomial.
func (t *table) home(monomial []uint64) int {
	var hash uint64
	for _, word := range monomial {
		hash = (bits.RotateLeft64(hash, 29) ^ word) * scramble
	}
	return t.slotOf(hash)
}

func (t *table) slotOf(hash uint64) int { return int((hash >> 32) * uint64(len(t.slots)) >> 32) }

// find returns the row of a monomial, adding it if need be.
func (t *table) find(monomial []uint64) int {
	for slot := t.home(monomial); ; slot = (slot + 1) & (len(t.slots) - 1) {
		row := int(t.slots[slot]) - 1
		if row < 0 {
			t.monomials, t.rows = append(t.monomials, monomial...), t.rows+1
			t.slots[slot] = int32(t.rows)
			return t.rows - 1
		}
		if slices.Equal(t.monomial(row), monomial) {
			return row
		}
	}
}

// findWord is find for a monomial of one word.
func (t *table) findWord(monomial uint64) int {
	for slot := t.slotOf(monomial * scramble); ; slot = (slot + 1) & (len(t.slots) - 1) {
		row := int(t.slots[slot]) - 1
		if row < 0 {
			t.monomials, t.rows = append(t.monomials, monomial), t.rows+1
			t.slots[slot] = int32(t.rows)
			return t.rows - 1
		}
		if t.monomials[row] == monomial {
			return row
		}
	}
}
