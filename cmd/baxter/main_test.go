package main

import (
	"errors"
	"os/exec"
	"regexp"
	"runtime"
	"runtime/debug"
	"strconv"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
	"github.com/spf13/cobra"

	"github.com/baxter/baxter/algebra"
)

func TestMain(m *testing.M) { testscript.Main(m, map[string]func(){"baxter": main}) }

// TestScripts runs testdata/*.txtar, which have two commands of their own:
//
//	status N ARGS...         baxter ARGS exits with status N
//	refused PATTERN ARGS...  it exits with 2, prints no result, and gives one line that matches
func TestScripts(t *testing.T) {
	testscript.Run(t, testscript.Params{
		Dir:                 "testdata",
		RequireExplicitExec: true,
		Cmds: map[string]func(*testscript.TestScript, bool, []string){
			"status": func(ts *testscript.TestScript, _ bool, args []string) { wantStatus(ts, args[0], args[1:]) },
			"refused": func(ts *testscript.TestScript, _ bool, args []string) {
				wantStatus(ts, "2", args[1:])
				if out := ts.ReadFile("stdout"); out != "" {
					ts.Fatalf("a result was printed: %s", out)
				}
				if message := ts.ReadFile("stderr"); !regexp.MustCompile(`^baxter: .*(` + args[0] + `).*\n$`).MatchString(message) {
					ts.Fatalf("want one line with %q, got %q", args[0], message)
				}
			},
		},
	})
}

func wantStatus(ts *testscript.TestScript, want string, args []string) {
	got, err := 0, ts.Exec("baxter", args...)
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		got = exit.ExitCode()
	} else {
		ts.Check(err)
	}
	if strconv.Itoa(got) != want {
		ts.Fatalf("exit status %d, want %s", got, want)
	}
}

// Every command has an example, and the flags of each example are the command's own.
func TestHelpExamples(t *testing.T) {
	var visit func(*cobra.Command)
	visit = func(cmd *cobra.Command) {
		if !strings.Contains(cmd.Example, cmd.CommandPath()) {
			t.Errorf("%s has no example", cmd.CommandPath())
		}
		for line := range strings.Lines(cmd.Example) {
			_, line, _ = strings.Cut(line, "baxter ")
			root := rootCommand(newProcess())
			root.InitDefaultHelpCmd()
			found, args, err := root.Find(protectExpression(root, strings.Fields(line)))
			if err := errors.Join(err, found.ParseFlags(args)); err != nil {
				t.Errorf("%s: %v", line, err)
			}
		}
		for _, child := range cmd.Commands() {
			visit(child)
		}
	}
	root := rootCommand(newProcess())
	root.InitDefaultHelpCmd()
	visit(root)
}

func TestParseSize(t *testing.T) {
	for text, want := range map[string]int64{
		"500MB": 500e6, "16GiB": 16 << 30, "2g": 2 << 30, "1.5 GB": 1.5e9, "100000000": 1e8,
		"500": 0, "": 0, "-1GB": 0, "NaN": 0, "1e30": 0, "5bg": 0,
	} {
		if got, err := parseSize(text); got != want || (err == nil) != (want > 0) {
			t.Errorf("parseSize(%q) = %d, %v; want %d", text, got, err, want)
		}
	}
}

func TestMemoryIsWatched(t *testing.T) {
	held := make([]byte, 4*minMemory)
	runtime.GC()
	if err := checkMemory(); err != nil {
		t.Errorf("within the budget: %v", err)
	}
	defer debug.SetMemoryLimit(debug.SetMemoryLimit(2 * minMemory))
	if err := checkMemory(); !errors.Is(err, algebra.ErrLimit) {
		t.Errorf("with %d bytes held, twice the budget: %v", len(held), err)
	}
	runtime.KeepAlive(held)
}
