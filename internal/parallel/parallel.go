// Package parallel runs numbered jobs on GOMAXPROCS goroutines. A panic in a
// job resumes in the caller, where it can be recovered.
package parallel

import (
	"context"
	"runtime"
	"sync"
	"sync/atomic"
)

// Workers returns the number of jobs that run at once.
func Workers() int { return runtime.GOMAXPROCS(0) }

// For calls job(0), ..., job(n-1) in no particular order, and waits for them all.
func For(n int, job func(i int)) {
	var next atomic.Int64
	spread(min(n, Workers()), func() {
		for i := int(next.Add(1) - 1); i < n; i = int(next.Add(1) - 1) {
			job(i)
		}
	}, func() { next.Store(int64(n)) })
}

// spread runs work on several goroutines, and calls abort when one of them panics.
func spread(workers int, work, abort func()) {
	if workers <= 1 {
		work()
		return
	}
	var running sync.WaitGroup
	var first sync.Once
	resume := func() {}
	for range workers {
		running.Go(func() {
			defer func() {
				if cause := recover(); cause != nil {
					first.Do(func() { resume = func() { panic(cause) } })
					abort()
				}
			}()
			work()
		})
	}
	running.Wait()
	resume()
}

// lead is the number of results that a worker may be ahead of the caller of [Ordered].
const lead = 4

// Ordered computes job(0), ..., job(n-1) in parallel and passes the results to
// use in that order, on the caller's goroutine, until use returns false. It
// holds only a few results for each worker. Its error is that of ctx.
func Ordered[R any](ctx context.Context, n int, job func(i int) R, use func(i int, result R) bool) error {
	slots := make([]chan func() R, lead*Workers())
	for i := range slots {
		slots[i] = make(chan func() R, 1)
	}
	pending := make(chan int, len(slots))
	var stopped atomic.Bool
	var running sync.WaitGroup
	for range min(n, Workers()) {
		running.Go(func() {
			for i := range pending {
				if !stopped.Load() {
					slots[i%len(slots)] <- attempt(job, i)
				}
			}
		})
	}
	defer func() {
		stopped.Store(true)
		close(pending)
		if ctx.Err() == nil { // a cancelled caller does not wait for jobs under way
			running.Wait()
		}
	}()
	for i, issued := 0, 0; i < n && ctx.Err() == nil; i++ {
		for ; issued < min(n, i+len(slots)); issued++ {
			pending <- issued
		}
		select {
		case outcome := <-slots[i%len(slots)]:
			if !use(i, outcome()) {
				return nil
			}
		case <-ctx.Done():
		}
	}
	return ctx.Err()
}

// attempt runs a job, and returns a function that gives its result or repeats its panic.
func attempt[R any](job func(int) R, i int) (outcome func() R) {
	defer func() {
		if cause := recover(); cause != nil {
			outcome = func() R { panic(cause) }
		}
	}()
	result := job(i)
	return func() R { return result }
}
