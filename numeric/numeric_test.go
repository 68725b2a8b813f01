package numeric

import (
	"context"
	"errors"
	"math/big"
	"math/rand/v2"
	"os"
	"strconv"
	"strings"
	"testing"

	"github.com/ALTree/bigfloat"

	"github.com/baxter/baxter/algebra"
	"github.com/baxter/baxter/internal/parallel"
	"github.com/baxter/baxter/internal/text/syntax"
	"github.com/baxter/baxter/rational"
)

// postfix reads a formula such as "2 log 1/3 +".
func postfix(text string) Real {
	unary := map[string]func(Real) Real{"exp": Real.Exp, "log": Real.Log, "sqrt": Real.Sqrt, "abs": Real.Abs, "neg": Real.Neg}
	binary := map[string]func(x, y Real) Real{"+": Real.Add, "-": Real.Sub, "*": Real.Mul, "/": Real.Quo, "^": Real.Pow}
	var stack []Real
	for word := range strings.FieldsSeq(text) {
		top := len(stack) - 1
		if x, ok := new(big.Rat).SetString(word); ok {
			stack = append(stack, FromRat(x))
		} else if f := unary[word]; f != nil {
			stack[top] = f(stack[top])
		} else {
			stack = append(stack[:top-1], binary[word](stack[top-1], stack[top]))
		}
	}
	return stack[0]
}

func TestDigitsAgreeWithMpmath(t *testing.T) {
	file, err := os.ReadFile("testdata/digits.txt")
	if err != nil {
		t.Fatal(err)
	}
	lines := strings.Split(strings.TrimSpace(string(file)), "\n")
	parallel.For(len(lines), func(i int) {
		fields := strings.Split(strings.TrimSpace(lines[i]), ";")
		n, _ := strconv.Atoi(fields[1])
		digits, negative := strings.CutPrefix(fields[2], "-")
		exponent, _ := strconv.Atoi(fields[3])
		want := decimal{negative, digits, exponent}.String()
		if got, err := postfix(fields[0]).Digits(t.Context(), n); got != want {
			t.Errorf("%s = %s, %v; want %s", fields[0], got, err, want)
		}
	})
}

func TestExactValuesAndTies(t *testing.T) {
	for _, c := range []struct {
		formula string
		digits  int
		want    string
	}{
		{"1/8", 2, "0.12"}, {"3/8", 2, "0.38"}, {"-0.15", 1, "-0.2"}, {"0.25", 1, "0.2"},
		{"9.995", 3, "10.0"}, {"999.5", 3, "1.00e+3"}, {"1/4", 4, "0.2500"}, {"120", 3, "120"},
		{"1e-5", 2, "0.000010"}, {"1e-6", 1, "1e-6"}, {"1/3 3 * 1 -", 5, "0"},
		{"1 log", 5, "0"}, {"0 exp 1 -", 5, "0"}, {"0 2 log *", 5, "0"}, {"0 2 sqrt ^", 5, "0"}, {"0 0 ^", 2, "1.0"},
		{"0.0225 sqrt", 1, "0.2"}, {"27/8 2/3 ^ 9/4 -", 5, "0"}, {"1 2 sqrt ^ 8 /", 2, "0.12"},
		{"2 sqrt 2 ^", 4, "2.000"}, {"100 log exp", 3, "100"}, {"-1 1e999 1 + ^", 1, "-1"},
	} {
		if got, err := postfix(c.formula).Digits(t.Context(), c.digits); got != c.want {
			t.Errorf("%s to %d digits = %s, %v; want %s", c.formula, c.digits, got, err, c.want)
		}
	}
}

func TestErrors(t *testing.T) {
	for want, formulas := range map[error][]string{
		ErrDomain:                 {"-1 log", "0 log", "1 2 sqrt - sqrt", "-8 1/3 ^", "-1 log 0 *", "-1 log 0 ^"},
		ErrUndecided:              {"2 log 2 log -", "1 3 log 3 log - /", "3 log 3 log / 8 /", "2 log 2 log - log"},
		algebra.ErrDivisionByZero: {"1 0 /", "0 -1 ^", "0 -1/2 ^", "1 2 log 0 * /", "0 2 log neg ^"},
		algebra.ErrLimit:          {"1e9 exp", "-1e400 exp", "400000000 exp", "9 9 9 ^ ^", "1/2 1e50 ^", "100 exp exp"},
	} {
		for _, formula := range formulas {
			if got, err := postfix(formula).Digits(t.Context(), 2); !errors.Is(err, want) || got != "" {
				t.Errorf("%s = %q, %v; want %v", formula, got, err, want)
			}
		}
	}
	for _, n := range []int{0, -1, MaxDigits + 1} {
		if _, err := Int(1).Digits(t.Context(), n); !errors.Is(err, algebra.ErrLimit) {
			t.Errorf("%d digits: %v", n, err)
		}
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := postfix("2 log").Digits(ctx, 5); !errors.Is(err, context.Canceled) {
		t.Errorf("after cancelling: %v", err)
	}
}

// taylorExp returns e^x for 0 < x < 2, to far more than the given precision.
func taylorExp(x *big.Float, bits uint) *big.Float {
	total, term := new(big.Float).SetPrec(bits+200), new(big.Float).SetPrec(bits+200).SetInt64(1)
	for n := int64(1); exponent(term) > -int(bits+200); n++ {
		total.Add(total, term)
		term.Quo(term.Mul(term, x), new(big.Float).SetInt64(n))
	}
	return total
}

func TestBigfloatIsEnclosed(t *testing.T) {
	random := rand.New(rand.NewPCG(7, 8))
	for range 150 {
		p := precision(guardBits + random.IntN(1<<random.IntN(12)))
		x := p.down().SetRat(big.NewRat(500+random.Int64N(1500), 1000))
		if a, want := p.call(bigfloat.Exp, x), taylorExp(x, uint(p)); a.lo.Cmp(want) >= 0 || a.hi.Cmp(want) <= 0 {
			t.Errorf("at %d bits, exp(%v) is outside its enclosure", p, x)
		}
		x = p.down().SetRat(big.NewRat(2000+random.Int64N(2000), 1000))
		if a := p.call(bigfloat.Log, x); taylorExp(a.lo, uint(p)).Cmp(x) >= 0 || taylorExp(a.hi, uint(p)).Cmp(x) <= 0 {
			t.Errorf("at %d bits, log(%v) is outside its enclosure", p, x)
		}
	}
}

func TestArithmeticEnclosesTheExactValue(t *testing.T) {
	random := rand.New(rand.NewPCG(9, 10))
	blurred := func(x Real) Real {
		return FromBounds(func(_ context.Context, bits uint) (lo, hi *big.Float, err error) {
			a := precision(bits / 2).rat(x.exact.Big())
			return a.lo, a.hi, nil
		})
	}
	draw := func() Real {
		return FromRat(big.NewRat(2*random.Int64N(999)-999, 1+random.Int64N(999))).Mul(Int(7).Pow(Int(random.Int64N(300) - 150)))
	}
	for range 300 {
		x, y := draw(), draw()
		for i, operation := range []func(x, y Real) Real{Real.Add, Real.Sub, Real.Mul, Real.Quo, func(x, y Real) Real { return x.Add(y).Sub(x).Abs() }} {
			exact, enclosed := operation(x, y), operation(blurred(x), blurred(y))
			lo, hi, err := enclosed.Bounds(t.Context(), 30)
			if err != nil {
				t.Fatal(err)
			}
			low, _ := lo.Rat(nil)
			high, _ := hi.Rat(nil)
			if want := exact.exact.Big(); low.Cmp(want) > 0 || high.Cmp(want) < 0 || enclosed.String() != exact.String() {
				t.Fatalf("operation %d on %v and %v: %v is in %v..%v, want %v", i, x, y, enclosed, lo, hi, exact)
			}
		}
	}
}

func TestIntegerRoot(t *testing.T) {
	for n := 2; n < 40; n += 3 {
		for _, r := range []*big.Int{big.NewInt(2), big.NewInt(3), big.NewInt(255), big.NewInt(256), syntax.PowerOfTen(50)} {
			power := new(big.Int).Exp(r, big.NewInt(int64(n)), nil)
			for _, offset := range []int64{-1, 0, 1} {
				want := new(big.Int).Add(r, big.NewInt(min(0, offset)))
				if got, exact := integerRoot(new(big.Int).Add(power, big.NewInt(offset)), n); got.Cmp(want) != 0 || exact != (offset == 0) {
					t.Errorf("the root of %v^%d%+d is %v, exact %v", r, n, offset, got, exact)
				}
			}
		}
	}
}

func TestEvaluate(t *testing.T) {
	f := rational.MustParse("(x^4+1)/(x^2-y)")
	if got, err := Evaluate(f, map[string]Real{"x": Int(2).Sqrt(), "y": Int(-1)}); err != nil || got.String() != "1.6666666666666666667" {
		t.Errorf("got %v, %v; want 5/3", got, err)
	}
	_, err := Evaluate(f, map[string]Real{"x": Int(2), "y": Int(4)})
	if _, ok := errors.AsType[*rational.PoleError](err); !ok {
		t.Errorf("at a pole: %v", err)
	}
}
