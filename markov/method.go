package markov

import (
	"fmt"
	"slices"
	"strings"
)

// A Method is a way to the stationary state. All give the same weights.
type Method int

// The methods. The first three after Auto share no formula.
const (
	Auto          Method = iota // Exchange for a whole vector in symbols x_j, and Queues otherwise
	Kernel                      // [KernelWeights]
	MatrixProduct               // [MatrixProductWeights]
	Queues                      // [QueueWeights]
	Exchange                    // one symbolic weight by queues, and the others by exchange operators
)

var methodNames = []string{"auto", "kernel", "matrix-product", "queues", "exchange"}

// ParseMethod returns the method called auto, kernel, matrix-product, queues or exchange.
func ParseMethod(name string) (Method, error) {
	if i := slices.Index(methodNames, name); i >= 0 {
		return Method(i), nil
	}
	return Auto, fmt.Errorf("unknown method %.40q: choose from %s", name, strings.Join(methodNames, ", "))
}

// String returns the name that [ParseMethod] reads.
func (m Method) String() string {
	if m < 0 || int(m) >= len(methodNames) {
		return fmt.Sprintf("Method(%d)", int(m))
	}
	return methodNames[m]
}
