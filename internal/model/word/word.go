// Package word lets the model make many states out of one block of letters, with no copy for each.
package word

import "unsafe"

// Public stands for transfer.State, which is a struct whose only field is a string with a byte for each letter.
type Public[S any] interface {
	Letters() []int
	With(j, h int) S
}

// Of returns the letters of a state.
func Of[S Public[S]](s S) string { return *(*string)(unsafe.Pointer(&s)) }

// AppendStates cuts some letters into states of one length, which must not be 0. They keep no hold on the slice.
func AppendStates[S Public[S]](states []S, letters []byte, length int) []S {
	for block := string(letters); len(block) > 0; block = block[length:] {
		state := block[:length]
		states = append(states, *(*S)(unsafe.Pointer(&state)))
	}
	return states
}
