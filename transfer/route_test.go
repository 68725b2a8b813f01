package transfer

import (
	"math"
	"testing"

	"github.com/baxter/baxter/rational"
)

func TestEveryRouteGivesTheSameEntries(t *testing.T) {
	sector, _ := NewSector(2, 2, 1)
	build := func() Operator[rational.Func] {
		a, _ := T(Symbolic(sector), 1, rational.Var("z"))
		b, _ := Derivative(Symbolic(sector), 2)
		return a.Add(b.Scale(rational.MustParse("1/(1-t^2)")))
	}
	plain, merged := build(), build()
	sizes := 0
	for r := merged.trace.ready(); r.width > 2; r, sizes = merged.trace.ready(), sizes+1 {
		r.unpaid.Store(0)
		merged.trace.ready().unpaid.Store(math.MaxInt64)
		for from := range sector.All() {
			want, _ := plain.Column(from)
			if got, err := merged.Column(from); err != nil || got.Len() == 0 || !got.Equal(want) {
				t.Fatalf("after a route of width %d: got %v, %v; want %v", r.width, got, err, want)
			}
		}
	}
	if sizes != 3 || plain.trace.ready().width != 6 {
		t.Errorf("%d routes were tried beside the plain one", sizes)
	}
}
