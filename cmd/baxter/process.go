package main

import (
	"fmt"
	"io"
	"os"
	"os/signal"
	"strings"
	"sync"
	"syscall"
	"time"
)

// A process holds what must be tidied however the command ends: files that are
// half written, and the progress bar.
type process struct {
	out      *results
	progress progressBar

	mu    sync.Mutex // held for good once the process is exiting
	files []*draft
}

// results is where results go. It remembers the first error, so that none is lost.
type results struct {
	to       io.Writer
	progress *progressBar
	err      error
}

func (r *results) Write(text []byte) (n int, _ error) {
	if r.err == nil {
		r.progress.giveWay(r.to)
		n, r.err = r.to.Write(text)
	}
	return n, r.err
}

func newProcess() *process {
	p := &process{}
	p.out = &results{to: os.Stdout, progress: &p.progress}
	return p
}

// create opens a file that takes its name only at commit.
func (p *process) create(name string) (io.Writer, error) {
	p.mu.Lock()
	defer p.mu.Unlock()
	file, err := newDraft(name)
	if err != nil {
		return nil, err
	}
	p.files = append(p.files, file)
	return file, nil
}

// redirect sends the results to a file.
func (p *process) redirect(name string) (err error) {
	p.out.to, err = p.create(name)
	return err
}

// commit puts the files in place, if all the results were written.
func (p *process) commit() error {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.out.err != nil {
		return p.out.err
	}
	for ; len(p.files) > 0; p.files = p.files[1:] {
		if err := p.files[0].commit(); err != nil {
			return err
		}
	}
	return nil
}

// exit tidies up, prints any message as one line, and ends the process.
func (p *process) exit(status int, message string) {
	p.mu.Lock()
	for _, file := range p.files {
		file.discard()
	}
	p.progress.stop()
	if message != "" {
		fmt.Fprintln(os.Stderr, "baxter:", strings.NewReplacer("\n", " ", "\r", " ").Replace(message))
	}
	os.Exit(status)
}

// watch ends the process at a signal, or when it outgrows the memory budget.
// It does not wait for the work to notice, so one long multiplication cannot delay it.
func (p *process) watch() {
	signals := make(chan os.Signal, 1)
	statuses := map[os.Signal]int{}
	for _, s := range []syscall.Signal{syscall.SIGINT, syscall.SIGTERM, syscall.SIGHUP} {
		if !signal.Ignored(s) {
			statuses[s] = exitSignal + int(s)
			signal.Notify(signals, s)
		}
	}
	for tick := time.Tick(100 * time.Millisecond); ; {
		select {
		case s := <-signals:
			p.exit(statuses[s], "interrupted")
		case <-tick:
			if err := checkMemory(); err != nil {
				p.exit(exitRefused, err.Error())
			}
		}
	}
}
