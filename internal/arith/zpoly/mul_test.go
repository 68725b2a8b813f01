package zpoly

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"
	"testing"

	"github.com/baxter/baxter/internal/arith/simd"
	"github.com/baxter/baxter/internal/guard"
)

// maxTestCells keeps the grids of forced algorithms small.
const maxTestCells = 1 << 14

// products returns every algorithm that can multiply p and q, by name.
func products(p, q Poly, maxCells, time float64) map[string]func() Poly {
	if p.Len() > q.Len() {
		p, q = q, p
	}
	p, q = widenForProduct(align(p, q))
	x := newProduct(context.Background(), p, q)
	all := map[string]func() Poly{
		"chosen": func() Poly { return p.Mul(q) },
		"sort":   func() Poly { return mulSort(x, time) },
	}
	if r, ok := x.deflated(); ok {
		all["deflated"] = func() Poly { return r }
	}
	if fitsWords(&x.p, &x.q) {
		all["merge"] = func() Poly { return mulMerge(x, time) }
	}
	if p.Len()*q.Len() < fewestPairs && fitsWords(&p, &q) {
		all["fewest"] = func() Poly { return mulFewest(&p, &q) }
	}
	if p.Len() <= fewRows && len(p.exps) <= fewRowWords && len(p.limbs)+len(q.limbs) == 0 {
		all["few"] = func() Poly { return mulFewLong(&p, &q) }
	}
	s := x.shape()
	for inner := 0; inner <= len(s.axes) && s.size(inner) <= maxCells; inner++ {
		all[fmt.Sprint("blocks", inner)] = func() Poly { return mulBlocks(x, s.grid(inner), time) }
		if whole := s.uncut(); s.cells > 1 {
			all[fmt.Sprint("residues", inner)] = func() Poly { return mulResidues(x, whole.grid(inner), 4*time) }
		}
		if x.fitsStrips() {
			all[fmt.Sprint("strips", inner)] = func() Poly { return mulStrips(x, s.grid(inner), time) }
		}
	}
	if box := boxOf(x.p.Spans()); boxSize(x.p.Spans(), x.q.Spans()) <= maxCells {
		for v, span := range x.q.Spans() {
			box[v] += span
		}
		all["dense"] = func() Poly { return mulDense(x, box) }
	}
	return all
}

// quotients returns every algorithm that can divide p by q, by name.
func quotients(p, q Poly, maxCells float64) map[string]func() (Poly, outcome) {
	certain := func(r Poly, ok bool) (Poly, outcome) { return r, outcome(bit(!ok)) }
	all := map[string]func() (Poly, outcome){"chosen": func() (Poly, outcome) { return certain(p.Quo(q)) }}
	if p.IsZero() {
		return all
	}
	p, q = align(p, q)
	if fitsTable(&p, &q) {
		all["table"] = func() (Poly, outcome) { return quoTable(context.Background(), &p, &q, math.MaxInt) }
	}
	if d := newDivision(context.Background(), p, q); d != nil {
		all["heap"] = func() (Poly, outcome) { return certain(quoHeap(d)) }
		if box := boxOf(d.p.Spans()); box.Size() <= maxCells {
			all["dense"] = func() (Poly, outcome) { return certain(quoDense(d, box)) }
		}
		s := d.shape(firstSlack)
		for inner := 0; inner <= len(s.axes) && s.size(inner) <= maxCells; inner++ {
			all[fmt.Sprint("blocks", inner)] = func() (Poly, outcome) { return quoBlocks(d, s.grid(inner)) }
		}
	}
	return all
}

func TestMul(t *testing.T) {
	ran := map[string]bool{}
	forSeeds(t, 600, 2, func(t *testing.T, s source) {
		a := s.draw(40)
		s.coeffBits = pick(s.Rand, s.coeffBits, s.coeffBits, 1, 62)
		b := s.draw(60)
		if s.IntN(4) == 0 { // most of (a+b)(a-b) cancels
			a, b = a.plus(1, b), a.plus(-1, b)
		}
		if len(a) == 0 || len(b) == 0 {
			return
		}
		want := a.times(b)
		for name, mul := range products(a.poly(s.vars), b.poly(s.vars), maxTestCells, pick(s.Rand, 0, 5*bandTime)) {
			check(t, name, mul(), want)
			ran[name] = true
		}
	})
	for _, name := range []string{"sort", "merge", "deflated", "blocks0", "blocks3", "strips2", "residues2", "dense"} {
		if !ran[name] {
			t.Errorf("%s never ran", name)
		}
	}
}

func TestQuo(t *testing.T) {
	finished := 0
	forSeeds(t, 600, 2, func(t *testing.T, s source) {
		a := s.draw(30)
		s.coeffBits = pick(s.Rand, s.coeffBits, s.coeffBits, 1, 62)
		b := s.draw(30)
		p, q := a.times(b).poly(s.vars), b.poly(s.vars)
		for name, quo := range quotients(p, q, maxTestCells) {
			switch r, result := quo(); result {
			case inexact:
				t.Fatalf("%s finds no quotient", name)
			case exact:
				check(t, name, r, a)
				finished += int(bit(name == "blocks1"))
			}
		}
		if q.Len() == 1 || p.maxExponent() > 1000 {
			return
		}
		// A polynomial of several terms divides no single term.
		i := s.IntN(p.Len())
		for name, quo := range quotients(p.Add(p.Slice(i, i+1).support()), q, maxTestCells) {
			if _, result := quo(); result == exact {
				t.Fatalf("%s finds a quotient after a change to term %d", name, i)
			}
		}
	})
	if finished < 300 {
		t.Errorf("blocks finished only %d divisions", finished)
	}
}

func TestPow(t *testing.T) {
	forSeeds(t, 300, 7, func(t *testing.T, s source) {
		a, n := s.draw(5), 1+s.IntN(7)
		want := a
		for range n - 1 {
			want = want.times(a)
		}
		p := a.poly(s.vars)
		check(t, "chosen", p.Pow(n), want)
		check(t, "repeats", powRepeats(t.Context(), p, n), want)
		check(t, "squares", powSquares(t.Context(), p, n), want)
		if depths := p.depths(n); depths != nil {
			check(t, "recurrence", powRecurrence(t.Context(), p.In(NewLayout(s.vars, n*p.maxExponent())), n, depths, pick(s.Rand, 0, 1e4)), want)
		}
		if p.Len() > 1 {
			x := binomialExpansion(t.Context(), p.In(NewLayout(s.vars, n*p.maxExponent())), n)
			check(t, "binomial", mulSort(x, pick(s.Rand, 0, 5*bandTime)), want)
		}
		check(t, "the base afterwards", p, a)
		if bound := powerTerms(&p, n); bound*(1+1e-9) < float64(len(want)) {
			t.Errorf("%d terms, over the bound of %g", len(want), bound)
		}
	})
}

// linear returns 1 plus the sum of the variables.
func linear(vars int) Poly {
	p := Int(vars, 1)
	for v := range vars {
		p = p.Add(Var(vars, v))
	}
	return p
}

// multinomials returns linear(3)^n from factorials.
func multinomials(n int) reference {
	r := reference{}
	choose := func(n, k int) *big.Int { return new(big.Int).Binomial(int64(n), int64(k)) }
	for i := range n + 1 {
		for j := range n - i + 1 {
			for k := range n - i - j + 1 {
				c := choose(n, i)
				r[[maxTestVars]int{i, j, k}] = c.Mul(c, choose(n-i, j)).Mul(c, choose(n-i-j, k))
			}
		}
	}
	return r
}

// Operands this long are shared between cores.
func TestLongOperands(t *testing.T) {
	for _, n := range [][2]int{{11, 13}, {6, 40}} {
		a, b, want := multinomials(n[0]), multinomials(n[1]), multinomials(n[0]+n[1])
		for name, mul := range products(a.poly(3), b.poly(3), 1<<20, 20*bandTime) {
			check(t, name, mul(), want)
		}
		for name, quo := range quotients(want.poly(3), a.poly(3), 1<<20) {
			r, _ := quo()
			check(t, name, r, b)
		}
		strides := []int{1000, 1, 77}
		check(t, "inflated", a.poly(3).Inflate(nil, strides).Mul(b.poly(3).Inflate(nil, strides)).Deflate(nil, strides), want)
		check(t, "power", linear(3).Pow(n[0]+n[1]), want)
	}
}

func TestQuotientWithLargerCoefficients(t *testing.T) {
	x, one := Var(1, 0), Int(1, 1)
	p, q := x.Pow(30).Sub(one).Pow(20), x.Sub(one).Pow(20)
	geometric := reference{}
	for e := range 30 {
		geometric[[maxTestVars]int{e}] = big.NewInt(1)
	}
	want := geometric
	for range 19 {
		want = want.times(geometric)
	}
	r, _ := p.Quo(q)
	check(t, "chosen", r, want)
	if _, result := quotients(p, q, maxTestCells)["blocks1"](); result != outgrown {
		t.Errorf("blocks end with outcome %d, want them to hand over", result)
	}
}

func attempt(work func()) (err error) {
	defer guard.Recover(&err)
	work()
	return nil
}

func TestLimits(t *testing.T) {
	x, y, one := Var(2, 0), Var(2, 1), Int(2, 1)
	const huge = MaxExponent / 2
	less1 := func(p Poly) Poly { return p.Sub(one) }
	scattered := func(v int) Poly {
		b := NewBuilder(2)
		for e := range 100_000 {
			b.AddInt([]int{e * (1 - v), e * v}, 1)
		}
		return b.Poly()
	}
	for name, work := range map[string]func(){
		"exponent of a product":  func() { x.Pow(MaxExponent).Add(one).Mul(x.Add(y)) },
		"exponent of a power":    func() { x.Pow(huge).Add(one).Pow(3) },
		"inflated exponent":      func() { x.Pow(huge).Inflate(nil, []int{3, 1}) },
		"coefficient":            func() { Int(0, 9).Pow(387420489) },
		"power":                  func() { linear(3).Pow(100000) },
		"power of a binomial":    func() { linear(1).Pow(10_000_000) },
		"power in 100 variables": func() { linear(100).Pow(10) },
		"product":                func() { scattered(0).Mul(scattered(1)) },
		"quotient":               func() { less1(x.Pow(huge)).Quo(less1(x)) },
		"homogeneous quotient":   func() { x.Pow(huge).Sub(y.Pow(huge)).Quo(x.Sub(y)) },
		"growing quotient":       func() { x.Pow(1e6).Sub(Int(2, 2).Pow(1e6)).Quo(x.Sub(Int(2, 2))) },
		"inner quotient":         func() { less1(x.Pow(5)).Mul(less1(y.Pow(huge))).Quo(less1(x).Mul(less1(y))) },
	} {
		if err := attempt(work); !errors.Is(err, guard.ErrLimit) {
			t.Errorf("%s: got %v, want a limit", name, err)
		}
	}
}

// These look enormous by their degrees or lengths, and are not.
func TestWorkWithinLimits(t *testing.T) {
	x, one := Var(1, 0), Int(1, 1)
	const far = MaxExponent / 2
	if r, _ := x.Pow(200_000).Sub(one).Mul(x.Pow(far).Add(one)).Quo(x.Sub(one)); r.Len() != 400_000 {
		t.Errorf("two geometric series have %d terms, want 400000", r.Len())
	}
	if _, ok := x.Pow(far).Add(Int(1, 2)).Quo(x.Sub(Int(1, 2))); ok {
		t.Error("x-2 divides a polynomial that is positive at 2")
	}
	b := NewBuilder(6)
	for e := range 20 {
		b.AddInt([]int{e, 2 * e, 3 * e, 5 * e, 7 * e, 11 * e}, 1)
	}
	if r := b.Poly().Pow(60); r.Len() != 19*60+1 {
		t.Errorf("a power on a line has %d terms, want %d", r.Len(), 19*60+1)
	}
}

func TestKernelsMatchPortable(t *testing.T) {
	for level := range simd.Levels() {
		t.Run(level.String(), func(t *testing.T) {
			testKernels(t)
			testStripsAtTheirBound(t)
		})
	}
}

func testKernels(t *testing.T) {
	forSeeds(t, 50, 1, func(t *testing.T, s source) {
		draw := func() (pieces []piece) {
			for cell := s.IntN(3); cell < 16 && s.IntN(9) > 0; cell += 1 + s.IntN(3) {
				pieces = append(pieces, piece{int64(s.Uint64()) >> 40, cell})
			}
			return pieces
		}
		var got, want struct {
			sums   [40]cell
			marks  [40]byte
			low    [40]int64
			approx [40]float64
		}
		a, b := draw(), draw()
		long, short := stripsOf(blocks{pieces: [][]piece{a}}, longStrip), stripsOf(blocks{pieces: [][]piece{b}}, shortStrip)
		addProducts(got.sums[:], got.marks[:], a, b)
		addStrips(got.low[:], got.approx[:], long[0], short[0])
		addProductsGo(want.sums[:], want.marks[:], a, b)
		addStripsGo(want.low[:], want.approx[:], long[0], short[0])
		if got != want {
			t.Errorf("%v times %v: got %v, want %v", a, b, got, want)
		}
	})
}

// Here the floating-point sums are as long and as large as strips allow.
func testStripsAtTheirBound(t *testing.T) {
	const terms = 247
	forSeeds(t, 6, 1, func(t *testing.T, s source) {
		a, b := reference{}, reference{}
		for e := range terms {
			a[[maxTestVars]int{e}] = big.NewInt(1<<62 - 1 - s.Int64N(1<<20))
			b[[maxTestVars]int{e}] = big.NewInt((1<<36 - 1 - s.Int64N(1<<10)) * pick[int64](s.Rand, 1, 1, 1, -1))
		}
		check(t, "strips", products(a.poly(1), b.poly(1), maxTestCells, 0)["strips1"](), a.times(b))
	})
}

// In the box of x*y^2 + x^2, the variable x is y^3, and y+1 divides what that makes of it.
func TestQuotientsThatLeaveTheBox(t *testing.T) {
	x, y := Var(2, 0), Var(2, 1)
	p, q := x.Mul(y.Pow(2)).Add(x.Pow(2)), y.Add(Int(2, 1))
	for name, quo := range quotients(p, q, maxTestCells) {
		if r, result := quo(); result == exact {
			t.Errorf("%s finds the quotient %v", name, r)
		}
	}
}
