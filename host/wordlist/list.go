package wordlist

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"sort"
	"strings"

	"github.com/lrmhost/lrmhost/host/internal/fault"
	"github.com/lrmhost/lrmhost/host/verify"
	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/lrm"
	"github.com/lrmhost/lrmhost/sdk/text"
)

var errEnough = errors.New("the list has more words than exist")

// list follows the words as they are written. Words of bits it also follows with their bits reversed,
// since people number bits from either end.
type list struct {
	params            sdk.Params // the length, and any scheme
	forward, backward reading
	lines             lineMap
	most, words       int
	// unit is what a word fills: a line, a column, or a share of a line, for which it is "word".
	unit string
}

// start takes the Params of the first word.
func (l *list) start(p sdk.Params) (err error) {
	if l.words > 0 {
		return nil
	}
	l.params = p
	if p.HasScheme() {
		l.forward.windows, err = p.Windows()
	}
	return err
}

func (l *list) ofBits() bool { return !l.params.HasScheme() || l.params.Scheme.IsBinary() }

func (l *list) kind() string {
	if l.ofBits() {
		return "word"
	}
	return "state"
}

func (l *list) add(v lrm.Word, line int) error {
	if l.params.Scheme.IsBinary() && v.Weight()%v.Len() == 0 {
		l.addUnrealizable(l.forward.windows.Check(v), line)
		return nil
	}
	l.words++
	if !l.forward.ended() {
		l.lines.add(line)
		l.forward.add(v)
	}
	if l.ofBits() && !l.backward.ended() {
		ones := v.Ones()
		for i, j := range ones {
			ones[i] = v.Len() - 1 - j
		}
		l.backward.add(lrm.NewWord(v.Len(), ones...))
	}
	switch size := max(l.forward.size(), l.backward.size()); {
	case v.Len() < 40 && size > 1<<v.Len():
		return errEnough
	case size+3*len(l.lines.runs) > l.most:
		return sdk.Errorf(sdk.ErrBadInput, "line %d: the list is too long for the memory budget; raise --memory", line)
	}
	return nil
}

// addUnrealizable takes a state that no charge levels give.
func (l *list) addUnrealizable(cause error, line int) {
	l.words++
	if !l.forward.ended() {
		l.lines.add(line)
		l.forward.reopen()
		l.forward.unrealizable = cause
	}
	l.backward.unrealizable = cause
}

// summary says how the list was read.
func (l *list) summary(orMore bool) string {
	s := fmt.Sprintf("read as %d %s", l.words, l.kind())
	if l.words != 1 {
		s += "s"
	}
	if orMore {
		s += " or more"
	}
	if l.ofBits() {
		s += fmt.Sprintf(" of %d bits", l.params.N)
	} else {
		s += fmt.Sprintf(" of %d cells", l.params.N)
	}
	if l.forward.path == nil {
		return s
	}
	return s + ", starting with " + l.show(l.forward.first)
}

func (l *list) show(v lrm.Word) string { return text.Clip(fault.Spell(l.params, v), 100) }

// check returns the verdict on the words before any that ended the reading.
func (l *list) check(ctx context.Context) (verify.Result, error) {
	switch {
	case l.forward.path == nil:
		return verify.Result{Params: l.params}, nil
	case l.params.HasScheme():
		return verify.States(ctx, l.params, l.forward.path)
	}
	return verify.List(ctx, l.forward.path)
}

func (l *list) judge(ctx context.Context) (verify.Result, error) {
	result, err := l.check(ctx)
	var wrong *verify.Fault
	if err != nil || !errors.As(result.Err, &wrong) && (!l.forward.ended() || result.Err != nil) {
		return result, err
	}
	if wrong == nil {
		wrong = l.endFault()
	}
	line := l.place(wrong.Step)
	switch {
	case wrong.Earlier != nil:
		wrong.Text = fmt.Sprintf("%s repeats %s: %s", line, l.place(wrong.Earlier), l.show(wrong.Words[0]))
	case wrong.Check == "moves":
		before := l.place(new(big.Int).Sub(wrong.Step, big.NewInt(1)))
		wrong.Text = fmt.Sprintf("%s does not follow from %s: %s", line, before, withoutStep(wrong))
	default:
		wrong.Text = fmt.Sprintf("%s: %s", line, withoutStep(wrong))
	}
	if l.ofBits() && !l.backward.ended() {
		if other, _ := verify.List(ctx, l.backward.path); other.Status == verify.Verified {
			wrong.Text += "; it is a code when the bits are read from the right, but bit 0 belongs on the left"
		}
	}
	return verify.Result{Params: result.Params, Status: verify.Invalid, Reason: wrong.Text, Err: wrong}, ctx.Err()
}

func withoutStep(f *verify.Fault) string {
	return strings.TrimPrefix(f.Text, fmt.Sprintf("step %v: ", f.Step))
}

// endFault says what is wrong with the word that ended the reading.
func (l *list) endFault() *verify.Fault {
	r := l.forward
	step := big.NewInt(int64(r.size()))
	if r.unrealizable != nil {
		wrong := fault.Newf("weight", step, "%s", text.Clip(r.unrealizable.Error(), 300))
		if r.path == nil && !l.ofBits() {
			wrong.Text += "; since this is the first state, check -s"
		}
		return wrong
	}
	if i, found := r.find(r.stray); found && (i > 0 || r.size() == 1) { // the first word may close the cycle, by a move
		return &verify.Fault{Check: "distinct", Step: step, Earlier: big.NewInt(int64(i)), Words: []lrm.Word{r.stray}}
	}
	wrong := fault.In(l.params, "moves", step, "no push turns %s into %s", r.last, r.stray)
	if r.windows != nil {
		_, cause := r.windows.MoveTo(r.last, r.stray)
		wrong.Text += "; " + cause.Error()
	}
	return wrong
}

// place says where in the file a word stands.
func (l *list) place(index *big.Int) string {
	word := int(index.Int64())
	if l.unit == "word" {
		return fmt.Sprintf("%s %d (line %d)", l.kind(), word+1, l.lines.of(word))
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
