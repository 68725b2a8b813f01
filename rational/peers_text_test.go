//go:build peers

package rational_test

import (
	"fmt"
	"math/big"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/baxter/baxter/rational"
)

// sympyValues prints the value of each line "expression name=value ...", which it
// reads both by sympify and as Python. A name that became anything but a symbol
// would keep its own value.
const sympyValues = `
import re, sys, sympy
for line in sys.stdin:
    text, *pairs = line.split()
    point = {sympy.Symbol(name): sympy.Rational(value) for name, value in (pair.split("=") for pair in pairs)}
    scope = {**vars(sympy), **{s.name: s for s in point if re.fullmatch("[a-z][0-9]*", s.name)}}
    print(*(sympy.S(sympy.S(f).xreplace(point)) for f in (sympy.sympify(text), eval(text, scope))))
`

func TestSymPyReadsOutput(t *testing.T) {
	var input strings.Builder
	var want []string
	add := func(f rational.Func, style rational.Style) {
		input.WriteString(f.Text(style))
		point := map[string]*big.Rat{}
		for i, x := range f.Vars() {
			point[x] = big.NewRat(int64(1000+i*i), 997)
			fmt.Fprintf(&input, " %s=%v", x, point[x])
		}
		input.WriteString("\n")
		value, err := f.Evaluate(point)
		if err != nil {
			t.Fatal(err)
		}
		want = append(want, value.RatString()+" "+value.RatString())
	}
	var all rational.Func
	for i, name := range append(strings.Split("c d g h i j k l m n o p q r s u v w y", " "), awkwardNames...) {
		all = all.Add(rational.Var(name).Pow(2).Quo(rational.Int(int64(i + 1))))
	}
	add(all, sympy)
	add(rational.MustParse("(1/2+x+y+z)^26"), sympy)
	forSeeds(t, 150, func(g generator) {
		add(g.function(), rational.Style{Syntax: rational.SymPy, Factored: g.IntN(2) == 0})
	})

	python := exec.CommandContext(t.Context(), "/usr/bin/python3", "-c", sympyValues)
	python.Stdin = strings.NewReader(input.String())
	output, err := python.CombinedOutput()
	if err != nil {
		t.Fatalf("python3 with sympy: %v\n%s", err, output)
	}
	if diff := cmp.Diff(want, strings.Split(strings.TrimSpace(string(output)), "\n")); diff != "" {
		t.Errorf("values (-ours +SymPy's):\n%s", diff)
	}
}

func TestLaTeXCompiles(t *testing.T) {
	document := `\documentclass{article}\begin{document}`
	for _, name := range awkwardNames {
		document += "\n$" + rational.Var(name).Pow(12).Quo(rational.MustParse("1-t")).Text(latex) + "$"
	}
	folder := t.TempDir()
	if err := os.WriteFile(filepath.Join(folder, "names.tex"), []byte(document+`\end{document}`), 0o600); err != nil {
		t.Fatal(err)
	}
	pdflatex := exec.CommandContext(t.Context(), "pdflatex", "-interaction=nonstopmode", "-halt-on-error", "names.tex")
	pdflatex.Dir = folder
	if output, err := pdflatex.CombinedOutput(); err != nil {
		t.Errorf("pdflatex: %v\n%s", err, output)
	}
}
