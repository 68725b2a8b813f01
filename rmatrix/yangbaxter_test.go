package rmatrix

import (
	"errors"
	"math/rand/v2"
	"testing"

	"github.com/baxter/baxter/algebra"
	"github.com/baxter/baxter/rational"
)

var (
	symX, symY = rational.Var("x"), rational.Var("y")
	symXY      = symX.Mul(symY)
)

func braids[E any](r12, r13, r23 Matrix[E]) bool {
	braid := must(NewBraid(r12, r13, r23))
	for column := range braid.Dim() {
		if left, right := braid.Column(column); !left.Equal(right) {
			return false
		}
	}
	return true
}

type construction func(f algebra.Field[rational.Func], n, k, l int, t, z rational.Func) (Matrix[rational.Func], error)

func checkEveryTriple(t testing.TB, n int, r construction) {
	for k1 := range n + 2 {
		for k2 := range n + 2 {
			for k3 := range n + 2 {
				if !braids(must(r(symbols, n, k1, k2, symT, symX)), must(r(symbols, n, k1, k3, symT, symXY)), must(r(symbols, n, k2, k3, symT, symY))) {
					t.Errorf("Yang-Baxter fails for n = %d and k = %d, %d, %d", n, k1, k2, k3)
				}
			}
		}
	}
}

func TestYangBaxterForEveryTriple(t *testing.T) {
	checkEveryTriple(t, 3, ThreeD[rational.Func])
	checkEveryTriple(t, 2, FockTrace[rational.Func])
}

func BenchmarkYangBaxter(b *testing.B) {
	for b.Loop() {
		checkEveryTriple(b, 3, ThreeD[rational.Func])
	}
}

func TestYangBaxterWithASymmetricSpace(t *testing.T) {
	r12, r13 := must(Symmetric(symbols, 2, 3, symT, symX)), must(Symmetric(symbols, 2, 3, symT, symXY))
	r23 := must(Fundamental(symbols, 2, symT, symY))
	if !braids(r12, r13, r23) {
		t.Error("Yang-Baxter fails")
	}
	if braids(r12, r13, altered(r23, vertex(0, 1, 1, 0), symT)) || braids(r13, r12, r23) {
		t.Error("Yang-Baxter holds for the wrong matrices")
	}
	if _, err := NewBraid(r23, r13, r12); !errors.Is(err, ErrSpace) {
		t.Errorf("spaces that do not fit: %v", err)
	}
}

func TestSidesAreMatrixProducts(t *testing.T) {
	f, random := must(algebra.NewPrimeField(1009)), rand.New(rand.NewPCG(5, 6))
	spaces := [3]Space{must(SymmetricSpace(1, 1)), must(SymmetricSpace(1, 3)), must(AntisymmetricSpace(2, 2))}
	arbitrary := func(aux, site Space) Matrix[algebra.Residue] {
		elements := map[Vertex]algebra.Residue{}
		pick := func(s Space) Carrier { return s.Carrier(random.IntN(s.Dim())) }
		for range 40 {
			elements[Vertex{pick(aux), pick(site), pick(aux), pick(site)}] = f.Int(random.Int64())
		}
		return must(NewMatrix(f, aux, site, elements))
	}
	r12, r13, r23 := arbitrary(spaces[0], spaces[1]), arbitrary(spaces[0], spaces[2]), arbitrary(spaces[1], spaces[2])
	braid := must(NewBraid(r12, r13, r23))
	embed := func(m Matrix[algebra.Residue], p, q, idle int) algebra.Matrix[algebra.Residue] {
		return algebra.Tabulate(f, braid.Dim(), braid.Dim(), func(row, column int) algebra.Residue {
			if out, in := braid.Carriers(row), braid.Carriers(column); out[idle] == in[idle] {
				return m.At(Vertex{in[p], in[q], out[p], out[q]})
			}
			return 0
		})
	}
	a, b, c := embed(r12, 0, 1, 2), embed(r13, 0, 2, 1), embed(r23, 1, 2, 0)
	abc, cba := a.Mul(b).Mul(c), c.Mul(b).Mul(a)
	for j := range braid.Dim() {
		if left, right := braid.Column(j); !left.Equal(abc.Column(j)) || !right.Equal(cba.Column(j)) {
			t.Errorf("the sides of column %d are %v and %v", j, left, right)
		}
	}
	if abc.Equal(cba) {
		t.Error("the two sides cannot be told apart")
	}
}
