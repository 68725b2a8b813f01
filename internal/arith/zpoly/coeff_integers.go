package zpoly

import (
	"math/big"
	"math/bits"
	"slices"

	"github.com/baxter/baxter/internal/guard"
)

// MaxCoeffBits is the largest size of a coefficient: about twenty million digits.
const MaxCoeffBits = 1 << 26

// integers is a list of integers of any size that holds no pointers.
//
// An integer below 2^62 in magnitude is its own entry in coeffs. The entry of any
// other has the integer's sign and the magnitude 2^62 + offset<<lengthBits + length,
// which locates its digits in limbs. So entries can be moved, dropped and negated
// without a look at limbs, and lists may share their limbs.
type integers struct {
	coeffs []int64
	limbs  []big.Word
}

const (
	smallBits  = 62
	lengthBits = 22
)

func isSmall(c int64) bool { return uint64(c+(1<<smallBits-1)) < 2<<smallBits-1 }

func magnitude(c int64) uint64 {
	if c < 0 {
		return -uint64(c)
	}
	return uint64(c)
}

// checkBits panics if a number of that many bits is over the limit.
func checkBits(size float64) {
	if size > MaxCoeffBits {
		panic(guard.Limit("a coefficient is over the maximum of %d bits", MaxCoeffBits))
	}
}

// digits returns the magnitude of the large integer whose entry is c.
func (s *integers) digits(c int64) []big.Word {
	place := magnitude(c) - 1<<smallBits
	from := place >> lengthBits
	to := from + place&(1<<lengthBits-1)
	return s.limbs[from:to:to]
}

// locate returns the entry for the digits that run from an offset to the end of limbs.
func (s *integers) locate(from int, negative bool) int64 {
	c := 1<<smallBits | int64(from)<<lengthBits | int64(len(s.limbs)-from)
	if negative {
		return -c
	}
	return c
}

// entry returns the entry for x, and stores its digits if it is large.
func (s *integers) entry(x *big.Int) int64 {
	size := x.BitLen()
	if size <= smallBits {
		return x.Int64()
	}
	checkBits(float64(size))
	from := len(s.limbs)
	s.limbs = append(s.limbs, x.Bits()...)
	return s.locate(from, x.Sign() < 0)
}

// entryOf returns the entry for the integer that c stands for in another list.
func (s *integers) entryOf(other *integers, c int64) int64 {
	if isSmall(c) {
		return c
	}
	from := len(s.limbs)
	s.limbs = append(s.limbs, other.digits(c)...)
	return s.locate(from, c < 0)
}

// entryOfInt returns the entry for any int64.
func (s *integers) entryOfInt(c int64) int64 {
	if isSmall(c) {
		return c
	}
	return s.entryOfWide(wide{uint64(c), uint64(c >> 63), uint64(c >> 63)})
}

// entryOfWide returns the entry for x, and stores its digits if it is large.
func (s *integers) entryOfWide(x wide) int64 {
	if c, ok := x.small(); ok {
		return c
	}
	from := len(s.limbs)
	s.limbs = x.appendDigits(s.limbs)
	return s.locate(from, x.negative())
}

// A reader shows entries as big.Ints without copying their digits.
type reader struct{ small, large big.Int }

// read returns the integer that c stands for in s. The result must not be
// changed, and lasts until the next call.
func (r *reader) read(s *integers, c int64) *big.Int {
	if isSmall(c) {
		return r.small.SetInt64(c)
	}
	r.large.SetBits(s.digits(c))
	if c < 0 {
		r.large.Neg(&r.large)
	}
	return &r.large
}

// bitLen returns the bit length of the magnitude of the entry c.
func (s *integers) bitLen(c int64) int {
	if isSmall(c) {
		return bits.Len64(magnitude(c))
	}
	d := s.digits(c)
	return (len(d)-1)*bits.UintSize + bits.Len(uint(d[len(d)-1]))
}

// maxBits returns the bit length of the largest magnitude.
func (s *integers) maxBits() int {
	var small uint64
	large := 0
	for _, c := range s.coeffs {
		if isSmall(c) {
			small |= magnitude(c)
		} else {
			large = max(large, s.bitLen(c))
		}
	}
	return max(large, bits.Len64(small))
}

func (s *integers) equal(t *integers) bool {
	if len(s.limbs) == 0 && len(t.limbs) == 0 {
		return slices.Equal(s.coeffs, t.coeffs)
	}
	return slices.EqualFunc(s.coeffs, t.coeffs, func(a, b int64) bool {
		if isSmall(a) || isSmall(b) {
			return a == b
		}
		return (a < 0) == (b < 0) && slices.Equal(s.digits(a), t.digits(b))
	})
}

// residue returns the integer that c stands for, reduced into [0, m).
func (s *integers) residue(c int64, m uint64) uint64 {
	var r uint64
	if isSmall(c) {
		if r = magnitude(c); r >= m {
			r %= m
		}
	} else {
		for _, d := range slices.Backward(s.digits(c)) {
			_, r = bits.Div64(r>>(64-bits.UintSize), r<<(bits.UintSize-1)<<1|uint64(d), m)
		}
	}
	if c < 0 && r != 0 {
		return m - r
	}
	return r
}
