package zpoly

import (
	"math"
	"slices"

	"github.com/baxter/baxter/internal/arith/zx"
	"github.com/baxter/baxter/internal/guard"
)

// A Box numbers the monomials whose exponents lie in given ranges, in increasing
// order. Numbers add as monomials multiply, as long as the product stays in the box.
// So a polynomial that fills its box is a dense one in one variable (Kronecker's
// substitution), and package zx does the work. Entry v is the number of exponents of variable v.
type Box []int

// boxOf returns the box for exponents that vary by so much.
func boxOf(spans []int) Box {
	box := make(Box, len(spans))
	for v, span := range spans {
		box[v] = span + 1
	}
	return box
}

// Size returns the number of monomials.
func (b Box) Size() float64 {
	size := 1.0
	for _, side := range b {
		size *= float64(side)
	}
	return size
}

// sizeOf returns the size, once packed, of a polynomial with the given spans and bits.
func (b Box) sizeOf(spans []int, bits int) zx.Size {
	last := 0
	for v, side := range b {
		last = last*side + spans[v]
	}
	return zx.Size{Len: last + 1, Bits: bits}
}

// An edge is a variable that varies in a box, and its place in a monomial.
type edge struct {
	word  int
	shift uint
	side  int
}

func (b Box) edges(l Layout) (edges []edge) {
	for v, side := range b {
		if word, shift := l.Field(v); side > 1 {
			edges = append(edges, edge{word, shift, side})
		}
	}
	return edges
}

// Pack returns p over the monomial with the exponents low, which may be nil. That must lie in the box.
func (b Box) Pack(p Poly, low []int) zx.Poly {
	if p.IsZero() {
		return zx.Poly{}
	}
	edges, origin, mask := b.edges(p.layout), p.layout.pack(low), p.layout.mask()
	number := func(i int) (n int) {
		for _, e := range edges {
			n = n*e.side + int((p.exps[i*len(origin)+e.word]-origin[e.word])>>(e.shift&63)&mask)
		}
		return n
	}
	z := zx.New(number(0)+1, p.maxBits())
	for i, c := range p.coeffs {
		p.packInto(&z, number(i), c)
	}
	return z
}

// packInto sets coefficient i of z to the entry c.
func (s *integers) packInto(z *zx.Poly, i int, c int64) {
	if isSmall(c) {
		z.SetSmall(i, c)
	} else {
		z.Set(i, s.digits(c), c < 0)
	}
}

// Unpack undoes [Box.Pack]. It uses up z, whose memory goes to the result.
func (b Box) Unpack(z zx.Poly, low []int) Poly {
	top := 0
	for v, side := range b {
		top = max(top, at(low, v)+side-1)
	}
	l, terms := NewLayout(len(b), top), z.Terms()
	r := withRawRoom(l, terms, 0)
	r.exps, r.coeffs, r.limbs = r.exps[:terms*l.Words()], r.coeffs[:terms], z.Room()

	// The monomial counts up like an odometer, whose wheels are the edges.
	m, edges := l.pack(low), b.edges(l)
	slices.Reverse(edges)
	wheels, first := make([]int, len(edges)), edge{side: 1}
	if len(edges) > 0 {
		first, edges = edges[0], edges[1:]
	}
	for from, length := 0, z.Len(); terms > 0; from += first.side {
		for i := range min(first.side, length-from) {
			c, small := z.Small(from + i)
			if !small || !isSmall(c) {
				c = r.entryOfPacked(&z, from+i)
			} else if c == 0 {
				continue
			}
			terms--
			r.coeffs[terms] = c
			for w, word := range m {
				r.exps[terms*len(m)+w] = word
			}
			r.exps[terms*len(m)+first.word] += uint64(i) << (first.shift & 63)
		}
		for k := range edges {
			e := &edges[k]
			if wheels[k]++; wheels[k] < e.side {
				m[e.word] += 1 << (e.shift & 63)
				break
			}
			wheels[k] = 0
			m[e.word] -= uint64(e.side-1) << (e.shift & 63)
		}
	}
	if len(r.limbs) == 0 {
		r.limbs = nil
	}
	return r.trimmed()
}

// entryOfPacked returns the entry for coefficient i of z, and stores its digits if it is large.
func (s *integers) entryOfPacked(z *zx.Poly, i int) int64 {
	if c, small := z.Small(i); small && isSmall(c) {
		return c
	}
	from, negative := len(s.limbs), false
	s.limbs, negative = z.AppendMagnitude(s.limbs, i)
	return s.locate(from, negative)
}

const (
	maxBox   = 1 << 30
	boxTime  = 4000 // to set up a box
	packTime = 8    // for a monomial of a box, on the way in or out
)

// box returns the box of the product, and the time of mulDense in it.
func (x *product) box() (Box, float64) {
	p, q := x.p.Spans(), x.q.Spans()
	if boxSize(p, q) > min(maxBox, x.pairs) {
		return nil, math.Inf(1)
	}
	box := boxOf(p)
	for v, span := range q {
		box[v] += span
	}
	return box, boxTime + packTime*box.Size() + zx.MulTime(box.sizeOf(p, x.pBits), box.sizeOf(q, x.qBits))
}

// mulDense multiplies in the box of the product.
func mulDense(x *product, box Box) Poly {
	low, qLow := x.p.MinDegrees(), x.q.MinDegrees()
	p := box.Pack(x.p, low)
	q, square := p, x.p.Equal(x.q)
	if !square {
		q = box.Pack(x.q, qLow)
	}
	for v := range low {
		low[v] += qLow[v]
	}
	z := p.MulContext(x.ctx, q)
	if p.Recycle(); !square {
		q.Recycle()
	}
	r := box.Unpack(z, low)
	if r.limbs == nil {
		z.Recycle()
	}
	guard.Check(x.ctx)
	return r
}

// box returns the box of the dividend, and the time of quoDense in it.
func (d *division) box() (Box, float64) {
	box := boxOf(d.p.Spans())
	if box.Size() > maxBox {
		return nil, math.Inf(1)
	}
	p := zx.Size{Len: int(box.Size()), Bits: d.p.maxBits()}
	return box, boxTime + packTime*box.Size() + zx.QuoTime(p, box.sizeOf(d.q.Spans(), d.q.maxBits()))
}

// cancellingTime is the least time for long division by a q that is longer than p. Nearly
// all the products of terms must then cancel, so the quotient is taken to be as dense as q.
func (d *division) cancellingTime() float64 {
	if d.q.Len() <= d.p.Len() {
		return 0
	}
	p, q, pairs := d.p.Spans(), d.q.Spans(), float64(d.q.Len())*float64(d.q.Len())
	for v := range p {
		pairs *= float64(p[v]-q[v]+1) / float64(q[v]+1)
	}
	return pairs
}

// quoDense divides in the box of the dividend. A true quotient is one there too. And one
// from there is true if it has the right degrees, since its product then stays in the box.
func quoDense(d *division, box Box) (Poly, bool) {
	z, exact := box.Pack(d.p, d.p.MinDegrees()).Quo(d.ctx, box.Pack(d.q, d.q.MinDegrees()))
	if !exact {
		return Poly{}, false
	}
	exponents := func(m []uint64) []int { return d.p.layout.unpack(make([]int, len(box)), m) }
	r := box.Unpack(z, exponents(d.low))
	if !slices.Equal(r.Degrees(), exponents(d.high)) {
		return Poly{}, false
	}
	return r, true
}
