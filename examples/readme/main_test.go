package main

import (
	"os"
	"strings"
	"testing"
)

// The rate is the first of Example 2.1.
func Example() {
	main()
	// Output: 1/x2 <nil>
}

func TestReadmeShowsThisProgram(t *testing.T) {
	read := func(name string) string {
		text, err := os.ReadFile(name)
		if err != nil {
			t.Fatal(err)
		}
		return strings.ReplaceAll(string(text), "\r", "")
	}
	source := read("main.go")
	if !strings.Contains(read("../../README.md"), source[strings.Index(source, "func main"):]) {
		t.Error("the README's Go code differs from main.go")
	}
}
