package main

import (
	"cmp"
	"errors"
	"math"

	"github.com/spf13/cobra"

	"github.com/baxter/baxter/proof"
)

func mergeCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "merge FILE...",
		Short: "Combine the shards of a proof into one verdict",
		Long: `Combine the results of "prove --shard I/N --format json". If shards are missing,
name them and exit with status 2.`,
		Example: "  baxter merge 1.json 2.json",
		Args:    arguments(1, math.MaxInt, "the JSON files of the shards"),
	}
	format := textOrJSON(cmd)
	cmd.RunE = func(cmd *cobra.Command, files []string) (err error) {
		shards := make([]proof.Report, len(files))
		for i, file := range files {
			if shards[i], err = readFile(file, proof.ReadReport); err != nil {
				return err
			}
		}
		report, err := proof.Merge(shards...)
		if err != nil && !errors.Is(err, proof.ErrIncomplete) {
			return err
		}
		return cmp.Or(writeReport(cmd, report, *format), err, verdict(report))
	}
	return cmd
}
