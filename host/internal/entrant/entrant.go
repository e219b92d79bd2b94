// Package entrant keeps a family running through a long job. One that breaks is started again,
// until it fails to start or has hung too often.
package entrant

import (
	"context"
	"errors"
	"fmt"
	"sync"

	"github.com/lrmhost/lrmhost/host"
	"github.com/lrmhost/lrmhost/host/anyweight"
	"github.com/lrmhost/lrmhost/host/verify"
	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/plugin"
)

// maxHangs is how many time-outs one family may cost a job.
const maxHangs = 2

// An Entrant is a source and its current process. It is not safe for concurrent use.
type Entrant struct {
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
func (e *Entrant) Family(ctx context.Context) (sdk.CodeFamily, error) {
	if e.f != nil || e.gaveUp != nil {
		return e.f, e.gaveUp
	}
	f, stop, err := e.Source.Open(ctx)
	if err == nil {
		e.f = f
		e.stop = stop
		e.Info, err = f.Info(ctx)
	}
	if err != nil {
		e.gaveUp = err
		e.Stop()
	}
	return e.f, err
}

// For is Family, made to serve p as [anyweight.For] does.
func (e *Entrant) For(ctx context.Context, p sdk.Params) (sdk.CodeFamily, error) {
	f, err := e.Family(ctx)
	if err != nil {
		return nil, err
	}
	if e.latest == nil || e.latestFor != p.String() {
		e.latestFor = p.String()
		e.latest, err = anyweight.For(ctx, f, p)
		e.Saw(err)
	}
	return e.latest, err
}

// Covers reports whether the family, once started, may be asked about p.
func (e *Entrant) Covers(p sdk.Params) bool { return anyweight.Covers(e.Info, p) }

// Stop ends the process, and with it whatever code it holds.
func (e *Entrant) Stop() {
	if e.f != nil {
		e.stop()
		e.f = nil
		e.latest = nil
	}
}

// Saw takes note of an error of the family, which may mean that its process is gone.
func (e *Entrant) Saw(err error) {
	if errors.Is(err, host.ErrBroken) {
		e.Stop()
	}
	if errors.Is(err, plugin.ErrTimeout) && e.gaveUp == nil {
		e.hangs++
		if e.hangs == maxHangs {
			e.Stop()
			e.gaveUp = fmt.Errorf("not tried, after %d time-outs: %w", maxHangs, err)
		}
	}
}

// Own returns p with only the options that the family declares.
func (e *Entrant) Own(p sdk.Params) sdk.Params { return Field{e}.Own(p) }

// Label returns a context whose progress names the family and the parameters.
func (e *Entrant) Label(ctx context.Context, p sdk.Params) context.Context {
	label := fmt.Sprintf("%s (%d,%d): ", e.Source.Name, p.N, p.W)
	if p.HasScheme() {
		label = fmt.Sprintf("%s (%d,%d,%d): ", e.Source.Name, p.Scheme.S, p.Scheme.T, p.N)
	}
	return sdk.WithProgress(ctx, func(progress sdk.Progress) {
		progress.Stage = label + progress.Stage
		sdk.Report(ctx, progress)
	})
}

// Claims starts the family if need be, and asks what it promises for p.
func (e *Entrant) Claims(ctx context.Context, p sdk.Params) (sdk.Claims, error) {
	f, err := e.For(ctx, p)
	if err != nil {
		return sdk.Claims{}, err
	}
	claims, err := f.Parameters(ctx, p)
	e.Saw(err)
	return claims, err
}

// Failed returns the result of a case that got no answer.
func (e *Entrant) Failed(p sdk.Params, err error) verify.Result {
	return verify.Result{Family: e.Source.Name, Params: p, Status: verify.Failed, Reason: err.Error(), Err: err}
}

// Verify is verify.Family, with a family that will not start as one more way to fail.
func (e *Entrant) Verify(ctx context.Context, p sdk.Params, o verify.Options) (verify.Result, error) {
	f, err := e.Family(ctx)
	if err != nil {
		return e.Failed(p, err), ctx.Err()
	}
	if e.latest != nil && e.latestFor == p.String() {
		f = e.latest
	}
	r, err := verify.Family(e.Label(ctx, p), f, p, o)
	r.Family = e.Source.Name
	e.Saw(r.Err)
	return r, err
}

// A Field is the entrants of one job.
type Field []*Entrant

// StartAll starts the sources side by side.
func StartAll(ctx context.Context, sources []host.Source) Field {
	field := make(Field, len(sources))
	var started sync.WaitGroup
	for i, source := range sources {
		field[i] = &Entrant{Source: source}
		started.Go(func() { _, _ = field[i].Family(ctx) }) // the entrant keeps the error
	}
	started.Wait()
	return field
}

// Stop stops them all.
func (f Field) Stop() {
	var stopped sync.WaitGroup
	for _, e := range f {
		stopped.Go(e.Stop)
	}
	stopped.Wait()
}

// Own returns p with only the options that some family declares.
func (f Field) Own(p sdk.Params) sdk.Params {
	own := p
	own.Options = nil
	for _, e := range f {
		for _, o := range e.Info.Options {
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
func (f Field) CheckOptions(ctx context.Context, cases []sdk.Params) error {
	var infos []sdk.Info
	for _, e := range f {
		if e.f == nil || len(cases) == 0 {
			continue
		}
		infos = append(infos, e.Info)
		if p := e.Own(cases[0]); len(p.Options) > 0 {
			if _, err := e.Claims(ctx, p); errors.Is(err, sdk.ErrBadInput) {
				return fmt.Errorf("%s: %w", e.Source.Name, err)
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
