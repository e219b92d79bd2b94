package simulate

import (
	"context"
	"time"

	"github.com/lrmhost/lrmhost/host/internal/spotcheck"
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

const (
	// maxMoves bounds what is asked of a family, and kept for going round again.
	maxMoves = 1 << 24
	// budget bounds the work on one code, in pushes of a cell that has two neighbours.
	budget = 1 << 28
)

// An Endurance is how long a code counts on freshly erased cells.
type Endurance struct {
	Increments uint64
	// MaxJump is the most that one of those increments raised a cell.
	MaxJump int
	Stopped string
}

// Endure counts as [Family] does, but on the code's moves and without reading each value back, which
// is for a code that has been checked. It stops at [Limit] after a fixed budget of moves, or once the
// time is up.
func Endure(ctx context.Context, f sdk.CodeFamily, p sdk.Params, levels int, patience time.Duration) (Endurance, error) {
	windows, err := p.Windows()
	if err != nil {
		return Endurance{}, err
	}
	words := longestRun(p.N, levels) + 1
	path, err := spotcheck.Stretch(ctx, f, p, sdk.Range{Limit: words})
	if err != nil {
		return Endurance{}, err
	}
	timed, cancel := context.WithTimeout(ctx, patience)
	defer cancel()
	r := startRun(windows, path.Word(0), levels, budget/pushCost(windows))
	r.push(timed, path.Moves())
	if uint64(path.Len()) == words {
		r.stop(Limit)
	}
	states, _ := p.Space() // the path was walked in it
	closing, noMove := states.MoveTo(path.Word(path.Len()-1), path.Word(0))
	if noMove != nil {
		r.stop(EndOfCode)
	}
	round := append([]lrm.Move{closing}, path.Moves()...)
	for r.Stopped == "" {
		r.push(timed, round)
	}
	return r.Endurance, ctx.Err()
}

// longestRun is the most moves to ask for. Each increment raises a cell, so there are fewer than n·Q.
func longestRun(n, levels int) uint64 { return min(uint64(n)*uint64(max(levels, 1)), maxMoves) }

// pushCost is what one push takes of the budget. It looks at each neighbour of its cell.
func pushCost(windows *space.Windows) uint64 {
	return uint64(max(windows.Comparisons()/windows.Cells(), 1))
}

// A run is erased cells that were given one state, and count on from it.
type run struct {
	Endurance
	cells *flash.Cells
	limit uint64 // of increments
}

// startRun takes a state that has been checked, so only the levels can be wanting.
func startRun(windows *space.Windows, state lrm.Word, levels int, limit uint64) *run {
	cells, err := flash.NewCellsIn(windows, state, levels)
	r := &run{cells: cells, limit: limit}
	if err != nil {
		r.stop(TooFewLevels)
	}
	return r
}

// stop keeps the first reason.
func (r *run) stop(why string) {
	if r.Stopped == "" {
		r.Stopped = why
	}
}

// push makes moves that have been checked, until the run stops.
func (r *run) push(ctx context.Context, moves []lrm.Move) {
	for i := 0; i < len(moves) && r.Stopped == ""; i++ {
		jump, saturated := r.cells.Push(moves[i])
		if saturated != nil {
			r.stop(Saturated)
			return
		}
		r.Increments++
		r.MaxJump = max(r.MaxJump, jump)
		if r.Increments == r.limit || r.Increments%1024 == 0 && ctx.Err() != nil {
			r.stop(Limit)
		}
	}
}
