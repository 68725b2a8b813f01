package rational

import (
	"github.com/baxter/baxter/algebra"
	"github.com/baxter/baxter/internal/fraction"
	"github.com/baxter/baxter/internal/zpoly"
	"github.com/baxter/baxter/poly"
)

// Field is the field of rational functions, as an [algebra.Field].
type Field struct{}

var _ algebra.Field[Func] = Field{}

// Int returns n.
func (Field) Int(n int64) Func { return Int(n) }

// Add returns a+b.
func (Field) Add(a, b Func) Func { return a.Add(b) }

// Sub returns a-b.
func (Field) Sub(a, b Func) Func { return a.Sub(b) }

// Neg returns -a.
func (Field) Neg(a Func) Func { return a.Neg() }

// Mul returns ab.
func (Field) Mul(a, b Func) Func { return a.Mul(b) }

// Quo returns a/b.
func (Field) Quo(a, b Func) Func { return a.Quo(b) }

// IsZero reports whether a = 0.
func (Field) IsZero(a Func) bool { return a.IsZero() }

// Equal reports whether a = b.
func (Field) Equal(a, b Func) bool { return a.Equal(b) }

// Size implements [algebra.Ring].
func (Field) Size(a Func) int {
	const header = 256
	return header + size(a.Num()) + size(a.Den())
}

// size estimates the bytes in p, taking every coefficient to be like the middle one.
func size(p poly.Poly) int {
	named := zpoly.Named(p)
	z := named.Primitive()
	if z.IsZero() {
		return 0
	}
	term := 8 + 8*z.Layout().Words()
	if _, small := z.Small(z.Len() / 2); !small {
		term += z.Coeff(z.Len()/2).BitLen() / 8
	}
	bytes := term * z.Len()
	if _, small := named.SmallContent(); !small {
		content := named.Content()
		bytes += (content.Num().BitLen() + content.Denom().BitLen()) / 8
	}
	return bytes
}

// Dot implements [algebra.Ring]. It cancels once, not after every operation.
func (Field) Dot(a, b []Func) Func {
	return Func(fraction.Dot(len(a), func(i int) (f, g fraction.Fraction) { return a[i].parts(), b[i].parts() }))
}
