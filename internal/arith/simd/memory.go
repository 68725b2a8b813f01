package simd

import (
	"math/big"
	"math/bits"
	"slices"
	"strings"
	"sync"
	"unsafe"
	"weak"
)

// Memory that is new to the process costs about as much to map as a transform does to
// fill, and garbage is not used again until the heap has doubled. So arrays are handed
// on: short ones between transforms, and long ones to whoever asks next.

// A Word is an element of a long array.
type Word interface {
	uint64 | int64 | big.Word | float64
}

// longBytes is the size from which an array is worth looking for.
const longBytes = 1 << 16

// Allocate returns n zeros.
func Allocate[T Word](n int) []T {
	if n < longBytes/8 {
		return inHugePages(make([]T, n))
	}
	if s := reuse[T](n, n+n/4); s != nil {
		clear(s)
		return s[:n:n]
	}
	return inHugePages(make([]T, n))
}

// Room returns an empty list with room for n words, which may hold anything. What is
// never written may take no real memory, so this suits an estimate that errs above.
func Room[T Word](n int) []T {
	if n < longBytes/8 {
		return inHugePages(make([]T, n))[:0]
	}
	if s := reuse[T](n, n+n/4); s != nil {
		return s[:0:n]
	}
	var b strings.Builder // nothing else gives memory without clearing it
	b.Grow(n * int(unsafe.Sizeof(T(0))))
	b.WriteByte(0)
	return inHugePages(unsafe.Slice((*T)(unsafe.Pointer(unsafe.StringData(b.String()))), n))[:0]
}

// inHugePages asks for them, since faulting in an array page by page can take longer than filling it.
func inHugePages[T Word](s []T) []T {
	const pageBytes = 1 << 12
	if bytes := uintptr(len(s)) * unsafe.Sizeof(s[0]); bytes >= pageBytes {
		adviseHugePages(uintptr(unsafe.Pointer(&s[0])), bytes)
	}
	return s
}

// recycled holds the latest long arrays that are free. It does not keep them from the collector.
var recycled struct {
	sync.Mutex
	arrays []freeArray
}

type freeArray struct {
	start weak.Pointer[byte]
	bytes int
}

// Recycle gives up an array, to the end of its capacity. Nothing may refer to any of that afterwards.
func Recycle[T Word](s []T) {
	const mostArrays = 32
	bytes := cap(s) * int(unsafe.Sizeof(T(0)))
	if bytes < longBytes {
		return
	}
	free := freeArray{weak.Make((*byte)(unsafe.Pointer(unsafe.SliceData(s)))), bytes}
	recycled.Lock()
	defer recycled.Unlock()
	if len(recycled.arrays) == mostArrays {
		recycled.arrays = slices.Delete(recycled.arrays, 0, 1)
	}
	recycled.arrays = append(recycled.arrays, free)
}

// reuse returns n words of the shortest free array that has them, or nil if that has more than most.
func reuse[T Word](n, most int) []T {
	size := int(unsafe.Sizeof(T(0)))
	recycled.Lock()
	defer recycled.Unlock()
	for {
		best := -1
		for i, a := range recycled.arrays {
			if words := a.bytes / size; n <= words && words <= most && (best < 0 || a.bytes <= recycled.arrays[best].bytes) {
				best = i
			}
		}
		if best < 0 {
			return nil
		}
		found := recycled.arrays[best]
		recycled.arrays = slices.Delete(recycled.arrays, best, best+1)
		if start := found.start.Value(); start != nil {
			return unsafe.Slice((*T)(unsafe.Pointer(start)), found.bytes/size)[:n]
		}
	}
}

// spare keeps short arrays, by the logarithm of their length.
var spare [bits.UintSize]sync.Pool

// borrow returns an array of any contents, whose length is a power of 2 unless it is long.
func borrow(n int) []float64 {
	if n >= longBytes/8 {
		if v := reuse[float64](n, 8*n); v != nil {
			return v
		}
	} else if v, ok := spare[bits.Len(uint(n))].Get().(*float64); ok {
		return unsafe.Slice(v, n)
	}
	return Room[float64](n)[:n]
}

// release gives back a borrowed array, or nil.
func release(v []float64) {
	if cap(v) >= longBytes/8 {
		Recycle(v)
	} else if v != nil {
		spare[bits.Len(uint(cap(v)))].Put(unsafe.SliceData(v))
	}
}
