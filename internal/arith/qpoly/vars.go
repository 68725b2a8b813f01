package qpoly

import (
	"cmp"
	"slices"
	"strings"

	"github.com/baxter/baxter/internal/lists"
)

// Vars is an immutable list of variable names in natural order. Nil is the empty
// list. Values built on the same list combine without repacking.
type Vars struct {
	names []string
	keys  []uint64 // see [keyOf]
}

// NewVars returns the list of the given names, sorted and without repeats.
func NewVars(names ...string) *Vars {
	sorted := slices.Clone(names)
	slices.SortFunc(sorted, CompareNames)
	sorted = slices.Compact(sorted)
	return &Vars{sorted, lists.Map(sorted, keyOf)}
}

// Names returns the names, which must not be changed.
func (vs *Vars) Names() []string {
	if vs == nil {
		return nil
	}
	return vs.names
}

// Len returns the number of variables.
func (vs *Vars) Len() int { return len(vs.Names()) }

// Index returns the number of the variable with the given name, if there is one.
func (vs *Vars) Index(name string) (v int, ok bool) {
	return slices.BinarySearchFunc(vs.Names(), name, CompareNames)
}

// compare is [CompareNames] for variable v of vs and variable w of ws, as two conditions.
func (vs *Vars) compare(v int, ws *Vars, w int) (atMost, atLeast bool) {
	a, b := vs.keys[v], ws.keys[w]
	if (a|b)&1 != 0 && a|1 == b|1 {
		order := CompareNames(vs.names[v], ws.names[w])
		return order <= 0, order >= 0
	}
	return a <= b, a >= b
}

// keyOf returns the start of a name as a number, which orders names as [CompareNames] does where
// it differs above the lowest bit. A run of digits is led by its length. The key is odd if it does not fix the name.
func keyOf(name string) (key uint64) {
	const room, longest = 7, 9 // bytes of a key, and digits whose number is one digit
	var buffer [2 * room]byte
	text, isWhole := buffer[:0], true
	for name != "" && len(text) <= room {
		if !isDigit(name[0]) {
			text, name, isWhole = append(text, name[0]), name[1:], isWhole && name[0] != 0
			continue
		}
		number, rest := cutNumber(name)
		isWhole = isWhole && len(name)-len(rest) == max(len(number), 1)
		if text, name = append(text, '0'+byte(min(len(number), longest))), rest; len(number) >= longest {
			isWhole = false
			break
		}
		text = append(text, number...)
	}
	for i, c := range text[:min(len(text), room)] {
		key |= uint64(c) << (56 - 8*i)
	}
	if !isWhole || len(text) > room {
		key |= 1
	}
	return key
}

// merge stores the number that each variable of vs, and then of ws, has in their union, and returns its length.
func (vs *Vars) merge(ws *Vars, places []int) (n int) {
	left, right := places[:vs.Len()], places[vs.Len():]
	var v, w int
	for ; v < len(left) && w < len(right); n++ {
		left[v], right[w] = n, n
		atMost, atLeast := vs.compare(v, ws, w)
		v, w = v+count(atMost), w+count(atLeast)
	}
	for _, rest := range [][]int{left[v:], right[w:]} {
		for i := range rest {
			rest[i], n = n, n+1
		}
	}
	return n
}

// count does not branch, since the order of two lists is hard to predict.
func count(b bool) int {
	if b {
		return 1
	}
	return 0
}

// placesIn returns the number that each variable has in ws, or -1 if it has none.
func (vs *Vars) placesIn(ws *Vars, places []int) []int {
	places = slices.Grow(places, vs.Len()+ws.Len())[:vs.Len()+ws.Len()]
	left, right := places[:vs.Len()], places[vs.Len():]
	if vs.merge(ws, places) > ws.Len() {
		for v, place := range left {
			var found bool
			if left[v], found = slices.BinarySearch(right, place); !found {
				left[v] = -1
			}
		}
	}
	return left
}

func (vs *Vars) equal(ws *Vars) bool {
	if vs == ws || vs == nil || ws == nil || len(vs.keys) != len(ws.keys) {
		return vs == ws || vs.Len()+ws.Len() == 0
	}
	var all uint64
	for v, key := range vs.keys {
		if all |= key; key != ws.keys[v] {
			return false
		}
	}
	return all&1 == 0 || slices.Equal(vs.names, ws.names)
}

// Union returns the variables of either list. It is one of them if that has them all.
func (vs *Vars) Union(ws *Vars) *Vars {
	if vs.equal(ws) {
		return vs
	}
	return vs.union(ws, make([]int, vs.Len()+ws.Len()))
}

// union is [Vars.Union] that stores places as [Vars.merge] does.
func (vs *Vars) union(ws *Vars, places []int) *Vars {
	n := vs.merge(ws, places)
	switch n {
	case vs.Len():
		return vs
	case ws.Len():
		return ws
	}
	merged := &Vars{make([]string, n), make([]uint64, n)}
	for _, list := range []*Vars{vs, ws} {
		for v, name := range list.names {
			merged.names[places[v]], merged.keys[places[v]] = name, list.keys[v]
		}
		places = places[list.Len():]
	}
	return merged
}

// CompareNames orders names naturally: runs of digits compare as numbers, so
// that t < x1 < x2 < x10 < z.
func CompareNames(a, b string) int {
	for s, t := a, b; ; {
		if s == "" || t == "" {
			return cmp.Or(cmp.Compare(len(s), len(t)), strings.Compare(a, b))
		}
		if !isDigit(s[0]) || !isDigit(t[0]) {
			if s[0] != t[0] {
				return cmp.Compare(s[0], t[0])
			}
			s, t = s[1:], t[1:]
			continue
		}
		var m, n string
		m, s = cutNumber(s)
		n, t = cutNumber(t)
		if order := cmp.Or(cmp.Compare(len(m), len(n)), strings.Compare(m, n)); order != 0 {
			return order
		}
	}
}

func isDigit(c byte) bool { return '0' <= c && c <= '9' }

// cutNumber splits s after the digits that begin it, and drops their leading zeros.
func cutNumber(s string) (number, rest string) {
	start, end := 0, 0
	for ; end < len(s) && isDigit(s[end]); end++ {
		if start == end && s[end] == '0' {
			start++
		}
	}
	return s[start:end], s[end:]
}
