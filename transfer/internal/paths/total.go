package paths

import (
	"slices"
	"sync"

	"github.com/baxter/baxter/algebra"
	"github.com/baxter/baxter/internal/guard"
)

// A Totaller adds up the closed paths that read a word, whatever they write, and
// lists none of them. It is safe for concurrent use.
//
// Paths of one loop that meet in a node go on as one, with the sum of their products. So
// the ring is cut in two, and each part is a product of sparse matrices. The tail is
// short enough that every word on it can be remembered. The head is shared by the
// neighbouring words, and keeps only the paths that some tail with the same letters can
// close. A total is then one scalar product for each factor of the loops, which
// comes last since it often has the only denominator.
//
// The cut depends on the graph alone, so the ring sees the same sums in any order of calls.
type Totaller[E any] struct {
	ring    algebra.Ring[E]
	factors []E
	walker  *Walker
	cut     int
	layers  []layer // with the moves of the head reversed
	first   head[E]
	closing []E     // the different factors of the loops
	class   []int32 // which of them each loop has
	sweeps  sync.Pool

	lock      sync.RWMutex
	tails     map[string]front[E]
	tailBytes float64
}

// A front holds the sums of the partial paths that have come to each node, by their loops.
type front[E any] struct {
	start []int32 // those of a node begin at start[node]
	loops []int32
	sums  []E
}

// A head is a front from the left, with the word that it has read.
type head[E any] struct {
	front[E]
	word  string
	later letterSet // it serves the words that go on with no other letters
}

// A sweep is what one goroutine keeps from word to word.
type sweep[E any] struct {
	heads [2]head[E] // the latest ones, a little before the cut and at it
	next  front[E]
	reach [][]uint64
	at    []int32  // for each loop, where it was last put in a front
	dots  []dot[E] // for each closing factor
}

type dot[E any] struct{ left, right []E }

// NewTotaller returns a totaller over g, whose factors have the given values.
func NewTotaller[E any](r algebra.Ring[E], g Graph, factors []E) *Totaller[E] {
	t := &Totaller[E]{ring: r, factors: factors, walker: NewWalker(g), cut: g.cut()}
	for j, moves := range g.Layers {
		if j < t.cut {
			moves = slices.Clone(moves)
			for i, m := range moves {
				moves[i].From, moves[i].To = m.To, m.From
			}
		}
		t.layers = append(t.layers, g.newLayer(moves, 1, func(int) int32 { return 0 }))
	}
	classes := map[int32]int32{}
	for _, loop := range g.Loops {
		if _, seen := classes[loop.Factor]; !seen {
			classes[loop.Factor], t.closing = int32(len(t.closing)), append(t.closing, factors[loop.Factor])
		}
		t.class = append(t.class, classes[loop.Factor])
	}
	t.first.front = ends(g, r.Int(1), func(l Loop) int32 { return l.First })
	t.tails = map[string]front[E]{"": ends(g, r.Int(1), func(l Loop) int32 { return l.Last })}
	return t
}

// cut returns the length of the head: half the ring, or more if the tails would be too many or too large.
func (g Graph) cut() int {
	const maxSums = 1 << 22
	cut, words, spread := len(g.Layers), 1.0, 1.0
	for ; 2*cut > len(g.Layers)+1; cut-- {
		words *= float64(g.Letters)
		spread *= max(1, float64(len(g.Layers[cut-1]))/float64(g.Nodes*g.Letters))
		if words*(float64(len(g.Loops))*min(spread, float64(g.Nodes))+float64(g.Nodes)/8) > maxSums {
			break
		}
	}
	return cut
}

// ends returns the front of the empty paths, at one end of each loop.
func ends[E any](g Graph, one E, end func(Loop) (node int32)) front[E] {
	ending := make([][]int32, g.Nodes)
	for i, loop := range g.Loops {
		ending[end(loop)] = append(ending[end(loop)], int32(i))
	}
	f := front[E]{start: []int32{0}, sums: slices.Repeat([]E{one}, len(g.Loops))}
	for _, loops := range ending {
		f.loops = append(f.loops, loops...)
		f.start = append(f.start, int32(len(f.loops)))
	}
	return f
}

// Total returns the sum of the products of the closed paths that read the word.
func (t *Totaller[E]) Total(word string) E {
	s, ok := t.sweeps.Get().(*sweep[E])
	if !ok {
		s = &sweep[E]{reach: t.walker.newReach(), at: make([]int32, len(t.walker.loops)), dots: make([]dot[E], len(t.closing))}
	}
	const back = 2 // sites, whose letters change far more often than those before them
	front := &t.first
	for i, length := range [...]int{t.cut - back, t.cut} {
		if length > 0 {
			t.lead(s, &s.heads[i], front, word, length)
			front = &s.heads[i]
		}
	}
	tail := t.tail(s, word[t.cut:])
	for node := range t.walker.nodes {
		from, to := front.start[node], front.start[node+1]
		if from == to {
			continue
		}
		for i := from; i < to; i++ {
			s.at[front.loops[i]] = i
		}
		for k := tail.start[node]; k < tail.start[node+1]; k++ {
			if i := s.at[tail.loops[k]]; from <= i && i < to && front.loops[i] == tail.loops[k] {
				d := &s.dots[t.class[tail.loops[k]]]
				d.left, d.right = append(d.left, front.sums[i]), append(d.right, tail.sums[k])
			}
		}
	}
	sums := make([]E, len(s.dots))
	for i, d := range s.dots {
		sums[i], s.dots[i] = t.ring.Dot(d.left, d.right), dot[E]{d.left[:0], d.right[:0]}
	}
	t.sweeps.Put(s)
	return t.ring.Dot(t.closing, sums)
}

// lead makes a head that serves the first letters of a word, from a shorter one, unless it does already.
func (t *Totaller[E]) lead(s *sweep[E], long, short *head[E], word string, length int) {
	later, done := lettersOf(word[length:]), len(short.word)
	if long.word == word[:length] && long.later.hasAll(later) {
		return
	}
	long.word, long.later = word[:length], later
	t.walker.markReach(s.reach, done+1, "", func(j int) letterSet {
		if j < length {
			return lettersOf(word[j : j+1])
		}
		return later
	})
	before := &short.front
	for j := done; j < length; j++ {
		t.advance(s, before, j, word[j], s.reach[j+1])
		long.front, s.next, before = s.next, long.front, &long.front
	}
}

// tail returns the front of the paths that read a word up to the end of the ring.
func (t *Totaller[E]) tail(s *sweep[E], word string) front[E] {
	const maxBytes = 64 << 20
	t.lock.RLock()
	f, known := t.tails[word]
	t.lock.RUnlock()
	if known {
		return f
	}
	after := t.tail(s, word[1:])
	t.advance(s, &after, len(t.layers)-len(word), word[0], nil)
	f = front[E]{slices.Clone(s.next.start), slices.Clone(s.next.loops), slices.Clone(s.next.sums)}
	bytes := 4 * (len(f.start) + len(f.loops))
	for _, sum := range f.sums {
		bytes += t.ring.Bytes(sum)
	}
	t.lock.Lock()
	defer t.lock.Unlock()
	if len(word) < len(t.layers)-t.cut || t.tailBytes < min(maxBytes, guard.Budget()/8) {
		t.tails[word], t.tailBytes = f, t.tailBytes+float64(bytes)
	}
	return f
}

// advance carries a front over the moves of layer j that read a letter, into s.next.
// If there are sets of marks in reach, it drops the loops of other marks.
func (t *Totaller[E]) advance(s *sweep[E], before *front[E], j int, letter byte, reach []uint64) {
	nodes, words := t.walker.nodes, t.walker.words
	moves, start := t.layers[j].moves, t.layers[j].start[int(letter)*nodes:]
	starts, loops, sums := append(s.next.start[:0], 0), s.next.loops[:0], s.next.sums[:0]
	for node := range nodes {
		from := starts[node]
		for _, m := range moves[start[node]:start[node+1]] {
			for k := before.start[m.To]; k < before.start[m.To+1]; k++ {
				loop := before.loops[k]
				if mark := t.walker.loops[loop].Mark; reach != nil && reach[node*words+int(mark>>6)]>>(mark&63)&1 == 0 {
					continue
				}
				product := t.ring.Mul(before.sums[k], t.factors[m.Factor])
				if i := s.at[loop]; from <= i && int(i) < len(loops) && loops[i] == loop {
					sums[i] = t.ring.Add(sums[i], product)
				} else {
					s.at[loop], loops, sums = int32(len(loops)), append(loops, loop), append(sums, product)
				}
			}
		}
		if starts = append(starts, int32(len(loops))); len(loops) > max(cap(s.next.loops), 1<<16) {
			guard.Reserve("the sums of paths", 256*float64(len(loops)))
		}
	}
	s.next = front[E]{starts, loops, sums}
}
