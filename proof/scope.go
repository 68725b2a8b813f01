package proof

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/baxter/baxter/rmatrix"
	"github.com/baxter/baxter/transfer"
)

const (
	// defaultOrder is the largest symmetric space V_k that is checked unless k is given.
	defaultOrder = 3
	// maxOrder is the largest that can be asked for.
	maxOrder = 1000
)

// A scope is one case of a statement.
type scope struct {
	n       int              // the species are 0..n
	sector  transfer.Sector  // if the statement is about a lattice
	k       []int            // if only these auxiliary spaces are wanted
	weights *rmatrix.Weights // if they replace the paper's
	remark  string           // what else the case should say
}

// String names the case, as in "sector 1,1,1; k 1,2". Only shards with the same name merge.
func (s scope) String() string {
	parts := []string{fmt.Sprint("species ", s.n)}
	if s.sector.Sites() > 0 {
		parts[0] = "sector " + s.sector.String()
	}
	if len(s.k) > 0 {
		parts = append(parts, "k "+commas(s.k))
	}
	if s.remark != "" {
		parts = append(parts, s.remark)
	}
	return strings.Join(parts, "; ")
}

// chosen returns the k that was asked for, or else 0, ..., last.
func (s scope) chosen(last int) []int {
	if len(s.k) > 0 {
		return s.k[:1]
	}
	return upTo(last)
}

// A kOption says what Options.K means to a statement.
type kOption struct {
	usage     string // one letter for each value; empty if the statement takes none
	symmetric bool   // the statement has symmetric spaces, of which there is no last one
	span      func(n int, k []int) (least, most int)
}

func antisymmetricSpan(n int, _ []int) (least, most int) { return 0, n + 1 }

func symmetricSpan(int, []int) (least, most int) { return 0, maxOrder }

func determinantSpan(int, []int) (least, most int) { return 1, maxDeterminant }

// yangBaxterSpan lets the first space be a symmetric one of any size if the others are V^1.
func yangBaxterSpan(n int, k []int) (least, most int) {
	if k[1] == 1 && k[2] == 1 {
		return symmetricSpan(n, k)
	}
	return antisymmetricSpan(n, k)
}

// cases returns the cases that the options ask for. Its error reads on from the statement's name.
func (s statement[E]) cases(o Options) ([]scope, error) {
	if err := s.takes(o); err != nil {
		return nil, err
	}
	sizes, remark := s.sizes, ""
	switch {
	case o.Weights != nil:
		remark = "weights " + digest([]byte(o.Weights.String())) // the same however their file was laid out
		sizes = []scope{{n: o.Weights.Species()}}
		if s.onLattice() {
			sizes = sectorsFor(o.Weights.Species())
		}
	case s.k.symmetric && len(o.K) == 0:
		remark = fmt.Sprint("symmetric k <= ", defaultOrder)
	}
	if o.hasSector() {
		sizes = []scope{{n: o.Sector.Species(), sector: o.Sector}}
	} else if o.Species > 0 {
		sizes = []scope{{n: o.Species}}
	}
	// Default sizes that are too small for the options drop out.
	var cases []scope
	misfit := errors.New("has no default sector for so many species: give --sector")
	for _, size := range sizes {
		size.k, size.weights, size.remark = slices.Clone(o.K), o.Weights, remark
		if misfit = s.fits(size); misfit == nil {
			cases = append(cases, size)
		}
	}
	if len(cases) == 0 {
		return nil, misfit
	}
	return cases, nil
}

func (s statement[E]) onLattice() bool { return s.sizes[0].sector.Sites() > 0 }

// takes returns an error for an option that s has no use for.
func (s statement[E]) takes(o Options) error {
	switch {
	case s.example && (o.hasSector() || o.Species > 0):
		return errors.New("is a printed example, and takes neither --sector nor --species")
	case o.hasSector() && !s.onLattice():
		return errors.New("is about one vertex, and takes --species, not --sector")
	case o.Species > 0 && s.onLattice():
		return errors.New("is about a lattice, and takes --sector, not --species")
	case o.Weights != nil && !s.custom:
		return errors.New("is about the paper's weights; only yang-baxter and commutativity take --weights")
	case len(o.K) == 0:
		return nil
	case o.Weights != nil:
		return errors.New("takes no --k with --weights, which give one R-matrix")
	case s.k.usage == "":
		return errors.New("takes no --k")
	case len(o.K) != strings.Count(s.k.usage, ",")+1:
		return fmt.Errorf("takes --k in the form %s", s.k.usage)
	}
	return nil
}

// fits returns an error if s does not exist on the case.
func (s statement[E]) fits(c scope) error {
	switch {
	case c.weights != nil && c.weights.Species() != c.n:
		return fmt.Errorf("was given weights for n = %d, but a case with n = %d", c.weights.Species(), c.n)
	case s.onlySpecies > 0 && c.n != s.onlySpecies:
		return fmt.Errorf("is stated only for n = %d, so its sector has %d multiplicities", s.onlySpecies, s.onlySpecies+1)
	case len(c.k) == 0:
		return nil
	}
	if least, most := s.k.span(c.n, c.k); slices.Min(c.k) < least || slices.Max(c.k) > most {
		return fmt.Errorf("takes k from %d to %d when n = %d", least, most, c.n)
	}
	return nil
}

// sectors returns the cases with the given multiplicities, written as "1,2,1".
func sectors(texts ...string) []scope {
	return mapped(texts, func(text string) scope {
		sector := must(transfer.ParseSector(text))
		return scope{n: sector.Species(), sector: sector}
	})
}

// sectorsFor returns small sectors on which weights for the species 0..n could fail to commute.
func sectorsFor(n int) []scope {
	small := [][]string{{"3"}, {"2,1", "2,2", "3,2"}, {"1,1,1", "1,2,1", "2,1,2"}, {"1,1,1,1", "2,1,1,1"}, {"1,1,1,1,1"}}
	if n >= len(small) {
		return nil
	}
	return sectors(small[n]...)
}

// fullSectors returns every sector of at most the given length with n >= 1 and all m_i >= 1.
func fullSectors(sites int) (cases []scope) {
	var extend func(m []int, left int)
	extend = func(m []int, left int) {
		if left == 0 && len(m) > 1 {
			cases = append(cases, scope{n: len(m) - 1, sector: must(transfer.NewSector(m...))})
		}
		for next := 1; next <= left; next++ {
			extend(append(slices.Clip(m), next), left-next)
		}
	}
	for length := 2; length <= sites; length++ {
		extend(nil, length)
	}
	return cases
}

// species returns the cases n = 1, ..., last.
func species(last int) []scope {
	return mapped(upTo(last)[1:], func(n int) scope { return scope{n: n} })
}
