//go:build !amd64 || purego

package zpoly

func sweep(column, below []quad) { sweepGo(column, below) }
