//go:build !purego

package zpoly

// addProducts is addProductsGo with the signed multiplication that Go lacks. It checks no bounds.
//
//go:noescape
func addProducts(sums []cell, marks []byte, a, b []piece)
