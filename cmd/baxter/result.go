package main

import (
	"encoding/json"
	"fmt"
	"strings"

	"github.com/spf13/cobra"
)

func textOrJSON(cmd *cobra.Command) *string {
	return choice(cmd, "format", "the `FORMAT` of the result", "text", "json")
}

// writeResult prints a result as its text, or as JSON.
func writeResult(cmd *cobra.Command, result fmt.Stringer, format string) error {
	if format == "json" {
		encoder := json.NewEncoder(cmd.OutOrStdout())
		encoder.SetEscapeHTML(false)
		return encoder.Encode(result)
	}
	_, err := fmt.Fprintln(cmd.OutOrStdout(), strings.TrimSuffix(result.String(), "\n"))
	return err
}
