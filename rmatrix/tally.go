package rmatrix

import (
	"iter"

	"github.com/baxter/baxter/algebra"
)

// A tally gathers a sum of products for each key, and hands the ring each sum
// whole. All terms are added before any sum is read.
type tally[K comparable, E any] struct {
	ring algebra.Ring[E]
	keys []K // in the order of their first terms
	sums map[K]*dot[E]
}

// A dot is the sum of left[i] right[i], plus value.
type dot[E any] struct {
	left, right []E
	value       E
}

func newTally[K comparable, E any](r algebra.Ring[E]) *tally[K, E] {
	return &tally[K, E]{ring: r, sums: map[K]*dot[E]{}}
}

// add adds ab to the sum of a key.
func (t *tally[K, E]) add(key K, a, b E) {
	sum := t.sums[key]
	if sum == nil {
		sum = &dot[E]{}
		t.keys, t.sums[key] = append(t.keys, key), sum
	}
	sum.left, sum.right = append(sum.left, a), append(sum.right, b)
}

// at returns the sum of a key.
func (t *tally[K, E]) at(key K) E {
	sum := t.sums[key]
	if sum == nil {
		return t.ring.Int(0)
	}
	if sum.left != nil {
		*sum = dot[E]{value: t.ring.Dot(sum.left, sum.right)}
	}
	return sum.value
}

// all yields the sums that are not 0.
func (t *tally[K, E]) all() iter.Seq2[K, E] {
	return func(yield func(K, E) bool) {
		for _, key := range t.keys {
			if sum := t.at(key); !t.ring.IsZero(sum) && !yield(key, sum) {
				return
			}
		}
	}
}
