package paths

import (
	"math/bits"
	"slices"
	"sync"

	"github.com/baxter/baxter/internal/guard"
)

// A Walker lists the closed paths of a graph. It is safe for concurrent use.
//
// Most paths never close, so a walk has two passes. The first goes from right
// to left, and records for each node the set of loops whose last node it can
// reach. The second goes from left to right and takes only moves that keep a
// path's own loop in reach, so it meets no dead end. It advances all paths that
// have written the same letters together, smallest letter first. Paths thus
// come out grouped by entry, and entries in order, with no table and no sort.
type Walker struct {
	nodes, letters int
	words          int // in a set of marks
	loops          []Loop
	layers         []layer
	walks          sync.Pool
}

// A layer holds moves in order of the letter read and the node left. The last one, where it is
// known which moves close which loops, may hold only those, in order of their marks too.
type layer struct {
	moves []Move
	start []int32 // those for (letter, node, mark) begin at start[(letter*nodes+node)*marks+mark]
	marks int     // 1 if the moves are not told apart by mark
}

// WalkerBytes estimates the memory that one walk over g takes before it lists a path.
func (g Graph) WalkerBytes() float64 {
	return float64(len(g.Layers)+1) * float64(g.Nodes) * (float64(g.marks())/8 + 4*float64(g.Letters))
}

// NewWalker returns a walker over g.
func NewWalker(g Graph) *Walker {
	w := &Walker{nodes: g.Nodes, letters: g.Letters, words: int(g.marks()+63) / 64, loops: g.Loops}
	for j, moves := range g.Layers {
		const roomForMarks = 1 << 22
		if marks := int(g.marks()); j == len(g.Layers)-1 && float64(marks)*float64(g.Letters*g.Nodes) <= min(roomForMarks, 32*float64(len(moves))) {
			w.layers = append(w.layers, g.closingLayer(moves, marks))
		} else {
			w.layers = append(w.layers, g.newLayer(moves, 1, func(int) int32 { return 0 }))
		}
	}
	return w
}

func (g Graph) closingLayer(moves []Move, marks int) layer {
	ending := make([][]int32, g.Nodes)
	for _, loop := range g.Loops {
		if !slices.Contains(ending[loop.Last], loop.Mark) {
			ending[loop.Last] = append(ending[loop.Last], loop.Mark)
		}
	}
	var closing []Move
	var closed []int32
	for _, m := range moves {
		for _, mark := range ending[m.To] {
			closing, closed = append(closing, m), append(closed, mark)
		}
	}
	return g.newLayer(closing, max(marks, 1), func(i int) int32 { return closed[i] })
}

// newLayer sorts some moves by counting.
func (g Graph) newLayer(moves []Move, marks int, mark func(i int) int32) layer {
	l := layer{make([]Move, len(moves)), make([]int32, g.Letters*g.Nodes*marks+1), marks}
	key := func(i int) int { return (int(moves[i].In)*g.Nodes+int(moves[i].From))*marks + int(mark(i)) }
	for i := range moves {
		l.start[key(i)]++
	}
	for i := range l.start[1:] {
		l.start[i+1] += l.start[i]
	}
	for i, m := range slices.Backward(moves) {
		l.start[key(i)]--
		l.moves[l.start[key(i)]] = m
	}
	return l
}

// reading returns the moves of layer j that read the letter.
func (w *Walker) reading(j int, letter byte) []Move {
	l := &w.layers[j]
	return l.moves[l.start[int(letter)*w.nodes*l.marks]:l.start[(int(letter)+1)*w.nodes*l.marks]]
}

// A Visit receives a word and the closed paths that write it. Each path is the
// factor of its loop and then that of each site. Both slices are reused.
type Visit func(to []byte, products []int32)

// From visits, in order, every word that a closed path writes as it reads from.
func (w *Walker) From(from string, visit Visit) { w.run(from, "", nil, visit) }

// Between visits the word to, if a closed path writes it as it reads from.
func (w *Walker) Between(from, to string, visit Visit) {
	w.run(from, to, func(j int, _ [][]step) int { return int(to[j]) }, visit)
}

// A choice picks the one letter to write on site j, given the paths that write each.
type choice func(j int, branches [][]step) int

// A walk is the state of one call, kept for its buffers.
type walk struct {
	*Walker
	from   string
	choose choice // nil if every word is wanted
	visit  Visit

	reach    [][]uint64 // reach[j][node*words:] is the set of marks in reach from the left of site j
	branches [][][]step // branches[j][letter] extends taken[j] by the moves that write the letter
	taken    [][]step   // taken[j] is the paths that write to[:j]
	to       []byte
	products []int32
}

// A step is the latest move of a path.
type step struct {
	node, mark int32
	factor     int32
	parent     int32 // index of the step before
}

func (w *Walker) run(from, only string, choose choice, visit Visit) {
	k, ok := w.walks.Get().(*walk)
	if !ok {
		sites := len(w.layers)
		k = &walk{Walker: w, taken: make([][]step, sites+1), to: make([]byte, sites), reach: w.newReach()}
		for range sites {
			k.branches = append(k.branches, make([][]step, w.letters))
		}
	}
	k.from, k.choose, k.visit = from, choose, visit
	w.markReach(k.reach, 0, only, func(j int) letterSet { return lettersOf(from[j : j+1]) })
	k.taken[0] = k.taken[0][:0]
	for _, loop := range w.loops {
		if k.reach[0][int(loop.First)*w.words+int(loop.Mark/64)]>>(loop.Mark%64)&1 != 0 {
			k.taken[0] = append(k.taken[0], step{node: loop.First, mark: loop.Mark, factor: loop.Factor})
		}
	}
	if len(k.taken[0]) > 0 {
		k.extend(0)
	}
	k.choose, k.visit = nil, nil
	w.walks.Put(k)
}

func (w *Walker) newReach() [][]uint64 {
	reach := make([][]uint64, len(w.layers)+1)
	for j := range reach {
		reach[j] = make([]uint64, w.nodes*w.words)
	}
	return reach
}

// markReach is the first pass, over the moves that read one of the given letters on
// each layer from the first on. If only is not empty, they must write that word.
func (w *Walker) markReach(reach [][]uint64, first int, only string, read func(j int) letterSet) {
	sites, words := len(w.layers), w.words
	for _, loop := range w.loops {
		reach[sites][int(loop.Last)*words+int(loop.Mark/64)] |= 1 << (loop.Mark % 64)
	}
	for j := sites - 1; j >= first; j-- {
		left, right, letters := reach[j], reach[j+1], read(j)
		clear(left)
		for letter := range letters.all {
			moves := w.reading(j, letter)
			for at := range moves {
				if m := &moves[at]; only == "" || m.Out == only[j] {
					for i := range words {
						left[int(m.From)*words+i] |= right[int(m.To)*words+i]
					}
				}
			}
		}
	}
}

// extend carries the paths of taken[j] over layer j and beyond.
func (k *walk) extend(j int) {
	if paths := len(k.taken[j]); paths > 1<<10 {
		guard.Reserve("the paths of one entry", 16*float64(paths)*float64(len(k.taken)))
	}
	moves, marks := k.layers[j].moves, k.layers[j].marks
	start := k.layers[j].start[int(k.from[j])*k.nodes*marks:]
	reach, branches, words := k.reach[j+1], k.branches[j], k.words
	var written letterSet
	for parent, s := range k.taken[j] {
		word, bit := int(uint32(s.mark)/64), uint64(1)<<(uint32(s.mark)%64)
		at := int(s.node)*marks + min(int(s.mark), marks-1)
		leaving := moves[start[at]:start[at+1]]
		for i := range leaving {
			if m := &leaving[i]; reach[int(m.To)*words+word]&bit != 0 {
				branches[m.Out] = append(branches[m.Out], step{m.To, s.mark, m.Factor, int32(parent)})
				written.add(m.Out)
			}
		}
	}
	const every = -1
	chosen := every
	if k.choose != nil {
		chosen = k.choose(j, branches)
	}
	for high, set := range written[:(k.letters+63)/64] {
		for ; set != 0; set &= set - 1 {
			letter := 64*high + bits.TrailingZeros64(set)
			k.to[j], k.taken[j+1] = byte(letter), branches[letter]
			branches[letter] = branches[letter][:0]
			switch {
			case chosen != every && letter != chosen:
			case j+1 < len(k.layers):
				k.extend(j + 1)
			default:
				k.visit(k.to, k.retrace())
			}
		}
	}
}

// retrace lists the factors of the paths that have crossed every layer.
func (k *walk) retrace() []int32 {
	width := len(k.taken)
	size := len(k.taken[width-1]) * width
	if size > cap(k.products) {
		guard.Reserve("the paths of one entry", 16*float64(size))
		k.products = make([]int32, size+size/2)
	}
	for i := range k.taken[width-1] {
		product, at := k.products[i*width:][:width], int32(i)
		for j := width - 1; j >= 0; j-- {
			s := &k.taken[j][at]
			product[j], at = s.factor, s.parent
		}
	}
	return k.products[:size]
}
