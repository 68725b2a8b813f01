package syntax

import "slices"

// readConstants finds the constants among the names of a formula written by hand.
// They are names like any other, unless they stand where no rational function could
// have them: e or E under a variable exponent, Pi in the argument of a function of
// Mathematica's, and in LaTeX i in either. Then they are constants throughout.
func (p *parser) readConstants(trees ...*Node) {
	isFree := func(name string) bool {
		_, used := p.names[name]
		return used && p.roles[name] == unknown && !p.wasParameter[name]
	}
	if !p.has(byHand) || !slices.Contains(p.functions, "exp") || p.fault != nil || !isFree("e") && !isFree("E") && !p.hasElementary {
		return
	}
	found := map[string]constant{}
	// search reports whether n has a variable.
	var search func(n Node, isArgument bool) bool
	search = func(n Node, isArgument bool) (varies bool) {
		if n.Kind == Name && isArgument && !n.Literal && isFree(n.Text) {
			if n.Text == "i" && p.isLaTeX {
				found[n.Text] = imaginaryUnit
			} else if n.Text == "Pi" && p.doubtTimes {
				found[n.Text] = piNumber
			}
		}
		if n.Kind == Power && n.Args[0].Kind == Name && !n.Args[0].Literal && (n.Args[0].Text == "e" || n.Args[0].Text == "E" && !p.isLaTeX) && isFree(n.Args[0].Text) {
			if search(n.Args[1], true) {
				found[n.Args[0].Text] = eulersNumber
			}
			return true
		}
		isArgument = isArgument || n.Kind == Call && elementary[n.Text] && n.Text != "sqrt"
		for _, arg := range n.Args {
			varies = search(arg, isArgument) || varies
		}
		return varies || n.Kind == Name
	}
	for _, tree := range trees {
		search(*tree, false)
	}
	for _, tree := range trees {
		tree.rewrite(func(n *Node) {
			if n.Kind == Name && !n.Literal && found[n.Text] != 0 {
				*n = found[n.Text].node(int(n.Offset))
			} else if n.Kind == Power {
				n.readExponential()
			}
		})
	}
	for name := range found {
		delete(p.names, name)
	}
}

// readExponential makes exp(u) of the power exp(1)^u, and leaves any other power as it is.
func (n *Node) readExponential() {
	if e := &n.Args[0]; e.Kind == Call && e.Text == "exp" && len(e.Args) == 1 && e.Args[0].Kind == Number && e.Args[0].Text == "1" {
		*n = e.derive(Call, n.Args[1]).named("exp")
	}
}
