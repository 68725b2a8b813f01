package special

import (
	"maps"
	"math/big"
	"slices"
	"strings"
	"sync"

	"github.com/baxter/baxter/internal/arith/modular"
	"github.com/baxter/baxter/rational"
)

// pair is [common] for two values.
func pair(f, g Func) (t *tower, a, b rational.Func) {
	if f.tower == g.tower {
		return f.tower, f.flat, g.flat
	}
	t, flat := common(f, g)
	return t, flat[0], flat[1]
}

// common returns one tower that holds all the values, and their flat forms in it.
func common(values ...Func) (*tower, []rational.Func) {
	t, found := largest(values)
	var j *junction
	if !found {
		values = trimAll(values)
		j = junctionOf(values)
		t = j.tower
	}
	flat := make([]rational.Func, len(values))
	for i, f := range values {
		switch {
		case f.tower == t:
			flat[i] = f.flat
		case found || f.tower == nil:
			flat[i] = t.replaceVariables(f.flat)
		default:
			flat[i] = t.embed(f.flat, j.images).flat
		}
	}
	return t, flat
}

// largest returns the tower of one of the values, if it has the names of all the others.
func largest(values []Func) (t *tower, found bool) {
	for _, f := range values {
		if t == nil || f.tower != nil && len(f.tower.names) > len(t.names) {
			t = f.tower
		}
	}
	for _, f := range values {
		if f.tower == nil || f.tower.key == t.key {
			continue
		}
		for name := range f.tower.names {
			if !t.names[name] {
				return nil, false
			}
		}
	}
	return t, true
}

// A junction is a tower that holds several others.
type junction struct {
	tower  *tower
	images map[string]rational.Func // the flat forms of their names that it lacks
}

// junctions remembers recent results of [join], since one computation asks for the same few again and again.
var junctions struct {
	sync.Mutex
	byKeys map[string]*junction
}

func junctionOf(values []Func) *junction {
	const remembered = 1 << 10
	byKey := map[string]*tower{}
	for _, f := range values {
		if f.tower != nil {
			byKey[f.tower.key] = f.tower
		}
	}
	keys := slices.Sorted(maps.Keys(byKey))
	all := strings.Join(keys, "")
	junctions.Lock()
	j := junctions.byKeys[all]
	junctions.Unlock()
	if j != nil {
		return j
	}
	towers := make([]*tower, len(keys))
	for i, key := range keys {
		towers[i] = byKey[key]
	}
	j = join(towers)
	junctions.Lock()
	defer junctions.Unlock()
	if junctions.byKeys == nil || len(junctions.byKeys) == remembered {
		junctions.byKeys = map[string]*junction{}
	}
	junctions.byKeys[all] = j
	return j
}

// join builds a tower from the ground up. Roots that were independent need not
// stay so: sqrt(2+2cosh(u)) falls into the field of exp(u/2).
func join(towers []*tower) *junction {
	var generators []generator
	var roots []root
	withUnit := false
	for _, t := range towers {
		generators, roots, withUnit = append(generators, t.generators...), append(roots, t.roots...), withUnit || t.has(unit.name)
	}
	t := ground(finest(generators), withUnit)
	images := map[string]rational.Func{}
	for _, g := range generators {
		if t.has(g.name) {
			continue
		}
		place, _ := slices.BinarySearchFunc(t.generators, g, compareGenerators)
		fine := t.generators[place]
		if n := fine.scale / g.scale; g.isElliptic() {
			multiple := t.jacobiOf(fine).times(n)
			images[g.name], images[g.cn()], images[g.dn()] = multiple.sn.flat, multiple.cn.flat, multiple.dn.flat
		} else {
			images[g.name] = rational.Var(fine.name).Pow(n)
		}
	}
	for _, r := range roots {
		if _, done := images[r.name]; done || t.has(r.name) {
			continue
		}
		r.square = t.embed(r.square, images).flat
		value := t.adjoin(r)
		if value.tower.has(r.name) {
			t = value.tower
		} else {
			images[r.name] = value.flat
		}
	}
	return &junction{t, images}
}

// finest returns one generator for each function and atom, of which the given ones are powers or multiples.
func finest(generators []generator) (merged []generator) {
	for _, g := range slices.SortedFunc(slices.Values(generators), compareGenerators) {
		last := len(merged) - 1
		if last < 0 || compareGenerators(merged[last], g) != 0 {
			merged = append(merged, g)
			continue
		}
		scale := int64(merged[last].scale/modular.GCD(merged[last].scale, g.scale)) * int64(g.scale)
		merged[last] = g.withScale(small(big.NewInt(scale)))
	}
	return merged
}

// embed returns the value in t of a flat form from another tower.
func (t *tower) embed(f rational.Func, images map[string]rational.Func) Func {
	f = t.replaceVariables(f)
	if !slices.ContainsFunc(f.Vars(), func(name string) bool { _, moved := images[name]; return moved }) {
		return t.value(f)
	}
	num, den := t.evaluate(f, images)
	return num.Quo(den)
}
