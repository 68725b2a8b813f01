package modular

import (
	"math/big"
	"math/bits"
)

// A CRT rebuilds numbers that are known modulo distinct primes, whose product is M.
//
// By the Chinese remainder theorem a number x is the sum of y_p M/p, where y_p is
// x/(M/p) modulo p. The sum of the y_p/p, rounded, says how often to subtract M.
// The primes are the leaves of a tree, and each node adds up its own part of the sum.
type CRT struct {
	fields  []Field
	images  [][]uint64
	weights []uint64 // 1/(M/p) modulo p
	root    *node
}

type node struct {
	product     *big.Int
	left, right *node
	primes      int
	cofactors   []uint64 // in a leaf: the lowest word of each product/p, then the next, and so on
}

// leafPrimes is the most primes for which the plain sum beats the tree.
const leafPrimes = 64

// NewCRT takes the residues images[k] modulo each of one or more fields[k], and keeps both lists.
func NewCRT(fields []Field, images [][]uint64) *CRT {
	r := &CRT{fields: fields, images: images, root: newNode(fields)}
	r.weigh(r.root, big.NewInt(1))
	return r
}

func newNode(fields []Field) *node {
	n := &node{product: big.NewInt(1), primes: len(fields)}
	if len(fields) > leafPrimes {
		n.left, n.right = newNode(fields[:len(fields)/2]), newNode(fields[len(fields)/2:])
		n.product.Mul(n.left.product, n.right.product)
		return n
	}
	var p, cofactor big.Int
	for _, f := range fields {
		n.product.Mul(n.product, p.SetUint64(f.P()))
	}
	n.cofactors = make([]uint64, (n.product.BitLen()+63)/64*len(fields))
	for i, f := range fields {
		for w, word := range cofactor.Quo(n.product, p.SetUint64(f.P())).Bits() {
			place := w * bits.UintSize
			n.cofactors[place/64*len(fields)+i] |= uint64(word) << (place % 64)
		}
	}
	return n
}

// weigh appends the weights of the primes under n. The product of all other primes is congruent to outside.
func (r *CRT) weigh(n *node, outside *big.Int) {
	outside = new(big.Int).Mod(outside, n.product)
	if n.left != nil {
		r.weigh(n.left, new(big.Int).Mul(outside, n.right.product))
		r.weigh(n.right, new(big.Int).Mul(outside, n.left.product))
		return
	}
	fields := r.fields[len(r.weights):][:n.primes]
	for _, f := range fields {
		cofactor := f.FromBig(outside)
		for _, g := range fields {
			if g != f {
				cofactor = f.Reduce(bits.Mul64(cofactor, g.p))
			}
		}
		r.weights = append(r.weights, f.Inv(cofactor))
	}
}

// Modulus returns the product of the primes, which the caller must not change.
func (r *CRT) Modulus() *big.Int { return r.root.product }

// Times returns a function, for one goroutine, that sets z to an integer congruent to d times
// number i. It is the one of least magnitude, unless that is very nearly half of the modulus.
func (r *CRT) Times(d *big.Int) func(z *big.Int, i int) {
	weights, reciprocals := make([]Multiplier, len(r.fields)), make([]float64, len(r.fields))
	for k, f := range r.fields {
		weights[k], reciprocals[k] = f.Multiplier(f.Mul(r.weights[k], f.FromBig(d))), 1/float64(f.P())
	}
	y := make([]uint64, len(r.fields))
	var sum, count, excess big.Int
	return func(z *big.Int, i int) {
		wraps := 0.5
		for k, f := range r.fields {
			y[k] = f.MulBy(r.images[k][i], weights[k])
			wraps += float64(int64(y[k])) * reciprocals[k]
		}
		r.root.sum(&sum, y)
		z.Set(sum.Sub(&sum, excess.Mul(r.root.product, count.SetInt64(int64(wraps)))))
	}
}

// sum sets z to the sum of y[i] times the product of the other primes under n.
func (n *node) sum(z *big.Int, y []uint64) {
	if n.left != nil {
		var left, right big.Int
		n.left.sum(&left, y[:n.left.primes])
		n.right.sum(&right, y[n.left.primes:])
		z.Add(z.Mul(&left, n.right.product), new(big.Int).Mul(&right, n.left.product))
		return
	}
	words := z.Bits()[:0]
	var lo, mid uint64
	for rest := n.cofactors; len(rest) > 0; rest = rest[len(y):] {
		var word uint64
		word, lo, mid = addProducts(lo, mid, y, rest[:len(y)])
		words = appendWord(words, word)
	}
	z.SetBits(appendWord(appendWord(words, lo), mid))
}

// WideDot sets z to the sum of each a[i]*b[i], and returns z.
func WideDot(z *big.Int, a, b []uint64) *big.Int {
	lo, mid, hi := addProducts(0, 0, a, b)
	return z.SetBits(appendWord(appendWord(appendWord(z.Bits()[:0], lo), mid), hi))
}

// addProducts returns the three words of the sum of a number of two words and each a[i]*b[i].
//
//go:noinline
func addProducts(lo, mid uint64, a, b []uint64) (_, _, hi uint64) {
	b = b[:len(a)]
	for i, x := range a {
		upper, lower := bits.Mul64(x, b[i])
		var carry uint64
		lo, carry = bits.Add64(lo, lower, 0)
		mid, carry = bits.Add64(mid, upper, carry)
		hi, _ = bits.Add64(hi, 0, carry)
	}
	return lo, mid, hi
}

func appendWord(words []big.Word, x uint64) []big.Word {
	if bits.UintSize == 32 {
		return append(words, big.Word(x), big.Word(x>>32))
	}
	return append(words, big.Word(x))
}

// Reconstruct returns the fraction n/d congruent to a modulo m with 2n^2 < m
// and 2d^2 < m. There is at most one; it returns false if there is none.
func Reconstruct(a, m *big.Int) (*big.Rat, bool) {
	bound := new(big.Int).Sub(m, big.NewInt(1))
	bound.Sqrt(bound.Rsh(bound, 1))
	r0, r1 := new(big.Int).Set(m), new(big.Int).Mod(a, m)
	d0, d1 := new(big.Int), big.NewInt(1) // r = d*a (mod m)
	var q, product big.Int
	for r1.Cmp(bound) > 0 {
		q.QuoRem(r0, r1, r0)
		d0.Sub(d0, product.Mul(&q, d1))
		r0, r1, d0, d1 = r1, r0, d1, d0
	}
	if d1.CmpAbs(bound) > 0 || q.GCD(nil, nil, r1, d1).BitLen() != 1 {
		return nil, false
	}
	return new(big.Rat).SetFrac(r1, d1), true
}
