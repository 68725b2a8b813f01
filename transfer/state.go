package transfer

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/baxter/baxter/rmatrix"
)

// ErrState is wrapped by the error for a malformed state, and for a state of another sector.
var ErrState = errors.New("bad state")

// MaxSites is the length of the longest ring.
const MaxSites = 4096

// A State is a configuration σ_1..σ_L: the species on each site, 0 if it is
// empty. If sites have capacities, it is their letters in a row, and only its
// [Sector] knows where a site ends. States are comparable, so they serve as map keys.
type State struct {
	letters string // one byte each; the only field, as package word needs
}

// NewState returns the state with the given species on its sites.
func NewState(letters ...int) (State, error) {
	if len(letters) == 0 || len(letters) > MaxSites {
		return State{}, fmt.Errorf("%w: %d sites, but a ring has 1 to %d", ErrState, len(letters), MaxSites)
	}
	bytes := make([]byte, len(letters))
	for j, h := range letters {
		if h < 0 || h > rmatrix.MaxSpecies {
			return State{}, fmt.Errorf("%w: the species %d is outside 0..%d", ErrState, h, rmatrix.MaxSpecies)
		}
		bytes[j] = byte(h)
	}
	return State{string(bytes)}, nil
}

// ParseState reads a state written as "0121" or "0,1,2,1", bare or in a ket:
// "|0121>", "|0121⟩" or `|0121\rangle`. A species above 9 needs the commas.
func ParseState(text string) (State, error) {
	body := withoutKet(text)
	fields := strings.Split(body, "")
	if strings.Contains(body, ",") {
		fields = strings.Split(strings.TrimSuffix(body, ","), ",")
	}
	letters, ok := naturals(fields)
	if !ok {
		return State{}, fmt.Errorf("%w %.40q: write one species for each site, as 0121 or 0,1,2,1", ErrState, text)
	}
	return NewState(letters...)
}

func withoutKet(text string) string {
	text = strings.TrimSpace(text)
	if inside, ket := strings.CutPrefix(text, "|"); ket {
		for _, end := range []string{">", "⟩", "〉", `\rangle`} {
			if bare, closed := strings.CutSuffix(inside, end); closed {
				return strings.TrimSpace(bare)
			}
		}
	}
	return text
}

// naturals reads one or more numbers that have no sign.
func naturals(fields []string) ([]int, bool) {
	numbers := make([]int, len(fields))
	for i, field := range fields {
		n, err := strconv.ParseUint(strings.TrimSpace(field), 10, 31)
		if err != nil {
			return nil, false
		}
		numbers[i] = int(n)
	}
	return numbers, len(numbers) > 0
}

func join(numbers []int, separator string) string {
	fields := make([]string, len(numbers))
	for i, n := range numbers {
		fields[i] = strconv.Itoa(n)
	}
	return strings.Join(fields, separator)
}

// Len returns the number of letters, which is L if each site holds one.
func (s State) Len() int { return len(s.letters) }

// At returns the species at index j. Indices count from 0: At(0) is σ_1.
func (s State) At(j int) int { return int(s.letters[j]) }

// Letters returns the species on every site.
func (s State) Letters() []int {
	letters := make([]int, s.Len())
	for j := range letters {
		letters[j] = s.At(j)
	}
	return letters
}

// With returns s with the species h at index j. It panics if either is out of range.
func (s State) With(j, h int) State {
	if h < 0 || h > rmatrix.MaxSpecies {
		panic(fmt.Errorf("%w: the species %d is outside 0..%d", ErrState, h, rmatrix.MaxSpecies))
	}
	letters := []byte(s.letters)
	letters[j] = byte(h)
	return State{string(letters)}
}

// Sector returns the sector of s, with n its largest species.
func (s State) Sector() Sector {
	var m []int
	for _, h := range s.Letters() {
		for len(m) <= h {
			m = append(m, 0)
		}
		m[h]++
	}
	return Sector{m: m, sites: s.Len()}
}

// Compare orders states lexicographically.
func (s State) Compare(u State) int { return strings.Compare(s.letters, u.letters) }

// number returns the letters as the digits of a number, if each has only so many bits. It takes four at a time.
func (s State) number(bits uint) (number uint64, fits bool) {
	bits &= 15
	rest, all := s.letters, uint32(0)
	for ; len(rest) >= 4; rest = rest[4:] {
		four := uint32(rest[0])<<24 | uint32(rest[1])<<16 | uint32(rest[2])<<8 | uint32(rest[3])
		pairs := four&0x00ff00ff | four>>8&0x00ff00ff<<bits
		number, all = number<<(4*bits)|uint64(pairs&0xffff|pairs>>16<<(2*bits)), all|four
	}
	for _, letter := range []byte(rest) {
		number, all = number<<bits|uint64(letter), all|uint32(letter)
	}
	return number, byte(all|all>>8|all>>16|all>>24)>>bits == 0
}

// Equal reports whether s = u.
func (s State) Equal(u State) bool { return s == u }

// String returns s as "0121", or as "0,10,2,1" if a species is above 9.
func (s State) String() string {
	if digits := join(s.Letters(), ""); len(digits) == s.Len() {
		return digits
	}
	if s.Len() == 1 {
		return join(s.Letters(), "") + "," // not a state of several sites
	}
	return join(s.Letters(), ",")
}

// MarshalText implements [encoding.TextMarshaler].
func (s State) MarshalText() ([]byte, error) { return []byte(s.String()), nil }

// UnmarshalText implements [encoding.TextUnmarshaler].
func (s *State) UnmarshalText(text []byte) error {
	parsed, err := ParseState(string(text))
	if err == nil {
		*s = parsed
	}
	return err
}
