package readings

import (
	"context"
	"io"

	"github.com/lrmhost/lrmhost/host/internal/permtext"
	"github.com/lrmhost/lrmhost/host/internal/tabletext"
	"github.com/lrmhost/lrmhost/sdk/flash"
	"github.com/lrmhost/lrmhost/sdk/space"
)

// Realize calls visit for each row of permutations in r with its number, counted from 1, and either
// its lowest levels or the cycle that rules them out. Under the (1,2,n) scheme a row may be a word,
// or permutations and then their word. Its notes say which lines and columns it left out.
func Realize(ctx context.Context, r io.Reader, s flash.Scheme, visit func(row int, levels []int, cycle *flash.CycleError) error) (notes []string, err error) {
	row := 0
	return permtext.Each(ctx, r, permtext.Options{Scheme: space.Scheme(s)}, func(_ tabletext.Line, sequence permtext.Sequence) error {
		row++
		return visit(row, sequence.Levels, sequence.Cycle)
	})
}
