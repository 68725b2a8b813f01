package laurent

import (
	"math/bits"
	"slices"
)

// memoBytes bounds what one memo keeps.
const memoBytes = 4 << 20

// A memo remembers values under short lists of words, and forgets them all when it is full.
// It is a hash table with linear probing, whose keys lie end to end in one slice.
// An empty key names nothing.
type memo[V any] struct {
	slots        []slot[V] // a power of two of them, at most half in use
	keys         []uint64
	count, bytes int
}

type slot[V any] struct {
	hash     uint64
	from, to int32 // where its key is; to is 0 if it has none
	value    V
}

// scramble spreads the bits of a word that it multiplies (Knuth).
const scramble = 0x9e3779b97f4a7c15

func hashOf(key []uint64) (hash uint64) {
	for _, word := range key {
		high, low := bits.Mul64(hash^word, scramble)
		hash = (high ^ low) + scramble
	}
	return hash
}

// probe returns the slot that has the key, or else the free one where it belongs.
func (m *memo[V]) probe(key []uint64, hash uint64) *slot[V] {
	for at := hash; ; at++ {
		s := &m.slots[at&uint64(len(m.slots)-1)]
		if s.to == 0 || s.hash == hash && slices.Equal(m.keys[s.from:s.to], key) {
			return s
		}
	}
}

// find returns the value under a key, or nil. It is valid until the next store.
func (m *memo[V]) find(key []uint64) *V {
	if m.count == 0 {
		return nil
	}
	if s := m.probe(key, hashOf(key)); s.to != 0 {
		return &s.value
	}
	return nil
}

// store remembers a value of so many bytes under a new key.
func (m *memo[V]) store(key []uint64, value V, bytes int) {
	const overhead = 128 // of two slots
	if len(key) == 0 {
		return
	}
	if m.bytes > memoBytes {
		clear(m.slots)
		m.keys, m.count, m.bytes = m.keys[:0], 0, 0
	}
	if old := m.slots; 2*m.count >= len(old) {
		m.slots = make([]slot[V], max(2*len(old), 16))
		for _, s := range old {
			if s.to != 0 {
				*m.probe(m.keys[s.from:s.to], s.hash) = s
			}
		}
	}
	hash, from := hashOf(key), len(m.keys)
	m.keys, m.count, m.bytes = append(m.keys, key...), m.count+1, m.bytes+overhead+8*len(key)+bytes
	*m.probe(key, hash) = slot[V]{hash, int32(from), int32(len(m.keys)), value}
}
