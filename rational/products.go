package rational

import "github.com/baxter/baxter/algebra"

// Products implements [algebra.Ring].
func (f Field) Products(factors []Func) algebra.ProductSum[Func] {
	return algebra.PlainProducts(f, factors)
}
