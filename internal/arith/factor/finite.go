package factor

import (
	"context"
	"math"
	"math/big"
	"math/bits"
	"math/rand/v2"
	"slices"

	"github.com/baxter/baxter/internal/arith/modular"
	"github.com/baxter/baxter/internal/guard"
)

// A splitting is the distinct-degree factorisation of a monic square-free
// polynomial f modulo an odd prime p.
type splitting struct {
	field  modular.Field
	blocks []block
}

// A block is the product of all the irreducible factors of one degree.
type block struct {
	product modular.Poly
	degree  int
}

func (b block) count() int { return b.product.Degree() / b.degree }

// splitByDegree is Kaltofen and Shoup's baby steps and giant steps.
//
// An irreducible polynomial divides x^(p^i) - x^(p^j) just when its degree divides
// i-j. With the first l of these powers at hand, and every l-th after that, one product
// of l differences and one gcd take out all the factors in a run of l degrees. Lower
// degrees are gone by then. A giant step substitutes x^(p^l) for x, which commutes with
// powers of p. So it all takes about deg(f)/2 products modulo f, and less as f shrinks.
func splitByDegree(ctx context.Context, field modular.Field, f modular.Poly) splitting {
	s, ring, ringDegree := splitting{field: field}, field.NewRing(f), f.Degree()
	babies := make([]modular.Poly, int(math.Sqrt(float64(f.Degree()/2)))+1)
	giant := modular.Poly{0, 1}
	for j := range babies {
		guard.Check(ctx)
		babies[j], giant = giant, ring.Pow(giant, field.P())
	}
	var stride modular.Substitution
	var room []uint64 // for the latest difference
	for done := 0; 2*(done+1) <= f.Degree(); done += len(babies) {
		if guard.Check(ctx); done == len(babies) {
			giant = field.Rem(giant, f)
			stride = field.NewRing(f).NewSubstitution(giant, f.Degree()/(3*len(babies))+1)
		}
		if done > 0 {
			giant = stride.Apply(giant)
		}
		if 8*f.Degree() < 7*ringDegree {
			ring, ringDegree = field.NewRing(f), f.Degree()
			for j, baby := range babies {
				babies[j] = field.Rem(baby, f)
			}
		}
		// Difference j is a multiple of the factors of degree done+j+1.
		power, product := field.Rem(giant, f), modular.Poly{1}
		difference := func(j int) modular.Poly {
			room = append(room[:0], power...)
			room = append(room, make([]uint64, ringDegree-len(room))...)
			field.AddScaled(room, babies[len(babies)-1-j], field.Neg(1))
			return modular.Trim(room)
		}
		for j := range min(len(babies), f.Degree()/2-done) {
			product = ring.Mul(product, difference(j))
		}
		if found := field.GCD(f, product); found.Degree() > 0 {
			f = field.Quo(f, found)
			s.add(found, difference, done+1)
		}
	}
	s.add(f, nil, f.Degree())
	return s
}

// add sorts into blocks the factors of g, which have at least the given degree. Each
// difference picks out one more degree, and none is needed once g must be irreducible.
func (s *splitting) add(g modular.Poly, difference func(j int) modular.Poly, least int) {
	for degree := least; g.Degree() > 0; degree++ {
		if g.Degree() < 2*degree {
			s.blocks = append(s.blocks, block{g, g.Degree()})
			return
		}
		if part := s.field.GCD(g, difference(degree-least)); part.Degree() > 0 {
			s.blocks, g = append(s.blocks, block{part, degree}), s.field.Quo(g, part)
		}
	}
}

// count returns the number of irreducible factors.
func (s splitting) count() int {
	n := 0
	for _, b := range s.blocks {
		n += b.count()
	}
	return n
}

// degrees returns the set of the degrees of all divisors, one bit for each.
func (s splitting) degrees() *big.Int {
	set, shifted := big.NewInt(1), new(big.Int)
	for _, b := range s.blocks {
		for range b.count() {
			set.Or(set, shifted.Lsh(set, uint(b.degree)))
		}
	}
	return set
}

// factors returns the irreducible factors.
func (s splitting) factors(ctx context.Context) (factors []modular.Poly) {
	random := rand.New(rand.NewPCG(0, 0))
	for pending := slices.Clone(s.blocks); len(pending) > 0; {
		b := pending[len(pending)-1]
		if pending = pending[:len(pending)-1]; b.count() == 1 {
			factors = append(factors, b.product)
			continue
		}
		g := s.divisor(ctx, b, random)
		pending = append(pending, block{g, b.degree}, block{s.field.Quo(b.product, g), b.degree})
	}
	return factors
}

// divisor returns a proper divisor of a block of several factors, by Cantor and
// Zassenhaus's method: the trace of a random polynomial is a constant modulo each
// factor, and is a square modulo about half of them.
func (s splitting) divisor(ctx context.Context, b block, random *rand.Rand) modular.Poly {
	field, ring := s.field, s.field.NewRing(b.product)
	for {
		guard.Check(ctx)
		a := make([]uint64, b.product.Degree())
		for i := range a {
			a[i] = random.Uint64N(field.P())
		}
		trace := s.trace(ring, modular.Trim(a), b.degree)
		character := ring.Pow(trace, field.P()/2)
		if g := field.GCD(b.product, field.PolySub(character, modular.Poly{1})); 1 < len(g) && len(g) < len(b.product) {
			return g
		}
	}
}

// trace returns a + a^p + ... + a^(p^(d-1)). Substituting x^(p^k) for x doubles a sum of k terms.
func (s splitting) trace(ring modular.Ring, a modular.Poly, d int) modular.Poly {
	const fewTerms = 8 // are faster one by one
	field, doublings := s.field, bits.Len(uint(d/fewTerms))
	sum, power := a, modular.Poly{0, 1}
	for range d>>doublings - 1 {
		sum = field.PolyAdd(a, ring.Pow(sum, field.P()))
	}
	for i := 0; doublings > 0 && i < d>>doublings; i++ {
		power = ring.Pow(power, field.P())
	}
	for bit := doublings - 1; bit >= 0; bit-- {
		onward := ring.NewSubstitution(power, 2)
		sum, power = field.PolyAdd(sum, onward.Apply(sum)), onward.Apply(power)
		if d>>bit&1 != 0 {
			sum, power = field.PolyAdd(a, ring.Pow(sum, field.P())), ring.Pow(power, field.P())
		}
	}
	return sum
}
