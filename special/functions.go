package special

import (
	"fmt"
	"maps"
	"math/big"
	"slices"

	"github.com/baxter/baxter/internal/arith/modular"
	"github.com/baxter/baxter/internal/guard"
	"github.com/baxter/baxter/poly"
	"github.com/baxter/baxter/rational"
)

var ofOneArgument = map[string]func(Func) Func{
	"exp": exp, "sqrt": sqrt, "sinh": sinh, "cosh": cosh, "sin": sin, "cos": cos,

	"tanh": func(u Func) Func { return sinh(u).Quo(cosh(u)) },
	"coth": func(u Func) Func { return cosh(u).Quo(sinh(u)) },
	"sech": func(u Func) Func { return cosh(u).Inv() },
	"csch": func(u Func) Func { return sinh(u).Inv() },
	"tan":  func(u Func) Func { return sin(u).Quo(cos(u)) },
	"cot":  func(u Func) Func { return cos(u).Quo(sin(u)) },
	"sec":  func(u Func) Func { return cos(u).Inv() },
	"csc":  func(u Func) Func { return sin(u).Inv() },
}

var ofTwoArguments = map[string]func(Func, Func) Func{
	"sn":       func(u, k Func) Func { return jacobiAt(u, k.Pow(2)).sn },
	"cn":       func(u, k Func) Func { return jacobiAt(u, k.Pow(2)).cn },
	"dn":       func(u, k Func) Func { return jacobiAt(u, k.Pow(2)).dn },
	"JacobiSN": func(u, m Func) Func { return jacobiAt(u, m).sn },
	"JacobiCN": func(u, m Func) Func { return jacobiAt(u, m).cn },
	"JacobiDN": func(u, m Func) Func { return jacobiAt(u, m).dn },
}

// Functions returns the names that [Apply] takes, in order.
func Functions() []string {
	names := slices.AppendSeq(slices.Collect(maps.Keys(ofOneArgument)), maps.Keys(ofTwoArguments))
	slices.Sort(names)
	return names
}

// Apply returns the value of one of the functions
//
//	sqrt(f)
//	exp(u)  sinh  cosh  tanh  coth  sech  csch  sin  cos  tan  cot  sec  csc
//	sn(u,k)  cn  dn                      with the modulus k
//	JacobiSN(u,m)  JacobiCN  JacobiDN    with the parameter m = k^2
//
// An argument u is a sum of products of powers of variables, with coefficients in
// Q or Q(i), such as u/2-3*eta or gamma*(u+i). An angle may include a rational
// multiple of pi whose denominator divides 480.
func Apply(name string, args ...Func) (_ Func, err error) {
	defer guard.Recover(&err)
	unary, binary := ofOneArgument[name], ofTwoArguments[name]
	switch {
	case unary != nil && len(args) == 1:
		return unary(args[0]), nil
	case binary != nil && len(args) == 2:
		return binary(args[0], args[1]), nil
	case unary != nil:
		return Func{}, fmt.Errorf("wrong number of arguments: write %s(a)", name)
	case binary != nil && len(name) == len("sn"):
		return Func{}, fmt.Errorf("wrong number of arguments: write %s(u,k), with the modulus k", name)
	case binary != nil:
		return Func{}, fmt.Errorf("wrong number of arguments: write %s(u,m), with the parameter m = k^2", name)
	}
	return Func{}, fmt.Errorf("there is no function %s", name)
}

func half(f Func) Func { return f.Quo(Int(2)) }

func sinh(u Func) Func { return half(exp(u).Sub(exp(u.Neg()))) }
func cosh(u Func) Func { return half(exp(u).Add(exp(u.Neg()))) }
func sin(u Func) Func  { return sinh(I().Mul(u)).Mul(I().Neg()) }
func cos(u Func) Func  { return cosh(I().Mul(u)) }

func exp(u Func) Func {
	value := Int(1)
	for _, m := range multiples(u) {
		switch {
		case m.imaginary && m.atom.Equal(rational.Var(pi)):
			value = value.Mul(rootOfUnity(m.coefficient))
		case m.imaginary:
			value = value.Mul(m.power(wave, rational.Func{}))
		default:
			value = value.Mul(m.power(growth, rational.Func{}))
		}
	}
	return value
}

// A multiple is a term of an argument: coefficient*atom, or i times that.
type multiple struct {
	coefficient *big.Rat
	atom        rational.Func
	imaginary   bool
}

// times returns n times the argument of a generator that is no wave.
func (g generator) times(n int) multiple {
	return multiple{big.NewRat(int64(n), int64(g.scale)), g.atom, g.kind == imaginaryElliptic}
}

// multiples returns the terms of an argument.
func multiples(u Func) (terms []multiple) {
	re, im := u.split(unit)
	for part, value := range []Func{re, im} {
		f, ok := value.Rational()
		if !ok || f.Den().Len() > 1 {
			panic(undecided("an argument must be a sum of terms such as 3*u/2, pi/4 or gamma*u, and %s is not", brief(u)))
		}
		for term := range f.Num().Terms() {
			c := term.Coeff
			term.Coeff = big.NewRat(1, 1)
			m := multiple{c, quotient(fromTerm(term), f.Den()), part == 1}
			m.check()
			terms = append(terms, m)
		}
	}
	return terms
}

// check panics at a name that was surely meant as the imaginary unit, since
// exp(I*pi)+1 would pass for a function that is not 0.
func (m multiple) check() {
	vars := m.atom.Vars()
	for _, name := range []string{"i", "I"} {
		if len(vars) > 1 && slices.Contains(vars, name) {
			panic(undecided("%s is a variable here; for the imaginary unit write sqrt(-1), or name the dialect with --from", name))
		}
	}
}

// generator returns the generator of which m is a whole multiple, and that multiple.
func (m multiple) generator(k kind, parameter rational.Func) (generator, int) {
	if k != radical && k != raised && slices.Equal(m.atom.Vars(), []string{pi}) {
		panic(undecided("pi can stand by itself in an argument only as a rational multiple, in an angle"))
	}
	return newGenerator(k, m.atom, small(m.coefficient.Denom()), parameter), small(m.coefficient.Num())
}

// power returns atom^coefficient, base^m, exp(m) or exp(im), according to the kind.
func (m multiple) power(k kind, base rational.Func) Func {
	g, n := m.generator(k, base)
	if k == radical && g.scale == 1 {
		return From(m.atom.Pow(n))
	}
	return Func{rational.Var(g.name).Pow(n), ground([]generator{g}, false)}
}

// small returns n, which is to be an exponent or a scale.
func small(n *big.Int) int {
	const largest = 1_000_000_000 // so that twice it fits 32 bits, and its square 64
	if n.CmpAbs(big.NewInt(largest)) > 0 {
		panic(guard.Limit("in an argument or a fractional power, a numerator or a common denominator is at most %d", largest))
	}
	return int(n.Int64())
}

// rootOfUnity returns exp(i*pi*c). It splits c into fractions whose denominators
// are 3, 5 and a power of 2, for each of which the cosine is made of square roots.
func rootOfUnity(c *big.Rat) Func {
	const finest = 3 * 5 * 32
	steps := new(big.Rat).Mul(c, big.NewRat(finest, 1))
	if !steps.IsInt() {
		panic(undecided("the denominator of a multiple of pi must divide %d, and that of %s does not", finest, From(rational.FromPoly(poly.Var(pi).Scale(c)))))
	}
	n := int(new(big.Int).Mod(steps.Num(), big.NewInt(2*finest)).Int64())
	value := Int(1)
	for _, prime := range []int{3, 5} {
		for ; n%prime != 0; n += finest / prime {
			value = value.Quo(turn(prime))
		}
	}
	shared := modular.GCD(n, finest)
	return value.Mul(turn(finest / shared).Pow(n / shared))
}

// turn returns exp(i*pi/n), where n is 3, 5 or a power of 2.
func turn(n int) Func {
	c := cosineOfTurn(n)
	return c.Add(I().Mul(sqrt(Int(1).Sub(c.Pow(2)))))
}

// cosineOfTurn returns cos(pi/n).
func cosineOfTurn(n int) Func {
	switch n {
	case 1:
		return Int(-1)
	case 3:
		return half(Int(1))
	case 5:
		return Int(1).Add(sqrt(Int(5))).Quo(Int(4))
	}
	return sqrt(half(Int(1).Add(cosineOfTurn(n / 2))))
}
