package simd

import (
	"math/big"
	"math/bits"
	"sync"
	"unsafe"
)

// A Word is an element of a long array.
type Word interface {
	uint64 | int64 | big.Word | float64
}

// Allocate returns n zeros. Faulting in a long array page by page can take longer
// than computing what goes in it, so for those it asks for huge pages.
func Allocate[T Word](n int) []T {
	const long = 1 << 17 // for less, whole huge pages would be most of a small job's memory
	s := make([]T, n)
	if n >= long {
		adviseHugePages(uintptr(unsafe.Pointer(&s[0])), uintptr(n)*unsafe.Sizeof(s[0]))
	}
	return s
}

// spare keeps arrays between transforms, by their [class]. Fresh
// memory costs more to clear and to map than a transform does to fill.
var spare [8 * bits.UintSize]sync.Pool

// class numbers the lengths from 8 on that have at most four significant bits, as results of [Points] do.
func class(length int) int {
	n := bits.Len(uint(length))
	return 8*n + length>>(n-4)&7
}

// borrow returns an array of any contents, whose length has a [class].
func borrow(length int) []float64 {
	if v, ok := spare[class(length)].Get().(*float64); ok {
		return unsafe.Slice(v, length)
	}
	return Allocate[float64](length)
}

// release gives back a borrowed array, or nil.
func release(v []float64) {
	if v != nil {
		spare[class(cap(v))].Put(unsafe.SliceData(v))
	}
}
