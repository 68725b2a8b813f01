package simd

import (
	"math/bits"

	"github.com/baxter/baxter/internal/parallel"
)

// A transform of size n, a power of 2, evaluates a polynomial at the roots of x^n - 1.
//
// A block of length 2h holds the polynomial modulo x^2h - r^2, for its root r. With
// x and y its halves, x + ry and x - ry are the remainders by x^h - r and x^h + r.
// These are the blocks 2k and 2k+1 of the next level, if it was block k. Splitting
// goes on down to leaves, which are single values unless it is to stop early, and
// joining undoes it, doubling at each level.
//
// A polynomial with m < n coefficients needs only the first m values, so blocks past
// them are never split, and the time has no steps at powers of 2. The way back is van
// der Hoeven's (2004): see [prime.join].

const (
	minSize      = 2 * Lanes
	cachedSize   = 1 << 11 // a block up to this length goes level by level, in the nearest cache
	parallelSize = 1 << 16 // from this length the parts of a block are worth a core each
)

// forward sets the first count entries of v to values of a block, for the polynomial a, which is no longer.
func (p *prime) forward(v []float64, block, count, leaf int, a []int64) {
	if half := len(v) / 2; len(a) <= half && half >= max(4*minSize, leaf) { // both remainders are a itself
		p.forward(v[:half], 2*block, min(count, half), leaf, a)
		if count > half {
			p.forward(v[half:], 2*block+1, count-half, leaf, a)
		}
		return
	}
	whole := len(a) &^ (Lanes - 1)
	kernelsAt[Level].load(p.Modulus, v[:whole], a)
	loadGo(p.Modulus, v[whole:len(a)], a[whole:])
	clear(v[len(a):])
	p.split(v, block, count, leaf)
}

// split turns the coefficients of a block into its first count values.
func (p *prime) split(v []float64, block, count, leaf int) {
	half := len(v) / 2
	switch {
	case count == len(v):
		p.splitAll(v, block, leaf)
	case count <= half:
		p.addScaled(v[:half], v, v[half:], p.root(&p.roots, block)[0])
		p.split(v[:half], 2*block, count, leaf)
	default:
		kernelsAt[Level].split.halves(p.Modulus, v, half, p.root(&p.roots, block))
		p.splitAll(v[:half], 2*block, leaf)
		p.split(v[half:], 2*block+1, count-half, leaf)
	}
}

// join turns the first count entries of a block from values into coefficients,
// times len(v). The other entries are such coefficients already.
//
// If the values fill the low half, x + ry is known, and so is x - ry wherever y is:
// that is the same problem for the high half. If they do not, all of y is known, and
// x + ry wherever x is: that is the same problem for the low half.
func (p *prime) join(v []float64, block, count, leaf int) {
	if count == len(v) {
		p.joinAll(v, block, leaf)
		return
	}
	half, root := len(v)/2, p.root(&p.roots, block)[0]
	low, high := v[:half], v[half:]
	if count > half {
		p.joinAll(low, 2*block, leaf)
		count -= half
		p.addScaled(high[count:], low[count:], high[count:], -root)
		p.join(high, 2*block+1, count, leaf)
		kernelsAt[Level].join.halves(p.Modulus, v, half, p.root(&p.inverses, block))
		return
	}
	known, minusHalf := low[count:], (p.p-1)/2
	p.addScaled(known, known, high[count:], root)
	p.addScaled(known, known, known, minusHalf)
	p.join(low, 2*block, count, leaf)
	p.addScaled(low, low, low, 1)
	p.addScaled(low, low, high, -root)
}

// store sets v to the residues, as words, of the coefficients that a transform of the given size has joined.
func (p *prime) store(v, joined []float64, size int) {
	kernelsAt[Level].store(p.Modulus, recast[int64](v), joined[:len(v)], -(p.p-1)/float64(size))
}

// root returns the root of one block, as a run.
func (p *prime) root(t *rootTable, block int) []float64 {
	return t.run(p.Modulus, block, 1, p.room(block, 1))
}

// room returns room for runs of up to count roots, or nil if the table has those of the block.
func (p *prime) room(block, count int) []float64 {
	if block*count < len(p.roots.first) {
		return nil
	}
	return make([]float64, 2*count)
}

func (p *prime) splitAll(v []float64, block, leaf int) {
	k := &kernelsAt[Level].split
	switch {
	case len(v) == leaf:
		return
	case len(v) == 2*leaf:
		k.halves(p.Modulus, v, leaf, p.root(&p.roots, block))
		return
	case len(v) > cachedSize || leaf > 1:
		p.twoLevels(k, &p.roots, v, block)
		p.eachQuarter(v, block, leaf, (*prime).splitAll)
		return
	}
	room := p.leafRoom(v, block)
	roots := func(blocks int) []float64 { return p.roots.run(p.Modulus, block*blocks, blocks, room) }
	blocks, octets := 1, len(v)/8
	if bits.TrailingZeros(uint(octets))%2 == 1 {
		k.halves(p.Modulus, v, len(v)/2, roots(1))
		blocks = 2
	}
	for ; blocks < octets; blocks *= 4 {
		k.quarters(p.Modulus, v, len(v)/blocks/4, roots(blocks), roots(2*blocks))
	}
	k.octets(p.Modulus, v, roots(octets), roots(2*octets), roots(4*octets))
	release(room)
}

func (p *prime) joinAll(v []float64, block, leaf int) {
	k := &kernelsAt[Level].join
	switch {
	case len(v) == leaf:
		return
	case len(v) == 2*leaf:
		k.halves(p.Modulus, v, leaf, p.root(&p.inverses, block))
		return
	case len(v) > cachedSize || leaf > 1:
		p.eachQuarter(v, block, leaf, (*prime).joinAll)
		p.twoLevels(k, &p.inverses, v, block)
		return
	}
	room := p.leafRoom(v, block)
	roots := func(blocks int) []float64 { return p.inverses.run(p.Modulus, block*blocks, blocks, room) }
	blocks := len(v) / 8
	k.octets(p.Modulus, v, roots(blocks), roots(2*blocks), roots(4*blocks))
	for ; blocks >= 4; blocks /= 4 {
		k.quarters(p.Modulus, v, len(v)/blocks, roots(blocks/4), roots(blocks/2))
	}
	if blocks == 2 {
		k.halves(p.Modulus, v, len(v)/2, roots(1))
	}
	release(room)
}

// leafRoom is room for all the levels of a block, and must be released.
func (p *prime) leafRoom(v []float64, block int) []float64 {
	if block*len(v)/2 < len(p.roots.first) {
		return nil
	}
	return borrow(len(v))
}

func (p *prime) twoLevels(k *butterflies, t *rootTable, v []float64, block int) {
	room := p.room(block, 2)
	k.quarters(p.Modulus, v, len(v)/4, t.run(p.Modulus, block, 1, room), t.run(p.Modulus, 2*block, 2, room))
}

func (p *prime) eachQuarter(v []float64, block, leaf int, do func(*prime, []float64, int, int)) {
	n := len(v) / 4
	if len(v) >= parallelSize {
		parallel.For(4, func(i int) { do(p, v[i*n:(i+1)*n], 4*block+i, leaf) })
		return
	}
	for i := range 4 {
		do(p, v[i*n:(i+1)*n], 4*block+i, leaf)
	}
}
