package conformance

import (
	"context"
	"errors"
	"fmt"

	"golang.org/x/sync/errgroup"

	"github.com/lrmhost/lrmhost/host/internal/spotcheck"
	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/lrm"
	"github.com/lrmhost/lrmhost/sdk/plugin"
)

// sameHead returns a fault unless the code starts with the words that it had, up to so many.
func (c *subject) sameHead(ctx context.Context, f sdk.CodeFamily, words int) error {
	head := c.stretches[0].part(c.states, 0, words)
	return sameStretch(ctx, f, c.Params, head, head.Len())
}

func checkRepeatable(ctx context.Context, c *subject, f sdk.CodeFamily) error {
	if err := c.sameHead(ctx, f, headWords); err != nil {
		return err
	}
	f, err := c.fresh.Family(ctx)
	if err != nil {
		return err
	}
	return c.sameHead(ctx, f, wholeWords)
}

// checkConcurrent blames calls at the same time for a wrong answer or a crash, if a new process can
// answer them one at a time.
func checkConcurrent(ctx context.Context, c *subject, _ sdk.CodeFamily) error {
	const callers = 4
	together := c.askConcurrently(ctx, callers)
	if together == nil || ctx.Err() != nil || errors.Is(together, plugin.ErrTimeout) {
		return together
	}
	c.concurrent.Stop()
	switch alone := c.askConcurrently(ctx, 1); {
	case spotcheck.IsAnswer(alone):
		return skip("the same calls fail one at a time too")
	case alone != nil:
		return alone
	case spotcheck.IsAnswer(together):
		return fmt.Errorf("%w, though one at a time the same calls are right", together)
	}
	return failf("the calls are right one at a time, but at the same time: %v", together)
}

// askConcurrently makes the first calls about the code in a process of their own, so many at a time. What
// a family fills in as it goes is then still empty. Some callers share their words and some do not.
func (c *subject) askConcurrently(ctx context.Context, atOnce int) error {
	f, err := c.concurrent.Family(ctx)
	if err != nil {
		return err
	}
	reread := func(ctx context.Context, f sdk.CodeFamily, _ sdk.Params, _ ...spotcheck.Question) error {
		return c.sameHead(ctx, f, headWords)
	}
	// Without ranks, next-state walks the code under the SDK's lock, which would fill everything in.
	rounds := []asker{reread, spotcheck.Next}
	if c.main.Info.Ranks {
		rounds = []asker{spotcheck.Next, spotcheck.Rank, reread}
	}
	// Callers meet only if they are busy for long enough, which takes more words if those are short.
	qs := c.someQuestions(max(16, int(512*c.options.Effort/(1+c.bits/256))))
	half := len(qs) / 2
	var callers errgroup.Group
	callers.SetLimit(atOnce)
	for _, own := range [][]spotcheck.Question{qs[:half], qs[half:], qs[:half], qs[half:]} {
		callers.Go(func() error {
			for round, ask := range rounds {
				sdk.Report(ctx, sdk.Progress{Stage: "asking", Done: uint64(round)})
				if err := recovered(func() error { return ask(ctx, f, c.Params, own...) }); err != nil {
					return err
				}
			}
			return nil
		})
	}
	return callers.Wait()
}

func checkCancel(ctx context.Context, c *subject, f sdk.CodeFamily) error {
	switch err := c.sameHead(ctx, f, headWords); {
	case spotcheck.IsAnswer(err):
		return skip("the code differs from run to run")
	case err != nil:
		return err
	}
	cancelled, cancel := context.WithCancel(ctx)
	defer cancel()
	// First the sink gives up, and then the context ends, each as the first word arrives.
	// The last call finds its context ended from the start.
	refusal := errors.New("the sink has had enough")
	for call := range 3 {
		late := 0
		err := f.Enumerate(cancelled, c.Params, sdk.Range{}, hooks{
			start: func(lrm.Word) error {
				if call == 0 {
					return refusal
				}
				cancel()
				return nil
			},
			moves: func(moves []lrm.Move) error {
				late += len(moves)
				if late > maxLateMoves {
					return context.Canceled
				}
				return nil
			},
		})
		switch {
		case late > maxLateMoves:
			return failf("Enumerate goes on for more than %d moves after it is cancelled", maxLateMoves)
		case call == 0 && !errors.Is(err, refusal):
			return failf("Enumerate must return the error of its sink, but it returns: %v", err)
		case call == 2 && err == nil:
			return failf("Enumerate succeeds although its context has ended")
		}
	}
	if err := c.sameHead(ctx, f, headWords); err != nil {
		return failf("after a cancelled call, the next one goes wrong: %v", err)
	}
	return nil
}

// maxLateMoves allows for what may be on its way when a call is cancelled.
const maxLateMoves = 1 << 24
