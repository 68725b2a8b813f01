package zpoly

import (
	"math"
	"math/bits"
	"slices"

	"github.com/baxter/baxter/internal/arith/modular"
	"github.com/baxter/baxter/internal/arith/simd"
	"github.com/baxter/baxter/internal/arith/zx"
	"github.com/baxter/baxter/internal/guard"
)

// mulResidues is mulBlocks for long coefficients, which it holds modulo many primes.
// A product of two then takes time linear in their length, and a vector does eight
// primes at once. Only the terms of the result pay for the way back, so this wins when
// each is the sum of many products. The grid must have one cell for each monomial.
//
// The primes come in groups that fill a vector. A block of the result is summed for one
// group after another on the same sheet, and its residues wait until there are enough
// to be worth the Chinese remainder theorem.
func mulResidues(x *product, g *grid, time float64) Poly {
	const bandsInOne, enoughTerms = 2, 1 << 8
	groups := make([]simd.Moduli, x.primeGroups())
	for i := range len(groups) * simd.Lanes {
		groups[i/simd.Lanes].Set(i%simd.Lanes, modular.FastPrime(i).P())
	}
	p, q := g.residueBlocks(&x.p, len(groups)), g.residueBlocks(&x.q, len(groups))
	if len(p.outer) > len(q.outer) {
		p, q = q, p
	}
	return x.inBands(p.outer, q.outer, time/bandsInOne, func() func(band, *Poly) {
		h := newProductHeap(x.p.layout.Words(), p.outer, q.outer)
		s := residueSheet{
			marking: newMarking(len(g.monomials)), sums: make([]simd.Vector, len(g.monomials)),
			images: make([][]int64, len(groups)*simd.Lanes),
		}
		return func(b band, r *Poly) {
			h.sweep(b, func(outer []uint64, rows []int) {
				guard.Check(x.ctx)
				for k := range groups {
					for _, i := range rows {
						s.addProduct(&groups[k], p.block(k, i), q.block(k, h.column[i]))
					}
					s.drain(k)
				}
				for _, cell := range s.found {
					s.monomials = append(s.monomials, outer...)
					s.monomials[len(s.monomials)-1] |= g.monomials[cell]
				}
				if len(s.images[0]) >= enoughTerms {
					s.flush(r)
				}
			})
			s.flush(r)
		}
	})
}

// primeGroups returns how many groups of primes fix any coefficient of the product, with its sign.
func (x *product) primeGroups() int {
	return ceilQuo(x.pBits+x.qBits+bits.Len(uint(x.p.Len()))+1, simd.Lanes*modular.FastBits)
}

// residuesTime estimates the time of mulResidues.
func (s *shape) residuesTime(inner, groups int) float64 {
	const (
		rowTime     = 4   // to start a term on its way along a block
		blockTime   = 20  // to start a block
		scanTime    = .03 // to pass over an unmarked cell
		residueTime = 7   // for a residue of a term, on the way in or out
		radixTime   = .4  // and for each pair of them
		primeTime   = 500
	)
	primes, vectorTime := float64(groups*simd.Lanes), simd.Lanes*simd.TermTime()
	rows := min(s.pBlocks[0]*s.qBlocks[inner], s.qBlocks[0]*s.pBlocks[inner])
	cache := 1 + 0.15*max(math.Log2(s.size(inner))-9, 0) + 0.5*max(math.Log2(s.size(inner))-13, 0)
	sums := vectorTime*cache*s.pBlocks[0]*s.qBlocks[0] + rowTime*rows + blockTime*s.pBlocks[inner]*s.qBlocks[inner] +
		scanTime*s.size(inner)*s.productBlocks[inner]
	terms := s.productBlocks[0] + (s.pBlocks[0]+s.qBlocks[0])/2
	return s.gridTime(inner) + float64(groups)*sums + primes*(primeTime+terms*(residueTime+radixTime*primes))
}

// residueBlocks are a polynomial cut into blocks, with its coefficients modulo each group of primes.
type residueBlocks struct {
	outer  []uint64 // the monomial of each block, with no inner exponents
	starts []int    // the first term of each block, and then the number of terms
	cells  []int
	values [][]simd.Vector // for each group
}

func (g *grid) residueBlocks(p *Poly, groups int) *residueBlocks {
	words, b := p.layout.Words(), &residueBlocks{cells: make([]int, p.Len())}
	for i := 0; i < p.Len(); i = g.blockEnd(p, i) {
		b.starts, b.outer = append(b.starts, i), append(b.outer, p.monomial(i)...)
		b.outer[len(b.outer)-1] &^= g.inner
	}
	b.starts = append(b.starts, p.Len())

	guard.Reserve("a product", 8*simd.Lanes*float64(groups)*float64(p.Len()))
	top, coeffs := p.extreme(true)[words-1], zx.New(p.Len(), p.maxBits())
	for i, c := range p.coeffs {
		b.cells[i] = g.cell(top - p.exps[(i+1)*words-1])
		p.packInto(&coeffs, i, c)
	}
	planes, image := coeffs.Planes(), make([]uint64, p.Len())
	for k := range groups {
		values := make([]simd.Vector, p.Len())
		for lane := range simd.Lanes {
			planes.Reduce(modular.FastPrime(k*simd.Lanes+lane), image)
			for i, residue := range image {
				values[i][lane] = float64(int64(residue))
			}
		}
		b.values = append(b.values, values)
	}
	return b
}

func (b *residueBlocks) block(group, i int) simd.Scattered {
	from, to := b.starts[i], b.starts[i+1]
	return simd.Scattered{Values: b.values[group][from:to], Cells: b.cells[from:to]}
}

// A residueSheet is one worker's cells, and the terms that have come off them.
type residueSheet struct {
	marking
	sums      []simd.Vector
	monomials []uint64
	images    [][]int64 // of their coefficients, modulo each prime
	room      zx.Poly   // for the coefficients themselves
}

func (s *residueSheet) addProduct(m *simd.Moduli, a, b simd.Scattered) {
	if len(a.Cells) > len(b.Cells) {
		a, b = b, a
	}
	m.AddProducts(s.sums, s.marks, a, b)
}

// drain moves the marked cells to the images of a group. Every group marks the same cells.
func (s *residueSheet) drain(group int) {
	cells := s.unmark()
	for lane := range simd.Lanes {
		image := slices.Grow(s.images[group*simd.Lanes+lane], len(cells))
		for _, i := range cells {
			image = append(image, int64(s.sums[i][lane]))
		}
		s.images[group*simd.Lanes+lane] = image
	}
	for _, i := range cells {
		s.sums[i] = simd.Vector{}
	}
}

// flush moves the terms that are waiting to the end of r.
func (s *residueSheet) flush(r *Poly) {
	var remainders zx.Remainders
	for i, image := range s.images {
		remainders.AddSigned(modular.FastPrime(i), image)
		s.images[i] = image[:0]
	}
	coeffs, words := remainders.PolyIn(&s.room), r.layout.Words()
	if more := coeffs.Len() * ceilQuo(len(s.images)*simd.PrimeBits, bits.UintSize); len(r.limbs)+more > cap(r.limbs) {
		r.limbs = slices.Grow(r.limbs, max(more, 2*len(r.limbs))) // in few steps, since each leaves garbage
	}
	for i := range coeffs.Len() {
		r.push(s.monomials[i*words:(i+1)*words], r.entryOfPacked(&coeffs, i))
	}
	s.monomials = s.monomials[:0]
}
