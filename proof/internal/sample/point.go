package sample

import (
	"crypto/sha256"
	"fmt"
	"math"
	"math/rand/v2"
	"strconv"
	"sync"
	"sync/atomic"

	"github.com/baxter/baxter/internal/arith/modular"
	"github.com/baxter/baxter/proof/internal/claim"
)

// A Point is a random prime, and a random nonzero residue for each variable.
type Point struct {
	field field
	key   string // what the prime and the residues are drawn from
	roots int    // how many of the residues are square roots

	mu              sync.Mutex
	values, weights map[string]Value // of the variables in use

	// The largest extent among the numerators of the differences found to vanish, as float bits.
	degree, height atomic.Uint64
}

// Draw returns point number draw of the seed.
func Draw(seed uint64, draw int) *Point {
	p := &Point{key: fmt.Sprintf("%d %d", seed, draw), values: map[string]Value{}, weights: map[string]Value{}}
	p.field = randomField(p.source(""))
	return p
}

func randomField(source *rand.Rand) field {
	for {
		const least = 1 << (primeBits - 1)
		if n := least + source.Uint64N(least); modular.IsPrime(n) {
			return field{new(modular.NewField(n))}
		}
	}
}

// source returns the random numbers of one variable, whatever others are in use.
func (p *Point) source(name string) *rand.Rand {
	return rand.New(rand.NewChaCha8(sha256.Sum256([]byte(p.key + " " + name))))
}

func (p *Point) variable(name string) Value { return p.among(p.values, name) }

// weight returns a variable that no statement has, and no counterexample names.
func (p *Point) weight(site, letter int) Value {
	return p.among(p.weights, fmt.Sprintf("weight of %d on %d", letter, site))
}

func (p *Point) among(values map[string]Value, name string) Value {
	p.mu.Lock()
	defer p.mu.Unlock()
	x, known := values[name]
	if !known {
		x = Value{value: 1 + p.source(name).Uint64N(p.field.residues.P()-1), num: extent{degree: 1}}
		values[name] = x
	}
	return x
}

// agree reports whether a = b at the point, and notes how far that can be trusted.
func (p *Point) agree(a, b Value) bool {
	difference := p.field.Sub(a, b)
	raise(&p.degree, difference.num.degree)
	raise(&p.height, difference.num.height)
	return difference.value == 0
}

// raise sets *largest to x if that is larger. Floats that are not negative sort as their bits do.
func raise(largest *atomic.Uint64, x float64) {
	for old := largest.Load(); old < math.Float64bits(x) && !largest.CompareAndSwap(old, math.Float64bits(x)); {
		old = largest.Load()
	}
}

// ChanceOfError bounds the chance that all the pairs agreed although one differs.
// It is no sum over the pairs, since that one has to vanish whatever the others do.
func (p *Point) ChanceOfError() float64 {
	largest := extent{math.Float64frombits(p.degree.Load()), math.Float64frombits(p.height.Load())}
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.roots > 0 {
		return largest.chanceWithRoots(len(p.values)+len(p.weights), p.roots)
	}
	return largest.chanceToVanish(len(p.values) + len(p.weights))
}

// Domain returns the domain whose variables have their values at p.
func (p *Point) Domain() claim.Domain[Value] {
	d := claim.Domain[Value]{Field: p.field, Variable: p.variable, Agree: p.agree, Print: Value.String, CompareRings: p.compareRings, Within: p.within}
	if p.roots == 0 { // with roots, the bound has no room for more variables
		d.Weight = p.weight
	}
	return d
}

// Coordinates returns the prime, and the values of the variables that have been used.
func (p *Point) Coordinates() (prime string, values map[string]string) {
	p.mu.Lock()
	defer p.mu.Unlock()
	values = map[string]string{}
	for name, x := range p.values {
		values[name] = x.String()
	}
	return strconv.FormatUint(p.field.residues.P(), 10), values
}
