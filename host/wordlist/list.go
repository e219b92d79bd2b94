package wordlist

import (
	"bytes"
	"cmp"
	"context"
	"encoding/binary"
	"errors"
	"fmt"
	"math/big"
	"strings"

	"github.com/lrmhost/lrmhost/host/internal/cases"
	"github.com/lrmhost/lrmhost/host/internal/fault"
	"github.com/lrmhost/lrmhost/host/internal/tabletext"
	"github.com/lrmhost/lrmhost/host/verify"
	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/lrm"
	"github.com/lrmhost/lrmhost/sdk/space"
	"github.com/lrmhost/lrmhost/sdk/text"
)

var errEnough = errors.New("the rest of the list cannot make it a code")

// A list keeps the moves between the words, up to the first word that no move leads to or that is unrealizable.
type list struct {
	kind        cases.Case // has no weight
	windows     *space.Windows
	path        *lrm.Path
	first, last lrm.Word
	closing     []lrm.Move    // the move back to the first word, held until another word follows
	end         *verify.Fault // of the word that ended the path
	// gaps has, as a varint for each word, how many lines lie between it and the word before.
	gaps       []byte
	line       tabletext.Line // of the latest of those words
	sharedLine bool

	words, moves int // in all the file
	most         int // words that fit in memory
	trial        bool
	notes        []string
	// misread, if not nil, takes the place of a verdict that the list is invalid.
	misread error
}

// start takes the Params of the first word.
func (l *list) start(p sdk.Params) (err error) {
	if l.windows == nil {
		l.kind = cases.Resolve(p)
		l.windows, err = p.Windows()
	}
	return err
}

// mostlyMoves reports whether two steps in three are moves.
func (l *list) mostlyMoves() bool { return 3*l.moves >= 2*(l.words-1) }

func (l *list) add(v lrm.Word, line tabletext.Line) error {
	if l.kind.AnyWeight && v.Weight()%v.Len() == 0 {
		l.addUnrealizable(l.windows.Check(v), line)
		return nil
	}
	m, noMove := l.windows.MoveTo(l.last, v)
	if noMove == nil {
		l.moves++
	}
	switch step := l.count(line); {
	case l.end != nil:
	case l.path == nil:
		l.first = v
		l.path = l.windows.NewPath(v)
	case noMove != nil:
		l.end = l.strayFault(v, step, noMove)
	case v.Equal(l.first):
		l.closing = []lrm.Move{m}
	default:
		_ = l.path.Append(m) // MoveTo gives only moves in range
	}
	l.last = v
	switch {
	case l.path != nil && v.Len() < 40 && l.path.Len() > 1<<v.Len(), l.trial && l.words > 100 && !l.mostlyMoves():
		return errEnough
	case len(l.gaps) > l.most:
		return line.Errorf("the list is too long for the memory budget; raise --memory")
	}
	return nil
}

// count takes note of a word, and returns its index. A repeat of the first word before it did not close the list after all.
func (l *list) count(line tabletext.Line) int {
	if l.end == nil {
		l.gaps = binary.AppendUvarint(l.gaps, uint64(line.Number-l.line.Number))
		l.sharedLine = l.sharedLine || line.Number == l.line.Number
		l.line = line
	}
	if l.closing != nil {
		_ = l.path.Append(l.closing...)
		l.closing = nil
	}
	l.words++
	return l.words - 1
}

// addUnrealizable takes a state that no charge levels give.
func (l *list) addUnrealizable(cause error, line tabletext.Line) {
	step := l.count(line)
	l.end = cmp.Or(l.end, fault.Newf("weight", big.NewInt(int64(step)), "%s", text.Clip(cause.Error(), 300)))
}

// strayFault says what is wrong with a word that no move leads to. It walks the path, since an index
// of it might not fit in memory. The first word may come again, but only by a move.
func (l *list) strayFault(v lrm.Word, step int, cause error) *verify.Fault {
	at := l.first.Clone()
	for i := range step {
		if i > 0 {
			_ = l.windows.Apply(&at, l.path.Moves()[i-1])
		}
		if at.Equal(v) && (i > 0 || step == 1) {
			return &verify.Fault{Check: "distinct", Step: big.NewInt(int64(step)), Earlier: big.NewInt(int64(i)), Words: []lrm.Word{v}}
		}
	}
	wrong := fault.In(l.kind.Params, "moves", big.NewInt(int64(step)), "no push turns %s into %s", l.last, v)
	if !l.kind.FixedWeight {
		fact, _, _ := strings.Cut(cause.Error(), ";") // a guess may follow, and hints are tried first
		wrong.Text += "; " + fact
	}
	return wrong
}

// judge gives the verdict. The path may have a fault before that of the word which ended it.
func (l *list) judge(ctx context.Context, stoppedEarly bool) (r verify.Result, err error) {
	switch {
	case l.path == nil:
		r.Params = l.kind.Params
	case l.kind.FixedWeight: // no scheme was named, and the weight may vary after all
		r, err = verify.List(ctx, l.path)
	default:
		r, err = verify.States(ctx, l.kind.Params, l.path)
	}
	if err != nil {
		return r, err
	}
	wrong, _ := errors.AsType[*verify.Fault](r.Err)
	if r.Err == nil {
		wrong = l.end
	}
	if wrong != nil && l.misread != nil {
		return verify.Result{}, l.misread
	}
	if wrong != nil {
		wrong.Text = l.locate(wrong)
		r = verify.Result{Params: r.Params, Status: verify.Invalid, Reason: wrong.Text, Err: wrong}
	}
	proved := r.Note
	r.Note = l.summary(stoppedEarly)
	r.AddNote(proved)
	if l.closing != nil && r.Status == verify.Verified {
		r.AddNote(l.place(l.words-1) + " repeats the first word only to close the cycle, and is not counted")
	}
	r.AddNote(strings.Join(l.notes, "; "))
	return r, nil
}

// locate words a fault by lines of the file, and not by steps.
func (l *list) locate(f *verify.Fault) string {
	step := int(f.Step.Int64())
	what := strings.TrimPrefix(f.Text, fmt.Sprintf("step %d: ", step))
	switch {
	case f.Earlier != nil:
		return fmt.Sprintf("%s repeats %s: %s", l.place(step), l.place(int(f.Earlier.Int64())), l.show(f.Words[0]))
	case f.Check == "moves":
		return fmt.Sprintf("%s does not follow from %s: %s", l.place(step), l.place(step-1), what)
	}
	return l.place(step) + ": " + what
}

// summary says how the list was read.
func (l *list) summary(orMore bool) string {
	noun, unit := l.kind.Noun, "cells"
	if l.words != 1 {
		noun += "s"
	}
	if orMore {
		noun += " or more"
	}
	if l.kind.Bits {
		unit = "bits"
	}
	s := fmt.Sprintf("read as %d %s of %d %s", l.words, noun, l.kind.Params.N, unit)
	if l.path != nil {
		s += ", starting with " + l.show(l.first)
	}
	return s
}

func (l *list) show(v lrm.Word) string { return text.Clip(l.windows.Format(v), 100) }

// place says where in the file a word stands.
func (l *list) place(word int) string {
	var line uint64
	gaps := bytes.NewReader(l.gaps)
	for range word + 1 {
		gap, _ := binary.ReadUvarint(gaps)
		line += gap
	}
	if l.sharedLine {
		return fmt.Sprintf("%s %d (line %d)", l.kind.Noun, word+1, line)
	}
	return fmt.Sprintf("%s %d", l.line.Unit, line)
}
