package table

import (
	"encoding/csv"
	"fmt"
	"strings"

	"github.com/baxter/baxter/rational"
)

func csvPrinter(h heading) printer {
	last := "value"
	if h.Kind == rmatrixKind {
		last = "weight"
	}
	return printer{head: csvLine(append(h.keyNames(), last)), print: eachEntry("", func(e Entry) string {
		var cells []string
		for _, f := range h.key(e) {
			cells = append(cells, f.cell)
		}
		return csvLine(append(cells, csvValue(e.Value)))
	})}
}

func csvLine(cells []string) string {
	var line strings.Builder
	_ = csv.NewWriter(&line).WriteAll([][]string{cells}) // a Builder does not fail
	return line.String()
}

// csvValue writes a value that a spreadsheet leaves alone, and that still
// parses. It would take -t for a formula and 1/2 for a date, round a long
// integer, and negate an integer that stands alone in brackets.
func csvValue(f rational.Func) string {
	const exactDigits = 15
	text := f.String()
	number, isNumber := f.Constant()
	switch {
	case isNumber && number.IsInt() && number.Sign() >= 0 && len(text) <= exactDigits:
		return text
	case isNumber:
		return "(" + number.String() + ")" // always with a denominator
	case strings.HasPrefix(text, "-"):
		return "(" + text + ")"
	}
	return text
}

func mathematicaPrinter(h heading) printer {
	list := func(letters []int) string { return "{" + commas(letters) + "}" }
	title := strings.NewReplacer("(*", "( *", "*)", "* )").Replace(h.title())
	return printer{
		head:      fmt.Sprintf("(* %s: {%s} -> value *)\n{\n", title, strings.Join(h.keyNames(), ", ")),
		separator: ",\n",
		tail:      "\n}\n",
		print: eachEntry(",\n", func(e Entry) string {
			_, key := h.spellKey(e, list)
			return "{" + strings.Join(key, ", ") + "} -> " + e.Value.Text(rational.Style{Syntax: rational.Mathematica})
		}),
	}
}

func sympyPrinter(h heading) printer {
	tuple := func(items []string) string {
		if len(items) == 1 {
			return "(" + items[0] + ",)"
		}
		return "(" + strings.Join(items, ", ") + ")"
	}
	return printer{
		head: fmt.Sprintf("# %s: %s -> value\nfrom sympy import sympify\n\nentries = {\n", h.title(), tuple(h.keyNames())),
		tail: "}\n",
		print: eachEntry("", func(e Entry) string {
			_, key := h.spellKey(e, func(letters []int) string { return tuple(numerals(letters)) })
			return "    " + tuple(key) + `: sympify("` + e.Value.Text(rational.Style{Syntax: rational.SymPy}) + "\"),\n"
		}),
	}
}
