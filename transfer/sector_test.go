package transfer_test

import (
	"errors"
	"math/big"
	"slices"
	"strings"
	"testing"

	"github.com/baxter/baxter/algebra"
	"github.com/baxter/baxter/transfer"
)

// must is for calls that a test has no reason to see fail.
func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// words lists every word of the given length in the letters 0..letters-1, in order.
func words(letters, length int) [][]int {
	if length == 0 {
		return [][]int{nil}
	}
	var all [][]int
	for _, word := range words(letters, length-1) {
		for h := range letters {
			all = append(all, append(slices.Clone(word), h))
		}
	}
	return all
}

func TestSectorNumbersItsStates(t *testing.T) {
	for _, m := range [][]int{{1}, {3}, {1, 2, 1}, {2, 0, 2}, {0, 1, 2}, {1, 1, 0}, {1, 1, 1, 1, 1}, {2, 2, 2}} {
		sector := must(transfer.NewSector(m...))
		var want []transfer.State
		for _, word := range words(len(m), sector.Sites()) {
			counts := make([]int, len(m))
			for _, h := range word {
				counts[h]++
			}
			state := must(transfer.NewState(word...))
			if sector.Contains(state) != slices.Equal(counts, m) {
				t.Errorf("%v: Contains(%v) is wrong", sector, state)
			}
			if slices.Equal(counts, m) {
				want = append(want, state)
			}
		}
		if got := slices.Collect(sector.All()); !slices.Equal(got, want) || must(sector.Dim()) != len(want) || sector.Count().Int64() != int64(len(want)) {
			t.Errorf("%v has the states %v, want %v", sector, got, want)
		}
		for i, state := range want {
			if sector.Unrank(i) != state || must(sector.Rank(state)) != i {
				t.Errorf("%v: %v does not have rank %d", sector, state, i)
			}
		}
	}
}

func TestLargeSectors(t *testing.T) {
	for n := 1; n <= 25; n++ {
		sector, factorial := must(transfer.NewSector(slices.Repeat([]int{1}, n)...)), new(big.Int).MulRange(1, int64(n))
		dim, err := sector.Dim()
		if fits := factorial.IsInt64() && int64(int(factorial.Int64())) == factorial.Int64(); !fits {
			if !errors.Is(err, algebra.ErrLimit) || sector.Count().Cmp(factorial) != 0 {
				t.Errorf("%d! gives %d, %v", n, dim, err)
			}
			continue
		}
		last := sector.Unrank(dim - 1)
		if int64(dim) != factorial.Int64() || !slices.IsSortedFunc(last.Letters(), func(a, b int) int { return b - a }) || must(sector.Rank(last)) != dim-1 {
			t.Errorf("%d! gives %d states, the last %v", n, dim, last)
		}
	}
}

func TestParseState(t *testing.T) {
	for text, want := range map[string][]int{
		"0121": {0, 1, 2, 1}, " 0, 1,2 ,1": {0, 1, 2, 1}, "|0121>": {0, 1, 2, 1}, "|0121⟩": {0, 1, 2, 1},
		`|0,1,2,1\rangle`: {0, 1, 2, 1}, "0,12,1": {0, 12, 1}, "12,": {12},
	} {
		got, err := transfer.ParseState(text)
		if err != nil || !slices.Equal(got.Letters(), want) || must(transfer.ParseState(got.String())) != got {
			t.Errorf("%q reads as %v, %v", text, got, err)
		}
	}
	for _, text := range []string{"", "|>", "01a", "0,-1", "0,,1", "0 1", "|012", "0,256", "0,99999999999999999999", strings.Repeat("0", transfer.MaxSites+1)} {
		if got, err := transfer.ParseState(text); !errors.Is(err, transfer.ErrState) {
			t.Errorf("%.20q reads as %v, %v", text, got, err)
		}
	}
}

func TestParseSector(t *testing.T) {
	for text, want := range map[string][]int{"1,2,1": {1, 2, 1}, "(1, 0, 12)": {1, 0, 12}, "3": {3}, "12,": {12}} {
		got, err := transfer.ParseSector(text)
		if err != nil || !slices.Equal(got.Multiplicities(), want) || !must(transfer.ParseSector(got.String())).Equal(got) {
			t.Errorf("%q reads as %v, %v", text, got, err)
		}
	}
	for _, text := range []string{"", "0,0", "121", "1,-1", "1;2", "1,,2", "1.5,2", "4000,4000", "1,2147483647", strings.Repeat("1,", 257)} {
		if got, err := transfer.ParseSector(text); !errors.Is(err, transfer.ErrSector) {
			t.Errorf("%.20q reads as %v, %v", text, got, err)
		}
	}
}
