package probe

import (
	"fmt"
	"math/big"
	"strings"

	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/lrm"
	"github.com/lrmhost/lrmhost/sdk/text"
)

// A Fault is the first thing found wrong with a code. It matches [sdk.ErrWrongCode].
type Fault struct {
	// Check names the conformance check that the fault breaks, such as "moves" or "distinct".
	Check string
	// Step is the index of the word at fault, or nil if no one word is.
	Step *big.Int
	// Earlier is, for a repeat, the index at which the word first stood, if that is known.
	Earlier *big.Int
	// Words are the words concerned.
	Words []lrm.Word
	// Text says what is wrong.
	Text string
}

func (f *Fault) Error() string { return f.Text }

// Unwrap returns [sdk.ErrWrongCode].
func (f *Fault) Unwrap() error { return sdk.ErrWrongCode }

// Faultf returns a fault whose text is formatted. Every [lrm.Word] among the arguments goes into
// Words, and is shortened in the text if it is long. A step that is not nil leads the text.
func Faultf(check string, step *big.Int, format string, args ...any) *Fault {
	f := &Fault{Check: check, Step: step}
	shown := make([]any, len(args))
	for i, arg := range args {
		shown[i] = arg
		if v, ok := arg.(lrm.Word); ok {
			f.Words, shown[i] = append(f.Words, v.Clone()), short(v)
		}
	}
	if f.Text = fmt.Sprintf(format, shown...); step != nil {
		f.Text = fmt.Sprintf("step %v: %s", step, f.Text)
	}
	return f
}

func short(v lrm.Word) string {
	if v.Len() > 100 && v.Weight() <= 10 {
		return "the word with 1s at " + strings.ReplaceAll(fmt.Sprint(v.Ones()), " ", ",")
	}
	return text.Clip(v.String(), 100)
}
