package supervise

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/lrmhost/lrmhost/sdk"
)

// DefaultSearchTime is the longest search, by the family's estimate, that starts unasked.
const DefaultSearchTime = time.Minute

type searchTimeKey struct{}

// WithSearchTime returns a context with another limit than [DefaultSearchTime].
func WithSearchTime(ctx context.Context, limit time.Duration) context.Context {
	return context.WithValue(ctx, searchTimeKey{}, limit)
}

// ErrSlow marks the refusal to start a long search that the user did not name.
var ErrSlow = errors.New("the search would take too long")

// TooSlow returns [ErrSlow], which is [sdk.ErrNotServed] too, if the claims foretell a search past
// the limit of the context. The error says how to run it.
func (r *Runner) TooSlow(ctx context.Context, p sdk.Params, claims sdk.Claims) error {
	limit, set := ctx.Value(searchTimeKey{}).(time.Duration)
	if !set {
		limit = DefaultSearchTime
	}
	var why string
	switch {
	case limit == 0 && r.Info.Search:
		why = "with --search-time 0, a search runs only when named"
	case limit > 0 && claims.Seconds > limit.Seconds():
		why = fmt.Sprintf("the search would take %s, so it runs only with a longer --search-time, or when named", about(claims.Seconds))
	default:
		return nil
	}
	return sdk.Errorf(errors.Join(ErrSlow, sdk.ErrNotServed), "%s: `lrmhost verify %s %v`", why, r.Source.Name, p)
}

func about(seconds float64) string {
	const (
		minute = 60
		hour   = 60 * minute
		day    = 24 * hour
	)
	switch {
	case seconds < 2:
		return fmt.Sprintf("about %.1g s", seconds)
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
