//go:build peers

package table_test

import (
	"errors"
	"fmt"
	"maps"
	"math/big"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/baxter/baxter/table"
)

// wideSamples adds tables whose labels, as well as values, are too long for a line.
func wideSamples() map[string]table.Table {
	all := samples()
	maps.Copy(all, map[string]table.Table{
		"five sites":      transferTable(state("01234"), table.AllK),
		"long sum":        must(table.Transfer(state("0101201"), 2, table.TransferOptions{Symmetric: true})),
		"ten sites":       must(table.PushTASEP(state("0120120121"))),
		"long ring":       set(must(table.PushTASEP(state(strings.Repeat("0", 90)+"12"))), "x=1"),
		"long whole ring": must(table.PushTASEP(sector("29,1"))),
		"many species":    must(table.ASEP(state("0,1,2,3,4,5,6,7,8,9,10,11,12,13,14,15,16,17,18,19,20,21,22,23,24"))),
		"long carriers":   must(table.RMatrix(1, 40, 1, table.Symmetric)),
		"large letters":   must(table.RMatrix(15, 16, 1, table.ClosedForm)),
		"two sites":       transferTable(sector("1,1"), table.AllK),
		"matrix":          must(table.PushTASEP(sector("1,1,1"))),
		"wide matrix":     set(must(table.ASEP(sector("1,2,1"))), "t=0"),
		"long weights":    set(must(table.Stationary(sector("39,1"), table.StationaryOptions{Probability: true})), "x=1"),
		"probabilities":   must(table.Stationary(sector("1,2,1"), table.StationaryOptions{Probability: true})),
		"currents":        must(table.Observables(sector("2,1,1,1").Sector)),
	})
	return all
}

func TestLaTeXCompilesWithinTheMargins(t *testing.T) {
	for name, sample := range wideSamples() {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			compile(t, written(sample, table.Options{Format: table.LaTeX, Standalone: true}))
			var fragments strings.Builder
			for _, o := range []table.Options{
				{Format: table.LaTeX}, {Format: table.LaTeX, Expanded: true}, {Format: table.TikZ}, {Format: table.LaTeX, Width: 20},
			} {
				if o.Width > 0 {
					fragments.WriteString(`\newgeometry{textwidth=20em}` + "\n")
				}
				// Only some tables have pictures.
				if err := sample.Write(t.Context(), &fragments, o); err != nil && (o.Format != table.TikZ || !errors.Is(err, table.ErrOption)) {
					t.Fatal(err)
				}
			}
			compile(t, `\documentclass[12pt]{article}\usepackage[textwidth=390pt]{geometry}\usepackage{amsmath,booktabs,longtable,tikz}
\begin{document}`+"\n"+fragments.String()+`\end{document}`)
		})
	}
}

func TestStandaloneTikZCompiles(t *testing.T) {
	compile(t, written(samples()["rmatrix l=2"], table.Options{Format: table.TikZ, Standalone: true}))
}

// compile runs pdflatex twice, since a long table learns its widths on the first run.
func compile(t *testing.T, document string) {
	t.Helper()
	folder := t.TempDir()
	if err := os.WriteFile(filepath.Join(folder, "table.tex"), []byte(document), 0o600); err != nil {
		t.Fatal(err)
	}
	for range 2 {
		pdflatex := exec.CommandContext(t.Context(), "pdflatex", "-interaction=nonstopmode", "-halt-on-error", "table.tex")
		pdflatex.Dir = folder
		log, err := pdflatex.CombinedOutput()
		if err != nil || !strings.Contains(string(log), "Output written") {
			t.Fatalf("pdflatex: %v\n%s", err, log[max(0, len(log)-1000):])
		}
		if overfull := submatches(`(Overfull.*)`, string(log)); len(overfull) > 0 {
			t.Fatal(strings.Join(overfull, "\n"))
		}
	}
}

func TestSymPyLoadsTheValues(t *testing.T) {
	checkInSymPy(t, samples(), func(sample table.Table) string { return written(sample, table.Options{Format: table.SymPy}) })
}

// SymPy's parser of Mathematica knows no strings, so it reads only tables in the paper's variables.
func TestSymPyParsesTheMathematicaForm(t *testing.T) {
	checkInSymPy(t, map[string]table.Table{
		"transfer":   transferTable(sector("1,1,1"), table.AllK),
		"rmatrix":    must(table.RMatrix(2, 2, 1, table.ClosedForm)),
		"stationary": must(table.Stationary(sector("1,2,1"), table.StationaryOptions{Probability: true})),
	}, func(sample table.Table) string {
		return fmt.Sprintf("from sympy.parsing.mathematica import parse_mathematica\n"+
			"entries = dict(rule.args for rule in parse_mathematica(%q))\n", written(sample, table.Options{Format: table.Mathematica}))
	})
}

// checkInSymPy has SymPy evaluate each entry at a point, where it must get the exact value that we do.
func checkInSymPy(t *testing.T, all map[string]table.Table, defineEntries func(table.Table) string) {
	var script strings.Builder
	var want []string
	script.WriteString("import sys\nfrom sympy import Integer\ngetattr(sys, 'set_int_max_str_digits', int)(0)\n")
	for _, name := range slices.Sorted(maps.Keys(all)) {
		point, assignments := map[string]*big.Rat{}, ""
		for _, value := range values(all[name]) {
			for _, variable := range value.Vars() {
				if point[variable] == nil {
					point[variable] = big.NewRat(int64(2+3*len(point)), 1)
					assignments += fmt.Sprintf("%q: %s, ", variable, point[variable].RatString())
				}
			}
			want = append(want, must(value.Evaluate(point)).RatString())
		}
		script.WriteString(defineEntries(all[name]))
		fmt.Fprintf(&script, "point = {%s}\nfor value in entries.values():\n"+
			"    print(value.xreplace({s: Integer(point[s.name]) for s in value.free_symbols}))\n", assignments)
	}
	python := exec.CommandContext(t.Context(), "/usr/bin/python3", "-")
	python.Stdin = strings.NewReader(script.String())
	printed, err := python.CombinedOutput()
	if err != nil {
		t.Fatalf("python3: %v\n%s", err, printed[max(0, len(printed)-1000):])
	}
	if diff := cmp.Diff(want, strings.Fields(string(printed))); diff != "" {
		t.Error(diff)
	}
}
