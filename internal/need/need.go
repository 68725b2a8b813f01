// Package need holds the checks that a site or a state belongs to a sector.
package need

import (
	"fmt"

	"github.com/baxter/baxter/transfer"
)

// Site refuses a site, counted from 1, that is not on the ring.
func Site(sector transfer.Sector, j int) error {
	if j < 1 || j > sector.Sites() {
		return fmt.Errorf("%w: %d is outside 1..%d", transfer.ErrSite, j, sector.Sites())
	}
	return nil
}

// States refuses the zero sector, and states that are not in the sector.
func States(sector transfer.Sector, states ...transfer.State) error {
	if sector.Sites() == 0 {
		return fmt.Errorf("%w: a ring needs at least one site", transfer.ErrSector)
	}
	for _, s := range states {
		if !sector.Contains(s) {
			return fmt.Errorf("%w: %v is not in the sector %v", transfer.ErrState, s, sector)
		}
	}
	return nil
}
