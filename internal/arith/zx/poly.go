// Package zx is Z[x]: dense polynomials in one variable, with coefficients of any
// size. It has the algorithms whose time is nearly linear in the length.
//
// Products are convolutions of the digits of the coefficients (mul.go), and power
// series stand on those (series.go). Quotients, gcds and resultants are found modulo
// primes and put together by the Chinese remainder theorem (primes.go).
//
// Long work stops as guard.Check does, and work past a limit panics with guard.ErrLimit.
package zx

import (
	"math/big"
	"math/bits"
	"slices"

	"github.com/baxter/baxter/internal/arith/simd"
	"github.com/baxter/baxter/internal/guard"
)

// A Poly is a list of coefficients from that of x^0 up. It may end in zeros, and
// the zero value is empty. Only the setters change one.
//
// Every coefficient has the same number of digits in base 2^64, the lowest first.
// Digits are signed, so an integer is written in just one way, its sign needs no
// place of its own, and a small one is an int64 followed by zeros.
type Poly struct {
	digits []int64
	width  int
}

// New returns so many zeros, with room for coefficients below 2^bits in magnitude.
func New(length, bits int) Poly { return Poly{}.renew(length, bits) }

// renew is [New], in the memory of p if that is enough.
func (p Poly) renew(length, bits int) Poly {
	width := (bits+1)/64 + 1
	if length <= cap(p.digits)/width {
		clear(p.digits[:length*width])
		return Poly{p.digits[:length*width], width}
	}
	guard.Reserve("a dense polynomial", 8*float64(length)*float64(width))
	return Poly{simd.Allocate[int64](length * width), width}
}

// Recycle gives up the memory of p, which nothing may share.
func (p Poly) Recycle() { simd.Recycle(p.digits) }

// Len returns the number of coefficients.
func (p Poly) Len() int { return len(p.digits) / max(p.width, 1) }

// Slice returns the coefficients from, ..., to-1, in the same memory.
func (p Poly) Slice(from, to int) Poly { return Poly{p.digits[from*p.width : to*p.width], p.width} }

// Trim returns p without the zeros at its end.
func (p Poly) Trim() Poly {
	return p.Slice(0, (len(significant(p.digits))+p.width-1)/max(p.width, 1))
}

func (p *Poly) at(i int) []int64 { return p.digits[i*p.width : (i+1)*p.width] }

func significant(digits []int64) []int64 {
	n := len(digits)
	for n > 0 && digits[n-1] == 0 {
		n--
	}
	return digits[:n]
}

// Bits returns an n for which all coefficients are below 2^n in magnitude. It is the least, or one more.
func (p Poly) Bits() int {
	for j := p.width - 1; j >= 0; j-- {
		var union uint64
		for i := j; i < len(p.digits); i += p.width {
			union |= uint64(max(p.digits[i], -p.digits[i]))
		}
		if union != 0 {
			return 64*j + bits.Len64(union)
		}
	}
	return 0
}

// Terms returns the number of coefficients that are not 0.
func (p Poly) Terms() (n int) {
	for i := 0; i < len(p.digits); i += p.width {
		if p.digits[i] != 0 || len(significant(p.digits[i:i+p.width])) > 0 {
			n++
		}
	}
	return n
}

// Equal reports whether p and q are the same polynomial.
func (p Poly) Equal(q Poly) bool {
	if p, q = p.Trim(), q.Trim(); p.width == q.width || p.Len() != q.Len() {
		return p.Len() == q.Len() && slices.Equal(p.digits, q.digits)
	}
	for i := range p.Len() {
		if !slices.Equal(significant(p.at(i)), significant(q.at(i))) {
			return false
		}
	}
	return true
}

// FromBig returns the polynomial with the given coefficients.
func FromBig(coefficients []big.Int) Poly {
	size := 0
	for i := range coefficients {
		size = max(size, coefficients[i].BitLen())
	}
	p := New(len(coefficients), size)
	for i := range coefficients {
		p.Set(i, coefficients[i].Bits(), coefficients[i].Sign() < 0)
	}
	return p
}

// Big returns the coefficients.
func (p Poly) Big() []big.Int {
	coefficients := make([]big.Int, p.Len())
	room := make([]big.Word, len(p.digits)*wordsPerDigit)
	for i := range coefficients {
		n := p.width * wordsPerDigit
		p.load(&coefficients[i], room[i*n:i*n:(i+1)*n], i)
	}
	return coefficients
}

// Coeff returns coefficient i.
func (p Poly) Coeff(i int) *big.Int { return p.load(new(big.Int), nil, i) }

// load sets z to coefficient i, with its words in the given room, and returns z.
func (p *Poly) load(z *big.Int, room []big.Word, i int) *big.Int {
	words, negative := p.AppendMagnitude(room[:0], i)
	if z.SetBits(words); negative {
		z.Neg(z)
	}
	return z
}
