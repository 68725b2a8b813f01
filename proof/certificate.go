package proof

import (
	"context"
	"fmt"
	"io"

	"github.com/baxter/baxter/automaton"
	"github.com/baxter/baxter/proof/internal/claim"
	"github.com/baxter/baxter/proof/internal/statement"
	"github.com/baxter/baxter/rational"
)

// WriteCertificate writes one certificate for all that [Prove] proves with the same
// options and names, in the form of [automaton.WriteCertificate]. The options must
// ask for an exact proof on every ring, without shards.
func WriteCertificate(ctx context.Context, w io.Writer, options Options, names ...string) error {
	return prover{exact: statement.Paper[rational.Func]()}.writeCertificate(ctx, w, options, names...)
}

func (p prover) writeCertificate(ctx context.Context, w io.Writer, options Options, names ...string) (err error) {
	if options.Sites != AllSites || options.Random || !options.Shard.isWhole() {
		return fmt.Errorf("%w: --certificate needs --sites all, and takes neither --random nor --shard", ErrOption)
	}
	tasks, err := selectTasks(options, names)
	if err != nil {
		return err
	}
	defer claim.Recover(&err)
	var identities []automaton.Identity
	for _, task := range tasks {
		name := exactCatalogue()[task.index].Name
		for _, on := range task.cases {
			title := Result{Statement: name, Case: on.String()}.title()
			progress := func(done, total int) {
				if options.Progress != nil {
					options.Progress("certificate of "+title, done, total+1)
				}
			}
			claims, err := statement.RingIdentities(ctx, name, p.exact, on)
			if err != nil {
				return fmt.Errorf("%s has no automata, and so no certificate: %w", name, err)
			}
			for _, id := range claims {
				left, right := id.Sides()
				o := automaton.Options{FewestSites: id.FewestSites, Progress: progress}
				if id.Hypothesis != nil && !claim.Must(automaton.Compare(ctx, left, right, o)).Equal() {
					left, right = id.Restricted()
				}
				identities = append(identities, automaton.Identity{Name: title + ": " + id.Name, Left: left, Right: right, Options: o})
			}
		}
	}
	return automaton.WriteCertificate(ctx, w, identities...)
}
