package zpoly

import "slices"

// A productHeap yields the products of the terms of two polynomials in
// decreasing order (Johnson, 1974). Row i runs through the products of term i of
// rows with the terms of columns. Only the next product of each row is held, and
// rows whose next products are equal share a node where they meet (Monagan and
// Pearce, 2007).
type productHeap struct {
	rows, columns *Poly
	words         int
	column        []int    // for each row, the column of its next product
	monomials     []uint64 // for each row, the monomial of that product
	chain         []int    // for each row, another in the same node, or -1
	nodes         []heapNode
	popped        []int
}

type heapNode struct {
	key uint64 // the first word of the monomial
	row int
}

func newProductHeap(rows, columns *Poly) *productHeap {
	n, words := rows.Len(), rows.layout.Words()
	ints := make([]int, 3*n)
	return &productHeap{rows, columns, words, ints[:n], make([]uint64, n*words), ints[n : 2*n], make([]heapNode, 0, n), ints[2*n : 2*n]}
}

func (h *productHeap) empty() bool { return len(h.nodes) == 0 }

func (h *productHeap) monomial(row int) []uint64 { return h.monomials[row*h.words : (row+1)*h.words] }

// top returns the largest monomial, which lasts until the next push.
func (h *productHeap) top() []uint64 { return h.monomial(h.nodes[0].row) }

func (h *productHeap) less(a, b heapNode) bool {
	return a.key < b.key || a.key == b.key && h.words > 1 && h.compareLong(a, b) < 0
}

func (h *productHeap) same(a, b heapNode) bool {
	return a.key == b.key && (h.words == 1 || h.compareLong(a, b) == 0)
}

func (h *productHeap) compareLong(a, b heapNode) int {
	return slices.Compare(h.monomial(a.row), h.monomial(b.row))
}

// push enters the product of a row that is not in the heap with a column.
func (h *productHeap) push(row, column int) {
	m := h.monomial(row)
	mulMonomials(m, h.rows.exps[row*h.words:], h.columns.exps[column*h.words:])
	h.column[row], h.chain[row] = column, -1
	node, place := heapNode{m[0], row}, len(h.nodes)
	for ; place > 0 && !h.less(node, h.nodes[(place-1)/2]); place = (place - 1) / 2 {
		if parent := &h.nodes[(place-1)/2]; h.same(node, *parent) {
			h.chain[row], parent.row = parent.row, row
			return
		}
	}
	h.nodes = append(h.nodes, node)
	for i := len(h.nodes) - 1; i > place; i = (i - 1) / 2 {
		h.nodes[i] = h.nodes[(i-1)/2]
	}
	h.nodes[place] = node
}

// pop removes every product with the largest monomial, and returns their rows.
func (h *productHeap) pop() []int {
	h.popped = h.popped[:0]
	for first := h.nodes[0]; !h.empty() && h.same(first, h.nodes[0]); h.removeTop() {
		for row := h.nodes[0].row; row >= 0; row = h.chain[row] {
			h.popped = append(h.popped, row)
		}
	}
	return h.popped
}

func (h *productHeap) removeTop() {
	n := len(h.nodes) - 1
	last, i := h.nodes[n], 0
	for child := 1; child < n; i, child = child, 2*child+1 {
		if h.less(h.nodes[child], h.nodes[child+1]) {
			child++
		}
		if !h.less(last, h.nodes[child]) {
			break
		}
		h.nodes[i] = h.nodes[child]
	}
	h.nodes[i] = last
	h.nodes = h.nodes[:n]
}
