package main

import (
	"strings"
	"testing"
)

func TestDocumentHasThePapersTerms(t *testing.T) {
	var out strings.Builder
	if err := write(t.Context(), &out); err != nil {
		t.Fatal(err)
	}
	for _, want := range []string{
		`\documentclass`,
		`T^{1}(z)|0121\rangle &=`,
		`\frac{(1-t)^2 t z (z-x_1) (t z-x_2)}{x_1 x_2 x_3} |0112\rangle`, // (4.15)
		`\frac{(1-t)^4 t^2 z^2}{x_3 x_4} |1210\rangle`,
		`\end{document}`,
	} {
		if !strings.Contains(out.String(), want) {
			t.Errorf("no %s in\n%s", want, &out)
		}
	}
}
