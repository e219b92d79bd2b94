package faulty

import (
	"cmp"
	"crypto/rand"
	"errors"
	"math/big"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"github.com/lrmhost/lrmhost/plugins/search/cover"
	"github.com/lrmhost/lrmhost/plugins/w1"
	"github.com/lrmhost/lrmhost/plugins/w2construction1"
	"github.com/lrmhost/lrmhost/plugins/w3singletrack"
	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/lrm"
)

// A WrongFamily has one fault.
type WrongFamily struct {
	Name string
	// Case is the conformance case that must catch it: the check, and the smallest failure that it finds.
	Case string
	New  func() sdk.CodeFamily
	// InProcess marks one that is not worth running as a process too, since another is of its kind.
	InProcess bool
	// Long marks one that only the long tests run, since it is slow to catch and another is of its kind.
	Long bool
}

var w2, w3 = w2construction1.New, w3singletrack.New

func plus(x *big.Int, d int64) *big.Int { return new(big.Int).Add(x, big.NewInt(d)) }

func withClaims(sound func() sdk.CodeFamily, alter func(par, *sdk.Claims)) func() sdk.CodeFamily {
	return func() sdk.CodeFamily {
		return &family{sound: sound(), claims: func(p par, c *sdk.Claims, err error) error {
			if err == nil {
				alter(p, c)
			}
			return err
		}}
	}
}

// Wrong lists the wrong families.
var Wrong = slices.Concat(blunders, rareFaults, schemeFaults, heightFaults, LongLaps)

// blunders show in the first cases that they apply to.
var blunders = []WrongFamily{
	{Name: "printed1", Case: "moves/n=9,w=2", New: printed1},
	{Name: "printed2", Case: "moves/n=11,w=3", New: printed2},
	{Name: "late-repeat", Case: "distinct/n=7,w=2", New: func() sdk.CodeFamily { return editing(w2(), lastMove(otherMove)) }},
	{Name: "left-move", Case: "moves/n=11,w=3", New: func() sdk.CodeFamily {
		return editing(w3(), lastMove(func(p par, _ lrm.Word, m lrm.Move) lrm.Move { return (m + lrm.Move(p.N) - 1) % lrm.Move(p.N) }))
	}},
	{Name: "no-wrap", Case: "moves/n=11,w=3", New: func() sdk.CodeFamily {
		return editing(w3(), lastMove(func(p par, _ lrm.Word, m lrm.Move) lrm.Move { return m + lrm.Move(p.N) }))
	}},
	{Name: "past-64", Case: "moves/n=65,w=1", New: func() sdk.CodeFamily {
		return editing(w1.New(), lastMove(func(_ par, _ lrm.Word, m lrm.Move) lrm.Move { return m % 63 }))
	}},
	{Name: "only-at-41", Case: "size/n=41,w=1", New: withClaims(w1.New, func(p par, c *sdk.Claims) {
		if p.N > 40 {
			c.Size = plus(c.Size, -1)
		}
	})},
	{Name: "long-word", Case: "weight/n=3,w=1", New: func() sdk.CodeFamily {
		return editing(w1.New(), func(p par, path *lrm.Path) (lrm.Word, []lrm.Move) { return lrm.NewWord(p.N+1, 0), path.Moves() })
	}},
	{Name: "closing-move", Case: "distinct/n=3,w=1", New: func() sdk.CodeFamily {
		return editing(w1.New(), func(p par, path *lrm.Path) (lrm.Word, []lrm.Move) {
			return path.Word(0), append(path.Moves(), lrm.Move(p.N-1))
		})
	}},
	{Name: "endless", Case: "distinct/n=2,w=1", New: func() sdk.CodeFamily {
		return &family{sound: w1.New(), enumerate: func(c ctx, p par, r sdk.Range, sink sdk.Sink) error {
			err := sink.Start(lrm.NewWord(p.N, 0))
			for i := uint64(1); err == nil && i != r.Limit; i++ {
				err = cmp.Or(c.Err(), sink.Moves([]lrm.Move{lrm.Move((i - 1) % uint64(p.N))}))
			}
			return err
		}}
	}},
	{Name: "size-plus-one", Case: "size/n=11,w=3", New: withClaims(w3, func(_ par, c *sdk.Claims) { c.Size = plus(c.Size, 1) })},
	{Name: "stops-short", Case: "size/n=3,w=1", New: func() sdk.CodeFamily {
		return editing(w2(), func(_ par, path *lrm.Path) (lrm.Word, []lrm.Move) { return path.Word(0), path.Moves()[:path.Len()-2] })
	}},
	{Name: "false-cyclic", Case: "cyclic/n=7,w=2", New: withClaims(w2, func(_ par, c *sdk.Claims) { c.Cyclic = sdk.Yes })},
	{Name: "false-open", Case: "cyclic/n=3,w=1", New: withClaims(w2, func(_ par, c *sdk.Claims) { c.Cyclic = sdk.No })},
	{Name: "false-track", Case: "single-track/n=4,w=2", New: withClaims(cover.New, func(_ par, c *sdk.Claims) { c.SingleTrack = sdk.Yes })},
	{Name: "rounded-efficiency", Case: "efficiency/n=12,w=3", New: func() sdk.CodeFamily {
		return &family{sound: w3(), efficiency: func(_ par, e *sdk.Efficiency) { e.Ratio = float64(float32(e.Ratio)) }}
	}},
	{Name: "from-ignored", Case: "ranges/n=2,w=1", New: func() sdk.CodeFamily {
		return &family{sound: w1.New(), enumerate: func(c ctx, p par, r sdk.Range, sink sdk.Sink) error {
			return w1.New().Enumerate(c, p, sdk.Range{Limit: r.Limit}, sink)
		}}
	}},
	{Name: "remembers-call", Case: "next/n=5,w=2", New: func() sdk.CodeFamily {
		var previous atomic.Value
		return &family{sound: w2(), next: func(p par, v lrm.Word, m lrm.Move, err error) (lrm.Move, error) {
			after := v.Clone()
			after.Apply(m)
			if expected := previous.Swap(after.String()); expected != nil && expected != v.String() && err == nil {
				m = otherMove(p, v, m) // it is right only when asked in the code's order
			}
			return m, err
		}}
	}},
	{Name: "needs-enumerate", Case: "next-fresh/n=11,w=3", New: func() sdk.CodeFamily {
		var enumerated sync.Map
		return &family{sound: w3(), before: func(call string, p par) error {
			if call == "Enumerate" {
				enumerated.Store(p.String(), true)
			}
			if _, warm := enumerated.Load(p.String()); call == "Next" && !warm {
				return sdk.ErrNotInCode
			}
			return nil
		}}
	}},
	{Name: "takes-any-word", Case: "outside/n=12,w=3", New: func() sdk.CodeFamily {
		return &family{sound: w3(), next: func(p par, v lrm.Word, m lrm.Move, err error) (lrm.Move, error) {
			if errors.Is(err, sdk.ErrNotInCode) {
				return otherMove(p, v, lrm.MaxN), nil
			}
			return m, err
		}}
	}},
	{Name: "runs-off-the-end", Case: "end/n=7,w=2", New: func() sdk.CodeFamily {
		return &family{sound: w2(), next: func(p par, v lrm.Word, m lrm.Move, err error) (lrm.Move, error) {
			if errors.Is(err, sdk.ErrEndOfCode) {
				return otherMove(p, v, lrm.MaxN), nil
			}
			return m, err
		}}
	}},
	{Name: "rank-from-one", Case: "rank/n=2,w=1", New: func() sdk.CodeFamily {
		return &family{sound: w1.New(), rank: func(_ par, i *big.Int, err error) (*big.Int, error) {
			if err == nil {
				i = plus(i, 1)
			}
			return i, err
		}}
	}},
	{Name: "unrank-overflow", Case: "rank/n=257,w=1", New: func() sdk.CodeFamily {
		return &family{sound: w1.New(), unrank: func(_ par, i *big.Int, v lrm.Word) lrm.Word { return v.Rotate(-int(i.Int64() &^ 255)) }}
	}},
	{Name: "unseeded", Case: "repeatable/n=9,w=4", New: func() sdk.CodeFamily {
		seed, _ := rand.Int(rand.Reader, big.NewInt(1<<62))
		return sdk.New(printedInfo("unseeded"), only94, func(c ctx, _ par) (*listed, error) { return searched(c, seed.String()) })
	}},
	{Name: "false-default", Case: "options", New: func() sdk.CodeFamily {
		info := printedInfo("false-default")
		info.Options = []sdk.Option{{Name: "seed", Default: "1"}}
		return sdk.New(info, only94, func(c ctx, p par) (*listed, error) { return searched(c, cmp.Or(p.Options["seed"], "0")) })
	}},
	{Name: "shared-scratch", Case: "concurrent/n=3,w=1", New: func() sdk.CodeFamily {
		var scratch atomic.Uint32
		return &family{sound: w2(), next: func(_ par, _ lrm.Word, m lrm.Move, err error) (lrm.Move, error) {
			scratch.Store(uint32(m))
			time.Sleep(100 * time.Millisecond)
			return lrm.Move(scratch.Load()), err
		}, claims: func(p par, _ *sdk.Claims, err error) error {
			if p.N > 3 {
				return sdk.Errorf(sdk.ErrNotServed, "too slow")
			}
			return err
		}}
	}},
	{Name: "half-filled", Case: "concurrent/n=2,w=1", New: func() sdk.CodeFamily {
		var known sync.Map // an entry is there a while before its move is
		return &family{sound: w1.New(), next: func(p par, v lrm.Word, m lrm.Move, err error) (lrm.Move, error) {
			if entry, there := known.LoadOrStore(v.String(), lrm.Move(p.N)); there {
				return entry.(lrm.Move), err
			}
			time.Sleep(200 * time.Millisecond)
			known.Store(v.String(), m)
			return m, err
		}}
	}},
	{Name: "cancel-poisons", Case: "cancel/n=1021,w=3", New: func() sdk.CodeFamily {
		var poisoned atomic.Bool
		f := &family{sound: w3(), claims: func(p par, _ *sdk.Claims, err error) error {
			if p.N != 1021 { // a code long enough to be cancelled in mid-stream
				return sdk.Errorf(sdk.ErrNotServed, "too short")
			}
			return err
		}}
		var turn sync.Mutex
		f.enumerate = func(c ctx, p par, r sdk.Range, sink sdk.Sink) error {
			turn.Lock()
			defer turn.Unlock()
			if poisoned.Load() {
				return errors.New("the last call was cancelled")
			}
			err := f.sound.Enumerate(c, p, r, sink)
			if err == nil && r.Limit == 0 { // on a busy machine, the stream can be quicker than its cancellation
				select {
				case <-c.Done():
					err = c.Err()
				case <-time.After(time.Second):
				}
			}
			poisoned.Store(err != nil && r.Limit == 0)
			return err
		}
		return f
	}},
	{Name: "no-citation", Case: "metadata", New: func() sdk.CodeFamily { return &family{sound: w1.New(), info: func(i *sdk.Info) { i.Citation = "" }} }},
	{Name: "serves-nothing", InProcess: true, Case: "serves", New: func() sdk.CodeFamily {
		return &family{sound: w1.New(), claims: func(par, *sdk.Claims, error) error { return sdk.Errorf(sdk.ErrNotServed, "not yet") }}
	}},
	{Name: "no-reason", Case: "refusals", New: func() sdk.CodeFamily {
		return &family{sound: w1.New(), claims: func(_ par, _ *sdk.Claims, err error) error {
			if errors.Is(err, sdk.ErrNotServed) {
				return sdk.ErrNotServed
			}
			return err
		}}
	}},
	{Name: "changes-its-mind", Case: "served/n=6,w=1", New: func() sdk.CodeFamily {
		return &family{sound: w1.New(), before: func(call string, p par) error {
			if call == "Next" && p.N > 5 {
				return sdk.ErrNotServed
			}
			return nil
		}}
	}},
}

// unlockedMap remembers its moves in a map without a lock. Go ends a process that is caught at that,
// so it is not among the families that are run in-process.
func unlockedMap() sdk.CodeFamily {
	known := map[string]lrm.Move{}
	return &family{sound: w3(), next: func(_ par, v lrm.Word, m lrm.Move, err error) (lrm.Move, error) {
		if _, there := known[v.String()]; !there {
			known[v.String()] = m
		}
		return known[v.String()], err
	}}
}

// Unguarded returns a family that takes w = 0 for w = 1. Serving it would hide that, since the SDK
// checks every request first.
func Unguarded() sdk.CodeFamily {
	return &family{sound: w1.New(), claims: func(p par, _ *sdk.Claims, err error) error {
		if p.W == 0 {
			return nil
		}
		return err
	}}
}

func only94(_ ctx, p par) (sdk.Claims, error) {
	if p.N != 9 || p.W != 4 {
		return sdk.Claims{}, sdk.Errorf(sdk.ErrNotServed, "only (9,4)")
	}
	return sdk.Claims{}, nil
}

// listed is a code that was found by search.
type listed struct {
	first lrm.Word
	moves map[string]lrm.Move
}

func searched(c ctx, seed string) (*listed, error) {
	path, err := sdk.Stretch(c, cover.New(), par{N: 9, W: 4, Options: map[string]string{"seed": seed}}, sdk.Range{})
	if err != nil {
		return nil, err
	}
	l := &listed{first: path.Word(0), moves: map[string]lrm.Move{}}
	for i, m := range path.Moves() {
		l.moves[path.Word(i).String()] = m
	}
	return l, nil
}

func (l *listed) First() lrm.Word { return l.first }

func (l *listed) Next(v lrm.Word) (lrm.Move, error) {
	if m, ok := l.moves[v.String()]; ok {
		return m, nil
	}
	return 0, sdk.ErrEndOfCode
}
