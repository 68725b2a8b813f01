package proof_test

import (
	"context"
	"fmt"
	"log"

	"github.com/baxter/baxter/proof"
	"github.com/baxter/baxter/rational"
	"github.com/baxter/baxter/transfer"
)

func ExampleProve() {
	sector, err := transfer.NewSector(1, 2, 1)
	if err != nil {
		log.Fatal(err)
	}
	for report, err := range proof.Prove(context.Background(), proof.Options{Sector: sector}, "theorem-5.1", "zeta-sum-as-printed") {
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(report[0].Statement, report[0].Verdict)
	}
	// Output:
	// theorem-5.1 proved
	// zeta-sum-as-printed false
}

func ExampleCheck() {
	left, right := rational.MustParse("(1-t^3)/(1-t)"), rational.MustParse("(1+t)^2")
	result, err := proof.Check(context.Background(), proof.Options{}, "a slip", proof.Values(left, right))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Verdict)
	fmt.Println(result.Counterexample)
	// Output:
	// false
	// claim   left = right
	// left    1+t+t^2
	// right   (1+t)^2
}

func ExampleMerge() {
	sector, err := transfer.NewSector(2, 2, 2)
	if err != nil {
		log.Fatal(err)
	}
	var shards []proof.Report
	for index := 1; index <= 3; index++ {
		options := proof.Options{Sector: sector, Shard: proof.Shard{Index: index, Count: 3}}
		for report, err := range proof.Prove(context.Background(), options, "theorem-5.1") {
			if err != nil {
				log.Fatal(err)
			}
			shards = append(shards, report)
		}
	}
	_, err = proof.Merge(shards[0], shards[2])
	fmt.Println(err)
	whole, err := proof.Merge(shards...)
	fmt.Println(whole[0].Verdict, whole[0].Checked, err)
	// Output:
	// the proof is incomplete: missing 2/3
	// proved 90 <nil>
}
