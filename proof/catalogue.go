package proof

// A statement is a row of the catalogue.
type statement[E any] struct {
	name, summary string
	claims        func(*checker[E]) // lists the clauses for one case
	sizes         []scope           // the default cases, which also tell whether it is about a lattice

	k           kOption
	custom      bool // it takes the user's weights
	example     bool // it is about printed values, so it has only the default cases, and is never random
	misprint    bool // it is false, and runs only when named
	onlySpecies int  // the one n for which it is stated, if any
}

// catalogue returns the statements over one field, in the order of the paper.
func catalogue[E any]() []statement[E] {
	type c = checker[E]
	printedSector, small := sectors("1,2,1"), sectors("1,1,1", "1,2,1", "1,1,1,1")
	oneK := kOption{usage: "k", span: antisymmetricSpan}
	return []statement[E]{{
		name: "example-2.1", summary: "the printed column H|0121>",
		claims: (*c).example21, sizes: printedSector, example: true,
	}, {
		name: "markov-rule", summary: "the rates (2.6), (2.7) are those of the chains of pushes, and columns sum to zero",
		claims: (*c).markovRule, sizes: fullSectors(5),
	}, {
		name: "theorem-3.1", summary: "fusion keeps the antisymmetric tensors, and gives the closed form (3.12)",
		claims: (*c).theorem31, sizes: species(4), k: oneK,
	}, {
		name: "sum-to-unity", summary: "columns of S^{1,1}(z) sum to 1-tz, and those of the symmetric (C.5) to 1-t^k z",
		claims: (*c).sumToUnity, sizes: species(4), k: kOption{usage: "k", symmetric: true, span: symmetricSpan},
	}, {
		name: "yang-baxter", summary: "the Yang-Baxter equation for every (k1,k2,k3), and for a symmetric first space",
		claims: (*c).yangBaxter, sizes: species(3), custom: true, k: kOption{usage: "k1,k2,k3", symmetric: true, span: yangBaxterSpan},
	}, {
		name: "commutativity", summary: "T^k(z) commutes with T^l(w)",
		claims: (*c).commutativity, sizes: small, custom: true, k: kOption{usage: "k,l", span: antisymmetricSpan},
	}, {
		name: "scalar-transfer", summary: "T^0(z), T^{n+1}(z) and T^k(0) are the scalars (4.5), (4.6) and (4.14)",
		claims: (*c).scalarTransfer, sizes: fullSectors(5),
	}, {
		name: "diagonal-elements", summary: "the diagonals (4.4) and (4.10) of T^k(z) and its derivative at 0, and (4.13)",
		claims: (*c).diagonalElements, sizes: fullSectors(4), k: oneK,
	}, {
		name: "example-4.1", summary: "the printed columns of T^k(z) and of its derivative at 0, with no other term",
		claims: (*c).example41, sizes: printedSector, example: true,
	}, {
		name: "theorem-5.1", summary: "H_PushTASEP is the alternating sum (5.1) of differentiated transfer matrices",
		claims: (*c).theorem51, sizes: fullSectors(6),
	}, {
		name: "example-5.2", summary: "the printed alternating sum (5.3)",
		claims: (*c).example52, sizes: printedSector, example: true,
	}, {
		name: "lemma-5.3", summary: "Table 1, and the shape of every nonzero reduced diagram",
		claims: (*c).lemma53, sizes: fullSectors(5),
	}, {
		name: "example-5.5", summary: "the printed depths 1, 2, 3 and minimal carriers",
		claims: (*c).example55, sizes: []scope{{n: 4}}, example: true,
	}, {
		name: "site-terms", summary: "the term of one site at k = depth and above, by (5.16), corrected, and (5.18)",
		claims: (*c).siteTerms, sizes: fullSectors(5),
	}, {
		name: "zeta-sum", summary: "the factorised sum (5.23), with the power of t that the paper omits",
		claims: (*c).zetaSumCorrected, sizes: fullSectors(5),
	}, {
		name: "zeta-sum-as-printed", summary: "(5.23) as the paper prints it, which is false; runs only when named",
		claims: (*c).zetaSumAsPrinted, sizes: printedSector, misprint: true,
	}, {
		name: "eigenvalues", summary: "T^k(z) has the eigenvalue (6.1) on the stationary state, and (6.2) to (6.6) follow",
		claims: (*c).eigenvalues, sizes: fullSectors(4),
	}, {
		name: "example-6.1", summary: "the three printed stationary states",
		claims: (*c).example61, sizes: sectors("1,1,1", "1,2,1", "2,2,1"), example: true,
	}, {
		name: "zf-algebra", summary: "the Zamolodchikov-Faddeev relation (6.7), for all occupation numbers",
		claims: (*c).zfAlgebra, sizes: species(4),
	}, {
		name: "proposition-6.2", summary: "the matrix product state is an eigenvector of T^1(z), and H kills it",
		claims: (*c).proposition62, sizes: fullSectors(4),
	}, {
		name: "asep-baxter", summary: "S(1), its derivative, T^1(1) as a shift, and Baxter's formula (7.5) for H_ASEP",
		claims: (*c).asepBaxter, sizes: fullSectors(5),
	}, {
		name: "asep-commutes", summary: "H_ASEP commutes with H_PushTASEP(x=1), and they share the stationary state",
		claims: (*c).asepCommutes, sizes: fullSectors(4),
	}, {
		name: "3d-construction", summary: "the Fock-space trace gives (B.5) to (B.7), and in the other gauge the closed form",
		claims: (*c).threeDConstruction, sizes: species(4), k: oneK,
	}, {
		name: "symmetric-commutativity", summary: "T_k(z) commutes with T_l(w) and with T^l(w)",
		claims: (*c).symmetricCommutativity, sizes: small, k: kOption{usage: "k,l", symmetric: true, span: symmetricSpan},
	}, {
		name: "jacobi-trudi", summary: "both determinant formulas (C.8)",
		claims: (*c).jacobiTrudi, sizes: small, k: kOption{usage: "k", symmetric: true, span: determinantSpan},
	}, {
		name: "symmetric-markov", summary: "for n = 2, H_PushTASEP from T_1 and T_2 by (C.9)",
		claims: (*c).symmetricMarkov, sizes: sectors("1,1,1", "1,2,1", "2,1,1", "1,1,2", "2,2,2", "3,1,2"), onlySpecies: 2,
	}}
}
