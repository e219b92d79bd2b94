package space

import (
	"context"
	"math"
	"math/big"
	"slices"
	"strings"
)

// maxCountWork is a few seconds of one core, in operations on 64-bit words.
const maxCountWork = 3e9

// Count returns the number of states, or [ErrUncounted] at once where that would take too long.
func (w *Windows) Count(ctx context.Context) (*big.Int, error) {
	if w.count.Load() == nil {
		count, err := w.countStates(ctx)
		if err != nil {
			return nil, err
		}
		w.count.Store(count)
	}
	return new(big.Int).Set(w.count.Load()), nil
}

func (w *Windows) countStates(ctx context.Context) (*big.Int, error) {
	n := int64(w.Cells())
	switch {
	case w.Comparisons() == w.allPairs():
		return new(big.Int).MulRange(1, n), nil
	case w.scheme.IsBinary():
		words := new(big.Int).Lsh(big.NewInt(1), uint(n))
		return words.Sub(words, big.NewInt(2)), nil
	case w.countWork() > maxCountWork:
		return nil, ErrUncounted
	}
	return w.countByTransfer(ctx)
}

// CountSeconds estimates how long [Windows.Count] takes at first, from a formula and not a clock.
func (w *Windows) CountSeconds() float64 {
	if w.Comparisons() == w.allPairs() || w.scheme.IsBinary() || w.countWork() > maxCountWork {
		return 0
	}
	return w.countWork() / 1e9
}

// seam returns how many cells at the start of the ring share a window with its end.
func (w *Windows) seam() int { return w.scheme.T - w.scheme.S }

// countWork bounds the work of countByTransfer.
func (w *Windows) countWork() float64 {
	const perLookup = 250
	inView := w.scheme.T - 1
	views := 0.0
	ways := 1.0 // to give j colours of the seam to as many cells in view
	for j := 0; j <= w.seam(); j++ {
		views += ways
		ways *= float64((inView-j)*(w.seam()-j)) / float64(j+1)
	}
	limbs := float64(w.Cells()) * math.Log2(float64(w.scheme.T)) / 64
	return views * float64(w.seam()+1) * float64(w.Cells()) * (perLookup + limbs)
}

// A view has a byte for each cell that shares a window with the next one: 0 for a colour that no
// cell of the seam has, and otherwise 1 + the cell of the seam that has it.
type view = string

// countByTransfer counts the orientations of the pairs that have no cycle. By Stanley's theorem that
// is |χ(−1)|, where χ(q) counts the ways to give the cells q colours that differ in each pair. The
// seam is coloured first, and then one cell after another.
func (w *Windows) countByTransfer(ctx context.Context) (*big.Int, error) {
	start := make([]byte, w.seam())
	for cell := range start {
		start[cell] = byte(cell + 1)
	}
	ways := map[view]*big.Int{view(start): new(big.Int).MulRange(1, int64(w.seam()))}
	for cell := w.seam(); cell < w.Cells(); cell++ {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		ways = w.colourCell(cell, ways)
	}
	total := new(big.Int)
	for _, count := range ways {
		total.Add(total, count)
	}
	return total.Abs(total), nil
}

// colourCell extends the colourings by one cell, at q = −1.
func (w *Windows) colourCell(cell int, ways map[view]*big.Int) map[view]*big.Int {
	var allowed []byte
	for other := range w.seam() {
		if !slices.Contains(w.others[cell], other) {
			allowed = append(allowed, byte(other+1))
		}
	}
	leaving := w.scheme.firstInView(cell+1) - w.scheme.firstInView(cell)
	next := make(map[view]*big.Int, len(ways))
	add := func(before view, colour byte, count *big.Int) {
		after := (before + view([]byte{colour}))[leaving:]
		if next[after] == nil {
			next[after] = new(big.Int)
		}
		next[after].Add(next[after], count)
	}
	product := new(big.Int)
	for before, count := range ways {
		for _, colour := range allowed {
			if strings.IndexByte(before, colour) < 0 {
				add(before, colour, count)
			}
		}
		fresh := -1 - w.seam() - strings.Count(before, "\x00")
		add(before, 0, product.Mul(count, big.NewInt(int64(fresh))))
	}
	return next
}
