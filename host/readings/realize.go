package readings

import (
	"context"
	"io"

	"github.com/lrmhost/lrmhost/host/internal/lines"
	"github.com/lrmhost/lrmhost/host/internal/sequences"
	"github.com/lrmhost/lrmhost/sdk/flash"
	"github.com/lrmhost/lrmhost/sdk/space"
)

// Realize calls visit for each row of permutations in r with its number, counted from 1, and either
// its lowest levels or the cycle that rules them out. Under the (1,2,n) scheme a row may be a word,
// or permutations and then their word. Its notes say which lines and columns it left out.
func Realize(ctx context.Context, r io.Reader, s flash.Scheme, visit func(row int, levels []int, cycle *flash.CycleError) error) (notes []string, err error) {
	row := 0
	return sequences.Each(ctx, r, sequences.Options{Scheme: space.Scheme(s)}, func(_ lines.Line, sequence sequences.Sequence) error {
		row++
		return visit(row, sequence.Levels, sequence.Cycle)
	})
}
