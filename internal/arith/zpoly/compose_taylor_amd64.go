//go:build !purego

package zpoly

import "github.com/baxter/baxter/internal/arith/simd"

func sweep(column, below []quad) {
	if simd.Level == simd.Portable {
		sweepGo(column, below)
		return
	}
	sweepAVX2(column, below[:len(column)])
}

// sweepAVX2 is sweepGo. It checks no bounds.
//
//go:noescape
func sweepAVX2(column, below []quad)
