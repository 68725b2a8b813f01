package paths

import (
	"math"
	"math/bits"
)

// maxLetters is the size of a layer's alphabet.
const maxLetters = math.MaxUint8 + 1

type letterSet [maxLetters / 64]uint64

func lettersOf(word string) (set letterSet) {
	for _, letter := range []byte(word) {
		set.add(letter)
	}
	return set
}

func (s *letterSet) add(letter byte) { s[letter/64] |= 1 << (letter % 64) }

func (s letterSet) union(other letterSet) letterSet {
	for i, word := range other {
		s[i] |= word
	}
	return s
}

func (s letterSet) hasAll(other letterSet) bool { return s.union(other) == s }

// all yields the letters in order.
func (s *letterSet) all(yield func(byte) bool) {
	for high, word := range s {
		for ; word != 0; word &= word - 1 {
			if !yield(byte(64*high + bits.TrailingZeros64(word))) {
				return
			}
		}
	}
}
