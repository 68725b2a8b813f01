package paths

import (
	"encoding/binary"
	"math"
	"slices"
)

// maxBlock is the most sites in a layer: as many as a word has bytes.
const maxBlock = 8

// Merge returns g with up to so many sites in each layer, whose letters are then the words
// on those sites. Its paths are those of g, but have fewer steps, so they are found and
// multiplied sooner. The function times names the product of two factors.
func Merge(g Graph, sites int, times func(left, right int32) int32) Graph {
	merged := Graph{Nodes: g.Nodes, Letters: 1, Loops: g.Loops}
	for range sites {
		merged.Letters *= g.Letters
	}
	for _, block := range g.blocks(sites) {
		moves := block[0]
		for _, layer := range block[1:] {
			leaving := make([][]Move, g.Nodes)
			for _, m := range layer {
				leaving[m.From] = append(leaving[m.From], m)
			}
			var longer []Move
			for _, l := range moves {
				for _, r := range leaving[l.To] {
					base := uint8(g.Letters)
					longer = append(longer, Move{l.From, r.To, l.In*base + r.In, l.Out*base + r.Out, times(l.Factor, r.Factor)})
				}
			}
			moves = longer
		}
		merged.Layers = append(merged.Layers, moves)
	}
	return merged
}

// blocks cuts the layers into so many at a time. A short block goes first, where the paths are fewest.
func (g Graph) blocks(sites int) [][][]Move {
	first := (len(g.Layers)-1)%sites + 1
	return slices.AppendSeq([][][]Move{g.Layers[:first]}, slices.Chunk(g.Layers[first:], sites))
}

// NextMerge returns the least number of sites in a layer that gives g fewer layers than so
// many do, and about how many moves that graph has: infinitely many, if there is none.
func (g Graph) NextMerge(sites int) (more int, moves float64) {
	layers := (len(g.Layers)-1)/sites + 1
	if layers == 1 {
		return sites, math.Inf(1)
	}
	more = (len(g.Layers)-1)/(layers-1) + 1
	if more > maxBlock || math.Pow(float64(g.Letters), float64(more)) > maxLetters {
		return sites, math.Inf(1)
	}
	for _, block := range g.blocks(more) {
		count := float64(g.Nodes)
		for _, layer := range block {
			count *= float64(len(layer)) / float64(g.Nodes)
		}
		moves += count + float64(g.Nodes)*math.Pow(float64(g.Letters), float64(more))/4 // with the walker's index
	}
	return more, moves
}

// A Spelling turns words on a ring into those of a graph that [Merge] made, and back.
type Spelling struct {
	letters        int
	block, missing int                // the sites in a layer, and how many the first one lacks
	digits         [maxLetters]uint64 // of each merged letter, a byte each, the first lowest
}

// NewSpelling returns the spelling of Merge(g, sites).
func NewSpelling(g Graph, sites int) Spelling {
	s := Spelling{letters: g.Letters, block: sites, missing: sites - len(g.blocks(sites)[0])}
	for letter := range maxLetters {
		for j, rest := sites-1, letter; j >= 0; j, rest = j-1, rest/g.Letters {
			s.digits[letter] |= uint64(rest%g.Letters) << (8 * j)
		}
	}
	return s
}

// Merged returns a word with one letter for each layer.
func (s *Spelling) Merged(word string) string {
	if s.block == 1 {
		return word
	}
	merged := make([]byte, (len(word)+s.missing)/s.block)
	for j := range len(word) {
		layer := (j + s.missing) / s.block
		merged[layer] = merged[layer]*byte(s.letters) + word[j]
	}
	return string(merged)
}

// AppendParted appends a merged word with one letter for each site.
func (s *Spelling) AppendParted(words, merged []byte) []byte {
	if s.block == 1 {
		return append(words, merged...)
	}
	at := len(words)
	words = slices.Grow(words, len(merged)*s.block+maxBlock)
	binary.LittleEndian.PutUint64(words[at:at+maxBlock], s.digits[merged[0]]>>(8*s.missing&63))
	at += s.block - s.missing
	for _, letter := range merged[1:] {
		binary.LittleEndian.PutUint64(words[at:at+maxBlock], s.digits[letter])
		at += s.block
	}
	return words[:at]
}
