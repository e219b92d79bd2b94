package simulate

import (
	"context"
	"math/big"

	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/flash"
	"github.com/lrmhost/lrmhost/sdk/lrm"
	"github.com/lrmhost/lrmhost/sdk/space"
)

// List runs a verified list: of words, whose weight may vary, or of the states of o.Windows.
func List(ctx context.Context, path *lrm.Path, o Options) (Report, error) {
	first := path.Word(0)
	windows := o.Windows
	if windows == nil {
		var err error
		windows, err = sdk.Params{N: first.Len()}.Windows()
		if err != nil {
			return Report{}, err
		}
	}
	cells, err := flash.NewCellsIn(windows, first, o.Levels)
	if err != nil {
		return Report{}, err
	}
	if uint64(path.Len())*lrm.PathBytesPerWord > sdk.MemoryLimit(ctx) {
		return Report{}, sdk.Errorf(sdk.ErrBadInput, "the list is too long to index within the memory budget; raise --memory")
	}
	r, err := run(ctx, listCounter{path: path, windows: windows, cells: cells}, big.NewInt(int64(path.Len())), o)
	if windows.Scheme().IsBinary() && keepsItsWeight(path) {
		r.JumpBound = new(flash.JumpBound(first.Len(), first.Weight()))
	}
	return r, err
}

func keepsItsWeight(path *lrm.Path) bool {
	at := path.Word(0)
	for _, m := range path.Moves() {
		if !at.Apply(m) {
			return false
		}
	}
	return true
}

type listCounter struct {
	path    *lrm.Path
	windows *space.Windows
	cells   *flash.Cells
}

func (c listCounter) Cells() *flash.Cells { return c.cells }

func (c listCounter) Read(context.Context) (*big.Int, error) {
	i, ok := c.path.Index(c.cells.Word())
	if !ok {
		return nil, sdk.ErrNotInCode
	}
	return big.NewInt(int64(i)), nil
}

func (c listCounter) Increment(context.Context) (m lrm.Move, jump int, err error) {
	m, err = c.next(c.cells.Word())
	if err != nil {
		return 0, 0, err
	}
	jump, err = c.cells.Push(m)
	return m, jump, err
}

func (c listCounter) next(v lrm.Word) (lrm.Move, error) {
	i, ok := c.path.Index(v)
	if !ok {
		return 0, sdk.ErrNotInCode
	}
	if i < c.path.Len()-1 {
		return c.path.Moves()[i], nil
	}
	closing, err := c.windows.MoveTo(v, c.path.Word(0))
	if err != nil {
		return 0, sdk.ErrEndOfCode
	}
	return closing, nil
}
