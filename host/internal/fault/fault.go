// Package fault says what is wrong with a code, in words that verification and conformance share.
package fault

import (
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/lrmhost/lrmhost/host/internal/cases"
	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/lrm"
	"github.com/lrmhost/lrmhost/sdk/text"
)

// ErrTooLarge means that a check does not fit in memory.
var ErrTooLarge = errors.New("the code is too large to check")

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

// Newf returns a fault whose text is formatted. Every [lrm.Word] and [Near] among the arguments
// goes whole into Words, and is shortened in the text if it is long. A step that is not nil leads the text.
func Newf(check string, step *big.Int, format string, args ...any) *Fault {
	return In(sdk.Params{}, check, step, format, args...)
}

// In is [Newf] for the states of p, which it spells as [Show] does.
func In(p sdk.Params, check string, step *big.Int, format string, args ...any) *Fault {
	f := &Fault{Check: check, Step: step}
	shown := slices.Clone(args)
	for i, arg := range args {
		switch arg := arg.(type) {
		case lrm.Word:
			f.Words = append(f.Words, arg.Clone())
			shown[i] = Show(p, arg)
		case Near:
			f.Words = append(f.Words, arg.Word.Clone())
			if !cases.Resolve(p).Bits {
				shown[i] = Show(p, arg.Word)
			}
		}
	}
	f.Text = fmt.Sprintf(format, shown...)
	if step != nil {
		f.Text = fmt.Sprintf("step %v: %s", step, f.Text)
	}
	return f
}

// A word is shown whole if it has few bits, and by its 1s if it has few of those.
const (
	shownBits = 100
	shownOnes = 10
	// shownBytes is the most that is shown of a state's permutations.
	shownBytes = 200
)

// Show spells a state of p for a message: as `lrmhost demodulate` prints it, but short.
func Show(p sdk.Params, v lrm.Word) string {
	if cases.Resolve(p).Bits {
		return short(v)
	}
	return text.Clip(Spell(p, v), shownBytes)
}

// Spell is [Show] at any length. What is no state of p is spelt as bits.
func Spell(p sdk.Params, v lrm.Word) string {
	states, err := p.Space()
	if err != nil {
		return v.String()
	}
	return states.Format(v)
}

func short(v lrm.Word) string {
	if v.Len() > shownBits && v.Weight() <= shownOnes {
		return "the word with 1s at " + strings.ReplaceAll(fmt.Sprint(v.Ones()), " ", ",")
	}
	return text.Clip(v.String(), shownBits)
}

// Repeat returns the fault of a word that comes again at a step. The earlier index may be nil.
func Repeat(p sdk.Params, step, earlier *big.Int, v lrm.Word) *Fault {
	if earlier == nil {
		return In(p, "distinct", step, "%s repeats an earlier word", v)
	}
	f := In(p, "distinct", step, "%s repeats word %v", v, earlier)
	f.Earlier = earlier
	return f
}

// Above words a size that passes its bound. Large ones are shown rounded and may look alike, so it
// gives the difference, and the usual cause of one that is so slight.
func Above(size, bound *big.Int) string {
	excess := new(big.Int).Sub(size, bound)
	if excess.BitLen()+40 < bound.BitLen() {
		return fmt.Sprintf("a number that is not exact, as if from floating point: it is %s above the proven bound of %s", text.Count(excess), text.Count(bound))
	}
	return fmt.Sprintf("%s words, which is %s above the proven bound of %s", text.Count(size), text.Count(excess), text.Count(bound))
}
