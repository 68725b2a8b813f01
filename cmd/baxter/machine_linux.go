package main

import (
	"fmt"
	"math"
	"os"
	"syscall"
)

// addressSpaceLeft returns how many more bytes the process may map.
func addressSpaceLeft() float64 {
	var limit syscall.Rlimit
	if syscall.Getrlimit(syscall.RLIMIT_AS, &limit) != nil {
		return math.Inf(1)
	}
	var pages float64
	if status, err := os.ReadFile("/proc/self/statm"); err == nil {
		_, _ = fmt.Sscan(string(status), &pages) // 0 will do
	}
	return float64(limit.Cur) - pages*float64(os.Getpagesize())
}
