package proof

import (
	"cmp"
	"fmt"
	"sync"

	"github.com/baxter/baxter/rmatrix"
)

func (c *checker[E]) theorem31() {
	for _, k := range c.chosen(c.n + 1) {
		fuse := sync.OnceValues(func() (rmatrix.Matrix[E], []rmatrix.Defect[E]) {
			family := func(z E) (rmatrix.Matrix[E], error) { return c.fundamental(c.field, c.n, c.t(), z) }
			fused, defects, err := rmatrix.Fuse(c.field, family, k, c.t(), c.z())
			check(err)
			return fused, defects
		})
		c.add(fmt.Sprintf("for k = %d, the product (3.7) keeps the antisymmetric tensors", k), 1, func() comparison {
			_, defects := fuse()
			return func(int) *Counterexample {
				for _, defect := range defects {
					if failure := c.compare(defect.Value, c.int(0)); failure != nil {
						return inRow(defect.Where, failure)
					}
				}
				return nil
			}
		})
		c.isClosedForm("the product (3.7)", k, func() rmatrix.Matrix[E] { fused, _ := fuse(); return fused })
		c.isClosedForm("the sum (3.11)", k, func() rmatrix.Matrix[E] { return must(c.fusedSum(c.field, c.n, k, c.t(), c.z())) })
	}
}

// isClosedForm claims that a construction gives S^{k,1}(z).
func (c *checker[E]) isClosedForm(name string, k int, construct func() rmatrix.Matrix[E]) {
	c.matrices(fmt.Sprintf("for k = %d, %s = the closed form (3.12)", k, name), c.space(k), c.space(1), func() (left, right rmatrix.Matrix[E]) {
		return construct(), must(c.closedForm(c.field, c.n, k, c.t(), c.z()))
	})
}

func (c *checker[E]) sumToUnity() {
	sumsTo := func(name string, aux rmatrix.Space, k int, weights formulaWeights[E]) {
		c.onVertices(name, aux, c.space(1), func() func(i, j rmatrix.Carrier) *Counterexample {
			columns := byColumn(must(weights(c.field, c.n, k, c.t(), c.z())), aux, c.space(1))
			return func(i, j rmatrix.Carrier) *Counterexample {
				terms := mapped(columns[pair{i, j}], func(e entry[pair, E]) E { return e.value })
				return c.compare(c.sum(terms...), c.oneMinus(c.pow(c.t(), k), c.z()))
			}
		})
	}
	for _, k := range c.chosen(defaultOrder) {
		if k == 1 {
			sumsTo("the sum of a column of S^{1,1}(z) = 1-tz", c.space(1), 1, c.closedForm)
		}
		sumsTo(fmt.Sprintf("the sum of a column of S_{%d,1}(z) = 1-t^%[1]d z", k), must(rmatrix.SymmetricSpace(c.n, k)), k, c.symmetric)
	}
}

// yangBaxter is (3.13), which is (B.12) up to scalars; (B.8); and the same for (C.5).
func (c *checker[E]) yangBaxter() {
	if c.weights != nil {
		c.customYangBaxter()
		return
	}
	s := func(k, l int, z E) rmatrix.Matrix[E] {
		if l == 1 {
			return must(c.closedForm(c.field, c.n, k, c.t(), z))
		}
		return must(c.threeD(c.field, c.n, k, l, c.t(), z))
	}
	r := func(k, l int, z E) rmatrix.Matrix[E] {
		return must(c.fockTrace(c.field, c.n, k, l, c.variable("q"), z))
	}
	x, y := c.variable("x"), c.variable("y")
	claim := func(name string, first rmatrix.Space, k [3]int, r1, r2 func(k, l int, z E) rmatrix.Matrix[E]) {
		c.braids(fmt.Sprintf("the Yang-Baxter equation of %s for (k1,k2,k3) = (%d,%d,%d)", name, k[0], k[1], k[2]),
			[3]rmatrix.Space{first, c.space(k[1]), c.space(k[2])},
			func() [3]rmatrix.Matrix[E] {
				return [3]rmatrix.Matrix[E]{r1(k[0], k[1], x), r1(k[0], k[2], c.product(x, y)), r2(k[1], k[2], y)}
			})
	}
	for _, k := range c.triples() {
		claim("S (3.13)", c.space(k[0]), k, s, s)
		claim("R (B.8)", c.space(k[0]), k, r, r)
	}
	if len(c.k) == 0 || c.k[1] == 1 && c.k[2] == 1 {
		symmetric := func(k, _ int, z E) rmatrix.Matrix[E] { return must(c.symmetric(c.field, c.n, k, c.t(), z)) }
		for _, k := range c.chosen(defaultOrder) {
			claim("the symmetric S (C.5)", must(rmatrix.SymmetricSpace(c.n, k)), [3]int{k, 1, 1}, symmetric, s)
		}
	}
}

// triples returns the (k1,k2,k3) that was asked for, if it is one of antisymmetric spaces, or else all of them.
func (c *checker[E]) triples() (triples [][3]int) {
	if len(c.k) > 0 {
		return [][3]int{[3]int(c.k)}[:iverson(c.k[0] <= c.n+1)]
	}
	c.widest()
	for k1 := range c.n + 2 {
		for k2 := range c.n + 2 {
			for k3 := range c.n + 2 {
				triples = append(triples, [3]int{k1, k2, k3})
			}
		}
	}
	return triples
}

// braids claims that R12 R13 R23 = R23 R13 R12 on the product of three spaces.
func (c *checker[E]) braids(name string, spaces [3]rmatrix.Space, matrices func() [3]rmatrix.Matrix[E]) {
	columns := columnCount(spaces[:]...)
	c.add(name, columns, func() comparison {
		r := matrices()
		braid := must(rmatrix.NewBraid(r[0], r[1], r[2]))
		if braid.Dim() != columns {
			check(errOtherSpaces)
		}
		label := func(index int) string { carriers := braid.Carriers(index); return tensor(carriers[:]...) }
		return func(column int) *Counterexample {
			left, right := braid.Column(column)
			return inColumn(label(column), compareEntries(c.domain, entries(left.All(), 0), entries(right.All(), 0), cmp.Compare, label))
		}
	})
}
