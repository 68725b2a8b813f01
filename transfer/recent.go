package transfer

import "math/bits"

// Recent entries of a route are remembered by their paths, for one goroutine. Neighbouring
// columns share most of their sites, so many entries are the very same sum of products.
// A small entry is kept if the indices of all its factors fit in two words, until another wants its slot.
type recent[E any] struct {
	slots [1 << slotBits]struct {
		key   [2]uint64
		entry entry[E]
	}
	lost int // the misses less the hits
}

// pays reports whether the entries do recur.
func (known *recent[E]) pays() bool { return known != nil && known.lost < 2*len(known.slots) }

const (
	slotBits   = 13
	smallEntry = 1 << 10 // bytes
)

// An entry is a value with the memory that it takes in a column: none, if it is 0.
type entry[E any] struct {
	value E
	bytes float64
}

// entry returns the sum of some paths, from the recent ones unless those are nil.
func (r *route[E]) entry(products []int32, known *recent[E]) entry[E] {
	if known == nil || int64(len(products))*int64(r.indexBits) >= 128 {
		return r.measured(products)
	}
	high, low := uint64(0), uint64(1) // that bit tells how many indices follow
	up, down := r.indexBits&63, -r.indexBits&63
	for _, i := range products {
		high, low = high<<up|low>>down, low<<up|uint64(i)
	}
	const scramble = 0x9e3779b97f4a7c15
	upper, lower := bits.Mul64(low+high*scramble, scramble)
	key, slot := [2]uint64{high, low}, &known.slots[(upper^lower)*scramble>>(64-slotBits)]
	if slot.key == key {
		known.lost--
		return slot.entry
	}
	known.lost++
	e := r.measured(products)
	if e.bytes <= smallEntry {
		slot.key, slot.entry = key, e
	}
	return e
}

func (r *route[E]) measured(products []int32) entry[E] {
	value := r.sum(products, r.width)
	if r.ring.IsZero(value) {
		return entry[E]{}
	}
	return entry[E]{value, entryBytes(r.ring, value, r.sites)}
}
