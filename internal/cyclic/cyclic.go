// Package cyclic rotates states round their ring.
package cyclic

import (
	"slices"

	"github.com/baxter/baxter/transfer"
)

// Rotations returns s, s turned one site to the right, and so on until it repeats.
func Rotations(s transfer.State) []transfer.State {
	states := []transfer.State{s}
	for letters := s.Letters(); ; {
		letters = slices.Insert(letters[:s.Len()-1], 0, letters[s.Len()-1])
		turned, err := transfer.NewState(letters...)
		if err != nil {
			panic(err) // the letters are those of a state
		}
		if turned == s {
			return states
		}
		states = append(states, turned)
	}
}
