package paths

import (
	"math/rand/v2"
	"slices"
)

// Sample visits the paths of one of the words that [Walker.From] does, if there are
// any. The weight is the inverse of the chance that it was drawn: times a figure for
// the word, it estimates the sum of that figure over all words (Knuth).
func (w *Walker) Sample(from string, random *rand.Rand, visit func(products []int32, weight float64)) {
	onward, weight := w.continuations(from), 1.0
	w.run(from, "", func(j int, k *walk) (chosen byte) {
		var total, share float64
		for letter, branch := range k.branches[j][:w.letters] {
			paths := 0.0
			for ; branch != 0; branch = k.steps[branch].next {
				paths += onward[j+1][k.steps[branch].node]
			}
			if total += paths; paths > 0 && random.Float64()*total <= paths {
				chosen, share = byte(letter), paths
			}
		}
		weight *= total / share
		return chosen
	}, func(_ []byte, products []int32) { visit(products, weight) })
}

// continuations counts, up to a factor for each site, the paths that read the rest
// of the word from each node on its left, whether or not they close. No count is 0.
func (w *Walker) continuations(from string) [][]float64 {
	const least = 1e-30
	counts := make([][]float64, len(w.layers)+1)
	counts[len(w.layers)] = slices.Repeat([]float64{1}, w.nodes)
	for j := range slices.Backward(w.layers) {
		counts[j] = slices.Repeat([]float64{least}, w.nodes)
		scale := 1 / slices.Max(counts[j+1])
		for _, m := range w.reading(j, from[j]) {
			counts[j][m.From] += scale * counts[j+1][m.To]
		}
	}
	return counts
}
