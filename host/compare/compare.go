// Package compare verifies several families on the same parameters, side by side.
package compare

import (
	"context"
	"errors"
	"fmt"
	"sync"

	"github.com/lrmhost/lrmhost/host"
	"github.com/lrmhost/lrmhost/host/verify"
	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/plugin"
)

// maxHangs is how many time-outs one family may cost a run.
const maxHangs = 2

// Run returns a result for each case and family, ordered by case and then as the sources are.
// Each family gets those options of a case that it declares.
//
// A family that breaks is started again for its next case, until it fails to start or has hung
// twice; then its remaining cases fail with that reason. The error is only for a context that
// ended, or [sdk.ErrBadInput]. Families run one at a time, so that their times can be compared.
func Run(ctx context.Context, sources []host.Source, cases []sdk.Params) ([]verify.Result, error) {
	entrants := make([]entrant, len(sources))
	var started sync.WaitGroup
	for i, source := range sources {
		e := &entrants[i]
		e.source = source
		defer e.close()
		started.Go(func() { e.open(ctx) })
	}
	started.Wait()
	if err := checkOptions(ctx, entrants, cases); err != nil {
		return nil, err
	}
	results := make([]verify.Result, len(cases)*len(sources))
	for i := range entrants {
		for k, p := range cases {
			r, err := entrants[i].verify(ctx, p)
			if err != nil {
				return nil, err
			}
			results[k*len(sources)+i] = r
		}
		entrants[i].close() // a search holds its last code
	}
	return results, ctx.Err()
}

// checkOptions refuses bad options before any long work.
func checkOptions(ctx context.Context, entrants []entrant, cases []sdk.Params) error {
	if len(cases) == 0 || len(cases[0].Options) == 0 {
		return nil
	}
	var infos []sdk.Info
	for _, e := range entrants {
		if e.f == nil {
			continue
		}
		infos = append(infos, e.info)
		if p := e.own(cases[0]); len(p.Options) > 0 {
			if _, err := e.f.Parameters(ctx, p); errors.Is(err, sdk.ErrBadInput) {
				return fmt.Errorf("%s: %w", e.source.Name, err)
			}
		}
	}
	if len(infos) == 0 { // the options may well be those of the broken plugins
		return nil
	}
	for _, p := range cases {
		if err := host.CheckOptions(p.Options, infos...); err != nil {
			return err
		}
	}
	return nil
}

type entrant struct {
	source host.Source
	info   sdk.Info
	f      sdk.CodeFamily // nil while stopped
	stop   func()
	hangs  int
	gaveUp error
}

func (e *entrant) open(ctx context.Context) {
	if e.f, e.stop, e.gaveUp = e.source.Open(ctx); e.gaveUp != nil {
		e.f = nil
	} else if e.info, e.gaveUp = e.f.Info(ctx); e.gaveUp != nil {
		e.close()
	}
}

func (e *entrant) close() {
	if e.f != nil {
		e.stop()
		e.f = nil
	}
}

func (e *entrant) own(p sdk.Params) sdk.Params {
	p.Options = host.OptionsFor(e.info, p.Options)
	return p
}

func (e *entrant) verify(ctx context.Context, p sdk.Params) (verify.Result, error) {
	if e.f == nil && e.gaveUp == nil {
		e.open(ctx)
	}
	if p = e.own(p); e.gaveUp != nil {
		return verify.Result{Family: e.source.Name, Params: p, Status: verify.Failed, Reason: e.gaveUp.Error(), Err: e.gaveUp}, ctx.Err()
	}
	label := fmt.Sprintf("%s (%d,%d): ", e.source.Name, p.N, p.W)
	r, err := verify.Family(sdk.WithProgress(ctx, func(progress sdk.Progress) {
		progress.Stage = label + progress.Stage
		sdk.Report(ctx, progress)
	}), e.f, p, verify.Options{})
	r.Family = e.source.Name
	if errors.Is(r.Err, host.ErrBroken) {
		e.close()
	}
	if errors.Is(r.Err, plugin.ErrTimeout) {
		if e.hangs++; e.hangs == maxHangs {
			e.gaveUp = fmt.Errorf("not tried, after %d time-outs: %w", maxHangs, r.Err)
		}
	}
	return r, err
}
