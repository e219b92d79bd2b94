package verify

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"

	"github.com/lrmhost/lrmhost/host/internal/laps"
	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/lrm"
)

// smallWords is the size up to which a code with laps is walked word by word as well.
const smallWords = 1 << 20

// triesLaps reports whether to ask the family for laps.
func (j *job) triesLaps(plan plan) bool {
	_, lapper := j.f.(sdk.Lapper)
	switch {
	case !lapper || j.p.HasScheme() || j.tooLong(plan):
		return false
	case j.o.EveryWord:
		return plan.fits
	case j.o.Tee != nil:
		return plan.fits && j.o.TeeLaps != nil
	case j.o.TeeLaps != nil || !plan.fits:
		return true
	}
	// A few words among very many necklaces are better held in a table.
	return laps.Memory(j.p) <= plan.bytes+(16<<20)
}

// byLaps proves the laps, and ties them to the enumeration. Its errors are those of [laps.Prove].
func (j *job) byLaps(ctx context.Context, size *big.Int, plan plan) (facts, error) {
	o := laps.Options{Tee: j.o.TeeLaps, Seed: j.seed, Held: j.held()}
	_, ranks := j.f.(sdk.Ranker)
	switch {
	case plan.fits && (j.o.EveryWord || j.o.Tee != nil || plan.size <= smallWords):
		o.Whole = true
		o.Held += uint64(plan.bytes)
		if laps.IsSpelt(j.f) { // its enumeration keeps the laps too
			o.Held += (sdk.MemoryLimit(ctx) - o.Held) / 2
		}
	case laps.IsSpelt(j.f):
	case ranks:
		o.Stretches = stretches
	default: // a far place could be reached only by walking there
		o.Stretches = 1
	}
	code, err := laps.Prove(ctx, j.f.(sdk.Lapper), j.p, o)
	if err != nil {
		return facts{}, err
	}
	if code.Size().Cmp(size) != 0 {
		return facts{}, sdk.Errorf(sdk.ErrWrongCode, "they hold %v words, and the size is given as %v", code.Size(), size)
	}
	if o.Whole {
		return j.byBoth(ctx, code, plan)
	}
	seen := facts{method: ByLaps, size: size, cyclic: code.Cyclic}
	if code.Cyclic {
		seen.singleTrack = sdk.ClaimOf(code.SingleTrack)
	}
	seen.coverage = fmt.Sprintf("proved on the %d necklaces of its laps", code.Necklaces)
	switch o.Stretches {
	case 0:
	case 1:
		seen.coverage += fmt.Sprintf("; the enumeration was compared with them only in its first %d words", laps.StretchWords)
	default:
		seen.coverage += fmt.Sprintf("; the enumeration was compared with them only in %d stretches of %d words", o.Stretches, laps.StretchWords)
	}
	return seen, code.MatchStretches(ctx, j.f, j.p)
}

// whyNotLaps prefers the need of the laps to that of the words, if the code has laps and some memory
// would do for them.
func (j *job) whyNotLaps(ctx context.Context, words string, tooLarge error) string {
	if math.IsInf(laps.Memory(j.p), 1) {
		return words
	}
	if offered, _ := laps.Offered(ctx, j.f, j.p); !offered {
		return words
	}
	return tooLarge.Error()
}

// byBoth walks every word, and holds each against laps that are proved.
func (j *job) byBoth(ctx context.Context, code *laps.Code, plan plan) (facts, error) {
	matcher := code.Matcher()
	j.walked = true
	seen, err := j.exact(ctx, plan, matching{matcher: matcher, tee: j.o.Tee})
	if err != nil {
		return facts{}, err
	}
	if err := matcher.Close(); err != nil {
		return facts{}, wrongLaps(err, soundWords)
	}
	if seen.cyclic != code.Cyclic || (seen.singleTrack == sdk.Yes) != code.SingleTrack {
		return facts{}, errors.New("the words and the laps give different verdicts, so lrmhost itself is wrong; please report this")
	}
	seen.method = ByBoth
	seen.coverage = "every word was walked, and the laps were proved and spell the same words"
	return seen, nil
}

// matching lets the walk go on past a difference from the laps, to learn which of them is to blame.
type matching struct {
	matcher *laps.Matcher
	tee     sdk.Sink
}

func (m matching) Start(first lrm.Word) error {
	_ = m.matcher.Start(first) // Close returns it
	if m.tee == nil {
		return nil
	}
	return m.tee.Start(first)
}

func (m matching) Moves(moves []lrm.Move) error {
	_ = m.matcher.Moves(moves)
	if m.tee == nil {
		return nil
	}
	return m.tee.Moves(moves)
}

const (
	soundWords   = "the code itself is sound, but its description as laps is wrong"
	unknownWords = "the description of the code as laps is wrong, and the code itself was not checked"
)

// blame finds out whether the code is wrong, or only its laps.
func (j *job) blame(ctx context.Context, plan plan, wrong error) error {
	if !plan.fits || laps.IsSpelt(j.f) {
		return wrongLaps(wrong, unknownWords)
	}
	seen, err := j.exact(ctx, plan, nil)
	if err != nil {
		return err
	}
	if seen.size.Uint64() != plan.size {
		return wrongSize(index(plan.size), seen.size)
	}
	return wrongLaps(wrong, soundWords)
}

func wrongLaps(err error, verdict string) *Fault {
	wrong := &Fault{Check: "laps", Text: verdict + ": " + err.Error()}
	if cause, ok := errors.AsType[*Fault](err); ok {
		wrong.Words = cause.Words
	}
	return wrong
}
