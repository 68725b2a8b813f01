package proof

import (
	"fmt"
	"sync"

	"github.com/baxter/baxter/algebra"
	"github.com/baxter/baxter/oscillator"
	"github.com/baxter/baxter/rmatrix"
	"github.com/baxter/baxter/transfer"
)

// eigenvector claims that a vector is not 0, and returns a function that computes it at most once.
func (c *checker[E]) eigenvector(name string, compute stateMethod[E], l transfer.Lattice[E]) func() transfer.Vector[E] {
	vector := sync.OnceValue(func() transfer.Vector[E] { return must(compute(c.ctx, l)) })
	c.nonzero(name+" is not 0", vector)
	return vector
}

// kills claims that ap = 0.
func (c *checker[E]) kills(name string, a func() transfer.Operator[E], p func() transfer.Vector[E]) {
	c.vectors(name, func() (image, zero transfer.Vector[E]) { return must(a().Apply(c.ctx, p())), zero })
}

// hasEigenvalue claims that T^k(z)p = Λ^k(z)p.
func (c *checker[E]) hasEigenvalue(name string, k int, p func() transfer.Vector[E]) {
	c.vectors(fmt.Sprintf("T^%d(z) %s = Lambda^%[1]d(z) %[2]s", k, name), func() (left, right transfer.Vector[E]) {
		return must(must(c.transfer(c.lattice(), k, c.z())).Apply(c.ctx, p())), p().Scale(must(c.eigenvalue(c.lattice(), k, c.z())))
	})
}

// h returns H_PushTASEP.
func (c *checker[E]) h() transfer.Operator[E] { return must(c.pushTASEP(c.lattice())) }

func (c *checker[E]) eigenvalues() {
	p := c.eigenvector("the stationary state P", c.stationary, c.lattice())
	c.kills("H P = 0, by (6.6)", c.h, p)
	for k := range c.n + 2 {
		c.hasEigenvalue("P", k, p)
		c.values(fmt.Sprintf("Lambda^%d(z) = the tableau sum (6.2)", k), func() (left, right E) {
			return must(c.eigenvalue(c.lattice(), k, c.z())), must(c.tableauSum(c.lattice(), k, c.z()))
		})
		c.values(fmt.Sprintf("dLambda^%d/dz(0) = (6.3)", k), func() (left, right E) {
			return c.eigenvalueSlope(k), must(c.eigenvalueDerivative(c.lattice(), k))
		})
	}
	c.values("the alternating sum of dLambda^k/dz(0) = (6.4)", func() (left, right E) {
		return c.sum(mapped(upTo(c.n+1), func(k int) E { return c.product(c.sign(k-1), c.eigenvalueSlope(k)) })...),
			c.product(c.totalRate(), c.normalisation(c.lattice()))
	})
	c.operators("H = the alternating sum of d(T^k - Lambda^k)/dz(0) over D_m, by (6.5)", func() (rule, sum transfer.Operator[E]) {
		return c.h(), c.alternate(func(k int) transfer.Operator[E] {
			return must(c.derivative(c.lattice(), k)).Sub(c.scalar(c.eigenvalueSlope(k)))
		}).Scale(c.pow(c.normalisation(c.lattice()), -1))
	})
}

// eigenvalueSlope differentiates (6.1) at z = 0.
func (c *checker[E]) eigenvalueSlope(k int) E {
	series := algebra.NewSeriesRing(c.field, 2)
	l := must(transfer.NewLattice(series, c.sector, series.Const(c.t()), mapped(c.lattice().X(), series.Const)))
	return must(c.eigenvalueSeries(l, k, series.Var())).Coeff(1)
}

func (c *checker[E]) proposition62() {
	p := c.eigenvector("the matrix product state P_mp", c.matrixProduct, c.lattice())
	c.hasEigenvalue("P_mp", 1, p)
	c.kills("H P_mp = 0", c.h, p)
}

// zfAlgebra is (6.7), with one column for each pair α, β. The operators are
// compared in their normal form, which covers all occupation numbers.
func (c *checker[E]) zfAlgebra() {
	const name = "(1-tz/x) A_alpha(x) A_beta(z) = the sum of S(z/x) A_gamma(z) A_delta(x), by (6.7)"
	c.add(name, (c.n+1)*(c.n+1), func() comparison {
		x, ratio := c.variable("x"), c.field.Quo(c.z(), c.variable("x"))
		operators := func(z E) []oscillator.Operator[E] {
			return mapped(upTo(c.n), func(a int) oscillator.Operator[E] { return must(c.productOperator(c.field, c.n, a, c.t(), z)) })
		}
		atX, atZ, s := operators(x), operators(c.z()), must(c.fundamental(c.field, c.n, c.t(), ratio))
		return func(column int) *Counterexample {
			alpha, beta := column/(c.n+1), column%(c.n+1)
			var right oscillator.Operator[E]
			for v, weight := range s.All() {
				if v.A == rmatrix.NewCarrier(beta) && v.B == rmatrix.NewCarrier(alpha) {
					right = right.Add(atZ[v.I.Tableau()[0]].Scale(weight).Mul(atX[v.J.Tableau()[0]]))
				}
			}
			left := atX[alpha].Scale(c.oneMinus(c.t(), ratio)).Mul(atZ[beta])
			return inColumn(fmt.Sprintf("alpha = %d, beta = %d", alpha, beta), compareEntries(c.domain,
				entries(left.All(), 0), entries(right.All(), 0), oscillator.Monomial.Compare, oscillator.Monomial.String))
		}
	})
}
