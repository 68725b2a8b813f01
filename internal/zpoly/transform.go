package zpoly

import (
	"math/big"
	"math/bits"

	"github.com/baxter/baxter/internal/parallel"
)

// mulTransform multiplies on a grid of all the variables. There the factors are
// polynomials in one variable, the number of the cell (Kronecker's substitution).
// Their product is found modulo two primes by the number-theoretic transform, and
// the two residues fix a cell.
func mulTransform(x *product, g *grid) Poly {
	p, q, s := g.blocksOf(&x.p, 1), g.blocksOf(&x.q, 1), g.newSheet()
	var images [len(transformPrimes)][]uint64
	parallel.For(len(images), func(k int) {
		images[k] = transformPrimes[k].convolve(p.pieces[0], q.pieces[0], len(s.sums))
	})
	first, second := transformPrimes[0], transformPrimes[1]
	inverse := second.pow(second.lift(first.p), second.p-2)
	for i := range s.sums {
		// The cell is a + first.p*b, with b of either sign.
		a := images[0][i]
		b := second.mul(second.sub(images[1][i], a), inverse)
		if b > second.p/2 {
			b -= second.p
		}
		hi, lo := mulSigned(int64(first.p), int64(b))
		s.sums[i], s.marks[i] = cell{lo, hi}.add(cell{lo: a}), 1
	}
	r := x.room(1)
	mulMonomials(p.outer, p.outer, q.outer)
	s.drain(&r, p.outer)
	return r.trimmed()
}

// maxLevels is the binary logarithm of the longest transform.
const maxLevels = 30

// transformPrimes increase, are 1 modulo 2^maxLevels, and have a product well over 2^(cellBits+1).
var transformPrimes = [2]transformPrime{newTransformPrime(1<<62 - 72<<maxLevels + 1), newTransformPrime(1<<62 - 69<<maxLevels + 1)}

// A transformPrime is a prime below 2^62, with Montgomery's multiplication. Roots
// of unity and other constants are lifted, that is multiplied by 2^64.
type transformPrime struct {
	p, inverse uint64 // p*inverse is 1 modulo 2^64
}

func newTransformPrime(p uint64) transformPrime {
	inverse := p
	for range 5 { // Newton's step doubles the number of correct bits
		inverse *= 2 - p*inverse
	}
	return transformPrime{p, inverse}
}

func (f transformPrime) lift(a uint64) uint64 { return bits.Rem64(a, 0, f.p) }

func (f transformPrime) sub(a, b uint64) uint64 { return a - b + f.p&uint64(int64(a-b)>>63) }

func (f transformPrime) add(a, b uint64) uint64 { return f.sub(a+b, f.p) }

// mul returns a*b/2^64.
func (f transformPrime) mul(a, b uint64) uint64 {
	hi, lo := bits.Mul64(a, b)
	correction, _ := bits.Mul64(lo*f.inverse, f.p)
	return f.sub(hi, correction)
}

// pow returns the lifted power of a lifted a.
func (f transformPrime) pow(a, n uint64) uint64 {
	power := f.lift(1)
	for ; n > 0; n, a = n>>1, f.mul(a, a) {
		if n&1 == 1 {
			power = f.mul(power, a)
		}
	}
	return power
}

// roots returns the first n/2 powers of a root of unity of order n, in the order
// of their reversed bits. The squares of entries 2k and 2k+1 are plus and minus entry k.
func (f transformPrime) roots(root uint64, n int) []uint64 {
	roots := append(make([]uint64, 0, n/2), f.lift(1))
	for len(roots) < n/2 {
		step := f.pow(root, uint64(n/4/len(roots)))
		for _, r := range roots {
			roots = append(roots, f.mul(r, step))
		}
	}
	return roots
}

// convolve returns the first cells of the product of two blocks, which has no others.
func (f transformPrime) convolve(a, b []piece, cells int) []uint64 {
	n := 1 << bits.Len(uint(cells-1))
	nonResidue := int64(2)
	for big.Jacobi(big.NewInt(nonResidue), big.NewInt(int64(f.p))) == 1 {
		nonResidue++
	}
	root := f.pow(f.lift(uint64(nonResidue)), (f.p-1)/uint64(n))
	roots := f.roots(root, n)
	values := func(pieces []piece) []uint64 {
		v := allocate[uint64](n)
		for _, x := range pieces {
			v[x.cell] = f.sub(uint64(x.value%int64(f.p)), 0)
		}
		f.evaluate(v, roots, 0)
		return v
	}
	u, v := values(a), values(b)
	scale := f.lift(f.pow(f.lift(uint64(n)), f.p-2))
	for i := range u {
		u[i] = f.mul(f.mul(u[i], v[i]), scale)
	}
	f.interpolate(u, f.roots(f.pow(root, uint64(n-1)), n), 0)
	return u
}

// evaluate takes a polynomial modulo x^len(v) - roots[k]^2 to its remainders by
// the two factors of that, and so on down to its values.
func (f transformPrime) evaluate(v, roots []uint64, k int) {
	if half := len(v) / 2; half > cachedPoints {
		f.split(v, half, roots[k:])
		f.evaluate(v[:half], roots, 2*k)
		f.evaluate(v[half:], roots, 2*k+1)
		return
	}
	for half := len(v) / 2; half > 0; half, k = half/2, 2*k {
		f.split(v, half, roots[k:])
	}
}

// interpolate undoes evaluate up to the factor len(v), given the inverse roots.
func (f transformPrime) interpolate(v, roots []uint64, k int) {
	if half := len(v) / 2; half > cachedPoints {
		f.interpolate(v[:half], roots, 2*k)
		f.interpolate(v[half:], roots, 2*k+1)
		f.join(v, half, roots[k:])
		return
	}
	for half := 1; half < len(v); half *= 2 {
		f.join(v, half, roots[k*(len(v)/2/half):])
	}
}

// cachedPoints is the length below which a transform goes level by level.
const cachedPoints = 1 << 10

// split replaces each stretch of 2*half coefficients by its remainders modulo
// x^half - root and x^half + root, with the next root for each stretch.
func (f transformPrime) split(v []uint64, half int, roots []uint64) {
	for k := 0; len(v) > 0; k, v = k+1, v[2*half:] {
		low, high, root := v[:half], v[half:][:half], roots[k]
		for i, a := range low {
			b := f.mul(high[i], root)
			low[i], high[i] = f.add(a, b), f.sub(a, b)
		}
	}
}

// join undoes split up to the factor 2, given the inverse roots.
func (f transformPrime) join(v []uint64, half int, roots []uint64) {
	for k := 0; len(v) > 0; k, v = k+1, v[2*half:] {
		low, high, root := v[:half], v[half:][:half], roots[k]
		for i, a := range low {
			low[i], high[i] = f.add(a, high[i]), f.mul(f.sub(a, high[i]), root)
		}
	}
}
