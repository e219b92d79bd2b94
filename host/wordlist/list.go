package wordlist

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"sort"
	"strings"

	"github.com/lrmhost/lrmhost/host/internal/probe"
	"github.com/lrmhost/lrmhost/host/verify"
	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/lrm"
	"github.com/lrmhost/lrmhost/sdk/text"
)

var errEnough = errors.New("the list has more words than exist")

// list follows the words as they are written, and also with their bits reversed, since people
// number bits from either end.
type list struct {
	forward, backward reading
	lines             lineMap
	most, words       int
	// unit is what a word fills: a line, a column, or a share of a line, for which it is "word".
	unit string
}

func (l *list) add(v lrm.Word, line int) error {
	l.words++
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
		r.path = lrm.NewPath(v)
		r.first, r.last = v, v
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
	line := l.place(fault.Step)
	switch word := text.Clip(fault.Words[0].String(), 100); {
	case fault.Earlier != nil:
		fault.Text = fmt.Sprintf("%s repeats %s: %s", line, l.place(fault.Earlier), word)
	case fault.Check == "moves":
		before := l.place(new(big.Int).Sub(fault.Step, big.NewInt(1)))
		fault.Text = fmt.Sprintf("%s does not follow from %s: %s", line, before, withoutStep(fault))
	default:
		fault.Text = fmt.Sprintf("%s: %s", line, withoutStep(fault))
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

// place says where in the file a word stands.
func (l *list) place(index *big.Int) string {
	word := int(index.Int64())
	if l.unit == "word" {
		return fmt.Sprintf("word %d (line %d)", word+1, l.lines.of(word))
	}
	return fmt.Sprintf("%s %d", l.unit, l.lines.of(word))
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

func (m *lineMap) of(word int) int {
	r := m.runs[sort.Search(len(m.runs), func(i int) bool { return m.runs[i].word > word })-1]
	return r.line + (word-r.word)*r.gap
}
