package factor

import (
	"context"
	"errors"
	"math/big"
	"math/bits"
	"math/rand/v2"
	"slices"

	"github.com/baxter/baxter/internal/arith/modular"
	"github.com/baxter/baxter/internal/arith/zpoly"
	"github.com/baxter/baxter/internal/guard"
)

// To factor f(x, y_1, ..., y_n), set the y to random integers and factor the
// image in x. If the image keeps its degree and is square-free, each factor of f
// maps to a product of the image's factors, and by Hilbert's irreducibility
// theorem nearly always to a single one. Those are lifted modulo large primes
// (see [lifter]), and their integer coefficients are put together by the Chinese
// remainder theorem.
//
// If the results divide f, they are irreducible: f has no content in x, so a
// proper factor of one of them would show in its irreducible image. Anything
// else means an unlucky point, and the next is drawn from a wider range.

// errUnlucky says that a random choice has failed and should be made again.
var errUnlucky = errors.New("unlucky evaluation point")

// A problem is a square-free polynomial in which every variable occurs, with no content in variable 0.
type problem struct {
	f       zpoly.Poly
	degrees []int
	random  *rand.Rand
	primes  int // how many have been used
}

func newProblem(f zpoly.Poly) *problem {
	return &problem{f: f, degrees: f.Degrees(), random: rand.New(rand.NewPCG(0, 0))}
}

// factorMultivariate returns the irreducible factors of the polynomial of a [problem], up to sign.
func factorMultivariate(ctx context.Context, f zpoly.Poly) ([]zpoly.Poly, error) {
	const attempts = 32
	p, point := newProblem(f), make([]int64, f.Vars())
	// Ten bits are seldom unlucky, but at high degrees fewer are worth the risk: they keep the image small.
	size := min(max(1000/p.degreeSum(), 2), 10)
	for range attempts {
		for v := range point {
			point[v] = 1<<size + p.random.Int64N(1<<size)
		}
		size = min(size+size/2, 61)
		if factors, err := p.factorAt(ctx, point); !errors.Is(err, errUnlucky) {
			return factors, err
		}
	}
	return nil, guard.Limit("factorisation found no good evaluation point in %d attempts", attempts)
}

// factorAt factors f from its image at a point of positive integers, whose entry 0 is unused.
func (p *problem) factorAt(ctx context.Context, point []int64) ([]zpoly.Poly, error) {
	image := p.image(ctx, point)
	if image.lead().Sign() == 0 || image[0].Sign() == 0 || !image.primitive().squareFreeModulo(p.nextPrime()) {
		return nil, errUnlucky
	}
	images, err := factorDense(ctx, image)
	if err != nil {
		return nil, err
	}
	if len(images) == 1 {
		return []zpoly.Poly{p.f}, nil
	}

	// The factor g is sought as lc(f)/lc(g) * g, whose coefficients obey Mignotte's bound.
	bound := p.f.MaxBits() + bits.Len(uint(p.f.Len())) + p.degreeSum()
	var candidates []candidate
	var fields []modular.Field
	for {
		field := p.nextPrime()
		pieces, err := newLifter(p, field, point).lift(ctx, images)
		if err != nil {
			return nil, err
		}
		if candidates == nil {
			candidates = make([]candidate, len(pieces))
		}
		for i, g := range pieces {
			if !candidates[i].refine(field, g, p.f.Coeff(0)) {
				return nil, errUnlucky
			}
		}
		fields = append(fields, field)
		if factors := p.divideBy(ctx, fields, candidates); factors != nil {
			return factors, nil
		}
		if len(fields)*(bits.Len64(field.P())-1) > bound+2*spareBits {
			return nil, errUnlucky
		}
	}
}

func (p *problem) degreeSum() (sum int) {
	for _, degree := range p.degrees {
		sum += degree
	}
	return sum
}

func (p *problem) nextPrime() modular.Field {
	p.primes++
	return modular.Prime(p.primes - 1)
}

// image returns f with every variable but the first set to its value at the point.
func (p *problem) image(ctx context.Context, point []int64) dense {
	values := []zpoly.Image{{Num: zpoly.Var(1, 0)}}
	for _, y := range point[1:] {
		values = append(values, zpoly.Image{Num: zpoly.Int(1, y)})
	}
	image, terms := make(dense, p.degrees[0]+1), p.f.Compose(ctx, 1, values)
	for i := range terms.Len() {
		image[terms.Exponent(i, 0)].Set(terms.Coeff(i))
	}
	return image
}

// spareBits is how far coefficients must fall short of the modulus to be worth a trial division.
const spareBits = 6

// A candidate is a factor whose coefficients are known modulo some primes.
type candidate struct {
	monomials [][]int
	images    [][]uint64
}

// refine takes in g, scaled to the leading coefficient lead. It returns false if g has other monomials.
func (c *candidate) refine(field modular.Field, g piece, lead *big.Int) bool {
	var monomials [][]int
	var residues []uint64
	for _, terms := range slices.Backward(g) {
		for _, t := range terms {
			monomials, residues = append(monomials, t.exponents), append(residues, t.coefficient)
		}
	}
	if len(residues) == 0 || c.monomials != nil && !slices.EqualFunc(c.monomials, monomials, slices.Equal) {
		return false
	}
	field.Scale(residues, field.Mul(field.FromBig(lead), field.Inv(residues[0])))
	c.monomials, c.images = monomials, append(c.images, residues)
	return true
}

// divideBy returns the candidates and their cofactor, or nil unless these are a proper factorisation of f.
func (p *problem) divideBy(ctx context.Context, fields []modular.Field, candidates []candidate) []zpoly.Poly {
	var factors []zpoly.Poly
	for _, c := range candidates {
		terms, crt := zpoly.NewBuilder(p.f.Vars()), modular.NewCRT(fields, c.images)
		load, coefficient := crt.Times(big.NewInt(1)), new(big.Int)
		for i, monomial := range c.monomials {
			if load(coefficient, i); coefficient.BitLen()+spareBits > crt.Modulus().BitLen() {
				return nil
			}
			terms.Add(monomial, coefficient)
		}
		_, g := terms.Poly().Primitive()
		factors = append(factors, g)
	}
	// As many factors as the image has, all of them in x, have irreducible images.
	if slices.ContainsFunc(factors, func(g zpoly.Poly) bool { return g.Degree(0) < 1 }) {
		return nil
	}
	divisor := factors[0] // a product costs less than the division that it saves
	for _, g := range factors[1:] {
		divisor = divisor.MulContext(ctx, g)
	}
	rest, divides := p.f.QuoContext(ctx, divisor)
	if !divides || rest.Degree(0) < 1 {
		return nil
	}
	return append(factors, rest)
}
