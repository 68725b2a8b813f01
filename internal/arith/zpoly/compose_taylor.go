package zpoly

import (
	"context"
	"math/big"
	"math/bits"

	"github.com/baxter/baxter/internal/guard"
)

// Horner's rule for q(x+1) multiplies by x+1 again and again, which only adds each
// coefficient to the next. Written in signed digits with bits to spare, they take a
// stride of such steps with no carry, so the digits are independent and fill the lanes
// of a register. One sweep over the coefficients then passes the carries of the last
// stride on by one digit, and takes each through all the steps of the next.
//
// After its carry a digit is at most 2^47 + 2^15 in magnitude, and a new one is below 2^48.
// A stride multiplies the first by at most 2^14 and the second by less than 2^13, so none
// reaches 2^63. A number below 2^46 times the place of a digit gives that one no carry.
const (
	shiftStride = 14
	shiftWidth  = 48
	shiftMask   = 1<<shiftWidth - 1
)

// A quad is four successive digits of a coefficient, which make 192 bits.
type quad [4]int64

// taylorShift returns the coefficients of q(x+1), given those of q from the lowest up.
func taylorShift(ctx context.Context, q *integers) (r integers) {
	const quadBits = 4 * shiftWidth
	rows, size := ceilQuo(len(q.coeffs), shiftStride)*shiftStride, q.maxBits()+2
	columns := ceilQuo(size+rows, quadBits)
	checkBits(float64(size + rows))
	guard.Reserve("a substitution", 64*float64(columns)*float64(rows))
	// A column has one quad of every coefficient, from the highest down. The first is all zeros.
	quads := make([]quad, (columns+1)*rows)
	for i, c := range q.coeffs {
		var buffer [2]big.Word
		digits, sign := q.digitsIn(c, &buffer), c>>63|1
		for place, from := 2*rows-1-i, 0; from < len(digits)*bits.UintSize && place < len(quads); place, from = place+rows, from+quadBits {
			x, y, z := word64(digits, from/64), word64(digits, from/64+1), word64(digits, from/64+2)
			quads[place] = quad{sign * int64(x&shiftMask), sign * int64((x>>48|y<<16)&shiftMask), sign * int64((y>>32|z<<32)&shiftMask), sign * int64(z>>16)}
		}
	}
	for done := shiftStride; done <= rows; done += shiftStride {
		guard.Check(ctx)
		for column := ceilQuo(size+done, quadBits); column > 0; column-- {
			sweep(quads[column*rows:][:done], quads[(column-1)*rows:])
		}
	}
	words := make([]big.Word, columns*quadBits/bits.UintSize)
	r.coeffs, r.limbs = make([]int64, len(q.coeffs)), allocate[big.Word](len(q.coeffs) * len(words))[:0]
	var c big.Int
	for i := range r.coeffs {
		sign := int64(1)
		if !joinQuads(words, quads[2*rows-1-i:], rows, sign) {
			sign = -1
			joinQuads(words, quads[2*rows-1-i:], rows, sign)
		}
		r.coeffs[i] = sign * r.entry(c.SetBits(words))
	}
	return r
}

// joinQuads sets words to a coefficient times the sign, and reports false if that is negative.
func joinQuads(words []big.Word, quads []quad, stride int, sign int64) bool {
	var carry int64
	for place, i := 0, 0; place < len(quads); place, i = place+stride, i+3 {
		a := sign*quads[place][0] + carry
		b := sign*quads[place][1] + a>>shiftWidth
		c := sign*quads[place][2] + b>>shiftWidth
		d := sign*quads[place][3] + c>>shiftWidth
		carry = d >> shiftWidth
		setWord64(words, i, a&shiftMask|b<<48)
		setWord64(words, i+1, b&shiftMask>>16|c<<32)
		setWord64(words, i+2, c&shiftMask>>32|d<<16)
	}
	return carry == 0
}

// word64 returns digit i of a number in base 2^64.
func word64(words []big.Word, i int) uint64 {
	if bits.UintSize == 64 && i < len(words) {
		return uint64(words[i])
	}
	return getBits(words, 64*i, 64)
}

func setWord64(words []big.Word, i int, x int64) {
	if words[i*(64/bits.UintSize)] = big.Word(x); bits.UintSize == 32 {
		words[2*i+1] = big.Word(x >> 32)
	}
}

// sweepGo takes a stride of steps in a column, whose last so many quads are new. It takes
// in the carries of the others from the column below, and leaves their own to the one above.
func sweepGo(column, below []quad) {
	const half = 1 << (shiftWidth - 1)
	old := len(column) - shiftStride
	for i := range column[:old] {
		carry := (below[i][3] + half) >> shiftWidth
		for j, digit := range column[i] {
			column[i][j], carry = digit<<(64-shiftWidth)>>(64-shiftWidth)+carry, (digit+half)>>shiftWidth
		}
	}
	for top := old; top < len(column); top++ {
		for i := top; i > 0; i-- {
			x, y := &column[i], &column[i-1]
			x[0], x[1], x[2], x[3] = x[0]+y[0], x[1]+y[1], x[2]+y[2], x[3]+y[3]
		}
	}
}
