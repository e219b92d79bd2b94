// Package readings reads rows of charge levels, and rows of permutations, as people save them.
// docs/files.md says which spellings it knows. What it cannot read is sdk.ErrBadInput.
package readings

import (
	"context"
	"errors"
	"fmt"
	"io"

	"github.com/lrmhost/lrmhost/host/internal/permtext"
	"github.com/lrmhost/lrmhost/host/internal/tabletext"
	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/flash"
	"github.com/lrmhost/lrmhost/sdk/space"
)

// Options settle what a file leaves open. The zero Options leave it all to the file.
type Options struct {
	// IndexColumn says whether the first cell of each row is an index.
	IndexColumn sdk.Claim
	// NumberedHeader says whether a first row of numbers, such as 0,1,2,3, is a header.
	NumberedHeader sdk.Claim
	// DecimalComma says whether 1,234 is less than 2, and 1.234 more than a thousand.
	DecimalComma sdk.Claim
	// Column lists the columns that hold the data, by name or by number from 1: "2..6".
	Column string
	// Transpose says that each column is a reading.
	Transpose bool
}

func (o Options) table() tabletext.Options {
	return tabletext.Options{Header: o.NumberedHeader, IndexColumn: o.IndexColumn, Column: o.Column, Transpose: o.Transpose}
}

// Demodulate calls visit with the permutations of each row of charge levels in r, and its number,
// counted from 1. Its notes say which lines and columns it left out.
func Demodulate(ctx context.Context, r io.Reader, s flash.Scheme, o Options, visit func(row int, perms []flash.Permutation) error) (notes []string, err error) {
	c := &charges{scheme: s, transposed: o.Transpose, marks: marksOf[o.DecimalComma]}
	c.table, err = tabletext.NewTable(ctx, r, tabletext.Format{
		Rows:       "charge levels",
		Cell:       "a number",
		Cells:      cellsOf,
		IsCell:     isNumber,
		IsLabelled: isLabelled,
		Index:      c.index,
		AsksHeader: func(sample []tabletext.Row) bool { return !areRealized(sample) },
		Field:      "levels",
	}, o.table())
	if err != nil {
		return nil, err
	}
	top := c.table.Sample[0]
	c.width = len(top.Cells)
	if _, numbered := tabletext.Counts(c.table.Names); numbered && len(c.table.Names) > 1 && len(c.table.Names) != c.width {
		return nil, top.Errorf("it has %d cells, and the header has %d; mend one or the other", c.width, len(c.table.Names))
	}
	for _, row := range c.table.Sample {
		// This narrows the marks. A fault is reported in its turn, if the row has one.
		if _, err := c.levels(row); err != nil && o.Transpose {
			return nil, err
		}
	}
	number := 0
	err = c.table.Each(c.damage, func(row tabletext.Row) error {
		number++
		perms, err := c.demodulate(row, number)
		if err != nil {
			return err
		}
		return visit(number, perms)
	})
	return c.table.Notes, err
}

// Realize calls visit for each row of permutations in r with its number, counted from 1, and either
// its lowest levels or the cycle that rules them out. Under the (1,2,n) scheme a row may be a word,
// or permutations and then their word. Its notes say which lines and columns it left out.
func Realize(ctx context.Context, r io.Reader, s flash.Scheme, visit func(row int, levels []int, cycle *flash.CycleError) error) (notes []string, err error) {
	return RealizeWith(ctx, r, s, Options{}, visit)
}

// RealizeWith is [Realize] with options, of which DecimalComma means nothing here.
func RealizeWith(ctx context.Context, r io.Reader, s flash.Scheme, o Options, visit func(row int, levels []int, cycle *flash.CycleError) error) (notes []string, err error) {
	adviser, r, err := tabletext.Keep(r)
	if err != nil {
		return nil, err
	}
	states := permtext.Reader{Scheme: space.Scheme(s)}
	row := 0
	notes, err = states.Each(ctx, r, o.table(), func(_ tabletext.Line, state permtext.State) error {
		row++
		return visit(row, state.Levels, state.Cycle)
	})
	if !errors.Is(err, sdk.ErrBadInput) {
		return notes, err
	}
	adviser.TryLayouts(o.table(), func(in io.Reader, other tabletext.Options) bool {
		_, err := states.Each(ctx, in, other, func(tabletext.Line, permtext.State) error { return nil })
		return err == nil
	})
	return notes, fmt.Errorf("%w%s", err, adviser.Advice)
}
