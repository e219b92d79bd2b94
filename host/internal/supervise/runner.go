// Package supervise keeps a family running through a long job. One that breaks is started again,
// until it fails to start or has hung too often.
package supervise

import (
	"context"
	"errors"
	"fmt"
	"sync"

	"github.com/lrmhost/lrmhost/host"
	"github.com/lrmhost/lrmhost/host/internal/cases"
	"github.com/lrmhost/lrmhost/host/internal/standin"
	"github.com/lrmhost/lrmhost/host/verify"
	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/plugin"
)

// maxHangs is how many time-outs one family may cost a job.
const maxHangs = 2

// A Runner is a source and its current process. It is not safe for concurrent use.
type Runner struct {
	Source host.Source
	// Info is set once Family has succeeded.
	Info sdk.Info

	f      sdk.CodeFamily // nil while stopped
	stop   func()
	hangs  int
	gaveUp error

	latest    sdk.CodeFamily // what For returned last, since choosing a weight takes many calls
	latestFor string
}

// Family returns the family, which it starts if need be.
func (r *Runner) Family(ctx context.Context) (sdk.CodeFamily, error) {
	if r.f != nil || r.gaveUp != nil {
		return r.f, r.gaveUp
	}
	f, stop, err := r.Source.Open(ctx)
	if err == nil {
		r.f = f
		r.stop = stop
		r.Info, err = f.Info(ctx)
	}
	if err != nil {
		r.gaveUp = err
		r.Stop()
	}
	return r.f, err
}

// For is Family, made to serve p as [standin.For] does.
func (r *Runner) For(ctx context.Context, p sdk.Params) (sdk.CodeFamily, error) {
	f, err := r.Family(ctx)
	if err != nil {
		return nil, err
	}
	if r.latest == nil || r.latestFor != p.String() {
		r.latestFor = p.String()
		r.latest, err = standin.For(ctx, f, p)
		r.Saw(err)
	}
	return r.latest, err
}

// Covers reports whether the family, once started, may be asked about p.
func (r *Runner) Covers(p sdk.Params) bool { return standin.Covers(r.Info, p) }

// Stop ends the process, and with it whatever code it holds.
func (r *Runner) Stop() {
	if r.f != nil {
		r.stop()
		r.f = nil
		r.latest = nil
	}
}

// Saw takes note of an error of the family, which may mean that its process is gone.
func (r *Runner) Saw(err error) {
	if errors.Is(err, host.ErrBroken) {
		r.Stop()
	}
	if errors.Is(err, plugin.ErrTimeout) && r.gaveUp == nil {
		r.hangs++
		if r.hangs == maxHangs {
			r.Stop()
			r.gaveUp = fmt.Errorf("not tried, after %d time-outs: %w", maxHangs, err)
		}
	}
}

// Own returns p with only the options that the family declares.
func (r *Runner) Own(p sdk.Params) sdk.Params { return Group{r}.Own(p) }

// Label returns a context whose progress names the family and the parameters.
func (r *Runner) Label(ctx context.Context, p sdk.Params) context.Context {
	label := fmt.Sprintf("%s %s: ", r.Source.Name, cases.Resolve(p).Label())
	return sdk.WithProgress(ctx, func(progress sdk.Progress) {
		progress.Stage = label + progress.Stage
		sdk.Report(ctx, progress)
	})
}

// Claims starts the family if need be, and asks what it promises for p.
func (r *Runner) Claims(ctx context.Context, p sdk.Params) (sdk.Claims, error) {
	f, err := r.For(ctx, p)
	if err != nil {
		return sdk.Claims{}, err
	}
	claims, err := f.Parameters(ctx, p)
	r.Saw(err)
	return claims, err
}

// Failed returns the result of a case that got no answer.
func (r *Runner) Failed(p sdk.Params, err error) verify.Result {
	return verify.Result{Family: r.Source.Name, Params: p, Status: verify.Failed, Reason: err.Error(), Err: err}
}

// Verify is verify.Family, with a family that will not start as one more way to fail.
func (r *Runner) Verify(ctx context.Context, p sdk.Params, o verify.Options) (verify.Result, error) {
	f, err := r.Family(ctx)
	if err != nil {
		return r.Failed(p, err), ctx.Err()
	}
	if r.latest != nil && r.latestFor == p.String() {
		f = r.latest
	}
	result, err := verify.Family(r.Label(ctx, p), f, p, o)
	result.Family = r.Source.Name
	r.Saw(result.Err)
	return result, err
}

// A Group is the runners of one job.
type Group []*Runner

// StartAll starts the sources side by side.
func StartAll(ctx context.Context, sources []host.Source) Group {
	group := make(Group, len(sources))
	var started sync.WaitGroup
	for i, source := range sources {
		group[i] = &Runner{Source: source}
		started.Go(func() { _, _ = group[i].Family(ctx) }) // the runner keeps the error
	}
	started.Wait()
	return group
}

// Stop stops them all.
func (g Group) Stop() {
	var stopped sync.WaitGroup
	for _, r := range g {
		stopped.Go(r.Stop)
	}
	stopped.Wait()
}

// Own returns p with only the options that some family declares.
func (g Group) Own(p sdk.Params) sdk.Params {
	own := p
	own.Options = nil
	for _, r := range g {
		for _, o := range r.Info.Options {
			value, given := p.Options[o.Name]
			if !given {
				continue
			}
			if own.Options == nil {
				own.Options = map[string]string{}
			}
			own.Options[o.Name] = value
		}
	}
	return own
}

// CheckOptions refuses, before any long work, options that no family declares or that one rejects.
func (g Group) CheckOptions(ctx context.Context, cases []sdk.Params) error {
	var infos []sdk.Info
	for _, r := range g {
		if r.f == nil || len(cases) == 0 {
			continue
		}
		infos = append(infos, r.Info)
		if p := r.Own(cases[0]); len(p.Options) > 0 {
			if _, err := r.Claims(ctx, p); errors.Is(err, sdk.ErrBadInput) {
				return fmt.Errorf("%s: %w", r.Source.Name, err)
			}
		}
	}
	for _, p := range cases {
		// With no family running, the options may well be those of the broken ones.
		if err := host.CheckOptions(p.Options, infos...); err != nil && len(infos) > 0 {
			return err
		}
	}
	return ctx.Err()
}
