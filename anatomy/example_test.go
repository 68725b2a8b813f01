package anatomy_test

import (
	"fmt"
	"log"

	"github.com/baxter/baxter/anatomy"
	"github.com/baxter/baxter/rational"
	"github.com/baxter/baxter/transfer"
)

func parse(text string) transfer.State {
	s, err := transfer.ParseState(text)
	if err != nil {
		log.Fatal(err)
	}
	return s
}

// Diagram (b) of Example 5.5.
func ExampleReduce() {
	from, to := parse("4203"), parse("0324")
	d, err := anatomy.Reduce(from.Sector(), from, to, 1)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(d.Moved, d.Depth(), d.Carriers, d.Wanted())
	// Output: [0 2 3 4] 2 [[0,3] [3,4] [2,4] [0,4]] true
}

// The factor t is the one that (5.23) omits.
func ExampleZetaSum() {
	from, to := parse("0121"), parse("0112")
	sum, err := anatomy.ZetaSum(transfer.Symbolic(from.Sector()), 3, rational.Var("zeta"))
	if err != nil {
		log.Fatal(err)
	}
	element, err := sum.Element(to, from)
	fmt.Println(element.Equal(rational.MustParse("t(1-t)^2(1-zeta)")), err)
	// Output: true <nil>
}

func ExampleExplain() {
	e, err := anatomy.Explain(parse("0121"), parse("0112"))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(e)
	// Output:
	// |0121> -> |0112> in the sector 1,2,1
	//
	// Reduced diagram, with its minimal carriers; o marks the differentiated site:
	//   site          3       4
	//   after         1       2
	//   carrier  [1]  o  [2]  +  [1]
	//   before        2       1
	//
	//   moved types          1, 2
	//   weaker sites passed  1, 0
	//   unmoved types        0
	//   depth                1
	//   kind                 unwanted: the least moved type is not 0
	//
	// Share of each k, which is (-1)^(k-1) x3 <0112|dT^k/dz(0)|0121>:
	//   k = 0     0
	//   k = 1     (1-t)^2*t
	//   k = 2     -(1-t)^2*t
	//   k = 3     0
	//   sum       0
	//   zeta sum  (1-t)^2*t*(1-zeta)
	// The shares cancel: the type 0 is unmoved, so the zeta sum has the factor 1-zeta.
	//
	// From the transfer matrices (5.1):  0
	// From the pushing rule (2.6):       0
	// They agree.
}
