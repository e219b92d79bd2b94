package entrant

import (
	"errors"
	"fmt"

	"github.com/lrmhost/lrmhost/sdk"
)

// patience is the longest search, in seconds by the family's estimate, that starts unasked.
const patience = 60

// ErrSlow marks the refusal to start a long search that the user did not name.
var ErrSlow = errors.New("the search would take too long")

// TooSlow returns [ErrSlow], which is [sdk.ErrNotServed] too, if the claims foretell a long search.
// The error says how to run it.
func (e *Entrant) TooSlow(p sdk.Params, claims sdk.Claims) error {
	if claims.Seconds > patience {
		return sdk.Errorf(errors.Join(ErrSlow, sdk.ErrNotServed),
			"the search would take %s, so it runs only when named: `lrmhost verify %s %v`", about(claims.Seconds), e.Source.Name, p)
	}
	return nil
}

func about(seconds float64) string {
	const (
		minute = 60
		hour   = 60 * minute
		day    = 24 * hour
	)
	switch {
	case seconds < 2*minute:
		return fmt.Sprintf("about %.0f seconds", seconds)
	case seconds < 2*hour:
		return fmt.Sprintf("about %.0f minutes", seconds/minute)
	case seconds < 2*day:
		return fmt.Sprintf("about %.0f hours", seconds/hour)
	case seconds < 365*day:
		return fmt.Sprintf("about %.0f days", seconds/day)
	}
	return "over a year"
}
