package syntax

import (
	"encoding/binary"
	"maps"
	"math"
	"math/big"
	"math/bits"
	"slices"
	"strings"

	"github.com/baxter/baxter/internal/arith/qpoly"
	"github.com/baxter/baxter/internal/arith/zpoly"
)

// Monomials collects the terms of a sum that are like -3*x^2*y/4. A long text is mostly
// such terms. Each takes a few bytes here, where its tree or its polynomial takes hundreds.
// The zero value is empty.
type Monomials struct {
	names     []Node         // the first use of each variable
	places    map[string]int // in names, once those are many
	exponents []int          // of each, in the term that is being read
	used      []int          // the places of those that are not 0

	// A term is written in varints: its numerator; twice its denominator, plus 1 if the next
	// of the long numerals is a factor; the place from 1 and the exponent of each power; and 0.
	pages [][]byte
	long  []string

	count, fractions int // of all the terms, and of those that divide
	top              int // the largest exponent
	nodes            int // in their trees
}

// A monomial is the numbers of a term.
type monomial struct {
	num, den int64
	long     string
	degree   int
	nodes    int
	divides  bool
}

// Add takes n if it is a monomial with at most one long number, and reports whether it is.
func (ms *Monomials) Add(n *Node) bool { return ms.add(n, func(string) bool { return true }) }

// add is [Monomials.Add] for terms whose variables all pass a test.
func (ms *Monomials) add(n *Node, admits func(name string) bool) bool {
	m := monomial{num: 1, den: 1}
	taken := ms.multiply(&m, n, admits)
	if taken {
		ms.write(&m)
	}
	for _, place := range ms.used {
		ms.exponents[place] = 0
	}
	ms.used = ms.used[:0]
	return taken
}

func (ms *Monomials) multiply(m *monomial, n *Node, admits func(string) bool) bool {
	m.nodes++
	switch n.Kind {
	case Number:
		if scale(&m.num, n) {
			return true
		}
		isFirst := m.long == ""
		m.long = n.Text
		return isFirst && len(n.Text) < zpoly.MaxCoeffBits/8 && isNumeral(n.Text)
	case Reciprocal:
		m.divides, m.nodes = true, m.nodes+1
		return scale(&m.den, &n.Args[0]) && m.den != 0
	case Name:
		return ms.raise(m, n, 1, admits)
	case Power:
		exponent := int64(1)
		m.nodes += 2
		return scale(&exponent, &n.Args[1]) && ms.raise(m, &n.Args[0], exponent, admits)
	case Negation:
		m.num = -m.num
	case Product:
	default:
		return false
	}
	for i := range n.Args {
		if !ms.multiply(m, &n.Args[i], admits) {
			return false
		}
	}
	return n.Text != "."
}

// scale multiplies *c by n, if n is an integer and the product fits.
func scale(c *int64, n *Node) bool {
	if n.Kind != Number || len(n.Text) > wordDigits {
		return false
	}
	k, isWhole := word(n.Text)
	if size := uint64(max(*c, -*c)); !isWhole || k > math.MaxInt64 || size > 1 && k > math.MaxInt64/size {
		return false
	}
	*c *= int64(k)
	return true
}

func (ms *Monomials) raise(m *monomial, base *Node, exponent int64, admits func(string) bool) bool {
	if base.Kind != Name || base.Text == "" || exponent > int64(zpoly.MaxExponent-m.degree) {
		return false
	}
	place := ms.find(base.Text)
	if place < 0 {
		if !admits(base.Text) {
			return false
		}
		place = ms.enter(base)
	}
	if ms.exponents[place] == 0 && exponent > 0 {
		ms.used = append(ms.used, place)
	}
	ms.exponents[place] += int(exponent)
	m.degree += int(exponent)
	return true
}

// find returns the place of a name, or -1.
func (ms *Monomials) find(name string) int {
	if ms.places != nil {
		return ms.places[name] - 1
	}
	for i := range ms.names {
		if known := ms.names[i].Text; known[len(known)-1] == name[len(name)-1] && known == name {
			return i
		}
	}
	return -1
}

// enter gives a place to a new name.
func (ms *Monomials) enter(name *Node) int {
	const few = 8
	if ms.names == nil {
		ms.names, ms.exponents, ms.used = make([]Node, 0, few/2), make([]int, 0, few), make([]int, 0, few)
	}
	ms.names, ms.exponents = append(ms.names, *name), append(ms.exponents, 0)
	if ms.places == nil && len(ms.names) > few {
		ms.places = map[string]int{}
	}
	for i := len(ms.places); ms.places != nil && i < len(ms.names); i++ {
		ms.places[ms.names[i].Text] = i + 1
	}
	return len(ms.names) - 1
}

// write appends the term that has been read. Pages never move, so a long sum leaves no garbage.
func (ms *Monomials) write(m *monomial) {
	const longestPage = 1 << 15
	last, room := len(ms.pages)-1, (2*len(ms.used)+3)*binary.MaxVarintLen64
	if last < 0 || cap(ms.pages[last])-len(ms.pages[last]) < room {
		ms.pages, last = append(ms.pages, make([]byte, 0, room+min(64+8*ms.count, longestPage))), last+1
	}
	den := uint64(m.den) << 1
	if m.long != "" {
		ms.long, den = append(ms.long, m.long), den|1
	}
	page := binary.AppendUvarint(binary.AppendVarint(ms.pages[last], m.num), den)
	for _, place := range ms.used {
		page = binary.AppendUvarint(binary.AppendUvarint(page, uint64(place+1)), uint64(ms.exponents[place]))
		ms.top = max(ms.top, ms.exponents[place])
	}
	ms.pages[last] = append(page, 0)
	if ms.count, ms.nodes = ms.count+1, ms.nodes+m.nodes; m.divides {
		ms.fractions++
	}
}

// Sum returns the sum of the terms. It panics if that is over a limit.
func (ms *Monomials) Sum() qpoly.Poly {
	if ms.count == 0 {
		return qpoly.Poly{}
	}
	vars, index := ms.vars()
	layout, long := zpoly.NewLayout(vars.Len(), ms.top), ms.long
	whole, byDenominator := zpoly.NewBuilderIn(layout, ms.count-ms.fractions), map[int64]*zpoly.Builder{}
	if ms.fractions == 0 {
		size := 0
		for _, numeral := range long {
			size += len(numeral)*10/3/bits.UintSize + 1
		}
		whole.GrowWords(size)
	}
	var c, factor big.Int
	for _, page := range ms.pages {
		next := func() uint64 {
			x, size := binary.Uvarint(page)
			page = page[size:]
			return x
		}
		for len(page) > 0 {
			num, size := binary.Varint(page)
			page = page[size:]
			terms, den := whole, next()
			if d := int64(den >> 1); d > 1 {
				if terms = byDenominator[d]; terms == nil {
					terms = zpoly.NewBuilderIn(layout, 0)
					byDenominator[d] = terms
				}
			}
			before := terms.Len()
			if den&1 == 0 {
				terms.AddInt(nil, num)
			} else {
				terms.Add(nil, c.Mul(setInteger(&c, long[0]), factor.SetInt64(num)))
				long = long[1:]
			}
			for place := next(); place > 0; place = next() {
				if exponent := next(); terms.Len() > before {
					terms.Raise(index[place-1], int(exponent))
				}
			}
		}
	}
	parts := []qpoly.Poly{qpoly.Build(vars, 1, whole)}
	if len(byDenominator) == 0 {
		return parts[0]
	}
	for _, den := range slices.Sorted(maps.Keys(byDenominator)) {
		parts = append(parts, qpoly.Build(vars, den, byDenominator[den]))
	}
	return qpoly.Sum(parts)
}

// vars returns the variables, and the number among them of each of the names.
func (ms *Monomials) vars() (*qpoly.Vars, []int) {
	names := make([]string, len(ms.names))
	for i := range names {
		names[i] = strings.Clone(ms.names[i].Text) // or the result would keep the whole text
	}
	vars, index := qpoly.NewVars(names...), make([]int, len(names))
	for v, name := range vars.Names() {
		index[ms.find(name)] = v
	}
	return vars, index
}
