package syntax

import (
	"slices"
	"strings"

	"github.com/baxter/baxter/internal/guard"
)

// This file refuses what readers would understand in different ways, and warns of
// what has one meaning here but was probably given another.

// findings are what the parser has seen so far, for checks of the whole text.
type findings struct {
	names         map[string]string // the first spelling of each variable
	firstUses     []token           // of the names that may be in doubt
	warns         bool              // somebody hears the warnings
	juxtaposed    bool              // some product is written without a sign
	hasElementary bool              // some function such as exp is called
	hasUnit       bool              // the imaginary unit occurs
	doubtTimes    bool              // in some system that this text could be from, * goes entry by entry
	partials      int               // the signs ∂ that no derivative has taken
	lastBraces    [2]int            // where the latest braces began, and where the next token did
}

// isCall reports whether name, followed by a round bracket, reads as a function.
func (p *parser) isCall(name, opener token) bool {
	inside := p.rest()[:span(p.rest(), func(c byte) bool { return isAlphanumeric(c) || c == '-' || c == ',' })]
	isSimple := p.peek(len(inside)) == ')'
	switch spaced := opener.gap != 0; {
	case name.kind == tokenFunction, !p.has(juxtaposition):
		return true
	case p.language == mathematica:
		return p.isFunction(name.text) && (!spaced || name.text[0] < 'a')
	case !spaced && isSimple && !name.literal && isIndices(inside) && (name.variable || !p.isFunction(name.text)):
		p.fail(name.offset, "%[1]s(%[2]s) may be an indexed name or a product: write %[1]s[%[2]s] or %[1]s*%[2]s, or use --from singular, maple or matlab",
			Abbreviate(name.text), Abbreviate(inside))
	case !spaced && isSimple && strings.Contains(name.text, "__"): // f'(x), \check{R}(u)
		return true
	case name.variable:
	case p.isWellKnown(name.text) || greekFunctions[name.text]:
		return true
	case spaced:
	case !isSymbol(name.text) && !strings.Contains(name.text, "__"), isSimple && isFunctionLetter(name.text[0]) && !strings.ContainsAny(inside, "-,"): // f(x), T1(z)
		return true
	}
	isUpright := name.variable && !name.literal && isWord(name.text) && !isSymbol(name.text) // \mathrm{sh}(u+v)
	isUsual := isFunctionLetter(name.text[0]) && !greekNames[name.text] || greekFunctions[name.text] && name.text != "gamma"
	stem, index := splitIndex(name.text)
	isTheta := (stem == "theta" || stem == "vartheta") && index != "" // one of Jacobi's four
	if isUpright && p.isLaTeX || (isUsual || isTheta) && opener.gap == 0 || p.holdsOneOperand() {
		p.warn(name.offset, "%[1]s(...) is read as a product; write %[1]s*(...) if it is one, or define the function %[1]s first", Abbreviate(name.text))
	}
	return false
}

func isFunctionLetter(c byte) bool { return c < 'a' || 'f' <= c && c <= 'h' }

func isIndices(text string) bool {
	return !slices.ContainsFunc(strings.Split(text, ","), func(s string) bool { return !isNumeral(strings.TrimPrefix(s, "-")) })
}

// holdsOneOperand reports whether the current bracket holds only a name or a number.
func (p *parser) holdsOneOperand() bool {
	ahead := p.lexer
	ahead.next()
	return (ahead.accept(tokenName) || ahead.accept(tokenNumber)) && ahead.token.kind == ')'
}

// isOrderTerm reports whether name and the bracket after it are the O(x^3) of a
// series. A variable O is written before a sum alone.
func (p *parser) isOrderTerm(name token) bool {
	if name.text != "O" && name.text != "o" && name.text != "O__cal" && name.text != "Order" || p.roles[name.text] > declared {
		return false
	}
	ahead, depth, previous := p.lexer, 0, byte('(')
	for range 100 { // of tokens, so that nested brackets are not each read to their end
		switch ahead.next(); ahead.token.kind {
		case '(', '{':
			depth++
		case ')', '}', tokenEnd:
			if depth--; depth < 0 {
				return true
			}
		case '+', '-':
			if depth == 0 && previous != '^' {
				return !p.has(juxtaposition) || name.text == "O__cal" && p.token.gap == 0
			}
		}
		previous = ahead.token.kind
	}
	return false
}

// checkJuxtaposition refuses the current token as a factor with no sign before
// it, unless the language takes it so, or all readers agree.
func (p *parser) checkJuxtaposition(divided bool) {
	p.juxtaposed = true
	switch right := p.token; {
	case p.language == mathematica, p.isDrawn && !p.has(byHand):
	case !p.has(juxtaposition):
		p.fail(right.offset, "an operator is missing: in this dialect a product needs its *")
	case divided:
		p.fail(right.offset, "a product without * after a division is ambiguous: write a/(b*c) or a/b*c, or use --from mathematica")
	case right.kind == tokenNumber && right.text[0] == '.' && right.gap == 0:
		p.fail(right.offset, "an operator is missing before the number %s; write a generator such as P.1 by its name", Abbreviate(right.text))
	case right.kind == tokenNumber && isDigit(p.source[right.offset]), right.kind == tokenNumber && right.text != "1":
		p.fail(right.offset, "an operator is missing before the number %s", Abbreviate(right.text))
	case right.follows(newLine) && !p.isLaTeX:
		p.refuseSecondFormula()
	}
}

// refuseSecondFormula refuses the current token, which comes after a whole formula.
func (p *parser) refuseSecondFormula() {
	if p.token.follows(newLine) && beginsOperand(p.token.kind) {
		p.fail(p.token.offset, "an operator is missing between two lines")
	}
	p.unexpected("an operator")
}

// checkListArithmetic refuses [a]+[b] and [0]*4, which in Python make longer lists.
func (p *parser) checkListArithmetic(operation Kind, operands []Node) {
	i := slices.IndexFunc(operands, func(n Node) bool { return n.Kind == List && n.Text == "" })
	if i >= 0 && (operation == Sum || slices.ContainsFunc(operands, Node.isInteger)) {
		p.fail(int(operands[i].Offset), "in Python this makes a longer list: write the list out, or make it a matrix")
	}
}

// isMixedNumber reports whether whole and fraction are like the 2 and \frac{1}{2} of two and a half.
func isMixedNumber(whole, fraction Node) bool {
	return whole.unsigned().Kind == Number && fraction.Kind == Product &&
		fraction.Args[0].Kind == Number && fraction.Args[1].Args[0].Kind == Number
}

// checkVariable notes the name just consumed, for checkNames.
func (p *parser) checkVariable(name *token) {
	if name.text == partialSign {
		p.partials++
	}
	if p.token.kind == '{' && p.peek(0) == '\\' && strings.HasPrefix(p.rest(), `\left(`) && p.token.gap == 0 { // as SymPy sets f(x)
		p.warn(name.offset, "%[1]s(...) is read as a product; write %[1]s*(...) if it is one, or define the function %[1]s first", Abbreviate(name.text))
	}
	if len(p.shadowed) > 0 && p.has(byHand) && slices.ContainsFunc(subscriptsOf(name.text), func(index string) bool { return p.roles[index] == parameter }) {
		p.warn(name.offset, "%s is one fixed name, and its subscript does not follow the argument", Abbreviate(name.text))
	}
	_, seen := p.names[name.text]
	if !seen && !name.literal {
		if p.checkKin(*name); p.warns || !isSymbol(name.text) {
			p.firstUses = append(p.firstUses, *name)
		}
	}
	if !p.has(byHand) {
		p.checkSpelling(*name, name.text)
	} else if !seen {
		p.count(name.offset, name.text)
	}
}

// checkKin doubts a new variable that looks like something done to a defined value: A', AB or R_{12}.
func (p *parser) checkKin(name token) {
	if len(p.definitions) == 0 || !p.has(juxtaposition) || p.roles[name.text] != unknown {
		return
	}
	isValue := func(name string) bool { return p.roles[name] == definedValue }
	base, mark, _ := strings.Cut(name.text, "__")
	switch stem, _ := splitIndex(name.text); {
	case isValue(base) && (mark == "prime" || mark == "dagger" || mark == "star"):
		p.fail(name.offset, "%s is defined, and its mark may mean a derivative, a transpose or another variable: write diff or transpose, or choose another name", Abbreviate(base))
	case stem[0] < 'a' && isValue(stem):
		p.warn(name.offset, "%s is read as a new variable, which has nothing to do with %s", Abbreviate(name.text), Abbreviate(stem))
	case len(stem) > 1 && stem[0] < 'a' && isWord(name.text) && !slices.ContainsFunc(symbols(name.text), func(piece string) bool { return !isValue(piece) }):
		p.warn(name.offset, "%s is read as a new variable; for a product, write %s", Abbreviate(name.text), Abbreviate(strings.Join(symbols(name.text), "*")))
	}
}

// count notes a variable.
func (p *parser) count(offset int, name string) {
	if _, seen := p.names[name]; seen {
		return
	}
	if p.names[name] = ""; len(p.names) > maxNames {
		p.fail(offset, "%w", guard.Limit("an expression has at most %d variables", maxNames))
	}
}

// checkSpelling notes a variable, and warns if a program has spelt it in two ways:
// x1 and x_1 are two variables there, and one here.
func (p *parser) checkSpelling(t token, name string) {
	spelt := p.source[min(t.offset, len(p.source)):min(t.offset+t.length, len(p.source))]
	switch first := p.names[name]; {
	case first == spelt:
	case first == "":
		p.count(t.offset, name)
		p.names[name] = spelt
	case strings.ReplaceAll(first, " ", "") != strings.ReplaceAll(spelt, " ", "") && p.roles[name] != definedValue:
		p.warn(t.offset, "%s and %s are read as one variable, %s", Abbreviate(first), Abbreviate(spelt), Abbreviate(name))
	}
}

// checkNames makes the checks that need all the names of the text.
func (p *parser) checkNames() {
	if p.partials > 0 {
		p.fail(max(0, strings.Index(p.source, `\partial`)), partialAdvice)
	}
	if !p.has(byHand) {
		return
	}
	isUsed := func(name string) bool { _, used := p.names[name]; return used }
	for _, use := range p.firstUses {
		if p.roles[use.text] != unknown || p.wasParameter[use.text] || !isUsed(use.text) {
			continue
		}
		// A word is one name, but here the writer leaves out multiplication
		// signs, and uses each of its letters: (1-t)(1-z)(1-tz).
		if p.juxtaposed && !use.variable && !isSymbol(use.text) && isWord(use.text) {
			if pieces := symbols(use.text); !slices.ContainsFunc(pieces, func(piece string) bool { return !isUsed(piece) }) {
				p.fail(use.offset, "%s may be one name or a product: write %s, or write every * in the expression",
					Abbreviate(use.text), Abbreviate(strings.Join(pieces, "*")))
			}
		}
		if p.warns {
			p.doubtName(use, isUsed)
		}
	}
}

var infinities = set("oo inf Inf Infinity infinity zoo ComplexInfinity Indeterminate NaN nan")

// doubtName warns of a variable that was probably meant as something else.
func (p *parser) doubtName(use token, isUsed func(string) bool) {
	name := use.text
	stem, index := splitIndex(name)
	isShort := len(stem) == 1 && index != "" && index != "0" && index != "1" && isUsed(stem) && !isUsed(stem+"1") &&
		use.offset > 0 && isDigit(p.source[use.offset-1]) && use.length == len(name) // 3x2+x
	switch {
	case name == "I" && p.language != latex, name == "i" && !isUsed("h") && !isUsed("j"):
		p.warn(use.offset, "%s is read as a variable; for the imaginary unit write sqrt(-1), or name the system with --from", name)
	case name == "Pi" && !use.variable, name == "E" && p.doubtTimes && p.hasElementary:
		p.warn(use.offset, "%s is read as a variable; for the constant, name the system with --from", name)
	case infinities[name] && !strings.Contains(strings.ToLower(p.source), "limit"):
		p.warn(use.offset, "%s is read as a variable, though it stands for no number in other systems", name)
	case use.variable || p.isLaTeX || !isWord(name):
	case isShort, strings.ContainsAny(stem, digits) && len(name) <= 3*len(symbols(name)), len(stem) > 1 && len(stem) <= 3 && index > "1" && isUsed(stem[:1]):
		p.warn(use.offset, "%s is read as one variable; if it is a monomial, use --from singular, or write * and ^", Abbreviate(name))
	case len(name) > 1 && name[0] == 'd' && isUsed(name[1:]) && use.offset > 0 && p.source[use.offset-1] == '/':
		p.warn(use.offset, "%s is read as a variable; for a derivative, write diff(f,%s)", Abbreviate(name), Abbreviate(name[1:]))
	}
}
