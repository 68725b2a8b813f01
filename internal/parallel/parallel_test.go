package parallel

import (
	"context"
	"errors"
	"runtime"
	"slices"
	"sync/atomic"
	"testing"

	"github.com/baxter/baxter/internal/guard"
)

func TestEveryJobRunsOnceAndInOrder(t *testing.T) {
	for _, workers := range []int{1, 2, 7} {
		defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(workers))
		runs := make([]int, 500)
		For(len(runs), func(i int) { runs[i]++ })
		var started atomic.Int64
		next := 0
		err := Ordered(t.Context(), len(runs), func(i int) int { runs[i]++; started.Add(1); return i * i }, func(i, square int) bool {
			if i != next || square != i*i || int(started.Load()) > i+1+lead*workers {
				t.Errorf("result %d is %d, after %d results and %d starts", i, square, next, started.Load())
			}
			next++
			return true
		})
		if err != nil || next != len(runs) || slices.Min(runs) != 2 || slices.Max(runs) != 2 {
			t.Errorf("%d workers: %v after %d results, with runs %v", workers, err, next, runs)
		}
	}
}

func TestPanicsReachTheCaller(t *testing.T) {
	job := func(i int) int {
		if i == 17 {
			panic(guard.ErrDivisionByZero)
		}
		return i
	}
	for name, run := range map[string]func(){
		"For":     func() { For(100, func(i int) { job(i) }) },
		"Ordered": func() { _ = Ordered(t.Context(), 100, job, func(int, int) bool { return true }) },
	} {
		if err := func() (err error) { defer guard.Recover(&err); run(); return nil }(); !errors.Is(err, guard.ErrDivisionByZero) {
			t.Errorf("%s gives %v", name, err)
		}
	}
}

func TestCancellingDoesNotWaitForAJob(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	stuck := make(chan struct{})
	defer close(stuck)
	err := Ordered(ctx, 100, func(int) int { cancel(); <-stuck; return 0 }, func(int, int) bool { return true })
	if !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
