package qpoly

import (
	"context"

	"github.com/baxter/baxter/internal/arith/zpoly"
)

// A Replacement puts Num for a variable. If Den is not 0 it puts Num/Den, and
// multiplies by Den^Degree, where Degree is at least that of the variable.
type Replacement struct {
	Name     string
	Num, Den Poly
	Degree   int
}

// Subst makes the replacements, all at once.
func (n Poly) Subst(ctx context.Context, replacements []Replacement) Poly {
	if n.IsZero() || len(replacements) == 0 {
		return n
	}
	p, replaced := n.Primitive(), map[string]Replacement{}
	var vars *Vars
	for _, r := range replacements {
		vars, replaced[r.Name] = vars.Union(r.Num.Vars()).Union(r.Den.Vars()), r
	}
	var kept []string
	degrees := p.Degrees()
	for v, name := range n.Vars().Names() {
		if _, given := replaced[name]; !given && degrees[v] > 0 {
			kept = append(kept, name)
		}
	}
	vars = vars.Union(NewVars(kept...))

	content, images := n.parts().content, make([]zpoly.Image, len(degrees))
	for v, name := range n.Vars().Names() {
		if _, given := replaced[name]; !given && degrees[v] > 0 {
			place, _ := vars.Index(name)
			images[v].Num = zpoly.Var(vars.Len(), place)
		}
	}
	for _, r := range replacements {
		if r.Den.IsZero() {
			r.Den, r.Degree = namedOne, 0
		}
		v, listed := n.Vars().Index(r.Name)
		if listed {
			r.Degree = max(r.Degree, degrees[v])
		} else {
			v, images = len(images), append(images, zpoly.Image{})
		}
		// Num/Den = (Num/c)/(Den/c), with c chosen to leave both whole.
		c := r.Num.parts().content.GCD(r.Den.parts().content)
		images[v] = zpoly.Image{Num: r.Num.wholeOn(vars, c), Den: r.Den.wholeOn(vars, c), Degree: r.Degree}
		content = content.Mul(c.Pow(r.Degree))
	}
	return named(vars, content, p.Compose(ctx, vars.Len(), images), false)
}

// wholeOn returns n/c, whose coefficients must be whole, in the given variables.
func (n Poly) wholeOn(vars *Vars, c zpoly.Scalar) zpoly.Poly {
	return n.parts().content.Quo(c).Times(n.On(vars))
}
