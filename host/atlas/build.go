package atlas

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"
	"math/big"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/gofrs/flock"

	"github.com/lrmhost/lrmhost/host"
	"github.com/lrmhost/lrmhost/host/internal/entrant"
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
	// they stay within [sdk.MemoryLimit].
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
		field := entrant.StartAll(ctx, job.Sources)
		err := field.CheckOptions(ctx, job.Cases)
		if field.Stop(); err != nil {
			return Outcome{}, err
		}
	}
	if err := os.MkdirAll(filepath.Join(job.Dir, ".locks"), 0o777); err != nil {
		return Outcome{}, err
	}
	sweep(job.Dir)
	b := &builder{crew: newCrew(ctx, job.Sources, job.Workers), dir: job.Dir}
	// A cell that another build is working on is put off, and waited for only at the end.
	cases := cellsOf(job.Cases)
	for _, wait := range []bool{false, true} {
		b.busy = nil
		err := b.each(ctx, len(cases), func(ctx context.Context, field entrant.Field, i int) error {
			return b.visit(ctx, field, cases[i], wait)
		})
		if cases = b.busy; err != nil {
			return Outcome{}, err
		}
	}
	slices.SortFunc(b.Cells, func(a, b Cell) int { return cmp.Or(a.N-b.N, a.W-b.W) })
	slices.SortStableFunc(b.Problems, func(a, b verify.Result) int { return cmp.Or(a.Params.N-b.Params.N, a.Params.W-b.Params.W) })
	return b.Outcome, nil
}

// sweep removes what builds that were killed long ago left half written.
func sweep(dir string) {
	entries, _ := os.ReadDir(dir)
	for _, entry := range entries {
		if info, err := entry.Info(); err == nil && strings.HasPrefix(entry.Name(), ".partial-") && time.Since(info.ModTime()) > time.Hour {
			_ = os.Remove(filepath.Join(dir, entry.Name()))
		}
	}
}

type builder struct {
	*crew
	dir string

	mu sync.Mutex
	Outcome
	busy []sdk.Params
}

func (b *builder) record(change func()) {
	b.mu.Lock()
	defer b.mu.Unlock()
	change()
}

// visit works on a cell under its lock, which the system drops if the process dies.
func (b *builder) visit(ctx context.Context, field entrant.Field, p sdk.Params, wait bool) error {
	cell := readCell(b.dir, p.N, p.W)
	if !cell.Longest() {
		lock := flock.New(filepath.Join(b.dir, ".locks", strings.TrimSuffix(fileName(p.N, p.W), ".json")), flock.SetPermissions(0o666))
		defer lock.Close()
		locked, err := lock.TryLock()
		if err == nil && !locked && wait {
			sdk.Report(ctx, sdk.Progress{Stage: fmt.Sprintf("waiting for another build at (%d,%d)", p.N, p.W)})
			locked, err = lock.TryLockContext(ctx, 100*time.Millisecond)
		}
		if err != nil {
			return fmt.Errorf("cannot lock a cell, which needs a file system with locks: %w", err)
		}
		if !locked {
			b.record(func() { b.busy = append(b.busy, p) })
			return nil
		}
		if cell, err = b.improve(ctx, field, readCell(b.dir, p.N, p.W), p); err != nil {
			return err
		}
	}
	b.record(func() { b.Cells = append(b.Cells, cell) })
	return nil
}

func (b *builder) improve(ctx context.Context, field entrant.Field, cell Cell, p sdk.Params) (Cell, error) {
	if errors.Is(cell.Damage, errNewer) {
		return cell, nil
	}
	if damage := cell.Damage; damage != nil {
		b.record(func() { b.Rebuilt = append(b.Rebuilt, damage) })
		cell.Damage = nil
	}
	before := cell.Size
	for _, c := range b.candidates(ctx, field, p) {
		if cell.Longest() || c.claims.Size != nil && c.claims.Size.Cmp(new(big.Int).SetUint64(cell.Size)) <= 0 {
			continue
		}
		r, digest, err := b.verify(ctx, c.Entrant, c.p, c.claims)
		switch {
		case err != nil:
			return cell, err
		case r.Status == verify.Invalid, r.Status == verify.Failed && !errors.Is(r.Err, verify.ErrTooLarge):
			b.record(func() { b.Problems = append(b.Problems, r) })
		case r.Status == verify.Verified && r.Cyclic && r.Size.Uint64() > cell.Size:
			cell.Size, cell.SingleTrack, cell.Recipe, cell.Digest = r.Size.Uint64(), r.SingleTrack == sdk.Yes, c.recipe(), digest
			if err := cell.write(b.dir); err != nil {
				return cell, err
			}
		}
	}
	if cell.Size > before {
		b.record(func() { b.Improved++ })
	}
	if cell.Size == 0 && ctx.Err() == nil { // so that it shows as open
		return cell, cell.write(b.dir)
	}
	return cell, ctx.Err()
}

type candidate struct {
	*entrant.Entrant
	p      sdk.Params
	claims sdk.Claims
}

// candidates returns the families that may have a cyclic code: constructions before searches, and
// those that need little memory first.
func (b *builder) candidates(ctx context.Context, field entrant.Field, p sdk.Params) (list []candidate) {
	for _, e := range field {
		_, _ = e.Family(ctx) // Own needs its Info, and Claims meets any error again
		own := e.Own(p)
		switch claims, err := e.Claims(ctx, own); {
		case err == nil && claims.Cyclic != sdk.No:
			list = append(list, candidate{e, own, claims})
		case err != nil && !errors.Is(err, sdk.ErrNotServed):
			b.record(func() { b.Problems = append(b.Problems, e.Failed(own, err)) })
		}
	}
	slices.SortStableFunc(list, func(a, b candidate) int {
		searches := map[bool]int{true: 1}
		return cmp.Or(searches[a.Info.Search]-searches[b.Info.Search], cmp.Compare(a.claims.Memory, b.claims.Memory))
	})
	return list
}

func (c candidate) recipe() *Recipe {
	r := &Recipe{Family: c.Source.Name, Version: c.Info.Version, Citation: c.Info.Citation, Options: map[string]string{}}
	maps.Copy(r.Options, c.p.Options)
	for _, o := range c.Info.Options {
		if o.Name == "seed" {
			r.Seed = cmp.Or(r.Options["seed"], o.Default)
			delete(r.Options, "seed")
		}
	}
	return r
}
