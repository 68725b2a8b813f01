package proof

import (
	"bytes"
	"errors"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

func encode(t *testing.T, report Report) string {
	t.Helper()
	var text bytes.Buffer
	if err := report.WriteJSON(&text); err != nil {
		t.Fatal(err)
	}
	return text.String()
}

// shards runs every shard of a proof, and passes each report through its JSON form.
func shards(t *testing.T, p prover, name string, options Options, count int) []Report {
	t.Helper()
	reports := make([]Report, count)
	for i := range reports {
		options.Shard = Shard{i + 1, count}
		written := mustProve(t, p, options, name)
		read, err := ReadReport(strings.NewReader(encode(t, written)))
		if diff := cmp.Diff(written, read); err != nil || diff != "" {
			t.Fatalf("shard %v: %v (-written +read):\n%s", options.Shard, err, diff)
		}
		reports[i] = read
	}
	return reports
}

func TestShardsMergeIntoTheWholeResult(t *testing.T) {
	for _, name := range []string{"theorem-5.1", "eigenvalues"} {
		for _, count := range []int{1, 5, 40} {
			options := on("1,2,1")
			reports := shards(t, honest(), name, options, count)
			for _, report := range reports {
				if report[0].Verdict != Partial {
					t.Errorf("one shard gives %v", report)
				}
			}
			merged, err := Merge(append([]Report{reports[count-1]}, reports...)...)
			if diff := cmp.Diff(mustProve(t, honest(), options, name), merged); err != nil || diff != "" {
				t.Errorf("%s in %d shards: %v (-whole +merged):\n%s", name, count, err, diff)
			}
		}
	}
}

func TestRandomShardsMergeToProbable(t *testing.T) {
	options := on("2,2,1")
	options.Random, options.Seed = true, 1<<63+5
	merged, err := Merge(shards(t, honest(), "theorem-5.1", options, 3)...)
	if diff := cmp.Diff(mustProve(t, honest(), options, "theorem-5.1"), merged); err != nil || diff != "" || merged[0].Verdict != Probable {
		t.Errorf("got %v, %v (-whole +merged):\n%s", merged, err, diff)
	}
}

func TestMergeNamesTheMissingShards(t *testing.T) {
	r := shards(t, honest(), "theorem-5.1", on("1,1,1,1"), 14)
	merged, err := Merge(r[0], r[0], r[3], r[13])
	const want = "missing 2/14, 3/14, 5/14 to 13/14"
	if !errors.Is(err, ErrIncomplete) || !strings.Contains(err.Error(), want) || !strings.Contains(merged.String(), want) {
		t.Fatalf("got %v, %v", merged, err)
	}
	if got := merged[0]; got.Verdict != Partial || got.Checked != 5 || len(got.Missing) != 11 {
		t.Errorf("got %+v", got)
	}
	// A shard with no columns is still wanted: without it, nothing shows that it had none.
	r = shards(t, honest(), "theorem-5.1", on("1,1"), 3)
	if merged, err := Merge(r[:2]...); !errors.Is(err, ErrIncomplete) || merged[0].Verdict != Partial {
		t.Errorf("got %v, %v", merged, err)
	}
}

func TestAFalseShardWins(t *testing.T) {
	for _, report := range shards(t, honest(), "zeta-sum-as-printed", Options{}, 4) {
		merged, err := Merge(report)
		if report.Holds() != merged.Holds() || report.Holds() != errors.Is(err, ErrIncomplete) {
			t.Errorf("%v merges to %v, %v", report, merged, err)
		}
	}
}

func TestMergeRefusesShardsOfOtherProofs(t *testing.T) {
	second := func(name string, options Options) Report { return shards(t, honest(), name, options, 2)[1] }
	with := func(change func(*Options)) Options { o := on("1,1,1"); change(&o); return o }
	resealed := func(change func(*Result)) Report {
		r := second("commutativity", on("1,1,1"))
		change(&r[0])
		r[0].Checksum = r[0].checksum()
		return r
	}
	first := shards(t, honest(), "commutativity", on("1,1,1"), 2)[0]
	for what, other := range map[string]Report{
		"statement": second("theorem-5.1", on("1,1,1")),
		"sector":    second("commutativity", on("2,2")),
		"k":         second("commutativity", with(func(o *Options) { o.K = []int{1, 2} })),
		"method":    second("commutativity", with(func(o *Options) { o.Random = true })),
		"cases":     second("commutativity", Options{}),
		"count":     shards(t, honest(), "commutativity", on("1,1,1"), 3)[1],
		"no shard":  mustProve(t, honest(), on("1,1,1"), "commutativity"),
		"version":   resealed(func(r *Result) { r.Version += "+other" }),
		"columns":   resealed(func(r *Result) { r.Columns, r.Checked = r.Columns+2, r.Checked+1 }),
		"findings": resealed(func(r *Result) {
			r.Shard.Index, r.Verdict, r.Counterexample = 1, False, &Counterexample{}
		}),
		"nothing": {},
	} {
		if merged, err := Merge(first, other); !errors.Is(err, ErrReport) || merged != nil {
			t.Errorf("another %s: got %v, %v", what, merged, err)
		}
	}
	seeded := func(seed uint64) []Report {
		return shards(t, honest(), "theorem-5.1", with(func(o *Options) { o.Random, o.Seed = true, seed }), 2)
	}
	if _, err := Merge(seeded(1)[0], seeded(2)[1]); !errors.Is(err, ErrReport) {
		t.Errorf("another seed: got %v", err)
	}
	if _, err := Merge(); !errors.Is(err, ErrReport) {
		t.Errorf("no reports: got %v", err)
	}
}

func TestReadReportRefusesDamage(t *testing.T) {
	whole := encode(t, shards(t, honest(), "theorem-5.1", on("1,2,1"), 2)[0])
	damaged := []string{whole + whole, "{}", "[]", "null", `{"format_version": 1, "results": [null]}`, "theorem-5.1 proved"}
	for length := range len(strings.TrimSpace(whole)) {
		damaged = append(damaged, whole[:length])
	}
	for _, edit := range [][2]string{
		{`"partial"`, `"proved"`}, {`"1/2"`, `"2/2"`}, {`"1/2"`, `"3/2"`}, {`"1/2"`, `"1/1"`}, {`"checked": 6`, `"checked": 12`},
		{`"columns": 12`, `"columns": 11`}, {`1,2,1`, `2,1,1`}, {`5.1`, `3.1`}, {`"format_version": 1`, `"format_version": 2`},
		{`"checksum"`, `"other"`}, {`"shard"`, `"other"`}, {`"checked"`, `"bound": 0.5, "checked"`},
	} {
		if !strings.Contains(whole, edit[0]) {
			t.Fatalf("no %s in %s", edit[0], whole)
		}
		damaged = append(damaged, strings.Replace(whole, edit[0], edit[1], 1))
	}
	for _, text := range damaged {
		report, err := ReadReport(strings.NewReader(text))
		if err == nil {
			_, err = Merge(report)
		}
		if !errors.Is(err, ErrReport) || strings.Contains(err.Error(), "\n") {
			t.Errorf("got %v for %s", err, text)
		}
	}
}

func TestParseShard(t *testing.T) {
	if got, err := ParseShard("2/8"); err != nil || got != (Shard{2, 8}) {
		t.Errorf("got %v, %v", got, err)
	}
	for _, text := range []string{"", "2", "0/8", "0/0", "9/8", "-1/8", "1/0", "a/b", "1/2/3", "1/99999999999999999999", "1/1000001"} {
		if got, err := ParseShard(text); !errors.Is(err, ErrOption) {
			t.Errorf("ParseShard(%q) = %v, %v", text, got, err)
		}
	}
}
