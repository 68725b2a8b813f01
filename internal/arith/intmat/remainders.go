package intmat

import (
	"context"
	"math"
	"math/big"

	"github.com/baxter/baxter/internal/arith/modular"
	"github.com/baxter/baxter/internal/arith/wordmat"
	"github.com/baxter/baxter/internal/guard"
)

// Primes returns enough primes to tell apart the integers of the given size, with
// a bit to spare. None divides avoid, which must not be 0.
func Primes(ctx context.Context, size int, avoid *big.Int) []modular.Field {
	var fields []modular.Field
	for i, have := 0, 0.0; have < float64(size+3); i++ {
		guard.Check(ctx)
		if f := wordmat.Prime(i); f.FromBig(avoid) != 0 {
			fields, have = append(fields, f), have+math.Log2(float64(f.P()))
		}
	}
	return fields
}

// Lift returns the integers whose residues modulo fields[i] are images[i]. They
// must be of the size that [Primes] was given.
func Lift(ctx context.Context, fields []modular.Field, images [][]uint64) []big.Int {
	return valuesOf(ctx, modular.NewCRT(fields, images), one, len(images[0]))
}

// lifted is [Lift] for the images of count integers that a job finds, in the given bytes.
func lifted(ctx context.Context, fields []modular.Field, count int, bytes float64, job func(*wordmat.Solver, []uint64)) []big.Int {
	guard.Reserve("a matrix", float64(count)*(16*float64(len(fields))+128))
	images := make([][]uint64, len(fields))
	wordmat.Each(ctx, len(fields), bytes, func(i int) modular.Field { return fields[i] }, func(s *wordmat.Solver, i int) {
		images[i] = make([]uint64, count)
		job(s, images[i])
	})
	return Lift(ctx, fields, images)
}

// An approximation knows some rational numbers modulo an integer.
type approximation interface {
	Modulus() *big.Int

	// Times returns a function, for one goroutine, that sets z to a small integer congruent to d times number i.
	Times(d *big.Int) func(z *big.Int, i int)
}

// valuesOf returns d times the first numbers of x.
func valuesOf(ctx context.Context, x approximation, d *big.Int, count int) []big.Int {
	values, words := make([]big.Int, count), len(x.Modulus().Bits())
	run := max(8, 1<<13/words)
	forEach((count+run-1)/run, count*words, func(k int) {
		at := x.Times(d)
		for i := k * run; i < min(count, (k+1)*run); i++ {
			guard.Check(ctx)
			at(&values[i], i)
		}
	})
	return values
}
