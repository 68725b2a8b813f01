package simd

import (
	"sync/atomic"
	"syscall"
)

// chunk is the step by which Go maps its heap: two huge pages.
const chunk = 1 << 22

// seen holds recent chunks that arrays have been in, to save the system call, and counts them.
var seen struct {
	chunks [256]atomic.Uintptr
	count  atomic.Int64
}

// adviseHugePages covers every chunk that the memory touches. It is only a hint: nothing depends on
// it. In a heap of a few chunks it is left to the longest arrays, since the last page is mostly unused.
func adviseHugePages(start, bytes uintptr) {
	const fewChunks = 5
	first, last := start/chunk, (start+bytes-1)/chunk
	slot := &seen.chunks[last%uintptr(len(seen.chunks))]
	isNew := slot.Load() != last && slot.Swap(last) != last
	if isNew && seen.count.Add(1) > fewChunks || bytes >= chunk/2 {
		_, _, _ = syscall.Syscall(syscall.SYS_MADVISE, first*chunk, (last+1-first)*chunk, syscall.MADV_HUGEPAGE)
	}
}
