package special

import (
	"maps"
	"slices"

	"github.com/baxter/baxter/internal/arith/modular"
	"github.com/baxter/baxter/poly"
	"github.com/baxter/baxter/rational"
)

func trimAll(values []Func) []Func {
	trimmed := make([]Func, len(values))
	for i, f := range values {
		trimmed[i] = f.trim()
	}
	return trimmed
}

// trim returns f in a tower with nothing that f can do without.
func (f Func) trim() Func {
	t := f.tower
	if t == nil {
		return f
	}
	needed := t.closure(f.flat)
	for _, g := range t.generators {
		if g.isElliptic() && needed[g.name] {
			maps.Copy(needed, t.closure(rational.Var(g.cn()).Mul(rational.Var(g.dn()))))
		}
	}
	generators := slices.DeleteFunc(slices.Clone(t.generators), func(g generator) bool { return !needed[g.name] })
	roots := slices.DeleteFunc(slices.Clone(t.roots), func(r root) bool { return !needed[r.name] })
	changed := len(generators)+len(roots) < len(t.names)
	for i, g := range generators {
		step := g.step(f.flat)
		for _, r := range roots {
			step = modular.GCD(step, g.step(r.square))
		}
		if step == 1 {
			continue
		}
		generators[i], changed = g.withScale(g.scale/step), true
		if g.kind == radical && step == g.scale {
			generators[i].name = g.atom.Vars()[0]
		}
		f.flat = deflate(f.flat, g.name, step, generators[i].name)
		for k, r := range roots {
			roots[k].square = deflate(r.square, g.name, step, generators[i].name)
		}
	}
	if changed {
		f.tower = newTower(slices.DeleteFunc(generators, func(g generator) bool { return g.kind == radical && g.scale == 1 }), roots)
	}
	return f
}

// step returns the largest divisor n of the scale of g for which f needs only g^n.
func (g generator) step(f rational.Func) int {
	if g.isElliptic() {
		return 1
	}
	n := g.scale
	for _, p := range []poly.Poly{f.Num(), f.Den()} {
		for term := range p.Terms() {
			if n = modular.GCD(n, exponent(term, g.name)); n == 1 {
				return 1
			}
		}
	}
	return n
}

// deflate puts y for x^step.
func deflate(f rational.Func, x string, step int, y string) rational.Func {
	image := func(p poly.Poly) poly.Poly {
		var terms []poly.Poly
		for term := range p.Terms() {
			if i := slices.Index(term.Vars, x); i >= 0 {
				term.Vars[i], term.Exponents[i] = y, term.Exponents[i]/step
			}
			terms = append(terms, fromTerm(term))
		}
		return poly.Sum(terms...)
	}
	return quotient(image(f.Num()), image(f.Den()))
}

// exponent returns the power of x in a term.
func exponent(term poly.Term, x string) int {
	if i := slices.Index(term.Vars, x); i >= 0 {
		return term.Exponents[i]
	}
	return 0
}

// exponentRange returns the lowest and the highest power of x in p, which is not 0.
func exponentRange(p poly.Poly, x string) (low, high int) {
	high = p.Degree(x)
	low = high
	for term := range p.Terms() {
		if low = min(low, exponent(term, x)); low == 0 {
			break
		}
	}
	return low, high
}

func fromTerm(term poly.Term) poly.Poly {
	p := poly.FromRat(term.Coeff)
	for i, x := range term.Vars {
		p = p.Mul(poly.Var(x).Pow(term.Exponents[i]))
	}
	return p
}
