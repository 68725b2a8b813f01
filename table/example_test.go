package table_test

import (
	"context"
	"fmt"
	"log"
	"os"

	"github.com/baxter/baxter/table"
	"github.com/baxter/baxter/transfer"
)

// The column of Example 2.1, on the homogeneous ring.
func Example() {
	state, err := transfer.ParseState("0121")
	if err != nil {
		log.Fatal(err)
	}
	column, err := table.PushTASEP(table.Scope{State: state})
	if err != nil {
		log.Fatal(err)
	}
	if column, err = column.Set("x=1"); err != nil {
		log.Fatal(err)
	}
	if err := column.Write(context.Background(), os.Stdout, table.Options{}); err != nil {
		log.Fatal(err)
	}
	// Output:
	// <0121|H|0121> = -3
	// <1021|H|0121> = 1
	// <1102|H|0121> = 1/(1+t+t^2)
	// <1120|H|0121> = 1
	// <1201|H|0121> = t^2/(1+t+t^2)
	// <2101|H|0121> = t/(1+t+t^2)
}

func ExampleTable_Entries() {
	sector, err := transfer.NewSector(1, 1)
	if err != nil {
		log.Fatal(err)
	}
	rates, err := table.PushTASEP(table.Scope{Sector: sector})
	if err != nil {
		log.Fatal(err)
	}
	for e, err := range rates.Entries(context.Background()) {
		if err != nil {
			log.Fatal(err)
		}
		if e.From != e.To {
			fmt.Println(e.From, "to", e.To, "at rate", e.Value)
		}
	}
	// Output:
	// 01 to 10 at rate 1/x2
	// 10 to 01 at rate 1/x1
}

func ExampleTable_Write() {
	sector, _ := transfer.NewSector(1, 1)
	rates, err := table.PushTASEP(table.Scope{Sector: sector})
	if err == nil {
		err = rates.Write(context.Background(), os.Stdout, table.Options{Format: table.LaTeX})
	}
	if err != nil {
		log.Fatal(err)
	}
	// Output:
	// % H on the sector 1,1
	// % Needs \usepackage{amsmath,booktabs,longtable}
	// \[
	// H_{\mathrm{PushTASEP}} = \bordermatrix{
	//  & |01\rangle & |10\rangle \cr
	// \langle 01| & -\frac{1}{x_2} & \frac{1}{x_1} \cr \noalign{\medskip}
	// \langle 10| & \frac{1}{x_2} & -\frac{1}{x_1} \cr
	// }
	// \]
}
