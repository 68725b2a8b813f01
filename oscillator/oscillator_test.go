package oscillator

import (
	"errors"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/baxter/baxter/algebra"
	"github.com/baxter/baxter/rational"
)

var (
	symbols = rational.Field{}
	q       = rational.Var("q")
)

// act applies w to |m> letter by letter, and returns the coefficient and the new m.
func act[E any](a Algebra[E], w Word, m int) (E, int) {
	f := a.field
	c := f.Int(1)
	for _, letter := range slices.Backward(w) {
		switch {
		case letter == K:
			c = f.Mul(c, algebra.Pow(f, a.q, m))
		case letter == Raise:
			m++
		case m == 0:
			return f.Int(0), 0
		default:
			c = f.Mul(c, algebra.OneMinus(f, algebra.Pow(f, a.q, a.p*m)))
			m--
		}
	}
	return c, m
}

func randomWord(random *rand.Rand) Word {
	w := make(Word, random.IntN(7))
	for i := range w {
		w[i] = Letter(random.IntN(3))
	}
	return w
}

func TestTraceOfShortWords(t *testing.T) {
	for _, c := range []struct {
		word Word
		want string
	}{
		{Word{K}, "1/(1-q)"},
		{Word{Lower, K, Raise}, "q/(1-q^2)"},
		{Word{Raise, K, Lower}, "1/(1-q^2)"},
		{Word{Raise}, "0"},
	} {
		if got, err := TAlgebra(symbols, q).Trace(c.word); err != nil || !got.Equal(rational.MustParse(c.want)) {
			t.Errorf("Tr(%v) = %v, %v; want %s", c.word, got, err, c.want)
		}
	}
}

func TestDivergentTraces(t *testing.T) {
	for _, w := range []Word{{}, {Raise, Lower}, {Lower, Lower, Raise, Raise}} {
		if _, err := QAlgebra(symbols, q).Trace(w); !errors.Is(err, ErrDivergent) {
			t.Errorf("Tr(%v): %v", w, err)
		}
	}
	if _, err := QAlgebra(symbols, q).TwistedTrace(q.Inv(), Word{K}); !errors.Is(err, ErrDivergent) {
		t.Errorf("Tr(q^-h k): %v", err)
	}
}

func TestTwistedTraceGeneratesTheDiagonal(t *testing.T) {
	const order = 9
	series := algebra.NewSeriesRing(algebra.Rationals{}, order)
	random := rand.New(rand.NewPCG(1, 2))
	for _, value := range []algebra.Rat{algebra.NewRat(2, 3), {}, algebra.NewRat(-1, 1)} {
		for _, a := range []Algebra[algebra.Series[algebra.Rat]]{QAlgebra(series, series.Const(value)), TAlgebra(series, series.Const(value))} {
			for range 150 {
				w := randomWord(random)
				want := make([]algebra.Rat, order)
				for m := range want {
					if c, end := act(a, w, m); end == m {
						want[m] = c.Coeff(0)
					}
				}
				if got, err := a.TwistedTrace(series.Var(), w); err != nil || !got.Equal(series.New(want...)) {
					t.Fatalf("q = %v, p = %d: Tr(z^h %v) = %v, %v; want %v", value, a.p, w, got, err, want)
				}
			}
		}
	}
}

func TestProductsActAsTheirWords(t *testing.T) {
	field, random := algebra.Rationals{}, rand.New(rand.NewPCG(3, 4))
	for _, a := range []Algebra[algebra.Rat]{QAlgebra(field, algebra.NewRat(2, 5)), TAlgebra(field, algebra.NewRat(-3, 2))} {
		for range 200 {
			u0, u1, v0, v1 := randomWord(random), randomWord(random), randomWord(random), randomWord(random)
			product := a.Operator(u0, u1).Mul(a.Operator(v0, v1))
			m := [2]int{random.IntN(5), random.IntN(5)}
			c0, end0 := act(a, slices.Concat(u0, v0), m[0])
			c1, end1 := act(a, slices.Concat(u1, v1), m[1])
			want := field.Mul(c0, c1)
			var got algebra.Rat
			for monomial, c := range product.All() {
				end := m
				for i, f := range monomial.factors() {
					c, end[i] = field.Mul(c, a.power(f.power*m[i])), m[i]+f.shift
				}
				if got = field.Add(got, c); want.Sign() != 0 && end != [2]int{end0, end1} {
					t.Fatalf("%v takes %v to %v", product, m, end)
				}
			}
			if !got.Equal(want) {
				t.Fatalf("(%v ⊗ %v)(%v ⊗ %v) on %v: %v, want %v", u0, u1, v0, v1, m, got, want)
			}
		}
	}
}

func TestRelations(t *testing.T) {
	a := QAlgebra(symbols, q)
	one, k, up, down := a.Operator(), a.Operator(Word{K}), a.Operator(Word{Raise}), a.Operator(Word{Lower})
	other := a.Operator(nil, Word{K})
	var zero Operator[rational.Func]
	for name, sides := range map[string][2]Operator[rational.Func]{
		"k a+ = q a+ k":       {k.Mul(up), up.Mul(k).Scale(q)},
		"a- k = q k a-":       {down.Mul(k), k.Mul(down).Scale(q)},
		"a+ a- = 1 - k^2":     {up.Mul(down), one.Sub(k.Mul(k))},
		"a- a+ = 1 - q^2 k^2": {down.Mul(up), one.Sub(k.Mul(k).Scale(q.Pow(2)))},
		"oscillators commute": {other.Mul(up).Sub(up.Mul(other)), zero},
		"k ⊗ 1 = k":           {a.Operator(Word{K}, nil), k},
		"the zero value is 0": {zero.Mul(k).Add(k.Mul(zero)).Sub(zero.Scale(q)).Sub(k).Add(k), zero},
	} {
		if !sides[0].Equal(sides[1]) {
			t.Errorf("%s: %v and %v", name, sides[0], sides[1])
		}
	}
	if k.Mul(up).Equal(up.Mul(k)) || k.Equal(other) {
		t.Error("different operators are equal")
	}
}
