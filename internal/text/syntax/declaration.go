package syntax

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/baxter/baxter/internal/lists"
)

// This file skips the statements that compute nothing. They are matched as text,
// since they are in no one grammar.

// A pattern is compiled when it is first needed, and matches at the start of a text.
type pattern func() *regexp.Regexp

func anchored(text string) pattern {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^(?:` + text + `)`) })
}

var prompts = anchored(`(?:In|Out) ?\[\d+\](?://\w+)?(?::=|=|:)|sage:|\.\.\.\.:|\.\.\. |>+|\? |gp ?>|%\d+ =`)

// prompt returns the length of the prompt that comes next at the start of a line, or 0.
func (l *lexer) prompt() int {
	before := strings.TrimRight(l.source[:l.at], " \t")
	mayBegin := func(start string) bool { return strings.HasPrefix(l.rest(), start) }
	if before != "" && !strings.HasSuffix(before, "\n") || !slices.ContainsFunc([]string{"In", "Out", "sage:", "...", ">", "?", "gp", "%"}, mayBegin) {
		return 0
	}
	return len(prompts().FindString(l.rest()))
}

func (p *parser) promptFollows() bool {
	ahead := p.lexer
	ahead.at = p.token.offset
	return ahead.prompt() > 0
}

// skipPrompt consumes In[1]:=, sage:, >>> or the like.
func (p *parser) skipPrompt() {
	for p.promptFollows() {
		p.at = p.token.offset
		p.at += p.prompt()
		p.next()
	}
}

const (
	identifiers = `[\pL_][\pL\w]*(?:\s*,\s*[\pL_][\pL\w]*)*,?`
	endOfLine   = `[ \t\r]*(?:[;\n#%]|$)`
)

var (
	imports  = anchored(`import[ \t]+([\w., \t]+)|from[ \t]+([\w.]+)[ \t]+import[ \t]*(\([^)]*\)|[\w*, \t]+)`)
	settings = anchored(`(?:\w+\.)?init_(?:printing|session)\([^)]*\)|with\(\w+\)|LIB "[^"]*"|option\(\w+\)|Needs\["[^"]*"\]|` +
		`(?:quit|exit|clc|close all|format \w+|pkg load \w+)` + endOfLine)
	resets = anchored(`(?:restart:?|clear(?: all)?|clearvars)` + endOfLine + "|(?:Clear|ClearAll|Remove)\\[\"?Global`\\*\"?\\]")
	// variableLists matches Clear[x, y], syms x y, and x, y = R.gens().
	variableLists = anchored(`(?:Clear|ClearAll)\[((?:\\\[\w+\]|[\pL\w, ])*)\]|syms ([\w \t]+)|\(?(` + identifiers + `)\)?\s*=\s*\w+\.gens?\(\)`)
	// symbolCalls matches x, y = symbols('x y', real=True), and var('x y').
	symbolCalls = anchored(`(?:[(\[]?(` + identifiers + `)[)\]]?\s*=\s*)?(?:\w+\.)?(symbols|Symbol|var|IndexedBase)\(\s*r?(?:'([^']*)'|"([^"]*)")([^()]*)\)` + endOfLine)
	notPositive = anchored(`(?s).*\b(?:negative|nonpositive|imaginary) *= *True`)
	// rings matches R.<x,y> = QQ[], P<x> := PolynomialRing(Rationals()) and R = QQ['x'].
	rings = anchored(`(\w+)(?:\.?<([^>]*)>\s*:?=\s*([^;\n#]*)|\s*:?=\s*((?:QQ|ZZ|Frac|\w*(?:Ring|Field)|Rationals|Integers)\b[(\[][^;\n#]*|QQ|ZZ|\w+\.fraction_field\(\)))`)
	// singularRings matches ring r = (0,a),(x,y),dp;
	singularRings = anchored(`ring\s+\w+\s*=\s*(\d+|QQ|\([^)]*\))\s*,\s*(\((?:[^()]|\([^()]*\))*\)|[^,]*)\s*,[^;]*;`)
)

// A declaration is a kind of statement that computes nothing, and what it tells of names.
type declaration struct {
	pattern pattern
	note    func(p *parser, start token, groups []string) // may be nil
}

// declaration consumes a statement that only imports or declares, if one comes next.
func (p *parser) declaration() bool {
	const longest = 1 << 16
	start := p.token
	text := p.source[start.offset:min(start.offset+longest, len(p.source))]
	if start.kind == tokenNumber || p.isLaTeX || len(p.definitions) == 0 && !strings.ContainsAny(text, ";\n") {
		return false
	}
	for _, d := range []declaration{
		{imports, (*parser).imported},
		{symbolCalls, (*parser).declareSymbols},
		{variableLists, (*parser).declareVariables},
		{rings, (*parser).declareRing},
		{singularRings, (*parser).declareSingularRing},
		{resets, (*parser).reset},
		{settings, nil},
	} {
		groups := d.pattern().FindStringSubmatch(text)
		if groups == nil {
			continue
		}
		if d.note != nil {
			d.note(p, start, groups)
		}
		if p.fault == nil {
			p.at = start.offset + len(strings.TrimRight(groups[0], "#%"))
			p.next()
		}
		return true
	}
	return false
}

func (p *parser) reset(start token, _ []string) {
	if len(p.definitions) > 0 {
		p.fail(start.offset, "this would forget the definitions before it: leave them out")
	}
}

func (p *parser) declareVariables(start token, groups []string) {
	for _, name := range words(strings.Join(groups[1:], " ")) {
		if p.language != matlab || !slices.Contains([]string{"real", "positive", "integer", "clear"}, name) {
			p.declare(start, name, name)
		}
	}
}

// words cuts a list of names at its commas, spaces and brackets.
func words(text string) []string {
	return strings.FieldsFunc(text, func(r rune) bool { return strings.ContainsRune(", \t\r\n()", r) })
}

func (p *parser) imported(start token, groups []string) {
	for item := range strings.SplitSeq(groups[1], ",") {
		if names := strings.Fields(item); len(names) > 0 {
			p.roles[names[len(names)-1]] = module
		}
	}
	for item := range strings.SplitSeq(groups[3], ",") { // from sympy import I as j
		if names := words(item); len(names) == 3 && (p.constants[names[0]] != 0 || names[0] == "pi") {
			body := p.constant(token{offset: start.offset, text: names[0]}, cmp.Or(p.constants[names[0]], piNumber))
			p.define(Definition{Name: identifier(names[2]), Declared: true, Offset: start.offset, Body: body})
		}
	}
	if groups[2] == "sympy.abc" && groups[3] != "*" {
		for _, name := range words(groups[3]) {
			p.declare(start, name, name)
		}
	}
}

// declare makes the identifier a name for the variable, whatever it was before.
func (p *parser) declare(start token, identifier, variable string) {
	body := p.symbolNamed(token{offset: start.offset, text: variable})
	name := p.symbolNamed(token{offset: start.offset, text: identifier}).Text
	if name == body.Text && p.roles[name] <= definedLater {
		p.roles[name] = declared
	} else {
		p.define(Definition{Name: name, Declared: true, Offset: start.offset, Body: body})
	}
}

func (p *parser) declareSymbols(start token, groups []string) {
	if strings.Contains(groups[5], "commutative") || strings.Contains(groups[5], "cls") {
		p.fail(start.offset, commutativeAdvice)
	}
	if notPositive().MatchString(groups[5]) {
		p.warn(start.offset, "this assumption is ignored: under a root, every variable is taken to be positive")
	}
	variables := []string{groups[3] + groups[4]}
	if groups[2] != "Symbol" {
		variables = slices.Concat(lists.Map(words(variables[0]), expandRange)...)
	}
	switch names := words(groups[1]); {
	case len(names) == 0:
		for _, variable := range variables {
			p.declare(start, variable, variable)
		}
	case len(names) == len(variables) && (len(names) > 1 || !strings.Contains(groups[3]+groups[4], ":")):
		for i, name := range names {
			p.declare(start, name, variables[i])
		}
	case len(names) == 1:
		items := lists.Map(variables, func(variable string) Node { return p.symbolNamed(token{offset: start.offset, text: variable}) })
		p.define(Definition{Name: identifier(names[0]), Declared: true, Offset: start.offset, Body: node(List, start.offset, items...).literal()})
	default:
		p.fail(start.offset, "this gives %d names to %d symbols", len(names), len(variables))
	}
}

// expandRange returns the names in SymPy's x1:4, x:3 or a:d.
func expandRange(text string) (names []string) {
	left, right, isRange := strings.Cut(text, ":")
	stem, from := splitIndex(left)
	first, _ := strconv.Atoi(from)
	end, err := strconv.Atoi(right)
	switch {
	case isRange && err == nil && end-first <= maxNames:
		for i := first; i < end; i++ {
			names = append(names, stem+strconv.Itoa(i))
		}
	case isRange && len(left) == 1 && len(right) == 1 && isLetter(right[0]):
		for c := left[0]; c <= right[0]; c++ {
			names = append(names, string(rune(c)))
		}
	default:
		names = []string{text}
	}
	return names
}

// ringWords are all that the declaration of a ring over Q may hold, besides names, strings and a count.
var ringWords = set(`QQ ZZ SR Frac PolynomialRing LaurentPolynomialRing FractionField fraction_field FunctionField RationalFunctionField
	Rationals RationalField Integers IntegerRing order names`)

const ringAdvice = "Baxter calculates over the rational numbers, and cannot take this ring"

func (p *parser) declareRing(start token, groups []string) {
	name, variables, construction := groups[1], groups[2], groups[3]+groups[4]
	ahead := lexer{language: sage, source: construction}
	for ahead.next(); ahead.token.kind != tokenEnd; {
		t := ahead.token
		ahead.next()
		isModular := (t.text == "Integers" || t.text == "IntegerRing") && ahead.peek(0) != ')'
		isSeries := t.kind == '[' && ahead.token.kind == '['
		if isModular || isSeries || t.kind == '/' || t.kind == tokenName && !ringWords[t.text] && p.roles[t.text] != ring && t.text != "Q" {
			p.fail(start.offset, ringAdvice)
		}
		if t.kind == tokenString {
			variables += " " + t.text
		}
	}
	p.roles[name] = ring
	for _, variable := range words(variables) {
		if !strings.HasPrefix(variable, "[") { // as for the x[1], x[2], ... of P<[x]>
			p.rings[name] = append(p.rings[name], variable)
			p.declare(start, variable, variable)
		}
	}
}

func (p *parser) declareSingularRing(start token, groups []string) {
	parameters, variables := words(groups[1]), groups[2]
	if len(parameters) == 0 || parameters[0] != "0" && parameters[0] != "QQ" {
		p.fail(start.offset, ringAdvice)
		return
	}
	p.hasRing, p.coefficients = true, map[string]bool{}
	for i, name := range append(parameters[1:], words(variables)...) {
		if isLetter(name[0]) { // and not the 1..3 of x(1..3)
			name = identifier(name[:span(name, func(c byte) bool { return isAlphanumeric(c) || c == '_' })])
			p.declare(start, name, name)
			p.coefficients[name] = i < len(parameters)-1
		}
	}
}

var singularTypes = set("poly number int bigint def ideal matrix intmat")

// typedDefinition parses Singular's poly f = ..., ideal i = a, b or matrix m[2][2] = a, b, c, d.
func (p *parser) typedDefinition() (d Definition, found bool) {
	kind := p.token
	if kind.text == "minpoly" || kind.text == "qring" {
		p.fail(kind.offset, ringAdvice)
	}
	if !singularTypes[kind.text] || !isBlank(p.peek(0)) {
		return d, false
	}
	p.take(isBlank)
	d = Definition{Offset: p.at, Name: identifier(p.take(func(c byte) bool { return isAlphanumeric(c) || c == '_' }))}
	call := node(Call, kind.offset)
	for p.next(); p.token.kind == '['; {
		call.Args = append(call.Args, p.group(']'))
	}
	p.expect('=', kind)
	entries := within(p, inBrackets, p.cells)
	switch {
	case len(call.Args) == 2 && len(entries.Args) > 1:
		call.Args = append(call.Args, entries)
		d.Body = p.called(call, "matrix")
	case len(entries.Args) > 1 || kind.text == "ideal":
		d.Body = entries
	default:
		d.Body = entries.Args[0]
	}
	if strings.Contains(kind.text, "int") && d.Body.has(Node.divides) {
		p.fail(kind.offset, "Singular rounds a quotient of integers: write div, or declare a number")
	}
	return d, true
}

// printedEntries parses the rest of a list or a matrix as Singular prints it, with commas and no brackets.
func (p *parser) printedEntries(first Node) Node {
	rows := []Node{first.derive(List, first).literal()}
	for p.accept(',') {
		if p.token.follows(newLine) {
			rows = append(rows, node(List, p.token.offset).literal())
		}
		last := &rows[len(rows)-1]
		if strings.Contains(p.source[p.token.offset:p.at], "[") {
			p.fail(p.token.offset, "Singular has left out an entry that is too wide: paste the matrix entry by entry")
		}
		last.Args = append(last.Args, p.formula())
	}
	if len(rows) == 1 {
		return rows[0]
	}
	return first.derive(Matrix, rows...)
}
