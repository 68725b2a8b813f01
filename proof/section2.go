package proof

import "github.com/baxter/baxter/transfer"

func (c *checker[E]) markovRule() {
	c.operators("the rates (2.6), (2.7) = those of the chains of pushes", func() (formal, informal transfer.Operator[E]) {
		return must(c.pushTASEP(c.lattice())), must(c.chains(c.lattice()))
	})
	c.onStates("the sum of a column of H = 0", func() func(transfer.State) *Counterexample {
		h := must(c.pushTASEP(c.lattice()))
		return func(from transfer.State) *Counterexample {
			var rates []E
			for _, rate := range must(h.Column(from)).All() {
				rates = append(rates, rate)
			}
			return c.compare(c.sum(rates...), c.int(0))
		}
	})
}
