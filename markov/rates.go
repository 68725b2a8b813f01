package markov

import "github.com/baxter/baxter/algebra"

// rateBytes is the memory for the rates that later columns may need again.
const rateBytes = 8 << 20

// A rateTree remembers the rates of chains of pushes, for one goroutine. A rate depends
// only on where its chain starts, on the letters that it lifts, and on how many it passes.
type rateTree[E any] struct {
	*pushRule[E]
	roots  []pushes[E] // for each place at which a chain can start
	powers map[int]E   // of t, which the rates then share
	bytes  int
}

// Pushes are a chain of letters that were lifted in turn. The last was one of so many equal ones on its site.
type pushes[E any] struct {
	letter, equal int
	weight        E // its rate if it passes no letter
	next          []*pushes[E]
	rates         []*E // weight times each power of t that was asked for
}

func newRateTree[E any](r *pushRule[E]) *rateTree[E] {
	tree := &rateTree[E]{pushRule: r, roots: make([]pushes[E], len(r.activation)), powers: map[int]E{}}
	for place, rate := range r.activation {
		tree.roots[place].weight = rate
	}
	return tree
}

// extend returns a chain with one more letter.
func (tree *rateTree[E]) extend(c *pushes[E], letter, equal int) *pushes[E] {
	for _, next := range c.next {
		if next.letter == letter && next.equal == equal {
			return next
		}
	}
	next := &pushes[E]{letter: letter, equal: equal, weight: tree.lift(c.weight, letter, equal)}
	c.next, tree.bytes = append(c.next, next), tree.bytes+128+tree.field.Bytes(next.weight)
	return next
}

// rate returns the weight of a chain times t^passed.
func (tree *rateTree[E]) rate(c *pushes[E], passed int) E {
	for len(c.rates) <= passed {
		c.rates, tree.bytes = append(c.rates, nil), tree.bytes+16
	}
	if c.rates[passed] == nil {
		rate := tree.field.Mul(c.weight, tree.power(passed))
		c.rates[passed], tree.bytes = &rate, tree.bytes+tree.field.Bytes(rate)
	}
	return *c.rates[passed]
}

func (tree *rateTree[E]) power(k int) E {
	power, ok := tree.powers[k]
	if !ok {
		power = algebra.Pow(tree.field, tree.t, k)
		tree.powers[k] = power
	}
	return power
}
