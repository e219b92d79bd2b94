package sdk

import (
	"context"
	"errors"
	"sync"

	"github.com/lrmhost/lrmhost/sdk/lrm"
)

// members tells which words are in a Code that has no ranks. It walks no further than it must,
// and remembers the way.
type members struct {
	mu   sync.Mutex
	walk *walk
	path *lrm.Path
}

func (t *members) check(ctx context.Context, b *built, v lrm.Word) error {
	for {
		if done, err := t.advance(ctx, b, v); done || err != nil {
			return err
		}
	}
}

// advance looks for v, and failing that walks one batch further.
func (t *members) advance(ctx context.Context, b *built, v lrm.Word) (done bool, err error) {
	t.mu.Lock()
	defer t.mu.Unlock()
	if t.walk == nil {
		t.walk = b.newWalk()
		t.path = b.states.NewPath(b.code.First())
	}
	switch _, in := t.path.Index(v); {
	case in:
		return true, nil
	case t.walk.fault != nil:
		return true, t.walk.fault
	case t.walk.done:
		return true, ErrNotInCode
	case uint64(t.path.Len())*lrm.PathBytesPerWord > MemoryLimit(ctx):
		return true, errors.New("cannot tell whether the word is in the code: the family has no rank, " +
			"and walking to it takes more than the memory budget; raise --memory")
	}
	err = t.walk.send(ctx, batchMoves, func(moves []lrm.Move) error {
		Report(ctx, Progress{Stage: "walking", Done: t.walk.steps})
		if t.walk.stuck {
			moves = moves[:len(moves)-1]
		}
		return t.path.Append(moves...)
	})
	if errors.Is(err, ErrWrongCode) { // v may still come before the fault
		err = nil
	}
	return false, err
}
