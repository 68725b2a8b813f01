package rational

import (
	"github.com/baxter/baxter/algebra"
	"github.com/baxter/baxter/internal/arith/fraction"
	"github.com/baxter/baxter/internal/lists"
	"github.com/baxter/baxter/rational/internal/laurent"
)

// Products implements [algebra.Ring]. It is fastest where the factors are short
// and their denominators are monomials, as with vertex weights.
func (f Field) Products(factors []Func) algebra.ProductSum[Func] {
	fractions := lists.Map(factors, func(factor Func) fraction.Fraction { return factor.parts })
	packed, plain := laurent.Prepare(fractions), algebra.PlainProducts(f, factors)
	return func(indices []int32, width int) Func {
		if sum, ok := packed.Sum(indices, width); ok {
			return Func{sum}
		}
		return plain(indices, width)
	}
}
