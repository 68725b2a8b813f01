package syntax

import (
	"slices"
	"strings"

	"github.com/baxter/baxter/internal/lists"
)

// This file parses lists and matrices.

// ungrouped returns the matrix in \left[ \begin{matrix} ... \right], or else n.
func ungrouped(n Node) Node {
	if n.Kind == List && !n.Literal && len(n.Args) == 1 && n.Args[0].Kind == Matrix {
		return n.Args[0]
	}
	return n
}

// list makes a node of items. By hand, one item in brackets may be only a group.
func (p *parser) list(offset int, items []Node) Node {
	n := node(List, offset, items...)
	n.Literal = !p.has(byHand) || len(items) != 1
	return ungrouped(n)
}

// braces parses a list, or by hand a group, which may be the base of a name: {w}_1.
func (p *parser) braces() Node {
	opener := p.token
	if !p.has(byHand) {
		return p.list(opener.offset, p.enclosed('}', p.callArgument))
	}
	var isRow []bool // for each item, whether it is in braces, and nothing more
	var name token
	items := p.enclosed('}', func() Node {
		first := p.token
		item := p.over(p.callArgument())
		isRow = append(isRow, first.kind == '{' && p.lastBraces == [2]int{first.offset, p.token.offset})
		if p.token.kind == '}' && item.Kind == Name && IsName(item.Text) && len(isRow) == 1 {
			ahead := p.lexer
			ahead.token.variable = true
			if ahead.name(item.Text); ahead.token.text != item.Text && p.peek(0) != '[' || ahead.fault != nil {
				p.lexer, name = ahead, ahead.token
				p.token.kind = '}'
			}
		}
		return item
	})
	p.lastBraces = [2]int{opener.offset, p.token.offset}
	switch {
	case name.text != "":
		name.offset = opener.offset
		return parsed(func(n *Node) { p.afterName(n, &name) })
	case len(items) == 1 && items[0].Kind != Binding && (!isRow[0] || items[0].Kind != List):
		return items[0]
	}
	for i, item := range items {
		if isRow[i] && item.Kind != List {
			items[i] = item.derive(List, item).literal()
		}
	}
	p.doubtTimes = p.doubtTimes || !p.isLaTeX
	return node(List, opener.offset, items...).literal()
}

// brackets parses [a,b], [a,b;c,d], [a b;c d], or rows that a system has printed one below another.
func (p *parser) brackets() Node {
	opener := p.token
	separator, after := firstSeparator(p.rest())
	below := strings.TrimLeft(after, " \t\r\n")
	isStacked := separator == ']' && strings.HasPrefix(below, "[") && strings.Contains(after[:len(after)-len(below)], "\n")
	isAlone := separator == ']' && p.place == atTop && !p.defining && below == "" && opener.offset == p.statementStart && p.isScript
	switch {
	case isStacked && !p.isLaTeX && p.language != mathematica, isAlone && !p.has(juxtaposition) && p.language != matlab:
		return p.printedRows()
	case p.has(spacedCells), separator == ';' && p.language == noDialect:
		return p.grid(inGrid)
	case p.language == gp && separator != ']', p.language == noDialect && separator == ',', separator == ';':
		return p.grid(inBrackets)
	}
	if p.language == maple { // whose lists may hold x=a
		return p.list(opener.offset, p.enclosed(']', p.callArgument))
	}
	items := p.enclosed(']', p.formula)
	if isAlone && p.juxtaposed && p.language == noDialect && !p.isLaTeX {
		p.warn(opener.offset, "the spaces in these brackets are read as products; for a row of a matrix, write commas, or use --from")
	}
	return p.list(opener.offset, items)
}

// firstSeparator returns the first of , ; [ ] in text that is in no other bracket, and what follows it.
func firstSeparator(text string) (byte, string) {
	depth := 0
	for i := 0; i < len(text); i++ {
		switch c := text[i]; {
		case c == '\\':
			i++
		case c == '(', c == '{':
			depth++
		case c == ')', c == '}':
			depth--
		case c == '[', c == ']', depth == 0 && (c == ',' || c == ';'):
			return c, text[i+1:]
		}
	}
	return 0, ""
}

// grid parses rows between semicolons. One row is a list, except in MATLAB.
func (p *parser) grid(where place) Node {
	opener := p.token
	isMatrix := p.has(spacedCells)
	var rows []Node
	for p.next(); p.token.kind != ']' && p.token.kind != tokenEnd; {
		rows = append(rows, within(p, where, p.cells))
		if p.accept(';') {
			isMatrix = true
		} else if where != inGrid || !p.token.follows(newLine) {
			break
		}
	}
	if p.expect(']', opener); !isMatrix && len(rows) == 1 {
		return p.list(opener.offset, rows[0].Args)
	}
	return p.scriptOnly(node(Matrix, opener.offset, rows...), "a matrix")
}

// cells parses a row, up to its closing bracket, its semicolon or, in a grid, the end of its line.
func (p *parser) cells() Node {
	row := node(List, p.token.offset).literal()
	for {
		row.Args = append(row.Args, p.formula())
		isSpaced := p.place == inGrid && p.token.gap == anySpace && (beginsOperand(p.token.kind) || isSign(p.token.kind))
		if !isSpaced && !p.accept(',') {
			return row
		}
	}
}

// printedRows parses a matrix as Sage, Magma and GP print it, each row in its brackets.
func (p *parser) printedRows() Node {
	m := node(Matrix, p.token.offset)
	for opener := p.token; opener.kind == '[' && (len(m.Args) == 0 || opener.follows(newLine)); opener = p.token {
		if p.next(); p.token.kind != ']' {
			m.Args = append(m.Args, within(p, inGrid, p.cells))
		}
		p.expect(']', opener)
	}
	switch isColumn := len(m.Args) > 0 && len(m.Args[0].Args) == 1; {
	case len(m.Args) == 0, isColumn && len(m.Args) == 1 && p.language != gp:
		return p.list(int(m.Offset), slices.Concat(lists.Map(m.Args, func(row Node) []Node { return row.Args })...))
	case isColumn && p.language == noDialect:
		p.fail(int(m.Offset), "these lines may be a column or a product: use --from sage, magma or gp, or write *")
	}
	return p.scriptOnly(m, "a matrix")
}

// angles parses Maple's <a,b>, <a|b> and <a,b;c,d>, whose items may be blocks.
func (p *parser) angles() Node {
	opener := p.token
	if p.language != maple && p.language != noDialect || !p.isScript {
		p.unexpected("a number, a name or a bracket")
	}
	groups := []Node{node(List, opener.offset)}
	separator := byte(',')
	for p.next(); p.token.kind != tokenEnd; {
		last := &groups[len(groups)-1]
		last.Args = append(last.Args, within(p, inBrackets, p.sum))
		if kind := p.token.kind; (kind == '|' || kind == ';') && (separator == ',' || separator == kind) {
			groups, separator = append(groups, node(List, p.token.offset)), kind
		} else if kind != ',' {
			break
		}
		p.next()
	}
	p.expect('>', opener)
	column := func(group Node) Node {
		return group.derive(Matrix, lists.Map(group.Args, func(n Node) Node { return n.derive(List, n) })...)
	}
	if separator == ';' {
		return node(Matrix, opener.offset, groups...)
	}
	return node(Matrix, opener.offset, node(List, opener.offset, lists.Map(groups, column)...))
}

// matrix parses a matrix of LaTeX. A blank cell, or one with only a dot, is 0.
func (p *parser) matrix() Node {
	opener, closer := p.token, tokenEndMatrix
	if opener.text == "{" {
		closer = '}'
	}
	m, zero := node(Matrix, opener.offset), node(Number, opener.offset).named("0")
	width, hasBlank := 0, false
	endsCell := func(kind byte) bool { return kind == '&' || kind == tokenRowBreak || kind == closer }
	cell := func() Node {
		if p.token.kind == '*' || p.token.kind == '.' {
			if ahead := p.lexer; p.source[p.token.offset] != '*' && ahead.accept(p.token.kind) && endsCell(ahead.token.kind) {
				p.next()
			}
		}
		if endsCell(p.token.kind) {
			hasBlank = true
			return zero
		}
		return p.over(within(p, inBrackets, p.formula))
	}
	for more := p.accept(tokenBeginMatrix); more && p.token.kind != closer; more = p.accept(tokenRowBreak) {
		row := node(List, p.token.offset, cell())
		for p.accept('&') || p.accept(',') {
			row.Args = append(row.Args, cell())
		}
		m.Args, width = append(m.Args, row), max(width, len(row.Args))
	}
	if closer == '}' {
		p.matrices--
	}
	p.expect(closer, opener)
	if hasBlank && width*len(m.Args) <= len(p.source)+1<<16 { // a row may leave out its last cells
		for i, row := range m.Args {
			m.Args[i].Args = append(row.Args, slices.Repeat([]Node{zero}, width-len(row.Args))...)
		}
	}
	if m = p.scriptOnly(m, "a matrix"); opener.text != "" && opener.text[0] == 'v' {
		return p.called(m.derive(Call, m), "det")
	}
	return m
}

// determinant parses a matrix between bars.
func (p *parser) determinant() Node {
	bar := p.token
	p.next()
	if first := p.token; first.kind != tokenBeginMatrix && p.roles[first.text] != definedValue {
		p.fail(bar.offset, "unexpected '|': %s", advice['|'])
	}
	call := node(Call, bar.offset, within(p, inBrackets, p.sum))
	p.expect('|', bar)
	return p.called(call, "det")
}

// part parses the indices after n: M[[1,2]], M[1,2], M[0][1] or M(1,2).
func (p *parser) part(n Node) Node {
	opener := p.token
	var indices []Node
	switch {
	case opener.kind == '(':
		indices = p.enclosed(')', p.sum)
	case p.has(squareCalls) && p.peek(0) == '[':
		p.next()
		indices = p.enclosed(']', p.sum)
		p.expect(']', opener)
	case p.language == mathematica:
		p.fail(opener.offset, "only a function takes [...]; a part of a list is [[...]]")
	case p.has(byHand):
		p.fail(opener.offset, "systems count entries from 0 or from 1: write M[[1,2]], or use --from; for a product, write *")
	default:
		indices = p.enclosed(']', p.sum)
	}
	if n.Kind != Part {
		n = p.scriptOnly(node(Part, opener.offset, n), "an index")
	}
	if n.Args = append(n.Args, p.fromOne(indices)...); p.language == sympy || p.language == matlab {
		n.Rule = Entrywise
	}
	return n
}

// fromOne returns the language's indices as counted from 1.
func (p *parser) fromOne(indices []Node) []Node {
	if !p.has(python) {
		return indices
	}
	return lists.Map(indices, func(i Node) Node { return i.derive(Sum, i, i.derive(Number).named("1")) })
}

// adjoint reads MATLAB's A', which also conjugates.
func (p *parser) adjoint(call Node) Node {
	if p.hasUnit {
		p.fail(int(call.Offset), "Baxter does not conjugate: write .' for the transpose")
	}
	p.warn(int(call.Offset), "' is read as the transpose, as if every variable were real")
	return p.called(call, "transpose")
}
