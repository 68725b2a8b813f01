package proof

import (
	"fmt"
	"strconv"
	"strings"
)

// maxShards is above the size of any job array.
const maxShards = 1_000_000

// A Shard is one of Count parts of a proof, counted from 1. It takes every
// Count-th column, so that all the shards cost about the same. The zero value
// is the whole proof.
type Shard struct{ Index, Count int }

// ParseShard reads a shard written as "2/8".
func ParseShard(text string) (Shard, error) {
	left, right, _ := strings.Cut(text, "/")
	index, indexErr := strconv.Atoi(strings.TrimSpace(left))
	count, countErr := strconv.Atoi(strings.TrimSpace(right))
	if indexErr != nil || countErr != nil {
		return Shard{}, fmt.Errorf("%w: the shard %q is not of the form I/N, as in 2/8", ErrOption, text)
	}
	s := Shard{index, count}
	if err := s.validate(); err != nil {
		return Shard{}, err
	}
	return s, nil
}

func (s Shard) validate() error {
	if s.Index < 1 || s.Index > s.Count || s.Count > maxShards {
		return fmt.Errorf("%w: the shard %v is not I/N with 1 <= I <= N <= %d", ErrOption, s, maxShards)
	}
	return nil
}

// String returns s as "2/8".
func (s Shard) String() string { return fmt.Sprintf("%d/%d", s.Index, s.Count) }

// MarshalText implements [encoding.TextMarshaler].
func (s Shard) MarshalText() ([]byte, error) { return []byte(s.String()), nil }

// UnmarshalText implements [encoding.TextUnmarshaler].
func (s *Shard) UnmarshalText(text []byte) (err error) {
	*s, err = ParseShard(string(text))
	return err
}

func (s Shard) isWhole() bool { return s == Shard{} }

// among returns how many of the columns 0..n-1 belong to s.
func (s Shard) among(n int) int {
	switch {
	case s.isWhole():
		return n
	case n < s.Index:
		return 0
	}
	return (n-s.Index)/s.Count + 1
}

// column returns the i-th of the columns that belong to s. Both count from 0.
func (s Shard) column(i int) int {
	if s.isWhole() {
		return i
	}
	return i*s.Count + s.Index - 1
}
