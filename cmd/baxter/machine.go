package main

import (
	"github.com/KimMachineGun/automemlimit/memlimit"
)

// machineBudget returns the memory that work can take without the process being
// killed: by the machine, by its container or batch job, or by "ulimit -v".
func machineBudget() float64 {
	budget := addressSpaceLeft() / 3 // the heap gives back memory, but never addresses
	for _, limit := range []memlimit.Provider{memlimit.FromSystem, memlimit.FromCgroup} {
		if bytes, err := limit(); err == nil {
			budget = min(budget, 0.75*float64(bytes))
		}
	}
	return max(budget, minMemory)
}
