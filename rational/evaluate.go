package rational

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"math/bits"
	"slices"

	"github.com/baxter/baxter/algebra"
	"github.com/baxter/baxter/internal/arith/qpoly"
	"github.com/baxter/baxter/internal/arith/zpoly"
	"github.com/baxter/baxter/internal/guard"
	"github.com/baxter/baxter/internal/lists"
	"github.com/baxter/baxter/internal/text/syntax"
	"github.com/baxter/baxter/poly"
)

// Evaluate returns the value of f in any field, given a value there for every
// variable of f. If the denominator has no inverse, as when a prime field's
// characteristic divides it, the error is a [*PoleError].
func Evaluate[E any](field algebra.Field[E], f Func, values map[string]E) (value E, err error) {
	if err := algebra.CheckRings[E](field); err != nil {
		return value, err
	}
	if values, err = syntax.Variables(values); err != nil {
		return value, err
	}
	for _, x := range f.Vars() {
		if _, given := values[x]; !given {
			return value, noValue(x)
		}
	}
	scale := poly.FromInt(f.Num().Content().Denom())
	num, den := f.Num().Mul(scale), f.Den().Mul(scale)
	defer func() {
		if errors.Is(err, guard.ErrDivisionByZero) {
			err = &PoleError{den}
		}
	}()
	defer guard.Recover(&err)
	return field.Quo(image(field, num, values), image(field, den, values)), nil
}

// image returns the value of a polynomial with integer coefficients.
func image[E any](r algebra.Ring[E], p poly.Poly, values map[string]E) E {
	z := qpoly.Unwrap(p).Primitive()
	m := imager[E]{Ring: r, high: map[[2]int]E{}, bases: lists.Map(qpoly.Unwrap(p).Vars().Names(), func(x string) E { return values[x] })}
	m.bases, m.low = append(m.bases, r.Int(2)), make([][]*E, len(m.bases)+1)
	content := p.Content().Num()
	return r.Mul(m.integer(content.Bits(), content.Sign() < 0), m.sum(&z, 0, z.Len()))
}

// An imager maps terms into a ring.
type imager[E any] struct {
	algebra.Ring[E]
	bases []E // the values of the variables, and then 2
	// Their powers so far, by the number of the base and the exponent.
	low  [][]*E
	high map[[2]int]E
}

const fewPowers = 32

// sum returns the value of the terms from, ..., to-1, by halves.
func (m *imager[E]) sum(z *zpoly.Poly, from, to int) (term E) {
	const step = 1 << 8 // higher powers are made of two, so that few are kept
	switch half := (from + to) / 2; to - from {
	case 0:
		return m.Int(0)
	case 1:
	default:
		return m.Add(m.sum(z, from, half), m.sum(z, half, to))
	}
	if c, small := z.Small(from); small {
		term = m.Int(c)
	} else {
		term = m.integer(z.Magnitude(from))
	}
	for v, e := range z.Powers(from) {
		for _, part := range [2]int{e % step, e - e%step} {
			if part > 0 {
				term = m.Mul(term, m.power(v, part))
			}
		}
	}
	return term
}

func (m *imager[E]) power(base, exponent int) E {
	if exponent < fewPowers {
		if m.low[base] == nil {
			m.low[base] = make([]*E, fewPowers)
		}
		if m.low[base][exponent] == nil {
			m.low[base][exponent] = new(algebra.Pow(m.Ring, m.bases[base], exponent))
		}
		return *m.low[base][exponent]
	}
	power, known := m.high[[2]int{base, exponent}]
	if !known {
		power = algebra.Pow(m.Ring, m.bases[base], exponent)
		m.high[[2]int{base, exponent}] = power
	}
	return power
}

// integer returns the number with the given magnitude and sign.
func (m *imager[E]) integer(words []big.Word, negative bool) E {
	if negative {
		return m.Neg(m.integer(words, false))
	}
	if field, isPrime := any(m.Ring).(algebra.PrimeField); isPrime {
		var residue uint64
		for _, word := range slices.Backward(words) {
			_, residue = bits.Div64(residue>>(64-bits.UintSize), residue<<(bits.UintSize-1)<<1|uint64(word), field.Prime())
		}
		return m.Int(int64(residue))
	}
	switch {
	case len(words) == 0:
		return m.Int(0)
	case len(words) > 1:
		low := 1 << (bits.Len(uint(len(words)-1)) - 1)
		return m.Add(m.Mul(m.integer(words[low:], false), m.power(len(m.bases)-1, low*bits.UintSize)), m.integer(words[:low], false))
	case uint64(words[0]) > math.MaxInt64:
		return m.Add(m.Int(int64(words[0])&math.MaxInt64), m.power(len(m.bases)-1, 63))
	}
	return m.Int(int64(words[0]))
}

// Evaluate returns the value of f at a point, which must give every variable of f.
// At a pole its error is a [*PoleError].
func (f Func) Evaluate(point map[string]*big.Rat) (*big.Rat, error) {
	point, err := syntax.Variables(point)
	if err != nil {
		return nil, err
	}
	values := map[string]Func{}
	for _, x := range f.Vars() {
		if point[x] == nil {
			return nil, noValue(x)
		}
		values[x] = FromRat(point[x])
	}
	value, err := f.Subst(values)
	if err != nil {
		return nil, err
	}
	return value.Num().Content(), nil
}

// ErrNoValue is wrapped by the error for a variable that an evaluation has no value for.
var ErrNoValue = errors.New("no value")

func noValue(x string) error { return fmt.Errorf("%w for the variable %s", ErrNoValue, x) }
