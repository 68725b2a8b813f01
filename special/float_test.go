package special

import (
	"errors"
	"fmt"
	"math"
	"math/cmplx"
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"

	"github.com/baxter/baxter/internal/text/syntax"
	"github.com/baxter/baxter/rational"
)

// A place gives floating-point values to variables.
type place map[string]complex128

var floatFunctions = map[string]func(complex128) complex128{
	"exp": cmplx.Exp, "sinh": cmplx.Sinh, "cosh": cmplx.Cosh, "tanh": cmplx.Tanh, "sin": cmplx.Sin, "cos": cmplx.Cos, "tan": cmplx.Tan,
	"coth": func(u complex128) complex128 { return 1 / cmplx.Tanh(u) },
	"sech": func(u complex128) complex128 { return 1 / cmplx.Cosh(u) },
	"csch": func(u complex128) complex128 { return 1 / cmplx.Sinh(u) },
	"cot":  cmplx.Cot,
	"sec":  func(u complex128) complex128 { return 1 / cmplx.Cos(u) },
	"csc":  func(u complex128) complex128 { return 1 / cmplx.Sin(u) },
	"sqrt": func(u complex128) complex128 { return cmplx.Sqrt(offCut(u)) },
}

// offCut drops an imaginary part that is only rounding, and may have either sign.
func offCut(u complex128) complex128 {
	if math.Abs(imag(u)) < 1e-10*math.Abs(real(u)) {
		return complex(real(u), 0)
	}
	return u
}

// floatJacobi integrates sn' = cn dn, cn' = -sn dn, dn' = -m sn cn by Runge and Kutta's rule.
func floatJacobi(u, m complex128) [3]complex128 {
	const steps = 400
	y, h := [3]complex128{0, 1, 1}, u/steps
	slope := func(k [3]complex128, t complex128) [3]complex128 {
		sn, cn, dn := y[0]+t*k[0], y[1]+t*k[1], y[2]+t*k[2]
		return [3]complex128{cn * dn, -sn * dn, -m * sn * cn}
	}
	for range steps {
		k1 := slope(y, 0)
		k2 := slope(k1, h/2)
		k3 := slope(k2, h/2)
		k4 := slope(k3, h)
		for i := range y {
			y[i] += h / 6 * (k1[i] + 2*k2[i] + 2*k3[i] + k4[i])
		}
	}
	return y
}

// float evaluates an expression as it is written, with no algebra.
func (p place) float(t *testing.T, text string) complex128 {
	t.Helper()
	tree, err := syntax.Reader{Functions: Functions(), InFull: true}.Expression(text)
	if err != nil {
		t.Fatalf("%s: %v", text, err)
	}
	return p.node(tree)
}

func (p place) node(n syntax.Node) complex128 {
	var args []complex128
	sum, product := 0i, 1+0i
	for _, arg := range n.Args {
		x := p.node(arg)
		args, sum, product = append(args, x), sum+x, product*x
	}
	switch n.Kind {
	case syntax.Number:
		x, _ := strconv.ParseFloat(n.Text, 64)
		return complex(x, 0)
	case syntax.Name:
		if n.Text == pi {
			return math.Pi
		}
		return p[n.Text]
	case syntax.Product:
		return product
	case syntax.Negation:
		return -sum
	case syntax.Reciprocal:
		return 1 / sum
	case syntax.Power:
		return cmplx.Pow(offCut(args[0]), args[1])
	case syntax.Call:
		if f := floatFunctions[n.Text]; f != nil {
			return f(args[0])
		}
		return floatJacobi(args[0], args[1]*args[1])[strings.Index("scd", n.Text[:1])]
	}
	return sum
}

func near(a, b complex128, tolerance float64) bool {
	return cmplx.Abs(a-b) <= tolerance*(1+cmplx.Abs(a))
}

// Families of leaves, with many relations within each. Every radicand is positive at the place of the test.
var families = [][]string{
	{"sinh(u)", "cosh(u/2)", "tanh(u-v)", "exp(v/3)", "coth(v)", "u", "sech(u+1)", "csch(2*v)", "exp(-u*v)", "sqrt(1+cosh(u))"},
	{"sin(u)", "cos(u+pi/2)", "tan(u/2)", "cos(u-v)", "sec(v)", "csc(u+pi/3)", "cot(v-pi/4)", "sqrt(-1)", "sinh(u+sqrt(-1)*v)", "v"},
	{"sqrt(u)", "sqrt(u*v)", "sqrt(1-u)", "sqrt(1+u)", "sqrt(1-u^2)", "sqrt((1-u)*(1-v))", "sqrt(1-v)", "sqrt(2-2*u)", "u^(2/3)", "sqrt(-2)"},
	{"sqrt(2)", "sqrt(3)", "sqrt(6)", "sqrt(2+sqrt(3))", "sqrt(1-sqrt(2))", "cos(pi/8)", "sin(pi/5)", "sqrt(5/3)", "sqrt(-3)", "sqrt(7-4*sqrt(3))"},
	{"sn(u,k)", "cn(u+v,k)", "dn(v-u,k)", "sn(2*u,k)", "cn(v,k)", "sqrt(k)", "sqrt(1-k^2)", "dn(-u,k)", "sn(sqrt(-1)*w,k)", "exp(u)"},
	{"sqrt(1+k^2*sin(2*u)^2)", "sin(u)", "sqrt(sinh(v)*sinh(2*v))", "sqrt(cosh(v))", "sqrt(sin(u))", "sqrt(cos(u))", "sqrt(sin(2*u))", "exp(v)", "u^(k/2)", "k"},
}

func randomExpression(source *rand.Rand, leaves []string, depth int) string {
	if depth == 0 {
		return leaves[source.IntN(len(leaves))]
	}
	a, b := randomExpression(source, leaves, depth-1), randomExpression(source, leaves, source.IntN(depth))
	return fmt.Sprintf([]string{"(%s+%s)", "(%s-2*%s)", "(%s*%s)", "(%s/(3+%s))"}[source.IntN(4)], a, b)
}

// The printed value, its derivative and a substitution agree with floating point on the original expression.
func TestAgainstFloats(t *testing.T) {
	const u, v, step = 0.37, 0.59, 1e-4
	at := func(u, v complex128) place { return place{"u": u, "v": v, "k": 0.71, "w": 0.43} }
	source := rand.New(rand.NewPCG(1, 2))
	for round := range 60 {
		text := randomExpression(source, families[round%len(families)], 2)
		f, err := Parse(text)
		if err != nil {
			t.Errorf("%s: %v", text, err)
			continue
		}
		want := at(u, v).float(t, text)
		for _, notation := range []rational.Syntax{rational.Text, rational.LaTeX} {
			printed := f.Text(rational.Style{Syntax: notation, Factored: source.IntN(2) == 0})
			if got := at(u, v).float(t, printed); !near(want, got, 1e-7) {
				t.Errorf("%s = %v, but %s = %v", text, want, printed, got)
			}
			if back, err := Parse(printed); err != nil || !back.Equal(f) {
				t.Errorf("%s prints as %s, which is read as %v, %v", text, printed, back, err)
			}
		}
		slope := (at(u+step, v).float(t, text) - at(u-step, v).float(t, text)) / (2 * step)
		if d, err := f.Diff("u"); err != nil || !near(slope, at(u, v).float(t, d.String()), 1e-4) {
			t.Errorf("the derivative of %s is %v, not %v, %v", text, slope, d, err)
		}
		image, err := f.Subst(map[string]Func{"v": Var("u"), "u": Var("v")})
		if err != nil || !near(at(v, u).float(t, text), at(u, v).float(t, image.String()), 1e-7) {
			t.Errorf("%s with u and v swapped is not %v, %v", text, image, err)
		}
		image, err = f.Subst(map[string]Func{"v": Var("u")})
		if errors.Is(err, ErrUndecided) && strings.Contains(text, "sqrt((1-u)*(1-v))") {
			continue // which becomes |1-u|
		}
		if err != nil || !near(at(u, u).float(t, text), at(u, u).float(t, image.String()), 1e-7) {
			t.Errorf("%s at v = u is not %v, %v", text, image, err)
		}
	}
}

// A root of a square is refused, or is right at every place where the leaves are real.
func TestSignsOfRoots(t *testing.T) {
	leaves := []string{"u", "v", "1", "sinh(u)", "exp(-v)", "cos(u)", "sin(u+v)", "sqrt(2)", "sqrt(3)", "sqrt(1+u^2)", "sqrt(4-v)", "sqrt(u)", "u^v"}
	source, decided := rand.New(rand.NewPCG(3, 4)), 0
	for range 80 {
		inner := randomExpression(source, leaves, 1+source.IntN(2))
		root, err := Parse("sqrt((" + inner + ")^2)")
		if errors.Is(err, ErrUndecided) {
			continue
		}
		decided++
		for range 10 {
			at := place{"u": complex(4*source.Float64(), 0), "v": complex(4*source.Float64(), 0)}
			if want := cmplx.Abs(at.float(t, inner)); err != nil || !near(complex(want, 0), at.float(t, root.String()), 1e-5) {
				t.Errorf("|%s| is not %v, %v, at %v", inner, root, err, at)
				break
			}
		}
	}
	if decided < 20 {
		t.Errorf("only %d signs were decided", decided)
	}
}
