package laurent

import (
	"cmp"
	"encoding/binary"
	"slices"

	"github.com/baxter/baxter/internal/zpoly"
	"github.com/baxter/baxter/poly"
)

// An output holds the buffers in which a table becomes a polynomial.
type output struct {
	rows         []liveRow
	least, shift []uint64
	exps         []uint64
	coeffs       []int64
	key          []byte
}

// A liveRow is a row of the table that is not 0.
type liveRow struct {
	word       uint64 // the first of its monomial
	row, start int32  // start is the index of its first cell
}

// fraction returns t^low times the table, over a denominator, in lowest terms.
// It leaves the cells 0.
func (a *adder) fraction(low int, den int32) (f Fraction, nonzero bool) {
	first, last := a.findLiveRows()
	if first > last {
		return Fraction{}, false
	}
	// The monomial that divides every term is split into what stays above and what goes below.
	o := &a.output
	o.shift = append(o.shift[:0], a.origin...)
	a.layout.LowerTo(o.shift, o.least, a.spare)
	below := a.monomial(a.origin, o.shift, max(0, -low-first))
	if den == 0 {
		a.drain(first, last, o.shift, max(0, low+first))
		return Fraction{a.drained(), below}, true
	}
	a.drain(first, last, o.least, 0)
	f = a.reduce(&a.scales.dens[den])
	return Fraction{f.Num.Mul(a.monomial(o.least, o.shift, max(0, low+first))), f.Den.Mul(below)}, true
}

// findLiveRows sorts the rows that are not 0, finds their least exponents, and
// returns the range of the columns that are not 0.
func (a *adder) findLiveRows() (first, last int) {
	t, o := &a.table, &a.output
	first, last, o.rows = t.columns, -1, o.rows[:0]
	for row := range t.rows {
		cells, from := t.cells[row*t.columns:][:t.columns], 0
		for from < len(cells) && cells[from] == 0 {
			from++
		}
		if from == len(cells) {
			continue
		}
		first = min(first, from)
		for to := len(cells) - 1; to > last; to-- {
			if cells[to] != 0 {
				last = to
			}
		}
		if len(o.rows) == 0 {
			o.least = append(o.least[:0], t.monomial(row)...)
		}
		a.layout.LowerTo(o.least, t.monomial(row), a.spare)
		o.rows = append(o.rows, liveRow{t.monomial(row)[0], int32(row), int32(row * t.columns)})
	}
	slices.SortFunc(o.rows, func(r, s liveRow) int {
		if r.word != s.word {
			return cmp.Compare(s.word, r.word)
		}
		return slices.Compare(t.monomial(int(s.row)), t.monomial(int(r.row)))
	})
	return first, last
}

// drain moves the columns from last down to first into the output, as terms in
// decreasing order. It divides by a monomial, and gives column first the power of t.
func (a *adder) drain(first, last int, divisor []uint64, power int) {
	t, o, words := &a.table, &a.output, a.words
	room := len(o.rows) * (last - first + 1)
	exps, coeffs := slices.Grow(o.exps[:0], room*words)[:room*words], slices.Grow(o.coeffs[:0], room)[:room]
	_, shift := a.layout.Field(0)
	count := 0
	for column := last; column >= first; column-- {
		cells, lead := t.cells[column:], uint64(power+column-first)<<shift-divisor[0]
		for _, r := range o.rows {
			// Writing every cell and keeping those that count is cheaper than a branch.
			c := cells[r.start]
			cells[r.start], coeffs[count], exps[count*words] = 0, c, r.word+lead
			for w := 1; w < words; w++ {
				exps[count*words+w] = t.monomials[int(r.row)*words+w] - divisor[w]
			}
			count += int(uint64(c|-c) >> 63)
		}
	}
	o.exps, o.coeffs = exps[:count*words], coeffs[:count]
}

// drained returns the terms of the output as a polynomial.
func (a *adder) drained() poly.Poly {
	return poly.Poly(zpoly.NamedFromWords(a.vars, a.layout, slices.Clone(a.output.exps), slices.Clone(a.output.coeffs)))
}

// monomial returns t^power times m/divisor.
func (a *adder) monomial(m, divisor []uint64, power int) poly.Poly {
	exps := make([]uint64, a.words)
	for w := range exps {
		exps[w] = m[w] - divisor[w]
	}
	_, shift := a.layout.Field(0)
	exps[0] += uint64(power) << shift
	return poly.Poly(zpoly.NamedFromWords(a.vars, a.layout, exps, []int64{1}))
}

// reduce returns the terms of the output over den, in lowest terms. The same
// short numerators come up again and again, so their quotients are remembered.
func (a *adder) reduce(den *denominator) Fraction {
	const short, capacity = 512, 1 << 10
	o := &a.output
	o.key = o.key[:0]
	if len(o.coeffs) <= short {
		for i, c := range o.coeffs {
			o.key = binary.LittleEndian.AppendUint64(o.key, uint64(c))
			for _, word := range o.exps[i*a.words:][:a.words] {
				o.key = binary.LittleEndian.AppendUint64(o.key, word)
			}
		}
	}
	f, known := den.reduced[string(o.key)]
	if !known {
		_, f.Num, f.Den = poly.GCD(a.drained().Mul(den.inverseContent), den.primitive)
		if len(den.reduced) >= capacity {
			clear(den.reduced)
		}
		if len(o.key) > 0 {
			den.reduced[string(o.key)] = f
		}
	}
	return f
}
