package proof

import "testing"

func BenchmarkProve(b *testing.B) {
	random := func(o Options) Options { o.Random = true; return o }
	for _, c := range []struct {
		name, statement string
		options         Options
	}{
		{"theorem", "theorem-5.1", on("1,1,1,1,1,1,1")},
		{"theorem-random", "theorem-5.1", random(on("1,1,1,1,1,1,1"))},
		{"commute", "commutativity", on("1,1,1,1,1", 1, 2)},
		{"commute-random", "commutativity", random(on("1,1,1,1,1,1", 1, 2))},
	} {
		b.Run(c.name, func(b *testing.B) {
			for b.Loop() {
				if report, err := gather(b.Context(), honest(), c.options, c.statement); err != nil || !report.Holds() {
					b.Fatal(report, err)
				}
			}
		})
	}
}
