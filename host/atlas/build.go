package atlas

import (
	"cmp"
	"context"
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/lrmhost/lrmhost/host"
	"github.com/lrmhost/lrmhost/host/internal/supervise"
	"github.com/lrmhost/lrmhost/host/verify"
	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/lrm"
)

// A Job is the work of [Build] or [Check].
type Job struct {
	// Dir is the atlas's folder.
	Dir string
	// Sources are the families to use.
	Sources []host.Source
	// Cases are the cells. One with w > n/2 stands for its mirror.
	Cases []sdk.Params
	// Workers is how many cells are worked on at once; 0 means one for each processor. Together
	// they stay within [sdk.MemoryLimit], and there are fewer if the system limits files or processes.
	Workers int
}

// An Outcome is what a build did.
type Outcome struct {
	// Cells are those of the job, as they now stand, and Improved counts those given a longer code.
	Cells    []Cell
	Improved int
	// Rebuilt holds the damage that was found in cells, which were then built again.
	Rebuilt []error
	// Problems are the families that failed or gave a wrong code. They did not stop the build.
	Problems []verify.Result
	// Notes say what held the build back, such as too little memory.
	Notes []string
}

// Build runs the families on each cell, the cheap ones first, until its code meets the bound. A code
// replaces another only if it is longer. Build may be killed at any moment and run again, and
// several may share a folder.
func Build(ctx context.Context, job Job) (Outcome, error) {
	for _, p := range job.Cases {
		if err := lrm.CheckParams(p.N, p.W); err != nil {
			return Outcome{}, sdk.Errorf(sdk.ErrBadInput, "%v", err)
		}
	}
	if len(job.Cases) > 0 && len(job.Cases[0].Options) > 0 {
		group := supervise.StartAll(ctx, job.Sources)
		err := group.CheckOptions(ctx, job.Cases)
		group.Stop()
		if err != nil {
			return Outcome{}, err
		}
	}
	if err := os.MkdirAll(filepath.Join(job.Dir, lockFolder), 0o777); err != nil {
		return Outcome{}, err
	}
	removeStale(job.Dir)
	b := &builder{workers: newWorkers(ctx, job), dir: job.Dir}
	// A cell that another build is working on is put off, and waited for only at the end.
	cases := cellsOf(job.Cases)
	for _, wait := range []bool{false, true} {
		b.busy = nil
		err := b.each(ctx, len(cases), func(ctx context.Context, group supervise.Group, i int) error {
			return b.visit(ctx, group, cases[i], wait)
		})
		if err != nil {
			return Outcome{}, err
		}
		cases = b.busy
	}
	slices.SortFunc(b.Cells, func(a, b Cell) int { return cmp.Or(a.N-b.N, a.W-b.W) })
	slices.SortStableFunc(b.Problems, func(a, b verify.Result) int { return byCell(a.Params, b.Params) })
	if b.limited != "" {
		b.Notes = append(b.Notes, b.limited)
	}
	if len(b.needs) > 0 {
		b.Notes = append(b.Notes, describeNeeds(b.needs, b.budget))
	}
	return b.Outcome, nil
}

func byCell(a, b sdk.Params) int { return cmp.Or(a.N-b.N, a.W-b.W) }

// removeStale removes what builds that were killed long ago left half written.
func removeStale(dir string) {
	entries, _ := os.ReadDir(dir)
	for _, entry := range entries {
		if !strings.HasPrefix(entry.Name(), ".partial-") {
			continue
		}
		if info, err := entry.Info(); err == nil && time.Since(info.ModTime()) > time.Hour {
			_ = os.Remove(filepath.Join(dir, entry.Name()))
		}
	}
}

type builder struct {
	*workers
	dir string

	mu sync.Mutex
	Outcome
	busy  []sdk.Params
	needs []unmetNeed
}

func (b *builder) record(change func()) {
	b.mu.Lock()
	defer b.mu.Unlock()
	change()
}

func (b *builder) visit(ctx context.Context, group supervise.Group, p sdk.Params, wait bool) error {
	cell := readCell(b.dir, p.N, p.W)
	if !cell.Longest() {
		lock, err := lockCell(ctx, b.dir, p, wait)
		if err != nil {
			return err
		}
		if lock == nil {
			b.record(func() { b.busy = append(b.busy, p) })
			return nil
		}
		defer lock.Close()
		cell = readCell(b.dir, p.N, p.W)
		if err := b.improve(ctx, group, &cell, p); err != nil {
			return err
		}
	}
	b.record(func() { b.Cells = append(b.Cells, cell) })
	return nil
}

// improve tries the families on a cell whose lock is held.
func (b *builder) improve(ctx context.Context, group supervise.Group, cell *Cell, p sdk.Params) error {
	if errors.Is(cell.Damage, errNewer) {
		b.record(func() { b.Notes = append(b.Notes, "left a case alone: "+cell.Damage.Error()) })
		return nil
	}
	if cell.Damage != nil {
		b.record(func() { b.Rebuilt = append(b.Rebuilt, cell.Damage) })
		cell.Damage = nil
	}
	before := cell.Size
	candidates, refusers := b.ask(ctx, group, p)
	slices.SortStableFunc(candidates, func(a, b candidate) int { return inOrder(a, b, cell.Bound.Size) })
	var needs []unmetNeed
	for _, c := range candidates {
		if !c.mayImprove(*cell) {
			continue
		}
		var short shortage
		err := b.try(ctx, c, cell)
		if errors.As(err, &short) {
			needs = append(needs, unmetNeed{c, float64(short)})
		} else if err != nil {
			return err
		}
	}
	if !cell.Longest() {
		needs = append(needs, needsOf(ctx, refusers)...)
	}
	if need, found := leastNeed(needs, *cell); found {
		b.record(func() { b.needs = append(b.needs, need) })
	}
	if cell.Size > before {
		b.record(func() { b.Improved++ })
	}
	if cell.Size == 0 && ctx.Err() == nil { // so that it shows as open
		return cell.write(b.dir)
	}
	return ctx.Err()
}

// ask returns the families that serve a cell, and those that refuse it.
func (b *builder) ask(ctx context.Context, group supervise.Group, p sdk.Params) (candidates, refusers []candidate) {
	for _, runner := range group {
		_, _ = runner.Family(ctx) // Own needs its Info, and Claims meets any error again
		own := runner.Own(p)
		claims, err := runner.Claims(ctx, own)
		switch {
		case err == nil:
			candidates = append(candidates, candidate{Runner: runner, p: own, claims: claims})
		case errors.Is(err, sdk.ErrNotServed):
			refusers = append(refusers, candidate{Runner: runner, p: own})
		default:
			b.record(func() { b.Problems = append(b.Problems, runner.Failed(own, err)) })
		}
	}
	return candidates, refusers
}

// try checks a candidate's code, and records it if it is better. Any error but a shortage ends the build.
func (b *builder) try(ctx context.Context, c candidate, cell *Cell) error {
	a := &attempt{candidate: c, workers: b.workers}
	defer a.end()
	v, err := a.check(ctx, form{laps: true, words: true})
	var short shortage
	switch {
	case err != nil:
		return err
	case errors.As(v.Err, &short):
		return short
	case errors.Is(v.Err, verify.ErrTooLarge): // it needed more than was estimated
		return shortage(b.budget)
	case v.Status == verify.Invalid, v.Status == verify.Failed:
		b.record(func() { b.Problems = append(b.Problems, v.Result) })
	case v.Status == verify.Verified && v.Cyclic && v.Size.Uint64() > cell.Size:
		cell.Size = v.Size.Uint64()
		cell.SingleTrack = v.SingleTrack == sdk.Yes
		cell.Recipe = c.recipe()
		cell.Digest = v.digest
		cell.OnLaps = v.onLaps
		return cell.write(b.dir)
	}
	return nil
}
