package simulate

import (
	"context"
	"math/big"

	"github.com/lrmhost/lrmhost/host/internal/cases"
	"github.com/lrmhost/lrmhost/host/internal/proof"
	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/flash"
	"github.com/lrmhost/lrmhost/sdk/lrm"
	"github.com/lrmhost/lrmhost/sdk/text"
)

// List runs a verified list: of words, whose weight may vary, or of the states of o.Windows.
func List(ctx context.Context, path *lrm.Path, o Options) (Report, error) {
	if uint64(path.Len())*lrm.PathBytesPerWord > sdk.MemoryLimit(ctx) {
		return Report{}, sdk.Errorf(sdk.ErrBadInput, "the list is too long to index within the memory budget; raise --memory")
	}
	first := path.Word(0)
	c := cases.OfAnyWeight(first.Len())
	if o.Windows != nil {
		c = cases.Resolve(sdk.Params{N: o.Windows.Cells(), Scheme: o.Windows.Scheme()})
	}
	r, err := Family(ctx, list{path: path}, c.Params, o)
	if c.Bits && proof.KeepsWeight(path) {
		r.JumpBound = new(flash.JumpBound(first.Len(), first.Weight()))
	}
	return r, err
}

// list is as much of a family as a counter uses.
type list struct {
	sdk.CodeFamily
	path *lrm.Path
}

func (l list) Efficiency(context.Context, sdk.Params) (sdk.Efficiency, error) {
	return sdk.Efficiency{Size: big.NewInt(int64(l.path.Len()))}, nil
}

func (l list) Unrank(_ context.Context, _ sdk.Params, index *big.Int) (lrm.Word, error) {
	if !index.IsInt64() || index.Int64() >= int64(l.path.Len()) {
		return lrm.Word{}, sdk.Errorf(sdk.ErrBadInput, "index %s is past the end of the list, whose last is %d", text.Count(index), l.path.Len()-1)
	}
	return l.path.Word(int(index.Int64())), nil
}

func (l list) Rank(_ context.Context, _ sdk.Params, v lrm.Word) (*big.Int, error) {
	i, ok := l.path.Index(v)
	if !ok {
		return nil, sdk.ErrNotInCode
	}
	return big.NewInt(int64(i)), nil
}

// Next is asked only of a word that has just been ranked.
func (l list) Next(_ context.Context, p sdk.Params, v lrm.Word) (lrm.Move, error) {
	if i, _ := l.path.Index(v); i < l.path.Len()-1 {
		return l.path.Moves()[i], nil
	}
	states, _ := p.Space() // the counter has found it
	closing, err := states.MoveTo(v, l.path.Word(0))
	if err != nil {
		return 0, sdk.ErrEndOfCode
	}
	return closing, nil
}
