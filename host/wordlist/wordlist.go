// Package wordlist reads and writes codes as text. It reads lists as people save them and as
// programs print them; docs/files.md says which spellings it knows.
package wordlist

import (
	"context"
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"time"

	"github.com/lrmhost/lrmhost/host/internal/permtext"
	"github.com/lrmhost/lrmhost/host/internal/tabletext"
	"github.com/lrmhost/lrmhost/host/verify"
	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/flash"
	"github.com/lrmhost/lrmhost/sdk/lrm"
)

// FollowsN stands for the number of cells that the states have, as the s or t of a scheme to read.
const FollowsN = permtext.FollowsN

// Options settle what a file leaves open. The zero Options leave it all to the file.
type Options struct {
	// Header says whether a first row of numbers, such as 1,2,3,4, is a header.
	Header sdk.Claim
	// IndexColumn says whether the first cell of each row is an index.
	IndexColumn sdk.Claim
	// Column lists the columns that hold the words, by name or by number from 1: "Gray", "2..6".
	Column string
	// Transpose says that each column is a word or a state.
	Transpose bool
	// Words is how a word is spelt: "bits", which is the default, "positions", "decimal" or "hex".
	Words string
	// N is the length of a word. Every spelling but bits needs it.
	N int
	// Scheme, unless zero, says that the list holds states of that scheme. Either number may be [FollowsN].
	Scheme sdk.Scheme
}

// Verify checks the list of words in r, whose weight may vary, or of states. It keeps their moves, and
// returns them if the list is verified. The reason of an invalid list names the line of its first
// fault, and the note of any list says how it was read. A file that cannot be read as a list is
// [sdk.ErrBadInput].
func Verify(ctx context.Context, r io.Reader, o Options) (verify.Result, *lrm.Path, error) {
	began := time.Now()
	adviser, r, err := tabletext.Keep(r)
	if err != nil {
		return verify.Result{}, nil, err
	}
	how := reading{Options: o, table: tabletext.Options{Header: o.Header, IndexColumn: o.IndexColumn, Column: o.Column, Transpose: o.Transpose}}
	how.hasWindows = o.Words == "" && binaryWindows.MatchString(adviser.Start[:min(len(adviser.Start), 16<<10)])
	l, result, err := how.verify(ctx, r)
	result.Elapsed = time.Since(began)
	wrong, isWrong := errors.AsType[*verify.Fault](result.Err)
	switch {
	case errors.Is(err, sdk.ErrBadInput):
		err = fmt.Errorf("%w%s", err, how.advice(ctx, adviser, nil))
	case isWrong:
		wrong.Text += how.advice(ctx, adviser, l)
		result.Reason = wrong.Text
	case result.Status == verify.Verified:
		return result, l.path, err
	}
	return result, nil, err
}

// A reading is one way to read a file: the user's, or one that is tried for advice.
type reading struct {
	Options
	table      tabletext.Options
	hasWindows bool

	trial     bool
	fromRight bool // bit 0 is the last
	reversed  bool // the first state is the last
	respell   func(flash.Permutation)
}

// Under (1,2), a file has windows if it has [1,2], or lines of several windows that count from 0.
var binaryWindows = regexp.MustCompile(`\[ ?(1[, ]+2|2[, ]+1) ?\]|(([\[(](0, ?1|1, ?0)[\])][ ,]*){3}[^\r\n]*[\r\n]+[^\[(]*[\[(]?){2}`)

func (how reading) verify(ctx context.Context, in io.Reader) (*list, verify.Result, error) {
	// Appending can hold two copies of the moves.
	l := &list{trial: how.trial, most: int(min(sdk.MemoryLimit(ctx)/10, 1<<40))}
	read := how.readStates
	if how.Scheme == (sdk.Scheme{}) || how.Scheme.IsBinary() && !how.hasWindows {
		read = how.readWords
	}
	// The whole file is read before any verdict: in a damaged file, a fault may be only an effect.
	err := read(ctx, in, l)
	if err != nil && !errors.Is(err, errEnough) {
		return l, verify.Result{}, err
	}
	result, err := l.judge(ctx, err != nil)
	return l, result, err
}

func (how reading) readStates(ctx context.Context, in io.Reader, l *list) (err error) {
	if how.Words != "" {
		return sdk.Errorf(sdk.ErrBadInput, "--words is for words of bits, and not for permutations; leave it out")
	}
	var held []lrm.Word // to reverse, which only a trial does
	states := permtext.Reader{Scheme: how.Scheme, Cells: how.N, Respell: how.respell}
	l.notes, err = states.Each(ctx, in, how.table, func(line tabletext.Line, s permtext.State) error {
		switch err := l.start(sdk.Params{N: s.Cells, Scheme: s.Scheme}); {
		case err != nil:
			return line.Errorf("%v", err)
		case s.Cycle != nil:
			l.addUnrealizable(s.Cycle, line)
		case how.reversed:
			held = append(held, l.windows.State(s.Levels))
		default:
			return l.add(l.windows.State(s.Levels), line)
		}
		return nil
	})
	for _, v := range slices.Backward(held) {
		_ = l.add(v, l.line) // it only ends a reading early
	}
	if err == nil && l.words == 1 && how.N == 0 && l.kind.Columns > 1 {
		return l.line.Errorf("all the windows are in this one row, which may be one state or many; put each state on a line of its own, or give -n")
	}
	return err
}

// ParseState reads one state of a scheme, whose cells count from 1, and returns it with the Params that it has.
func ParseState(row string, scheme sdk.Scheme) (lrm.Word, sdk.Params, error) {
	state, err := permtext.Reader{Scheme: scheme}.Parse(row)
	if err != nil {
		return lrm.Word{}, sdk.Params{}, err
	}
	p := sdk.Params{N: state.Cells, Scheme: state.Scheme}
	windows, err := p.Windows()
	if err != nil {
		return lrm.Word{}, p, err
	}
	if state.Cycle != nil {
		return lrm.Word{}, p, state.Cycle
	}
	return windows.State(state.Levels), p, nil
}
