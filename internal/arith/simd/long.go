package simd

import (
	"context"

	"github.com/baxter/baxter/internal/guard"
	"github.com/baxter/baxter/internal/parallel"
)

// A long transform is taken as a table whose rows are its blocks after four levels.
// Those levels mix only entries of one column, so they are done on a copy of a few
// columns at a time, which stays in the nearest cache. Then each row is split,
// multiplied and joined by itself. So all the steps are shared among the cores, the
// table passes through memory three times, and the rows that truncation drops take no room.

const (
	longSize   = 1 << 16 // the least size of a transform that is a table
	tableRows  = 16
	stripWidth = 512
)

// A table is the values of a long transform modulo one prime.
type table struct {
	*prime
	values []float64
	width  int
}

func (t table) row(k int) []float64 { return t.values[k*t.width:][:t.width] }

func (t table) rows() int { return len(t.values) / t.width }

// longProduct is [Convolution.Product] by tables.
func (c Convolution) longProduct(ctx context.Context, a, b []int64, square bool) (d Digits) {
	var tables [len(Primes)]table
	var other []float64
	if !square {
		other = borrow(c.points)
	}
	for i, p := range c.primes[:c.count] {
		x := table{p, borrow(c.points), c.size / tableRows}
		y := table{p, other, x.width}
		c.eachStrip(ctx, func(column int, strip []float64) {
			if x.splitStrip(column, strip, a); !square {
				y.splitStrip(column, strip, b)
			}
		})
		parallel.For(x.rows(), func(k int) {
			guard.Check(ctx)
			values, factor := x.row(k), x.row(k)
			if p.splitAll(values, k, 1); !square {
				factor = y.row(k)
				p.splitAll(factor, k, 1)
			}
			p.Mul(values, values, factor)
			p.joinAll(values, k, 1)
		})
		tables[i], d[i] = x, recast[int64](x.values)
	}
	release(other)
	c.eachStrip(ctx, func(column int, strip []float64) {
		for _, t := range tables[:c.count] {
			t.joinStrip(column, strip)
		}
		for from := column; from < c.points; from += c.size / tableRows {
			c.toMixedRadix(&d, from, from+stripWidth)
		}
	})
	return d
}

// eachStrip calls do with the first column of each strip, and with room for two copies of one.
func (c *Convolution) eachStrip(ctx context.Context, do func(column int, room []float64)) {
	const share = longSize / tableRows / 4 // columns
	parallel.For(c.size/tableRows/share, func(k int) {
		guard.Check(ctx)
		room := borrow(2 * tableRows * stripWidth)
		for column := k * share; column < (k+1)*share; column += stripWidth {
			do(column, room)
		}
		release(room)
	})
}

// splitStrip sets some columns to those of the polynomial a, after the first levels.
func (t table) splitStrip(column int, room []float64, a []int64) {
	strip, input := room[:len(room)/2], recast[int64](room[len(room)/2:])[:0]
	for from := column; from < len(a); from += t.width {
		input = append(input, a[from:min(from+stripWidth, len(a))]...)
	}
	t.forward(strip, 0, t.rows()*stripWidth, stripWidth, input)
	for k := range t.rows() {
		copy(t.row(k)[column:], strip[k*stripWidth:][:stripWidth])
	}
}

// joinStrip takes some columns through the last levels, and leaves them as residues in words.
func (t table) joinStrip(column int, room []float64) {
	strip := room[:len(room)/2]
	for k := range t.rows() {
		copy(strip[k*stripWidth:][:stripWidth], t.row(k)[column:])
	}
	clear(strip[t.rows()*stripWidth:])
	t.join(strip, 0, t.rows()*stripWidth, stripWidth)
	for k := range t.rows() {
		t.store(t.row(k)[column:][:stripWidth], strip[k*stripWidth:], tableRows*t.width)
	}
}
