package wordlist

import (
	"context"
	"errors"
	"io"
	"regexp"

	"github.com/lrmhost/lrmhost/host/internal/permtext"
	"github.com/lrmhost/lrmhost/host/internal/tabletext"
	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/lrm"
)

// FollowsN stands for the number of cells that the states have, as the s or t of a scheme to read.
const FollowsN = permtext.FollowsN

// ParseState reads one state of a scheme as [Verify] would, and returns it with the Params that it has.
func ParseState(row string, scheme sdk.Scheme) (lrm.Word, sdk.Params, error) {
	sequence, err := permtext.Parse(row, scheme)
	if err != nil {
		return lrm.Word{}, sdk.Params{}, err
	}
	p := sdk.Params{N: sequence.Cells, Scheme: sequence.Scheme}
	windows, err := p.Windows()
	if err != nil {
		return lrm.Word{}, p, err
	}
	if sequence.Cycle != nil {
		return lrm.Word{}, p, sequence.Cycle
	}
	return windows.State(sequence.Levels), p, nil
}

// stateParser finds the states of a scheme, written as permutations, in the rows of a file.
type stateParser struct {
	ctx     context.Context
	r       io.Reader
	o       Options
	remarks []string
}

func newStateParser(ctx context.Context, r io.Reader, o Options) (*stateParser, error) {
	if o.Transpose || o.Words != "" || o.IndexColumn != sdk.Unknown {
		return nil, sdk.Errorf(sdk.ErrBadInput, "--transpose, --words and --index-column are for words of bits; "+
			"write each state on a line, as in [2,1,3] [3,1,2], after its index if it has one")
	}
	return &stateParser{ctx: ctx, r: r, o: o}, nil
}

func (p *stateParser) read(l *list) (err error) {
	l.unit = "line"
	var last tabletext.Line
	o := permtext.Options{Scheme: p.o.Scheme, Cells: p.o.N, Column: p.o.Column}
	p.remarks, err = permtext.Each(p.ctx, p.r, o, func(line tabletext.Line, s permtext.Sequence) error {
		if line.Number == last.Number {
			l.unit = "word"
		}
		last = line
		if err := l.start(sdk.Params{N: s.Cells, Scheme: s.Scheme}); err != nil {
			return line.Errorf("%v", err)
		}
		if s.Cycle != nil {
			l.addUnrealizable(s.Cycle, line.Number)
			return nil //nolint:nilerr // the list keeps it for its verdict
		}
		return l.add(l.forward.windows.State(s.Levels), line.Number)
	})
	if err == nil && l.words == 1 && p.o.N == 0 && l.params.N > l.params.Scheme.S {
		return last.Errorf("all the windows are in this one row, which may be one state or many; put each state on a line of its own, or give -n")
	}
	return err
}

func (p *stateParser) notes() []string { return p.remarks }

func (p *stateParser) doubt() (string, error) { return "", nil }

var inBrackets = regexp.MustCompile(`\[ ?\d+([, ]+\d+)+ ?\]`)

// permutationIn returns the first permutation of 1..t in brackets that a text has, if it has one.
func permutationIn(head string) (t int, found bool) {
	for _, group := range inBrackets.FindAllString(head, -1) {
		if cells := digits.FindAllString(group, -1); permtext.IsPermutation(cells) {
			return len(cells), true
		}
	}
	return 0, false
}

// askForScheme words the failure to read as words of bits what seem to be windows of t cells.
func askForScheme(err error, t int) error {
	switch {
	case errors.As(err, new(noWords)):
		return sdk.Errorf(sdk.ErrBadInput, "the file holds no words of bits; if its rows are states, name their scheme with -s S -t %d; %s", t, otherSpellings)
	case errors.Is(err, sdk.ErrBadInput):
		return sdk.Errorf(sdk.ErrBadInput, "%v; if the rows are states, name their scheme with -s S -t %d", err, t)
	}
	return err
}

// noWords is the error of a file that has rows, none of which is a word.
type noWords struct{ error }

func (e noWords) Unwrap() error { return e.error }
