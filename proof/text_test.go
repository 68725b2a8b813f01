package proof

import (
	"strings"
	"testing"
)

func TestOneLineSaysWhichSizesWereCovered(t *testing.T) {
	for want, cases := range map[string][]scope{
		"sector 1,2,1; 2 columns":                                   sectors("1,2,1"),
		"sectors (1,1) (2,1); 4 columns":                            sectors("1,1", "2,1"),
		"all 11 sectors with every m_i >= 1 and L <= 4; 22 columns": fullSectors(4),
		"sectors (1,1,1) (1,2) (2,1); 6 columns":                    fullSectors(3)[1:],
		"species 1 to 3; 6 columns":                                 species(3),
		"species 2, species 3; 4 columns":                           species(3)[1:],
	} {
		report := Report(mapped(cases, func(s scope) Result {
			return Result{Statement: "claim", Case: s.String(), Verdict: Proved, Checked: 2, Columns: 2}
		}))
		if got := strings.Join(strings.Fields(report.String()), " "); got != "claim proved "+want {
			t.Errorf("got %q, want the sizes %q", got, want)
		}
	}
}

func TestAFalseCaseIsNotHiddenAmongTrueOnes(t *testing.T) {
	report := Report(mapped(species(3), func(s scope) Result {
		return Result{Statement: "claim", Case: s.String(), Verdict: Proved, Checked: 1, Columns: 1}
	}))
	report[1].Verdict, report[1].Counterexample = False, &Counterexample{Clause: "a = b", Row: "|01>", Left: "t", Right: "0"}
	const want = `claim                    proved    species 1; 1 column
claim                    false     species 2
  claim   a = b
  row     |01>
  left    t
  right   0
claim                    proved    species 3; 1 column
`
	if got := report.String(); got != want || report.Holds() {
		t.Errorf("got\n%swant\n%s", got, want)
	}
}
