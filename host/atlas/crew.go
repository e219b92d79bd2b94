package atlas

import (
	"cmp"
	"context"
	"fmt"
	"runtime"
	"sync/atomic"

	"golang.org/x/sync/errgroup"
	"golang.org/x/sync/semaphore"

	"github.com/lrmhost/lrmhost/host"
	"github.com/lrmhost/lrmhost/host/internal/supervise"
	"github.com/lrmhost/lrmhost/host/internal/ulimit"
	"github.com/lrmhost/lrmhost/sdk"
)

// A crew is workers that each have their own plugin processes, and share one memory budget.
type crew struct {
	sources []host.Source
	workers int
	limited string // why there are fewer workers than were wanted, if so
	budget  uint64
	memory  *semaphore.Weighted
}

func newCrew(ctx context.Context, job Job) *crew {
	c := &crew{
		sources: job.Sources,
		workers: min(cmp.Or(job.Workers, runtime.GOMAXPROCS(0)), len(job.Cases)),
		budget:  min(sdk.MemoryLimit(ctx), 1<<62),
	}
	c.memory = semaphore.NewWeighted(int64(c.budget))
	plugins, limit := ulimit.Plugins()
	if most := max(plugins/max(len(job.Sources), 1), 1); most < c.workers {
		c.limited = fmt.Sprintf("ran with --jobs %d and not %d, to stay within %v", most, c.workers, limit)
		c.workers = most
	}
	return c
}

// each calls do for 0..count−1, in that order, on as many workers as there are.
func (c *crew) each(ctx context.Context, count int, do func(ctx context.Context, group supervise.Group, i int) error) error {
	workers, ctx := errgroup.WithContext(ctx)
	var taken, done atomic.Int64
	labelled := sdk.WithProgress(ctx, func(p sdk.Progress) {
		p.Stage = fmt.Sprintf("%d of %d cells; %s", done.Load(), count, p.Stage)
		sdk.Report(ctx, p)
	})
	for range min(c.workers, count) {
		workers.Go(func() error {
			var group supervise.Group
			for _, source := range c.sources {
				group = append(group, &supervise.Runner{Source: source})
			}
			defer group.Stop()
			for i := int(taken.Add(1)) - 1; i < count; i = int(taken.Add(1)) - 1 {
				if err := cmp.Or(do(labelled, group, i), ctx.Err()); err != nil {
					return err
				}
				done.Add(1)
			}
			return nil
		})
	}
	return workers.Wait()
}
