package laurent

import (
	"math"
	"slices"

	"github.com/baxter/baxter/poly"
)

// A scaleTable is a multiplication table of scales, filled in as it is used.
type scaleTable struct {
	factors  []scale
	products []scaleProduct // products[0] is 1
	next     []int32        // products[i] times factors[j] is products[next[i*len(factors)+j]], or unknown
	known    map[string]int32
	dens     []denominator // dens[0] is 1
	inT      func(poly.Poly) []int64
	lifted   map[[2]int32]int32
}

const unknown = -1

type scaleProduct struct {
	num  []int64
	norm float64 // infinite if the product is beyond the bounds
	den  int32
}

type denominator struct {
	whole poly.Poly
	dense []int64 // its coefficients, if it is a polynomial in t
}

func newScaleTable(factors []scale, inT func(poly.Poly) []int64) scaleTable {
	t := scaleTable{factors: factors, known: map[string]int32{}, inT: inT, lifted: map[[2]int32]int32{}}
	t.intern(factors[0], 1)
	return t
}

// full reports whether the table has grown so large that a new one should take its place.
func (t *scaleTable) full() bool { return len(t.next) > 1<<22 || len(t.products) > 1<<14 }

// multiply returns products[i] times factors[j], and fills that in.
func (t *scaleTable) multiply(i, j int32) int32 {
	at := int(i)*len(t.factors) + int(j)
	if t.next[at] == unknown {
		product := t.times(t.products[i], t.factors[j]) // which may move t.next
		t.next[at] = product
	}
	return t.next[at]
}

// over returns products[i], whose denominator is 1, written over another.
func (t *scaleTable) over(i, den int32) int32 {
	index, ok := t.lifted[[2]int32{i, den}]
	if !ok {
		index = t.times(t.products[i], scale{t.dens[den].dense, t.dens[den].whole})
		t.lifted[[2]int32{i, den}] = index
	}
	return index
}

func (t *scaleTable) times(a scaleProduct, b scale) int32 {
	product, size := scale{den: t.dens[0].whole}, math.Inf(1)
	if a.norm*norm(b.num) < maxNorm && len(a.num)+len(b.num) < maxDegree {
		product = scale{make([]int64, len(a.num)+len(b.num)-1), t.dens[a.den].whole.Mul(b.den)}
		for e, c := range a.num {
			addScaled(product.num[e:], b.num, c)
		}
		size = norm(product.num)
	}
	return t.intern(product, size)
}

func (t *scaleTable) intern(s scale, norm float64) int32 {
	key := s.key()
	if index, ok := t.known[key]; ok {
		return index
	}
	den := slices.IndexFunc(t.dens, func(d denominator) bool { return d.whole.Equal(s.den) })
	if den < 0 {
		den = len(t.dens)
		t.dens = append(t.dens, denominator{s.den, t.inT(s.den)})
	}
	t.known[key] = int32(len(t.products))
	t.products = append(t.products, scaleProduct{s.num, norm, int32(den)})
	t.next = append(t.next, slices.Repeat([]int32{unknown}, len(t.factors))...)
	return t.known[key]
}

// addScaled adds c times v to the start of sum.
func addScaled(sum, v []int64, c int64) {
	sum = sum[:len(v)]
	for i, x := range v {
		sum[i] += c * x
	}
}
