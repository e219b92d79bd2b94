package verify

import (
	"context"
	"math/big"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/lrmhost/lrmhost/host/internal/probe"
	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/lrm"
	"github.com/lrmhost/lrmhost/sdk/text"
)

// List checks a list of words exactly. If their weight varies it checks them as a Gray code of
// Definition 1, whose bound is all 2ⁿ − 2 words. The error is only for a context that ended.
func List(ctx context.Context, path *lrm.Path) (Result, error) {
	began := time.Now()
	first := path.Word(0)
	p := sdk.Params{N: first.Len(), W: first.Weight()}
	if p.W == 0 || p.W == p.N {
		fault := probe.Faultf("weight", index(0), "%s is not a word: no charges give all 0s or all 1s", first)
		return Result{Params: sdk.Params{N: p.N}, Status: Invalid, Reason: fault.Text, Err: fault}, nil
	}
	at := first.Clone()
	for _, m := range path.Moves() {
		if !at.Apply(m) {
			r := anyWeight(ctx, path)
			r.Elapsed = time.Since(began)
			return r, ctx.Err()
		}
	}
	r, err := Family(ctx, listFamily{path: path}, p, Options{ExactOnly: true})
	if r.Status == Verified {
		r.Coverage = everyWord // a list has no next-state to leave out
	}
	return r, err
}

// listFamily is as much of a family as an exact check uses.
type listFamily struct {
	sdk.CodeFamily
	path *lrm.Path
}

func (listFamily) Info(context.Context) (sdk.Info, error) { return sdk.Info{}, nil }

func (listFamily) Parameters(context.Context, sdk.Params) (sdk.Claims, error) {
	return sdk.Claims{}, nil
}

func (f listFamily) Efficiency(_ context.Context, p sdk.Params) (sdk.Efficiency, error) {
	return sdk.NewEfficiency(p, big.NewInt(int64(f.path.Len()))), nil
}

// Enumerate ignores the range. An exact check asks for a prefix only to find a word that is in it.
func (f listFamily) Enumerate(_ context.Context, _ sdk.Params, _ sdk.Range, sink sdk.Sink) error {
	if err := sink.Start(f.path.Word(0)); err != nil {
		return err
	}
	for batch := range slices.Chunk(f.path.Moves(), 1<<16) {
		if err := sink.Moves(batch); err != nil {
			return err
		}
	}
	return nil
}

func anyWeight(ctx context.Context, path *lrm.Path) Result {
	first := path.Word(0)
	r := Result{Params: sdk.Params{N: first.Len()}}
	if need := uint64(path.Len()) * lrm.PathBytesPerWord; need > sdk.MemoryLimit(ctx) {
		r.Status = Failed
		r.Err = sdk.Errorf(ErrTooLarge, "an exact check needs %s; raise --memory", text.Bytes(float64(need)))
	} else if earlier, later, found := path.FirstRepeat(); found {
		r.Status = Invalid
		r.Err = repeat(index(uint64(later)), index(uint64(earlier)), path.Word(later))
	}
	if r.Err != nil {
		r.Reason = r.Err.Error()
		return r
	}
	r.Status = Verified
	r.Method = ByWords
	r.Coverage = everyWord
	r.Size = big.NewInt(int64(path.Len()))
	r.UpperBound = new(big.Int).Lsh(big.NewInt(1), uint(first.Len()))
	r.Efficiency = ratio(r.Size, r.UpperBound.Sub(r.UpperBound, big.NewInt(2)))
	r.Note = "the weight varies, so this is a Gray code of Definition 1 and not of constant weight"
	if closing, closes := path.Word(path.Len() - 1).MoveTo(first); closes {
		r.Cyclic = true
		r.SingleTrack = sdk.ClaimOf(columnsAreShifts(first, append(path.Moves(), closing)))
	}
	return r
}

// columnsAreShifts applies the definition of single-track to a cycle of any weight. It spells each
// column as the ring of its runs, and looks for it in the first column's ring written twice.
func columnsAreShifts(at lrm.Word, moves []lrm.Move) bool {
	n := at.Len()
	firstChange := make([]int, n)
	lastChange := make([]int, n)
	runs := make([][]byte, n)
	endRun := func(j, now int) {
		bit := byte('o')
		if at.Bit(j) {
			bit = 'i'
		}
		runs[j] = append(runs[j], bit)
		runs[j] = strconv.AppendInt(runs[j], int64(now-lastChange[j]), 10)
		runs[j] = append(runs[j], ',')
	}
	for t, m := range moves {
		for k, j := range []int{int(m), (int(m) + 1) % n} {
			if at.Bit(j) == (k == 1) { // the push leaves this bit as it is
				continue
			}
			if firstChange[j] == 0 {
				firstChange[j] = t + 1
			} else {
				endRun(j, t+1)
			}
			lastChange[j] = t + 1
		}
		at.Push(m)
	}
	for j := range n {
		endRun(j, firstChange[j]+len(moves))
	}
	twice := strings.Repeat(string(runs[0]), 2)
	for _, column := range runs {
		if len(column) != len(runs[0]) || !strings.Contains(twice, string(column)) {
			return false
		}
	}
	return true
}
