package poly

import (
	"strconv"
	"strings"
)

// String returns p multiplied out, the leading term first, as in 3*x^2*y/2-x+1.
func (p Poly) String() string {
	if p.IsZero() {
		return "0"
	}
	var text strings.Builder
	for term := range p.Terms() {
		if term.Coeff.Sign() < 0 {
			text.WriteByte('-')
		} else if text.Len() > 0 {
			text.WriteByte('+')
		}
		var factors []string
		if num := term.Coeff.Abs(term.Coeff).Num(); num.BitLen() > 1 || len(term.Vars) == 0 {
			factors = append(factors, num.String())
		}
		for i, name := range term.Vars {
			if term.Exponents[i] > 1 {
				name += "^" + strconv.Itoa(term.Exponents[i])
			}
			factors = append(factors, name)
		}
		text.WriteString(strings.Join(factors, "*"))
		if !term.Coeff.IsInt() {
			text.WriteString("/" + term.Coeff.Denom().String())
		}
	}
	return text.String()
}

// MarshalText returns the text of [Poly.String].
func (p Poly) MarshalText() ([]byte, error) { return []byte(p.String()), nil }
