//go:build !amd64 || purego

package zpoly

func addProducts(sums []cell, marks []byte, a, b []piece) { addProductsGo(sums, marks, a, b) }
