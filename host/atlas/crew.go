package atlas

import (
	"cmp"
	"context"
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"hash"
	"math/big"
	"runtime"
	"slices"
	"sync/atomic"

	"golang.org/x/sync/errgroup"
	"golang.org/x/sync/semaphore"

	"github.com/lrmhost/lrmhost/host"
	"github.com/lrmhost/lrmhost/host/internal/entrant"
	"github.com/lrmhost/lrmhost/host/verify"
	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/lrm"
	"github.com/lrmhost/lrmhost/sdk/text"
)

// A process that holds more than this is stopped after its cell.
const keepBytes = 16 << 20

// A crew is workers that each have their own plugin processes, and share one memory budget.
type crew struct {
	sources []host.Source
	workers int
	budget  uint64
	memory  *semaphore.Weighted
}

func newCrew(ctx context.Context, sources []host.Source, workers int) *crew {
	budget := sdk.MemoryLimit(ctx)
	return &crew{sources, cmp.Or(workers, runtime.GOMAXPROCS(0)), budget, semaphore.NewWeighted(int64(budget))}
}

// each calls do for 0..count−1, in that order, on as many workers as there are.
func (c *crew) each(ctx context.Context, count int, do func(ctx context.Context, field entrant.Field, i int) error) error {
	workers, ctx := errgroup.WithContext(ctx)
	var taken, done atomic.Int64
	labelled := sdk.WithProgress(ctx, func(p sdk.Progress) {
		p.Stage = fmt.Sprintf("%d of %d cells; %s", done.Load(), count, p.Stage)
		sdk.Report(ctx, p)
	})
	for range min(c.workers, count) {
		workers.Go(func() error {
			var field entrant.Field
			for _, source := range c.sources {
				field = append(field, &entrant.Entrant{Source: source})
			}
			defer field.Stop()
			for i := int(taken.Add(1)) - 1; i < count; i = int(taken.Add(1)) - 1 {
				if err := cmp.Or(do(labelled, field, i), ctx.Err()); err != nil {
					return err
				}
				done.Add(1)
			}
			return nil
		})
	}
	return workers.Wait()
}

// verify checks a code exactly once there is memory for it, and returns its digest too.
func (c *crew) verify(ctx context.Context, e *entrant.Entrant, p sdk.Params, claims sdk.Claims) (verify.Result, string, error) {
	// The check takes little more than a bit for each word of the space, or a table of the code.
	check := words(p) * (1.25/8 + 2/float64(p.N))
	if claims.Size != nil {
		size, _ := claims.Size.Float64()
		check = min(check, size*(lrm.PathBytesPerWord+1))
	}
	need := float64(claims.Memory) + check
	if need > float64(c.budget) {
		err := sdk.Errorf(verify.ErrTooLarge, "making and checking the code needs %s, more than --memory allows", text.Bytes(need))
		return e.Failed(p, err), "", nil
	}
	if err := c.memory.Acquire(ctx, int64(need)); err != nil {
		return verify.Result{}, "", err
	}
	defer c.memory.Release(int64(need))
	if claims.Memory > keepBytes {
		defer e.Stop()
	}
	d := &digest{hash: sha256.New()}
	r, err := e.Verify(ctx, p, verify.Options{Tee: d, ExactOnly: true})
	return r, hex.EncodeToString(d.hash.Sum(nil)), err
}

func words(p sdk.Params) float64 {
	x, _ := new(big.Float).SetInt(lrm.Words(p.N, p.W)).Float64()
	return x
}

// digest is the SHA-256 of the first word as text and then the moves, two bytes each, low byte first.
type digest struct {
	hash hash.Hash
	buf  []byte
}

func (d *digest) Start(first lrm.Word) error {
	_, err := d.hash.Write([]byte(first.String()))
	return err
}

func (d *digest) Moves(moves []lrm.Move) error {
	buf := slices.Grow(d.buf[:0], 2*len(moves))[:2*len(moves)]
	for i, m := range moves {
		buf[2*i], buf[2*i+1] = byte(m), byte(m>>8)
	}
	d.buf = buf
	_, err := d.hash.Write(buf)
	return err
}

// Shard returns part i, counted from 0, of k parts of the cases that are about equal in work. The
// same cases always split the same way.
func Shard(cases []sdk.Params, i, k int) (part []sdk.Params) {
	const overhead = 100_000 // what starting on a cell costs, in words
	cases = cellsOf(cases)
	slices.Reverse(cases)
	loads := make([]float64, max(min(k, len(cases)), 1))
	for _, p := range cases {
		lightest := slices.Index(loads, slices.Min(loads))
		if loads[lightest] += min(words(p), 1e15) + overhead; lightest == i {
			part = append(part, p)
		}
	}
	return part
}

// cellsOf returns the cases with w ≤ n/2, each once, from the fewest words to the most.
func cellsOf(cases []sdk.Params) []sdk.Params {
	type sized struct {
		sdk.Params
		words float64
	}
	var cells []sized
	for _, p := range cases {
		p.W = min(p.W, p.N-p.W)
		cells = append(cells, sized{p, words(p)})
	}
	order := func(a, b sized) int { return cmp.Or(cmp.Compare(a.words, b.words), a.N-b.N, a.W-b.W) }
	slices.SortFunc(cells, order)
	var params []sdk.Params
	for _, c := range slices.CompactFunc(cells, func(a, b sized) bool { return order(a, b) == 0 }) {
		params = append(params, c.Params)
	}
	return params
}
