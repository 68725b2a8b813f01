package transfer

import (
	"math"
	"math/bits"
	"math/rand/v2"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/baxter/baxter/algebra"
	"github.com/baxter/baxter/internal/guard"
	"github.com/baxter/baxter/internal/model/word"
	"github.com/baxter/baxter/transfer/internal/paths"
)

// A route is a network made ready to walk, with one or more sites in each step.
//
// Longer steps make every path cheaper, but their table has to be multiplied out first.
// So a network starts with single sites, and takes longer steps whenever the work that it
// has done would have paid for them. The entries are the same on every route.
type route[E any] struct {
	ring     algebra.Ring[E]
	walker   *paths.Walker
	spelling paths.Spelling
	sum      algebra.ProductSum[E]

	sites, width int // of the ring, and factors in a path
	indexBits    int // of a factor
	scratch      sync.Pool

	next   int          // the sites in a step of the next route
	unpaid atomic.Int64 // the factors to multiply before that is due
}

// A scratch is what one goroutine keeps from column to column.
type scratch[E any] struct {
	words []byte
	known *recent[E] // nil on the first route, which may serve only one column, and once it does not pay
}

// ready returns the route to take now.
func (n *network[E]) ready() *route[E] {
	r := n.route.Load()
	switch {
	case r == nil:
		n.routing.Lock()
	case r.unpaid.Load() > 0 || !n.routing.TryLock():
		return r
	}
	defer n.routing.Unlock()
	switch {
	case n.route.Load() != r: // another goroutine came first
	case r == nil:
		n.route.Store(n.newRoute(1))
	default:
		n.route.Store(n.newRoute(r.next))
	}
	return n.route.Load()
}

func (n *network[E]) newRoute(sites int) *route[E] {
	const factorsPerMove, maxMoves = 128, 1 << 19
	guard.Reserve("the walk of the carriers", n.graph.WalkerBytes())
	graph, factors := n.graph, n.factors
	if sites > 1 {
		graph, factors = n.merged(sites)
	}
	r := &route[E]{
		ring: n.ring, walker: paths.NewWalker(graph), spelling: paths.NewSpelling(n.graph, sites), sum: n.ring.Products(factors),
		sites: len(n.graph.Layers), width: len(graph.Layers) + 1, indexBits: bits.Len(uint(len(factors))),
	}
	var moves float64
	if r.next, moves = n.graph.NextMerge(sites); moves > min(maxMoves, guard.Budget()/1024) {
		r.unpaid.Store(math.MaxInt64)
	} else {
		r.unpaid.Store(int64(factorsPerMove * (moves + 1024)))
	}
	return r
}

// merged returns the graph with so many sites in a layer, and the factors that it names.
func (n *network[E]) merged(sites int) (paths.Graph, []E) {
	all := &network[E]{ring: n.ring, factors: slices.Clone(n.factors)}
	graph := paths.Merge(n.graph, sites, multiplier(n.ring, &all.factors, &all.factors, all.interner()))
	return graph, all.factors
}

func (n *network[E]) element(to, from State) (element E) {
	r := n.ready()
	r.walker.Between(r.spelling.Merged(from.letters), r.spelling.Merged(to.letters), func(_ []byte, products []int32) { element = r.sum(products, r.width) })
	return element
}

func (n *network[E]) column(from State) Vector[E] {
	r, sites := n.ready(), from.Len()
	input, room := r.spelling.Merged(from.letters), int(n.length.Load())
	if room == 0 {
		r.reserveColumn(input, 256) // fewer entries cost little more than their sample
	}
	s, ok := r.scratch.Get().(*scratch[E])
	if !ok {
		if s = new(scratch[E]); r.width <= sites {
			s.known = new(recent[E])
		}
	}
	words, values := s.words[:0], make([]E, 0, room)
	budget := guard.Budget() // asked once, since it takes a lock in the runtime
	bytes, nextCheck, work := 0.0, budget/64, 0
	r.walker.From(input, func(to []byte, products []int32) {
		work += len(products)
		e := r.entry(products, s.known)
		if e.bytes == 0 {
			return
		}
		words, values = r.spelling.AppendParted(words, to), append(values, e.value)
		if bytes += e.bytes; bytes > nextCheck {
			guard.Reserve(partOfColumn, bytes)
			if nextCheck < budget {
				r.reserveColumn(input, 8) // a few entries may each be huge
			}
			nextCheck = budget
		}
	})
	if !s.known.pays() {
		if s.known = nil; 24*float64(work) < bytes {
			work /= 4 // the time goes to long entries of few paths, which longer steps hardly help
		}
	}
	r.unpaid.Add(-int64(work))
	n.length.Store(int64(len(values) + 1))
	states := word.AppendStates(make([]State, 0, len(values)), words, sites)
	s.words = words
	r.scratch.Put(s)
	return Vector[E]{n.ring, states, values}
}

const partOfColumn = "a part of the column"

// reserveColumn panics if a few entries, drawn at random, foretell a column beyond the memory
// budget. The largest counts for little, so that one freak refuses nothing. An entry that stands
// for less than the least number of others is passed over.
func (r *route[E]) reserveColumn(input string, least float64) {
	const samples = 16
	random := rand.New(rand.NewPCG(0, 0))
	var others, largest float64
	for range samples {
		r.walker.Sample(input, random, func(products []int32, weight float64) {
			if weight < least {
				return
			}
			guard.Reserve(partOfColumn, weight*float64(entryOverhead+r.sites)/samples) // before any arithmetic
			estimate := weight * entryBytes(r.ring, r.sum(products, r.width), r.sites)
			others, largest = others+min(estimate, largest), max(estimate, largest)
			guard.Reserve(partOfColumn, (others+largest/samples)/samples)
		})
	}
}
