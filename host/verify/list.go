package verify

import (
	"context"
	"math/big"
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
	began, first := time.Now(), path.Word(0)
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
	return Family(ctx, listFamily{path: path}, p, Options{ExactOnly: true})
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
	err := sink.Start(f.path.Word(0))
	for moves := f.path.Moves(); err == nil && len(moves) > 0; moves = moves[min(len(moves), 1<<16):] {
		err = sink.Moves(moves[:min(len(moves), 1<<16)])
	}
	return err
}

func anyWeight(ctx context.Context, path *lrm.Path) Result {
	first := path.Word(0)
	r := Result{Params: sdk.Params{N: first.Len()}}
	if need := uint64(path.Len()) * lrm.PathBytesPerWord; need > sdk.MemoryLimit(ctx) {
		r.Status, r.Err = Failed, sdk.Errorf(ErrTooLarge, "an exact check needs %s; raise --memory", text.Bytes(float64(need)))
	} else if earlier, later, found := path.FirstRepeat(); found {
		r.Status, r.Err = Invalid, repeat(index(uint64(later)), index(uint64(earlier)), path.Word(later))
	}
	if r.Err != nil {
		r.Reason = r.Err.Error()
		return r
	}
	r.Status, r.Size = Verified, big.NewInt(int64(path.Len()))
	r.UpperBound = new(big.Int).Lsh(big.NewInt(1), uint(first.Len()))
	r.Efficiency = ratio(r.Size, r.UpperBound.Sub(r.UpperBound, big.NewInt(2)))
	r.Note = "the weight varies, so this is a Gray code of Definition 1 and not of constant weight"
	if closing, closes := path.Word(path.Len() - 1).MoveTo(first); closes {
		r.Cyclic, r.SingleTrack = true, sdk.ClaimOf(columnsAreShifts(first, append(path.Moves(), closing)))
	}
	return r
}

// columnsAreShifts applies the definition of single-track to a cycle of any weight. It spells each
// column as the ring of its runs, and looks for it in the first column's ring written twice.
func columnsAreShifts(at lrm.Word, moves []lrm.Move) bool {
	n := at.Len()
	firstChange, lastChange, runs := make([]int, n), make([]int, n), make([][]byte, n)
	endRun := func(j, now int) {
		runs[j] = strconv.AppendInt(append(runs[j], map[bool]byte{false: 'o', true: 'i'}[at.Bit(j)]), int64(now-lastChange[j]), 10)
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
