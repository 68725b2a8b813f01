package paths

import (
	"math"
	"math/bits"
	"reflect"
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
	w.run(from, to, func(j int, _ *walk) byte { return to[j] }, visit)
}

// A choice picks the one letter to write on site j, once the walk has its branches there.
type choice func(j int, k *walk) byte

// A walk is the state of one call, kept for its buffers.
type walk struct {
	*Walker
	from   string
	choose choice // nil if every word is wanted
	visit  Visit

	reach    [][]uint64          // reach[j][node*words:] is the set of marks in reach from the left of site j
	steps    []step              // a stack, with those of each layer above their parents; steps[0] is none
	branches [][maxLetters]int32 // branches[j][letter] begins the list of the steps that write it on site j
	to       []byte
	products []int32
}

// A step is the latest move of a path.
type step struct {
	node, mark   int32
	factor       int32
	parent, next int32 // the step before, and another that has written the same letters
}

func (w *Walker) run(from, only string, choose choice, visit Visit) {
	k, ok := w.walks.Get().(*walk)
	if !ok {
		sites := len(w.layers)
		k = &walk{Walker: w, reach: w.newReach(), branches: make([][maxLetters]int32, sites), to: make([]byte, sites)}
	}
	k.from, k.choose, k.visit = from, choose, visit
	w.markReach(k.reach, 0, only, func(j int) letterSet { return lettersOf(from[j : j+1]) })
	k.steps = append(k.steps[:0], step{})
	for _, loop := range w.loops {
		if k.reach[0][int(loop.First)*w.words+int(loop.Mark/64)]>>(loop.Mark%64)&1 != 0 {
			k.steps = append(k.steps, step{node: loop.First, mark: loop.Mark, factor: loop.Factor, next: int32(len(k.steps) - 1)})
		}
	}
	if len(k.steps) > 1 {
		k.extend(0, int32(len(k.steps)-1))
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
			if only != "" {
				moves = slices.DeleteFunc(slices.Clone(moves), func(m Move) bool { return m.Out != only[j] })
			}
			carryBack(left, right, moves, words)
		}
	}
}

// carryBack adds to the set on the left of each move that on its right.
func carryBack(left, right []uint64, moves []Move, words int) {
	if words == 1 {
		for i := range moves {
			left[moves[i].From] |= right[moves[i].To]
		}
		return
	}
	for _, m := range moves {
		from := left[int(m.From)*words:][:words]
		for i, marks := range right[int(m.To)*words:][:words] {
			from[i] |= marks
		}
	}
}

// extend carries a list of paths over layer j and beyond.
func (k *walk) extend(j int, paths int32) {
	height, branches := len(k.steps), &k.branches[j]
	var written letterSet
	for paths = k.branch(j, paths, &written); paths != 0; paths = k.branch(j, paths, &written) {
		k.steps = grown(k.steps)
	}
	const every = -1
	chosen := every
	if k.choose != nil {
		chosen = int(k.choose(j, k))
	}
	for high, set := range written[:(k.letters+63)/64] {
		for ; set != 0; set &= set - 1 {
			letter := byte(64*high + bits.TrailingZeros64(set))
			k.to[j], paths, branches[letter] = letter, branches[letter], 0
			switch {
			case chosen != every && int(letter) != chosen:
			case j+1 < len(k.layers):
				k.extend(j+1, paths)
			default:
				k.visit(k.to, k.retrace(paths))
			}
		}
	}
	k.steps = k.steps[:height]
}

// branch lists the steps of some paths over layer j by the letter that they write, and adds that
// to a set. It returns the paths for whose steps there was no room. It calls nothing, which
// lets the compiler keep its loop in registers.
func (k *walk) branch(j int, paths int32, written *letterSet) (left int32) {
	l, branches, reach, words := &k.layers[j], &k.branches[j], k.reach[j+1], k.words
	moves, first := l.moves, int(k.from[j])*k.nodes
	steps, top := k.steps[:cap(k.steps)], len(k.steps)
	for paths != 0 {
		path := &steps[paths]
		mark := path.mark
		at := (first+int(path.node))*l.marks + min(int(mark), l.marks-1)
		end, i := int(l.start[at+1]), int(l.start[at])
		if top+end-i > len(steps) {
			break
		}
		for ; i < end; i++ {
			if m := &moves[i]; reach[int(m.To)*words+int(mark>>6)]>>(mark&63)&1 != 0 {
				s := &steps[top]
				s.node, s.mark, s.factor, s.parent, s.next = m.To, mark, m.Factor, paths, branches[m.Out]
				branches[m.Out] = int32(top)
				written.add(m.Out)
				top++
			}
		}
		paths = path.next
	}
	k.steps = k.steps[:top]
	return paths
}

// retrace lists the factors of some paths that have crossed every layer.
func (k *walk) retrace(paths int32) []int32 {
	width, steps, size := len(k.layers)+1, k.steps, 0
	for ; paths != 0; paths, size = steps[paths].next, size+width {
		for size+width > cap(k.products) {
			k.products = grown(k.products[:size])
		}
		product, s := k.products[size:size+width], &steps[paths]
		for j := len(product) - 1; j >= 0; j-- {
			product[j], s = s.factor, &steps[s.parent]
		}
	}
	return k.products[:size]
}

// grown returns a buffer with twice the room.
func grown[T any](buffer []T) []T {
	const what = "the paths of one entry"
	room := 2*cap(buffer) + 64
	guard.Reserve(what, 2*float64(room)*float64(reflect.TypeFor[T]().Size()))
	if cap(buffer) > math.MaxInt32/4 {
		panic(guard.Limit("%s are too many to list", what))
	}
	return append(make([]T, 0, room), buffer...)
}
