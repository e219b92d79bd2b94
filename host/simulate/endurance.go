package simulate

import (
	"context"
	"errors"
	"math/big"
	"time"

	"github.com/lrmhost/lrmhost/host/internal/fault"
	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/flash"
	"github.com/lrmhost/lrmhost/sdk/lrm"
	"github.com/lrmhost/lrmhost/sdk/space"
)

// Why a run stopped.
const (
	Saturated = "saturated"
	EndOfCode = "end of code"
	// Limit means that the run was cut off, so its figures are lower bounds.
	Limit = "limit"
	// TooFewLevels, from [Endure] alone, means that the cells cannot hold even the first state.
	TooFewLevels = "too few levels"
)

// maxEnduranceMoves bounds what is asked of a family, and kept for going round again.
const maxEnduranceMoves = 1 << 24

// An Endurance is how long a code counts on freshly erased cells.
type Endurance struct {
	Increments uint64
	// MaxJump is the most that one of those increments raised a cell.
	MaxJump int
	Stopped string
}

// Endure counts as [Family] does, but on the code's moves and without reading each value back, which
// is for a code that has been checked. It stops at [Limit] once the time is up.
func Endure(ctx context.Context, f sdk.CodeFamily, p sdk.Params, levels int, patience time.Duration) (Endurance, error) {
	states, err := p.Space()
	if err != nil {
		return Endurance{}, err
	}
	e := &endurer{ctx: ctx, p: p, states: states, levels: levels, deadline: time.Now().Add(patience)}
	// Each increment raises a cell, so there are fewer than n·Q.
	limit := min(uint64(p.N)*uint64(levels), maxEnduranceMoves) + 1
	err = f.Enumerate(ctx, p, sdk.Range{Limit: limit}, e)
	if err == nil && e.Stopped == "" {
		err = e.goRound(uint64(len(e.moves))+1 < limit)
	}
	if e.Stopped != "" {
		return e.Endurance, ctx.Err()
	}
	return e.Endurance, err
}

var errStopped = errors.New("the run has stopped")

// endurer is a sink that pushes cells.
type endurer struct {
	Endurance
	ctx       context.Context
	p         sdk.Params
	states    space.Space
	levels    int
	deadline  time.Time
	cells     *flash.Cells
	first, at lrm.Word
	moves     []lrm.Move
}

func (e *endurer) stop(why string) error {
	e.Stopped = why
	return errStopped
}

func (e *endurer) Start(first lrm.Word) error {
	if e.cells != nil || e.states.Check(first) != nil {
		return fault.In(e.p, "moves", new(big.Int), "the enumeration starts wrongly, with %s", first)
	}
	windows, err := e.p.Windows()
	if err != nil {
		return err
	}
	e.first = first
	e.at = first.Clone()
	e.cells, err = flash.NewCellsIn(windows, first, e.levels)
	if errors.Is(err, sdk.ErrBadInput) {
		return e.stop(TooFewLevels)
	}
	return err
}

func (e *endurer) Moves(moves []lrm.Move) error {
	if e.cells == nil {
		return fault.Newf("moves", nil, "the enumeration has moves before its first word")
	}
	if len(e.moves)+len(moves) > maxEnduranceMoves {
		return e.stop(Limit)
	}
	e.moves = append(e.moves, moves...)
	return e.push(moves)
}

func (e *endurer) push(moves []lrm.Move) error {
	for _, m := range moves {
		if err := e.states.Apply(&e.at, m); err != nil {
			return fault.Newf("moves", new(big.Int).SetUint64(e.Increments), "move %d is illegal: %v", m, err)
		}
		jump, err := e.cells.Push(m)
		if errors.Is(err, flash.ErrSaturated) {
			return e.stop(Saturated)
		}
		if err != nil {
			return err
		}
		e.Increments++
		e.MaxJump = max(e.MaxJump, jump)
		if e.Increments%1024 == 0 && (e.ctx.Err() != nil || time.Now().After(e.deadline)) {
			return e.stop(Limit)
		}
	}
	return nil
}

// goRound goes on after the enumeration: round and round, if that was the whole of a cyclic code.
func (e *endurer) goRound(whole bool) error {
	if e.cells == nil {
		return fault.Newf("moves", nil, "the enumeration has no word")
	}
	if !whole {
		return e.stop(Limit)
	}
	closing, err := e.states.MoveTo(e.at, e.first)
	if err != nil {
		return e.stop(EndOfCode)
	}
	round := append([]lrm.Move{closing}, e.moves...)
	for {
		if err := e.push(round); err != nil {
			return err
		}
	}
}
