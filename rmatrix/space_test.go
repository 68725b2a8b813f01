package rmatrix

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"testing"

	"github.com/baxter/baxter/algebra"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func TestBases(t *testing.T) {
	for want, space := range map[string]Space{
		"[[0,1] [0,2] [0,3] [1,2] [1,3] [2,3]]": must(AntisymmetricSpace(3, 2)), // as printed after (3.4)
		"[[0,0] [0,1] [0,2] [1,1] [1,2] [2,2]]": must(SymmetricSpace(2, 2)),
		"[[]]":                                  must(AntisymmetricSpace(2, 0)),
		"[[0,1,2]]":                             must(AntisymmetricSpace(2, 3)),
		"[[0,0,0]]":                             must(SymmetricSpace(0, 3)),
	} {
		if got := fmt.Sprint(space.basis); got != want {
			t.Errorf("basis %s, want %s", got, want)
		}
		for i := range space.Dim() {
			c := space.Carrier(i)
			if at, ok := space.Index(FromMultiplicities(c.Multiplicities(space.Species())...)); !ok || at != i {
				t.Errorf("%v has the index %d, want %d", c, at, i)
			}
		}
	}
}

func TestLettersAboveASCII(t *testing.T) {
	c, ok := NewCarrier(255, 3, 128).exchange(200, 128)
	if !ok || !slices.Equal(c.Tableau(), []int{3, 200, 255}) {
		t.Errorf("got %v", c)
	}
}

func TestBadSpaces(t *testing.T) {
	for _, c := range []struct {
		space func(n, k int) (Space, error)
		n, k  int
		want  error
	}{
		{AntisymmetricSpace, 2, 4, ErrSpace},
		{AntisymmetricSpace, 2, -1, ErrSpace},
		{AntisymmetricSpace, -1, 0, ErrSpace},
		{AntisymmetricSpace, 256, 1, ErrSpace},
		{AntisymmetricSpace, math.MaxInt, math.MaxInt, ErrSpace},
		{AntisymmetricSpace, 100, 50, algebra.ErrLimit},
		{SymmetricSpace, 2, -1, ErrSpace},
		{SymmetricSpace, 255, math.MaxInt, algebra.ErrLimit},
	} {
		if _, err := c.space(c.n, c.k); !errors.Is(err, c.want) {
			t.Errorf("n = %d, k = %d: %v, want %v", c.n, c.k, err, c.want)
		}
	}
}
