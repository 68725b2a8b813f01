package transfer_test

import (
	"context"
	"errors"
	"math/rand/v2"
	"runtime"
	"runtime/debug"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/baxter/baxter/algebra"
	"github.com/baxter/baxter/rational"
	"github.com/baxter/baxter/rmatrix"
	"github.com/baxter/baxter/transfer"
)

var (
	field rational.Field
	z, w  = rational.Var("z"), rational.Var("w")
)

func symbolic(m ...int) transfer.Lattice[rational.Func] {
	return transfer.Symbolic(must(transfer.NewSector(m...)))
}

// byDefinition sums (4.2) over every sequence of carriers.
func byDefinition[E any](vertices []rmatrix.Matrix[E], to, from transfer.State) (sum E) {
	r := vertices[0].Ring()
	aux, site := vertices[0].Spaces()
	for _, carriers := range words(aux.Dim(), len(vertices)) {
		product := r.Int(1)
		for j, s := range vertices {
			product = r.Mul(product, s.At(rmatrix.Vertex{
				I: aux.Carrier(carriers[j]), J: site.Carrier(from.At(j)),
				A: aux.Carrier(carriers[(j+1)%len(carriers)]), B: site.Carrier(to.At(j)),
			}))
		}
		sum = r.Add(sum, product)
	}
	return sum
}

func TestTransferMatricesFollowTheirDefinition(t *testing.T) {
	type function = rational.Func
	for _, kind := range []struct {
		weights    func(algebra.Ring[function], int, int, function, function) (rmatrix.Matrix[function], error)
		matrix     func(transfer.Lattice[function], int, function) (transfer.Operator[function], error)
		derivative func(transfer.Lattice[function], int) (transfer.Operator[function], error)
	}{
		{rmatrix.ClosedForm[function], transfer.T[function], transfer.Derivative[function]},
		{rmatrix.Symmetric[function], transfer.SymmetricT[function], transfer.SymmetricDerivative[function]},
	} {
		for _, l := range []transfer.Lattice[function]{symbolic(0, 1), symbolic(1, 1, 1), symbolic(2, 2), symbolic(1, 0, 2), symbolic(1, 1, 1).Homogeneous()} {
			sector := l.Sector()
			for k := range sector.Species() + 2 {
				var vertices []rmatrix.Matrix[function]
				for _, x := range l.X() {
					vertices = append(vertices, must(kind.weights(field, sector.Species(), k, l.T(), z.Quo(x))))
				}
				matrix, derivative := must(kind.matrix(l, k, z)), must(kind.derivative(l, k))
				for from := range sector.All() {
					for to := range sector.All() {
						want := byDefinition(vertices, to, from)
						slope := must(want.Diff("z").Subst(map[string]function{"z": {}}))
						got := []function{must(matrix.Element(to, from)), must(matrix.Column(from)).At(to), must(derivative.Element(to, from)), must(derivative.Column(from)).At(to)}
						if diff := cmp.Diff([]function{want, want, slope, slope}, got); diff != "" {
							t.Fatalf("k = %d, %v to %v (-want +got):\n%s", k, from, to, diff)
						}
					}
				}
			}
		}
	}
}

// Random weights conserve nothing. The second auxiliary space needs several words for a set of carriers.
func TestRowTakesAnyWeightsAndSpaces(t *testing.T) {
	f, random := must(algebra.NewPrimeField(1<<61-1)), rand.New(rand.NewPCG(1, 1))
	for _, c := range []struct {
		aux, site     rmatrix.Space
		sites, oneOut int
	}{
		{must(rmatrix.SymmetricSpace(1, 2)), must(rmatrix.AntisymmetricSpace(2, 2)), 3, 3},
		{must(rmatrix.AntisymmetricSpace(7, 4)), must(rmatrix.AntisymmetricSpace(1, 1)), 2, 9},
	} {
		vertices := make([]rmatrix.Matrix[algebra.Residue], c.sites)
		for j := range vertices {
			elements := map[rmatrix.Vertex]algebra.Residue{}
			for _, h := range words(c.aux.Dim(), 2) {
				for _, v := range words(c.site.Dim(), 2) {
					if random.IntN(c.oneOut) == 0 {
						elements[rmatrix.Vertex{I: c.aux.Carrier(h[0]), A: c.aux.Carrier(h[1]), J: c.site.Carrier(v[0]), B: c.site.Carrier(v[1])}] = f.Int(random.Int64())
					}
				}
			}
			vertices[j] = must(rmatrix.NewMatrix(f, c.aux, c.site, elements))
		}
		row := must(transfer.NewRow(vertices...))
		for _, bottom := range words(c.site.Dim(), c.sites) {
			for _, top := range words(c.site.Dim(), c.sites) {
				from, to := must(transfer.NewState(bottom...)), must(transfer.NewState(top...))
				if want := byDefinition(vertices, to, from); must(row.Element(to, from)) != want || must(row.Column(from)).At(to) != want {
					t.Fatalf("%v to %v is not %d", from, to, want)
				}
			}
		}
		if _, err := row.On(must(transfer.NewSector(1, c.sites-1))); !errors.Is(err, transfer.ErrNotConserved) && !errors.Is(err, rmatrix.ErrSpace) {
			t.Errorf("a sector takes these weights: %v", err)
		}
	}
}

// The factors have different x_j, so they do not commute, and a product in the wrong order shows.
func TestOperatorArithmeticAgreesWithMatrices(t *testing.T) {
	ctx, l := t.Context(), symbolic(1, 1, 1)
	a, b, c := must(transfer.T(l, 1, z)), must(transfer.Derivative(l.Homogeneous(), 2)), rational.MustParse("w/(1-t^2)")
	ma, mb := must(a.Matrix(ctx)), must(b.Matrix(ctx))
	if ma.Mul(mb).Equal(mb.Mul(ma)) {
		t.Fatal("the factors commute")
	}
	want := ma.Mul(mb.Add(algebra.Identity(field, 6).Scale(w))).Mul(ma).Scale(c).Add(mb.Scale(rational.Int(-1)))
	opaque := func(a transfer.Operator[rational.Func]) transfer.Operator[rational.Func] {
		return transfer.NewOperator(field, a.Sector(), func(from transfer.State) transfer.Vector[rational.Func] { return must(a.Column(from)) })
	}
	for _, pair := range [][2]transfer.Operator[rational.Func]{{a, b}, {opaque(a), b}, {a, opaque(b)}} {
		a, b := pair[0], pair[1]
		got := a.Mul(b.Add(transfer.Scalar(field, l.Sector(), w))).Mul(a).Scale(c).Sub(b)
		if diff := cmp.Diff(want, must(got.Matrix(ctx))); diff != "" {
			t.Errorf("(-matrices +operators):\n%s", diff)
		}
	}
	from := l.Sector().Unrank(2)
	if diff := cmp.Diff(must(a.Mul(b).Column(from)).Map(), must(a.Apply(ctx, must(b.Column(from)))).Map()); diff != "" {
		t.Errorf("(-product +applied):\n%s", diff)
	}
}

func TestColumnsComeInOrderAtAnyCoreCount(t *testing.T) {
	a := must(transfer.T(symbolic(1, 1, 1, 1), 2, z))
	for _, workers := range []int{1, 5} {
		defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(workers))
		var order []transfer.State
		if err := a.Columns(t.Context(), func(from transfer.State, column transfer.Vector[rational.Func]) error {
			if order = append(order, from); !column.Equal(must(a.Column(from))) {
				t.Errorf("column %v differs", from)
			}
			return nil
		}); err != nil || !slices.Equal(order, slices.Collect(a.Sector().All())) {
			t.Errorf("%d workers give %v, %v", workers, order, err)
		}
	}
}

// With one species, the derivative of T^1 moves a particle to a hole, or stays: 1 + 60*40 entries.
func TestOneColumnOfALongRing(t *testing.T) {
	l := symbolic(60, 40)
	from := must(transfer.NewState(append(make([]int, 60), slices.Repeat([]int{1}, 40)...)...))
	if column := must(must(transfer.Derivative(l, 1)).Column(from)); column.Len() != 1+60*40 {
		t.Errorf("%d entries", column.Len())
	}
}

func TestRefusals(t *testing.T) {
	defer debug.SetMemoryLimit(debug.SetMemoryLimit(256 << 20))
	l, distinct := symbolic(1, 2, 1), symbolic(slices.Repeat([]int{1}, 20)...)
	a := must(transfer.T(l, 1, z))
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	_, k := transfer.T(l, 4, z)
	_, negative := transfer.SymmetricDerivative(l, -1)
	_, state := a.Column(must(transfer.ParseState("0122")))
	_, pole := transfer.NewLattice(field, l.Sector(), z, make([]rational.Func, 4))
	_, short := transfer.NewLattice(field, l.Sector(), z, []rational.Func{z})
	_, species := transfer.Trace(l, func(u rational.Func) (rmatrix.Matrix[rational.Func], error) {
		return rmatrix.ClosedForm(field, 1, 1, w, u)
	}, z)
	_, stopped := a.Entries(cancelled)
	_, carriers := transfer.T(distinct, 10, z)
	_, whole := must(transfer.Derivative(symbolic(4, 4, 4, 4), 1)).Entries(t.Context())
	_, column := must(transfer.T(symbolic(12, 12), 1, z)).Column(must(transfer.NewState(slices.Repeat([]int{0, 1}, 12)...)))
	_, many := must(transfer.T(symbolic(9, 9), 1, z)).Column(must(transfer.NewState(slices.Repeat([]int{0, 1}, 9)...)))
	for i, c := range [][2]error{
		{k, rmatrix.ErrSpace}, {negative, rmatrix.ErrSpace}, {state, transfer.ErrState}, {pole, algebra.ErrDivisionByZero},
		{short, transfer.ErrSector}, {species, transfer.ErrSector}, {stopped, context.Canceled},
		{carriers, algebra.ErrLimit}, {whole, algebra.ErrLimit}, {column, algebra.ErrLimit}, {many, algebra.ErrLimit},
	} {
		if !errors.Is(c[0], c[1]) {
			t.Errorf("case %d: got %v, want %v", i, c[0], c[1])
		}
	}
}

func benchmarkColumns(b *testing.B, operators ...transfer.Operator[rational.Func]) {
	for b.Loop() {
		for _, a := range operators {
			if err := a.Columns(b.Context(), func(transfer.State, transfer.Vector[rational.Func]) error { return nil }); err != nil {
				b.Fatal(err)
			}
		}
	}
}

func BenchmarkTransfer(b *testing.B) {
	var all []transfer.Operator[rational.Func]
	for k := range 7 {
		all = append(all, must(transfer.T(symbolic(1, 1, 1, 1, 1, 1), k, z)))
	}
	benchmarkColumns(b, all...)
}

func BenchmarkProduct(b *testing.B) {
	l := symbolic(1, 1, 1, 1, 1)
	benchmarkColumns(b, must(transfer.T(l, 1, z)).Mul(must(transfer.T(l, 2, w))))
}
