//go:build unix

// This test runs every command in the ```console blocks of README.md and
// docs/*.md, and compares what it prints with the lines below it.
//
//   - A command is a line that begins with "$ ". It goes on after a line that
//     ends in a backslash. It runs in sh, where $? is the last command's status.
//   - Standard output and standard error both count. A line "..." stands for any lines.
//   - A command that fails must show some output, or be followed by "echo $?".
//   - The commands of a page share one temporary folder, which holds a copy of
//     examples/. Those that begin with "go " or "bench/" run at the root of the module.
//     There sbatch is a stand-in, and "go install" installs into that folder.
//   - A block that needs an outside program, or minutes of time, opens with
//     "```console peers". It runs only under "go test -tags peers".

package main

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

const moduleRoot = "../.."

// runPeerBlocks is set under the build tag peers.
var runPeerBlocks bool

// A transcript is a command of the docs, with its output.
type transcript struct {
	line    int
	command string
	output  []string
	peers   bool
}

func TestDocs(t *testing.T) {
	pages, err := filepath.Glob(moduleRoot + "/docs/*.md")
	if err != nil || len(pages) == 0 {
		t.Fatalf("no pages under docs: %v", err)
	}
	readme, _ := filepath.Glob(moduleRoot + "/README.md")
	for _, page := range append(readme, pages...) {
		t.Run(filepath.Base(page), func(t *testing.T) {
			t.Parallel()
			runPage(t, page)
		})
	}
}

func runPage(t *testing.T, page string) {
	text, err := os.ReadFile(page)
	if err != nil {
		t.Fatal(err)
	}
	all, err := transcripts(string(text))
	if err != nil {
		t.Fatal(err)
	}
	folder := t.TempDir()
	if err := os.CopyFS(filepath.Join(folder, "examples"), os.DirFS(moduleRoot+"/examples")); err != nil {
		t.Fatal(err)
	}
	status := 0
	for i, c := range all {
		if c.peers && !runPeerBlocks {
			continue
		}
		shell := exec.CommandContext(t.Context(), "sh", "-c", fmt.Sprintf("(exit %d); %s", status, c.command))
		shell.Dir = folder
		shell.Env = append(os.Environ(), "GOBIN="+folder, "PATH="+folder+"/examples/cluster/testdata:"+os.Getenv("PATH"))
		if strings.HasPrefix(c.command, "go ") || strings.HasPrefix(c.command, "bench/") {
			shell.Dir = moduleRoot
		}
		printed, err := shell.CombinedOutput()
		if shell.ProcessState == nil {
			t.Fatal(err)
		}
		status = shell.ProcessState.ExitCode()
		var got []string
		for line := range strings.Lines(string(printed)) {
			got = append(got, strings.TrimSuffix(line, "\n"))
		}
		shown := slices.ContainsFunc(c.output, func(line string) bool { return line != "..." }) ||
			i+1 < len(all) && all[i+1].command == "echo $?"
		switch {
		case !matches(c.output, got):
			t.Errorf("line %d: %s (-docs +actual):\n%s", c.line, c.command, cmp.Diff(c.output, got))
		case status != 0 && !shown:
			t.Errorf("line %d: %s: exit status %d\n%s", c.line, c.command, status, printed)
		}
	}
}

// transcripts returns the commands in the console blocks of a page.
func transcripts(page string) (all []transcript, err error) {
	var fence string // the line that opened the block, inside one
	var first int    // the index of the block's first command
	for n, line := range strings.Split(page, "\n") {
		command, isCommand := strings.CutPrefix(line, "$ ")
		switch {
		case strings.HasPrefix(line, "```") && fence == "":
			fence, first = line, len(all)
		case strings.HasPrefix(line, "```"):
			fence = ""
		case fence != "```console" && fence != "```console peers":
			if strings.HasPrefix(strings.TrimSpace(line), "$ ") {
				return nil, fmt.Errorf("line %d: a command outside a console block", n+1)
			}
		case isCommand:
			all = append(all, transcript{line: n + 1, command: command, peers: fence != "```console"})
		case len(all) == first:
			return nil, fmt.Errorf("line %d: output before any command", n+1)
		case strings.HasSuffix(all[len(all)-1].command, `\`):
			all[len(all)-1].command += "\n" + line
		default:
			all[len(all)-1].output = append(all[len(all)-1].output, line)
		}
	}
	if fence != "" {
		return nil, errors.New("a block is left open")
	}
	return all, nil
}

// matches reports whether got is want, in which "..." stands for any lines.
func matches(want, got []string) bool {
	switch {
	case len(want) == 0:
		return len(got) == 0
	case want[0] != "...":
		return len(got) > 0 && want[0] == got[0] && matches(want[1:], got[1:])
	}
	for skip := range len(got) + 1 {
		if matches(want[1:], got[skip:]) {
			return true
		}
	}
	return false
}

func TestDocsMatching(t *testing.T) {
	for _, c := range []struct {
		want, got string
		match     bool
	}{
		{"a b", "a b", true},
		{"a ... d", "a b c d", true},
		{"a ... b", "a b", true},
		{"a", "a b", false},
		{"a b", "a", false},
		{"... c", "a c d", false},
	} {
		if matches(strings.Fields(c.want), strings.Fields(c.got)) != c.match {
			t.Errorf("matches(%q, %q) is not %v", c.want, c.got, c.match)
		}
	}
}
