//go:build !linux

package main

import "math"

func addressSpaceLeft() float64 { return math.Inf(1) }
