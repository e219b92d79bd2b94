// Package wordlist reads and writes codes as text, one word a line. It reads lists as people save
// them; docs/files.md says which spellings it knows.
package wordlist

import (
	"context"
	"errors"
	"fmt"
	"io"
	"math/big"
	"slices"
	"sort"
	"strings"
	"time"

	"github.com/lrmhost/lrmhost/host/internal/probe"
	"github.com/lrmhost/lrmhost/host/verify"
	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/lrm"
	"github.com/lrmhost/lrmhost/sdk/text"
)

// Options settle what a file leaves open. The zero Options leave it all to the file.
type Options struct {
	// IndexColumn says whether the first cell of each row is an index.
	IndexColumn sdk.Claim
}

// Verify checks the list of words in r, whose weight may vary. It keeps their moves, never their
// text, and returns them if the list is verified. The reason of an invalid list names the line of
// its first fault. A file that cannot be read as a list is [sdk.ErrBadInput].
func Verify(ctx context.Context, r io.Reader, o Options) (verify.Result, *lrm.Path, error) {
	began := time.Now()
	p, err := newParser(ctx, r, o.IndexColumn)
	if err != nil {
		return verify.Result{}, nil, err
	}
	// Appending can hold two copies of the moves, and the list is kept in two readings.
	l := &list{most: int(min(sdk.MemoryLimit(ctx)/10, 1<<40))}
	// The whole file is read before any verdict: in a damaged file, a fault may be only an effect.
	if err := p.each(l.add); err != nil && !errors.Is(err, errEnough) {
		return verify.Result{}, nil, err
	}
	result, err := l.judge(ctx)
	if err != nil {
		return result, nil, err
	}
	notes := append([]string{result.Note, l.closingNote(result)}, p.table.Notes()...)
	result.Note = strings.Join(slices.DeleteFunc(notes, func(note string) bool { return note == "" }), "; ")
	if result.Elapsed = time.Since(began); result.Status != verify.Verified {
		return result, nil, nil
	}
	return result, l.forward.path, nil
}

var errEnough = errors.New("the list has more words than exist")

// list follows the words as they are written, and also with their bits reversed, since people
// number bits from either end.
type list struct {
	forward, backward reading
	lines             lineMap
	most              int
}

func (l *list) add(v lrm.Word, line int) error {
	if l.forward.stray.Len() == 0 {
		l.lines.add(line)
		l.forward.add(v)
	}
	if l.backward.stray.Len() == 0 {
		ones := v.Ones()
		for i, j := range ones {
			ones[i] = v.Len() - 1 - j
		}
		l.backward.add(lrm.NewWord(v.Len(), ones...))
	}
	switch size := max(l.forward.path.Len(), l.backward.path.Len()); {
	case v.Len() < 40 && size > 1<<v.Len():
		return errEnough
	case size+3*len(l.lines.runs) > l.most:
		return sdk.Errorf(sdk.ErrBadInput, "line %d: the list is too long for the memory budget; raise --memory", line)
	}
	return nil
}

// A reading is the words up to the first that no move leads to.
type reading struct {
	path    *lrm.Path
	first   lrm.Word
	last    lrm.Word
	closing []lrm.Move // the move back to the first word, held until another word follows
	stray   lrm.Word
}

func (r *reading) add(v lrm.Word) {
	if r.path == nil {
		r.path, r.first, r.last = lrm.NewPath(v), v, v
		return
	}
	_ = r.path.Append(r.closing...) // MoveTo gives only moves in range
	r.closing = nil
	switch m, ok := r.last.MoveTo(v); {
	case !ok:
		r.stray = v
		return
	case v.Equal(r.first):
		r.closing = []lrm.Move{m}
	default:
		_ = r.path.Append(m)
	}
	r.last = v
}

func (l *list) judge(ctx context.Context) (verify.Result, error) {
	f := l.forward
	result, err := verify.List(ctx, f.path)
	var fault *verify.Fault
	if err != nil || !errors.As(result.Err, &fault) && (f.stray.Len() == 0 || result.Err != nil) {
		return result, err
	}
	if fault == nil {
		fault = f.strayFault()
	}
	line := l.lines.of(fault.Step)
	switch word := text.Clip(fault.Words[0].String(), 100); {
	case fault.Earlier != nil:
		fault.Text = fmt.Sprintf("line %d repeats line %d: %s", line, l.lines.of(fault.Earlier), word)
	case fault.Check == "moves":
		before := l.lines.of(new(big.Int).Sub(fault.Step, big.NewInt(1)))
		fault.Text = fmt.Sprintf("line %d does not follow from line %d: %s", line, before, withoutStep(fault))
	default:
		fault.Text = fmt.Sprintf("line %d: %s", line, withoutStep(fault))
	}
	if l.backward.stray.Len() == 0 {
		if other, _ := verify.List(ctx, l.backward.path); other.Status == verify.Verified {
			fault.Text += "; it is a code when the bits are read from the right, but bit 0 belongs on the left"
		}
	}
	return verify.Result{Params: result.Params, Status: verify.Invalid, Reason: fault.Text, Err: fault}, ctx.Err()
}

func withoutStep(f *verify.Fault) string {
	return strings.TrimPrefix(f.Text, fmt.Sprintf("step %v: ", f.Step))
}

func (r reading) strayFault() *verify.Fault {
	step := big.NewInt(int64(r.path.Len()))
	at, moves := r.first.Clone(), r.path.Moves()
	for i := 0; ; i++ {
		if at.Equal(r.stray) {
			return &verify.Fault{Check: "distinct", Step: step, Earlier: big.NewInt(int64(i)), Words: []lrm.Word{r.stray}}
		}
		if i == len(moves) {
			return probe.Faultf("moves", step, "no push turns %s into %s", r.last, r.stray)
		}
		at.Push(moves[i])
	}
}

func (l *list) closingNote(r verify.Result) string {
	if l.forward.closing == nil || r.Status != verify.Verified {
		return ""
	}
	return fmt.Sprintf("line %d repeats the first word only to close the cycle, and is not counted", l.lines.of(r.Size))
}

// lineMap gives the line of each word. It keeps one entry for each run of evenly spaced words.
type lineMap struct {
	runs  []lineRun
	words int
}

type lineRun struct{ word, line, gap int }

func (m *lineMap) add(line int) {
	word := m.words
	m.words++
	if len(m.runs) > 0 {
		r := &m.runs[len(m.runs)-1]
		if word == r.word+1 {
			r.gap = line - r.line
		}
		if line == r.line+(word-r.word)*r.gap {
			return
		}
	}
	m.runs = append(m.runs, lineRun{word: word, line: line})
}

func (m *lineMap) of(index *big.Int) int {
	word := int(index.Int64())
	r := m.runs[sort.Search(len(m.runs), func(i int) bool { return m.runs[i].word > word })-1]
	return r.line + (word-r.word)*r.gap
}
