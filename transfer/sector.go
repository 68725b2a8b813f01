package transfer

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"math/bits"
	"slices"
	"strings"

	"github.com/baxter/baxter/internal/guard"
	"github.com/baxter/baxter/rmatrix"
)

// ErrSector is wrapped by the error for a malformed sector, and for one on
// which the matrix that was asked for does not exist.
var ErrSector = errors.New("bad sector")

// A Sector is the set S(m) of (2.2): the states with m_h sites of each species
// h = 0..n, in lexicographic order. The zero value has no states.
type Sector struct {
	m     []int
	sites int
}

// NewSector returns the sector with the multiplicities m_0, ..., m_n. Some may be 0.
func NewSector(m ...int) (Sector, error) {
	if len(m) > rmatrix.MaxSpecies+1 {
		return Sector{}, fmt.Errorf("%w: n = %d is above the limit of %d species", ErrSector, len(m)-1, rmatrix.MaxSpecies)
	}
	sites := 0
	for h, count := range m {
		if count < 0 {
			return Sector{}, fmt.Errorf("%w: m_%d = %d is negative", ErrSector, h, count)
		}
		if count > MaxSites-sites {
			return Sector{}, fmt.Errorf("%w: more than the limit of %d sites", ErrSector, MaxSites)
		}
		sites += count
	}
	if sites == 0 {
		return Sector{}, fmt.Errorf("%w: a ring needs at least one site", ErrSector)
	}
	return Sector{slices.Clone(m), sites}, nil
}

// ParseSector reads the multiplicities m_0, ..., m_n, written as "1,2,1" or "(1,2,1)".
func ParseSector(text string) (Sector, error) {
	body := strings.TrimSpace(text)
	if strings.HasPrefix(body, "(") && strings.HasSuffix(body, ")") {
		body = body[1 : len(body)-1]
	}
	m, ok := naturals(strings.Split(strings.TrimSuffix(body, ","), ","))
	// A bare 121 more likely means 1,2,1 than a ring of 121 empty sites.
	if !ok || !strings.Contains(body, ",") && m[0] > 9 {
		return Sector{}, fmt.Errorf("%w %.40q: write the multiplicities m_0,...,m_n with commas, as 1,2,1", ErrSector, text)
	}
	return NewSector(m...)
}

// Species returns n: the species are 0..n.
func (s Sector) Species() int { return len(s.m) - 1 }

// Sites returns the length L of the ring.
func (s Sector) Sites() int { return s.sites }

// Multiplicities returns m_0, ..., m_n.
func (s Sector) Multiplicities() []int { return slices.Clone(s.m) }

// K returns K_h = m_0 + ... + m_{h-1} of (2.3), for 0 <= h <= n+1.
func (s Sector) K(h int) int {
	sum := 0
	for _, count := range s.m[:h] {
		sum += count
	}
	return sum
}

// Count returns the number of states, L!/(m_0! ... m_n!).
func (s Sector) Count() *big.Int {
	count, placed := big.NewInt(int64(min(s.sites, 1))), int64(0)
	for _, m := range s.m {
		placed += int64(m)
		count.Mul(count, new(big.Int).Binomial(placed, int64(m)))
	}
	return count
}

// Dim returns the number of states, or an error that wraps algebra.ErrLimit if
// it does not fit an int.
func (s Sector) Dim() (int, error) {
	dim, placed := uint64(min(s.sites, 1)), uint64(0)
	for _, m := range s.m {
		for i := uint64(1); i <= uint64(m); i++ {
			placed++
			hi, lo := bits.Mul64(dim, placed)
			if dim = math.MaxUint64; hi < i {
				dim, _ = bits.Div64(hi, lo, i)
			}
			if dim > math.MaxInt {
				return 0, guard.Limit("the sector %v has too many states to number", s)
			}
		}
	}
	return int(dim), nil
}

// Contains reports whether the state belongs to s.
func (s Sector) Contains(state State) bool {
	var seen [rmatrix.MaxSpecies + 1]uint16
	for j := range state.Len() {
		h := state.At(j)
		if seen[h]++; h >= len(s.m) || int(seen[h]) > s.m[h] {
			return false
		}
	}
	return state.Len() == s.sites && s.sites > 0
}

func (s Sector) check(state State) error {
	if !s.Contains(state) {
		return fmt.Errorf("%w: %v is not in the sector %v", ErrState, state, s)
	}
	return nil
}

// Equal reports whether s and u have the same multiplicities.
func (s Sector) Equal(u Sector) bool { return slices.Equal(s.m, u.m) }

// String returns s as "1,2,1".
func (s Sector) String() string {
	if len(s.m) == 1 && s.sites > 9 {
		return join(s.m, ",") + "," // see ParseSector
	}
	return join(s.m, ",")
}

// MarshalText implements [encoding.TextMarshaler].
func (s Sector) MarshalText() ([]byte, error) { return []byte(s.String()), nil }

// UnmarshalText implements [encoding.TextUnmarshaler].
func (s *Sector) UnmarshalText(text []byte) error {
	parsed, err := ParseSector(string(text))
	if err == nil {
		*s = parsed
	}
	return err
}
