package proof

import (
	"context"
	"fmt"
	"slices"
	"sync"

	"github.com/baxter/baxter/algebra"
	"github.com/baxter/baxter/rational"
	"github.com/baxter/baxter/rmatrix"
	"github.com/baxter/baxter/transfer"
)

// A domain is a field with variables, in which the two sides of identities are compared.
type domain[E any] struct {
	field    algebra.Field[E]
	variable func(name string) E
	agree    func(a, b E) bool
	print    func(a E) string
}

// symbols is the only domain in which a statement is proved.
func symbols() domain[rational.Func] {
	return domain[rational.Func]{rational.Field{}, rational.Var, rational.Func.Equal, func(f rational.Func) string {
		const readable = 200 // terms; anything longer is not worth the wait for its factors
		return f.Text(rational.Style{Factored: f.Num().Len()+f.Den().Len() <= readable})
	}}
}

// A checker collects the clauses of one statement on one case. The statements
// are its methods. They only list their clauses, and leave all the computing
// to the functions that they pass, which call [must] on errors.
type checker[E any] struct {
	domain[E]
	model[E]
	scope
	ctx     context.Context
	clauses []clause

	// These are made when they are first wanted.
	t, z    func() E
	lattice func() transfer.Lattice[E]
	spaces  []func() rmatrix.Space
}

func newChecker[E any](ctx context.Context, d domain[E], m model[E], s scope) *checker[E] {
	c := &checker[E]{domain: d, model: m, scope: s, ctx: ctx}
	c.t = sync.OnceValue(func() E { return d.variable("t") })
	c.z = sync.OnceValue(func() E { return d.variable("z") })
	c.lattice = sync.OnceValue(func() transfer.Lattice[E] { return c.newLattice(c.t(), "x") })
	for k := range s.n + 2 {
		c.spaces = append(c.spaces, sync.OnceValue(func() rmatrix.Space { return newSpace(s.n, k) }))
	}
	return c
}

// add appends a clause.
func (c *checker[E]) add(name string, columns int, prepare func() comparison) {
	c.clauses = append(c.clauses, clause{name, columns, prepare})
}

// values claims that two values are equal.
func (c *checker[E]) values(name string, sides func() (left, right E)) {
	c.add(name, 1, func() comparison {
		return func(int) *Counterexample { return c.compare(sides()) }
	})
}

// vectors claims that two vectors are equal.
func (c *checker[E]) vectors(name string, sides func() (left, right transfer.Vector[E])) {
	c.add(name, 1, func() comparison {
		return func(int) *Counterexample { return c.compareVectors(sides()) }
	})
}

// nonzero claims that a vector is not 0, without which no claim about an eigenvector means anything.
func (c *checker[E]) nonzero(name string, vector func() transfer.Vector[E]) {
	c.add(name, 1, func() comparison {
		return func(int) *Counterexample {
			if c.compareVectors(vector(), transfer.Vector[E]{}) != nil {
				return nil
			}
			return &Counterexample{Left: "0", Right: "a vector other than 0"}
		}
	})
}

// onStates makes a claim about every state of the sector.
func (c *checker[E]) onStates(name string, prepare func() func(from transfer.State) *Counterexample) {
	c.add(name, must(c.sector.Dim()), func() comparison {
		compare := prepare()
		return func(column int) *Counterexample {
			from := c.sector.Unrank(column)
			return inColumn(ket(from), compare(from))
		}
	})
}

// operators claims that two operators on the sector are equal.
func (c *checker[E]) operators(name string, sides func() (left, right transfer.Operator[E])) {
	c.onStates(name, func() func(transfer.State) *Counterexample {
		left, right := sides()
		return func(from transfer.State) *Counterexample {
			return c.compareVectors(must(left.Column(from)), must(right.Column(from)))
		}
	})
}

// commute claims that ab = ba.
func (c *checker[E]) commute(aName, bName string, factors func() (a, b transfer.Operator[E])) {
	c.operators(fmt.Sprintf("%s %s = %[2]s %[1]s", aName, bName), func() (ab, ba transfer.Operator[E]) {
		a, b := factors()
		return a.Mul(b), b.Mul(a)
	})
}

// onVertices makes a claim about every pair of carriers that enter a vertex.
func (c *checker[E]) onVertices(name string, aux, site rmatrix.Space, prepare func() func(i, j rmatrix.Carrier) *Counterexample) {
	c.add(name, columnCount(aux, site), func() comparison {
		compare := prepare()
		return func(column int) *Counterexample {
			i, j := aux.Carrier(column/site.Dim()), site.Carrier(column%site.Dim())
			return inColumn(tensor(i, j), compare(i, j))
		}
	})
}

// matrices claims that two R-matrices on aux ⊗ site are equal.
func (c *checker[E]) matrices(name string, aux, site rmatrix.Space, sides func() (left, right rmatrix.Matrix[E])) {
	c.onVertices(name, aux, site, func() func(i, j rmatrix.Carrier) *Counterexample {
		left, right := sides()
		leftColumns, rightColumns := byColumn(left, aux, site), byColumn(right, aux, site)
		return func(i, j rmatrix.Carrier) *Counterexample {
			return compareEntries(c.domain, leftColumns[pair{i, j}], rightColumns[pair{i, j}], pair.compare, pair.String)
		}
	})
}

// A pair labels a basis vector of the product of two spaces.
type pair [2]rmatrix.Carrier

func (p pair) compare(q pair) int { return slices.CompareFunc(p[:], q[:], rmatrix.Carrier.Compare) }

func (p pair) String() string { return tensor(p[:]...) }

// errOtherSpaces guards the count of columns, which is made before the matrices are.
var errOtherSpaces = fmt.Errorf("%w: an R-matrix acts on other spaces than its identity", rmatrix.ErrSpace)

// byColumn returns the nonzero columns of m, which must act on aux ⊗ site.
func byColumn[E any](m rmatrix.Matrix[E], aux, site rmatrix.Space) map[pair][]entry[pair, E] {
	if a, s := m.Spaces(); !a.Equal(aux) || !s.Equal(site) {
		check(errOtherSpaces)
	}
	columns := map[pair][]entry[pair, E]{}
	for v, weight := range m.All() {
		columns[pair{v.I, v.J}] = append(columns[pair{v.I, v.J}], entry[pair, E]{pair{v.A, v.B}, weight})
	}
	return columns
}
