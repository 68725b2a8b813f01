package paths

import (
	"math/rand/v2"
	"testing"

	"github.com/baxter/baxter/algebra"
)

// words is as much of the ring of a pool as a totaller needs.
type words struct{ algebra.Ring[uint64] }

func (words) Int(n int64) uint64     { return uint64(n) }
func (words) Add(a, b uint64) uint64 { return a + b }
func (words) Mul(a, b uint64) uint64 { return a * b }
func (words) Bytes(uint64) int       { return 8 }

func (words) Dot(a, b []uint64) (sum uint64) {
	for i := range a {
		sum += a[i] * b[i]
	}
	return sum
}

// Each word differs from the last in a site or two, so heads are kept, outgrown and replaced.
func TestTotalsAreTheSumsOfColumns(t *testing.T) {
	random, nonzero := rand.New(rand.NewPCG(2, 2)), 0
	for range 200 {
		var p pool
		sites, letters := 1+random.IntN(8), 1+random.IntN(3)
		g := Union(randomGraph(random, &p, sites, letters), randomGraph(random, &p, sites, letters), 0)
		if sites <= 4 {
			g = Stack(g, randomGraph(random, &p, sites, letters), p.times)
		}
		totaller, word := NewTotaller(words{}, g, p), make([]byte, sites)
		for range 40 {
			word[random.IntN(sites)], word[sites-1] = byte(random.IntN(letters)), byte(random.IntN(letters))
			var want uint64
			for _, entry := range plainColumn(g, p, string(word)) {
				want += entry
			}
			if got := totaller.Total(string(word)); got != want {
				t.Fatalf("the paths that read %v add up to %d, want %d", word, got, want)
			}
			nonzero += int(min(want, 1))
		}
	}
	if nonzero < 1000 {
		t.Errorf("only %d totals were not 0", nonzero)
	}
}
