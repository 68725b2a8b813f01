package examples

import (
	"bytes"
	"maps"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/baxter/baxter/internal/text/syntax"
	"github.com/baxter/baxter/proof"
	"github.com/baxter/baxter/rational"
	"github.com/baxter/baxter/rmatrix"
	"github.com/baxter/baxter/special"
	"github.com/baxter/baxter/table"
	"github.com/baxter/baxter/transfer"
)

// originals holds R(s,t) for each file of the gallery.
var originals = map[string]matrix{
	"yang.m":                  eightVertex(difference+1, difference, 1, 1, 0),
	"xxz.tex":                 eightVertex(sinh(difference+eta), sinh(difference), sinh(eta), sinh(eta), 0),
	"half-powers.csv":         eightVertex(sqrt(q*ratio)-1/sqrt(q*ratio), sqrt(ratio)-1/sqrt(ratio), sqrt(q)-1/sqrt(q), sqrt(q)-1/sqrt(q), 0),
	"trigonometric.mpl":       eightVertex(sin(difference+eta), sin(difference), exp(1i*difference)*sin(eta), exp(-1i*difference)*sin(eta), 0),
	"hecke.txt":               hecke(ratio),
	"temperley-lieb.gp":       temperleyLieb(ratio),
	"free-fermion.csv":        eightVertex(1+s*t, s-t, 1+t*t, 1+s*s, 0),
	"perk-schultz.csv":        perkSchultz(difference),
	"orthogonal.sage":         orthogonal(difference),
	"fateev-zamolodchikov.wl": fateevZamolodchikov(difference),
	"izergin-korepin.py":      izerginKorepin(difference),
	"eight-vertex.m":          baxter(difference),
	"hubbard.m":               hubbard(s, t),
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func open(file string) (*bytes.Reader, rational.Parser) {
	return bytes.NewReader(must(os.ReadFile("models/" + file))), rational.Parser{From: rational.DialectOf(file)}
}

// load reads a model with the flags that the gallery's page gives for it.
func load(t *testing.T, file string) rmatrix.Model {
	flags := regexp.MustCompile("\\| `" + file + "` \\|([^|]*)").FindStringSubmatch(string(must(os.ReadFile("models/README.md"))))[1]
	c := rmatrix.Convention{Additive: strings.Contains(flags, "--additive"), Braid: strings.Contains(flags, "--braid")}
	if names := regexp.MustCompile(`--spectral ([\w,]+)`).FindStringSubmatch(flags); names != nil {
		c.Spectral = strings.Split(names[1], ",")
	}
	r, parser := open(file)
	return must(rmatrix.ReadModel(t.Context(), r, parser, c))
}

func eachModel(t *testing.T, test func(t *testing.T, m rmatrix.Model, original matrix)) {
	if files := must(os.ReadDir("models")); len(files) != len(originals)+2 {
		t.Errorf("%d files, but %d models beside the page and the boundary", len(files), len(originals))
	}
	for file, original := range originals {
		t.Run(file, func(t *testing.T) { test(t, load(t, file), original) })
	}
}

func want(t *testing.T, verdict proof.Verdict, statement string, options proof.Options) {
	t.Helper()
	for report, err := range proof.Prove(t.Context(), options, statement) {
		if err != nil || report[0].Verdict != verdict || report[0].Hint != "" {
			t.Errorf("want %s with no hint, got %.600v, %v", verdict, report, err)
		}
	}
}

// corrupted returns m with the weight at an index doubled.
func corrupted(m rmatrix.Model, index int) *rmatrix.Model {
	var vertices []rmatrix.Vertex
	for v := range m.Matrix().All() {
		vertices = append(vertices, v)
	}
	weights, v := maps.Collect(m.Matrix().All()), vertices[index%len(vertices)]
	weights[v] = weights[v].Mul(special.Int(2))
	c := m.Convention()
	c.Braid = false
	aux, site := m.Spaces()
	return new(must(rmatrix.NewModel(must(rmatrix.NewMatrix(special.Field{}, aux, site, weights)), c)))
}

func TestEveryModelIsProvedUnlessCorrupted(t *testing.T) {
	eachModel(t, func(t *testing.T, m rmatrix.Model, _ matrix) {
		want(t, proof.Proved, "yang-baxter", proof.Options{Model: &m})
		want(t, proof.Probable, "commutativity", proof.Options{Model: &m, Sites: 3, Random: true})
		want(t, proof.False, "yang-baxter", proof.Options{Model: corrupted(m, 2)})
	})
}

func wantValue(t *testing.T, what any, exact special.Func, original number) {
	t.Helper()
	if got := approximate(must(syntax.Reader{Functions: special.Functions(), InFull: true}.Expression(exact.String()))); !isClose(got, original) {
		t.Errorf("%v is %.200v = %v, want %v", what, exact, got, original)
	}
}

func TestWeightsAreThoseOfTheOriginalFunctions(t *testing.T) {
	eachModel(t, func(t *testing.T, m rmatrix.Model, original matrix) {
		r, d, letter := must(m.At(special.Var("s"), special.Var("t"))), m.Species()+1, func(h int) rmatrix.Carrier { return rmatrix.NewCarrier(h) }
		for row := range d * d {
			for column := range d * d {
				v := rmatrix.Vertex{I: letter(column / d), J: letter(column % d), A: letter(row / d), B: letter(row % d)}
				wantValue(t, v, r.At(v), original(row, column))
			}
		}
	})
}

// On two sites with x1 = x2 = t, <b1 b2|T(s)|j1 j2> is the sum of R(s,t)^{a,b1}_{i,j1} R(s,t)^{i,b2}_{a,j2}.
// One column stands for all.
func TestTransferTablesAreTheTraceAndReadBack(t *testing.T) {
	eachModel(t, func(t *testing.T, m rmatrix.Model, original matrix) {
		d, at := m.Species()+1, []string{m.Convention().Spectral[0] + "=s", "x1=t", "x2=t"}
		whole := must(table.ModelTransfer(table.Scope{Basis: must(transfer.NewWords(d-1, 2)), State: must(transfer.NewState(0, 1))}, m, table.TransferOptions{}))
		var file bytes.Buffer
		if err := must(whole.Set(at...)).Write(t.Context(), &file, table.Options{Format: table.JSON}); err != nil {
			t.Fatal(err)
		}
		values := map[[4]int]special.Func{}
		for e, err := range must(table.Read(&file)).Entries(t.Context()) {
			values[[4]int(slices.Concat(e.To.Letters(), e.From.Letters()))] = must(e, err).Func()
		}
		for n := range d * d {
			b1, b2, j1, j2 := n/d, n%d, 0, 1
			var sum number
			for i := range d {
				for a := range d {
					sum += original(a*d+b1, i*d+j1) * original(i*d+b2, a*d+j2)
				}
			}
			wantValue(t, [4]int{b1, b2, j1, j2}, values[[4]int{b1, b2, j1, j2}], sum)
		}
	})
}

func TestBoundary(t *testing.T) {
	m := load(t, "xxz.tex")
	r, parser := open("xxz-boundary.m")
	k := must(rmatrix.ReadBoundary(t.Context(), r, parser))
	want(t, proof.Proved, "reflection", proof.Options{Model: &m, Boundary: &k})
	want(t, proof.Probable, "reflection", proof.Options{Model: &m, Boundary: &k, Random: true})
	want(t, proof.False, "reflection", proof.Options{Model: corrupted(m, 2), Boundary: &k})

	xi := point["xi"]
	original := grid([]number{sinh(xi + s), point["alpha"] * sinh(2*s)}, []number{point["beta"] * sinh(2*s), sinh(xi - s)})
	k1, zero := must(k.At(m, special.Var("s"))), rmatrix.NewCarrier(0)
	for n := range 4 {
		v := rmatrix.Vertex{A: rmatrix.NewCarrier(n / 2), I: rmatrix.NewCarrier(n % 2), J: zero, B: zero}
		wantValue(t, v, k1.At(v), original(n/2, n%2))
	}

	text := strings.Replace(string(must(os.ReadFile("models/xxz-boundary.m"))), "Sinh[2 u]", "Sinh[u]", 1)
	k = must(rmatrix.ReadBoundary(t.Context(), strings.NewReader(text), parser))
	want(t, proof.False, "reflection", proof.Options{Model: &m, Boundary: &k})
}
