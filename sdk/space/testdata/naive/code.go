package naive

import (
	"fmt"
	"math/big"
	"testing"

	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/lrm"
)

// A Cycle is what running a cyclic code on charge levels showed.
type Cycle struct {
	// States lists the states as lines of text.
	States []string
	// MaxJump is the greatest jump in two rounds, from the lowest levels of the first state.
	MaxJump int
}

// Run plays a family's moves on real levels, and fails the test unless they make a cyclic Gray code of
// the size that the family gives. At about 50 states it also tries next-state, rank and unrank.
func Run(t testing.TB, f sdk.CodeFamily, p sdk.Params) Cycle {
	t.Helper()
	c, err := run(t, f, p)
	if err != nil {
		t.Fatalf("%v: %v", p, err)
	}
	return c
}

func run(t testing.TB, f sdk.CodeFamily, p sdk.Params) (c Cycle, err error) {
	windows, err := p.Windows()
	if err != nil {
		return c, err
	}
	var code recording
	if err := f.Enumerate(t.Context(), p, sdk.Range{}, &code); err != nil {
		return c, err
	}
	size := len(code.moves) + 1
	if e, err := f.Efficiency(t.Context(), p); err != nil || e.Size.Int64() != int64(size) {
		return c, fmt.Errorf("the code has %d states, but its size is given as %v, %w", size, e.Size, err)
	}
	levels, err := windows.Levels(code.first)
	if err != nil {
		return c, err
	}
	seen := map[string]bool{}
	for i := range size {
		state := Read(p.Scheme, levels)
		if seen[state] {
			return c, fmt.Errorf("state %d, %s, is a repeat", i, state)
		}
		seen[state] = true
		c.States = append(c.States, state)
		if i%(size/50+1) == 0 || i == size-1 {
			m, err := ask(t, f, p, i, windows.State(levels))
			if err != nil {
				return c, err
			}
			if i == size-1 {
				code.moves = append(code.moves, m)
			}
			if m != code.moves[i] {
				return c, fmt.Errorf("next-state gives move %d from state %d, not %d", m, i, code.moves[i])
			}
		}
		c.MaxJump = max(c.MaxJump, Push(p.Scheme, levels, (int(code.moves[i])+1)%p.N))
	}
	if end := Read(p.Scheme, levels); end != c.States[0] {
		return c, fmt.Errorf("the code ends at %s, and not at its first state", end)
	}
	for _, m := range code.moves {
		c.MaxJump = max(c.MaxJump, Push(p.Scheme, levels, (int(m)+1)%p.N))
	}
	return c, nil
}

// ask checks that v is state i, and returns the move from it.
func ask(t testing.TB, f sdk.CodeFamily, p sdk.Params, i int, v lrm.Word) (lrm.Move, error) {
	index, err := sdk.Rank(t.Context(), f, p, v)
	if err != nil || index.Int64() != int64(i) {
		return 0, fmt.Errorf("state %d has rank %v, %w", i, index, err)
	}
	u, err := sdk.Unrank(t.Context(), f, p, big.NewInt(int64(i)))
	if err != nil || !u.Equal(v) {
		return 0, fmt.Errorf("state %d is %s, but unrank gives %s, %w", i, v, u, err)
	}
	return f.Next(t.Context(), p, v)
}

type recording struct {
	first lrm.Word
	moves []lrm.Move
}

func (r *recording) Start(first lrm.Word) error {
	r.first = first
	return nil
}

func (r *recording) Moves(moves []lrm.Move) error {
	r.moves = append(r.moves, moves...)
	return nil
}

// Stretch checks a few states of a code that is too long to run, from an index on, as Run does.
func Stretch(t testing.TB, f sdk.CodeFamily, p sdk.Params, from *big.Int, states uint64) {
	t.Helper()
	windows, _ := p.Windows()
	var code recording
	if err := f.Enumerate(t.Context(), p, sdk.Range{From: from, Limit: states}, &code); err != nil {
		t.Fatal(p, err)
	}
	levels, err := windows.Levels(code.first)
	if err != nil {
		t.Fatal(p, err)
	}
	for i, m := range code.moves {
		if i%(len(code.moves)/20+1) == 0 {
			v := windows.State(levels)
			index, rankErr := sdk.Rank(t.Context(), f, p, v)
			next, nextErr := f.Next(t.Context(), p, v)
			if rankErr != nil || nextErr != nil || next != m || new(big.Int).Sub(index, from).Cmp(big.NewInt(int64(i))) != 0 {
				t.Fatalf("%v: state %v + %d has rank %v, %v, and move %d, %v; want move %d", p, from, i, index, rankErr, next, nextErr, m)
			}
		}
		if Push(p.Scheme, levels, (int(m)+1)%p.N) == 0 {
			t.Fatalf("%v: the push from state %v + %d changes nothing", p, from, i)
		}
	}
}
