package transfer

import (
	"maps"
	"slices"

	"github.com/baxter/baxter/algebra"
)

// A combination collects a sum of multiples of vectors, so that each
// coefficient takes one fused sum of products.
type combination[E any] map[State]*dot[E]

type dot[E any] struct{ left, right []E }

// add adds cv.
func (sum combination[E]) add(c E, v Vector[E]) {
	for s, e := range v.All() {
		d := sum[s]
		if d == nil {
			d = &dot[E]{}
			sum[s] = d
		}
		d.left, d.right = append(d.left, e), append(d.right, c)
	}
}

// states returns the states that occur, in order.
func (sum combination[E]) states() []State { return slices.SortedFunc(maps.Keys(sum), State.Compare) }

func (sum combination[E]) coefficient(r algebra.Ring[E], s State) E {
	return r.Dot(sum[s].left, sum[s].right)
}
