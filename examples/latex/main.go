// Latex prints a LaTeX document with the columns T^k(z)|0121> of the paper's Example 4.1.
//
//	go run ./examples/latex > columns.tex && pdflatex columns.tex
package main

import (
	"context"
	"io"
	"log"
	"os"

	"github.com/baxter/baxter/table"
	"github.com/baxter/baxter/transfer"
)

func main() {
	if err := write(context.Background(), os.Stdout); err != nil {
		log.Fatal(err)
	}
}

func write(ctx context.Context, w io.Writer) error {
	state, err := transfer.ParseState("0121")
	if err != nil {
		return err
	}
	columns, err := table.Transfer(table.Scope{State: state}, table.AllK, table.TransferOptions{})
	if err != nil {
		return err
	}
	return columns.Write(ctx, w, table.Options{Format: table.LaTeX, Standalone: true})
}
