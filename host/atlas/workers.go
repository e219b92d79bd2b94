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

// The workers each have their own plugin processes, and share one memory budget.
type workers struct {
	sources []host.Source
	count   int
	limited string // why there are fewer workers than were wanted, if so
	budget  uint64
	memory  *semaphore.Weighted
}

func newWorkers(ctx context.Context, job Job) *workers {
	w := &workers{
		sources: job.Sources,
		count:   min(cmp.Or(job.Workers, runtime.GOMAXPROCS(0)), len(job.Cases)),
		budget:  min(sdk.MemoryLimit(ctx), 1<<62),
	}
	w.memory = semaphore.NewWeighted(int64(w.budget))
	plugins, limit := ulimit.Plugins()
	if most := max(plugins/max(len(job.Sources), 1), 1); most < w.count {
		w.limited = fmt.Sprintf("ran with --jobs %d and not %d, to stay within %v", most, w.count, limit)
		w.count = most
	}
	return w
}

// each calls do for 0..total−1, in that order, on as many workers as there are.
func (w *workers) each(ctx context.Context, total int, do func(ctx context.Context, group supervise.Group, i int) error) error {
	running, ctx := errgroup.WithContext(ctx)
	var taken, done atomic.Int64
	labelled := sdk.WithProgress(ctx, func(p sdk.Progress) {
		p.Stage = fmt.Sprintf("%d of %d cases; %s", done.Load(), total, p.Stage)
		sdk.Report(ctx, p)
	})
	for range min(w.count, total) {
		running.Go(func() error {
			var group supervise.Group
			for _, source := range w.sources {
				group = append(group, &supervise.Runner{Source: source})
			}
			defer group.Stop()
			for i := int(taken.Add(1)) - 1; i < total; i = int(taken.Add(1)) - 1 {
				if err := cmp.Or(do(labelled, group, i), ctx.Err()); err != nil {
					return err
				}
				done.Add(1)
			}
			return nil
		})
	}
	return running.Wait()
}
