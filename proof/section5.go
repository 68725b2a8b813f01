package proof

import (
	"github.com/baxter/baxter/markov"
	"github.com/baxter/baxter/transfer"
)

func (c *checker[E]) theorem51() {
	c.operators("H_PushTASEP = the alternating sum (5.1)", func() (rule, sum transfer.Operator[E]) { return c.h(), c.fromTransfer() })
}

// fromTransfer returns the right side of (5.1).
func (c *checker[E]) fromTransfer() transfer.Operator[E] {
	derivatives := mapped(upTo(c.n+1), func(k int) transfer.Operator[E] { return must(c.derivative(c.lattice(), k)) })
	return must(markov.AlternatingSum(c.lattice(), derivatives))
}
