package verify

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/big"

	"github.com/lrmhost/lrmhost/host/internal/fault"
	"github.com/lrmhost/lrmhost/host/internal/laps"
	"github.com/lrmhost/lrmhost/host/internal/method"
	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/lrm"
)

// situation adds the options to what the family offers.
func (j *job) situation(ctx context.Context, size *big.Int) (method.Situation, error) {
	s, err := method.Survey(ctx, j.f, j.c.Params, size)
	s.Reserved = j.o.Reserved
	s.NeedWords = j.o.EveryWord || j.o.Tee != nil
	s.PreferLaps = j.o.TeeLaps != nil
	s.MaxWords = j.o.MaxWords
	s.MaxNecklaces = j.o.MaxNecklaces
	if j.o.Tee != nil && j.o.TeeLaps == nil && !j.o.EveryWord { // only the words are wanted
		s.HasLaps = false
	}
	return s, err
}

// check carries out the method that is chosen.
func (j *job) check(ctx context.Context, s method.Situation) (facts, error) {
	j.plan = method.Choose(s)
	if !j.plan.Laps {
		return j.withoutLaps(ctx, s.Size)
	}
	s.HasLaps = false
	withoutLaps := method.Choose(s)
	o := laps.Options{Keep: j.plan.Compare, Reserved: s.Reserved + uint64(j.plan.WordsBytes), Tee: j.o.TeeLaps}
	o.Seed = j.seed
	code, err := laps.Prove(ctx, j.f.(sdk.Lapper), j.c.Params, o)
	switch {
	case errors.Is(err, ErrTooLarge): // the itinerary, which no plan can foresee, does not fit
		j.plan = withoutLaps
		j.plan.WhyNot = err
		return j.withoutLaps(ctx, s.Size)
	case errors.Is(err, sdk.ErrWrongCode):
		return facts{}, j.blame(ctx, withoutLaps, s.Size, err, lapsAreWrong)
	case err != nil:
		return facts{}, err
	case code.Size().Cmp(s.Size) != 0:
		err = fmt.Errorf("they hold %v words, and the size is given as %v", code.Size(), s.Size)
		return facts{}, j.blame(ctx, withoutLaps, s.Size, err, lapsAreWrong)
	}
	seen, err := j.compare(ctx, code)
	if wrong, ok := errors.AsType[*Fault](err); ok && wrong.Check == "laps" {
		return facts{}, j.blame(ctx, withoutLaps, s.Size, err, lapsDiffer)
	}
	return seen, err
}

func (j *job) withoutLaps(ctx context.Context, size *big.Int) (facts, error) {
	switch {
	case j.plan.Words:
		return j.walk(ctx, j.plan.Set, size, j.o.Tee)
	case j.o.ExactOnly || j.o.EveryWord:
		return facts{}, j.plan.WhyNot
	}
	return j.sample(ctx, size)
}

// compare ties laps that are proved to the enumeration.
func (j *job) compare(ctx context.Context, code *laps.Code) (facts, error) {
	if j.plan.Words {
		seen, err := j.walk(ctx, j.plan.Set, code.Size(), code.Matcher(ctx), j.o.Tee)
		if err == nil && seen.Verdict != code.Verdict {
			err = errors.New("the words and the laps give different verdicts, so lrmhost itself is wrong; please report this")
		}
		seen.method = ByBoth
		seen.coverage = "every word was walked, and the laps were proved and spell the same words"
		return seen, err
	}
	seen := facts{Verdict: code.Verdict, method: ByLaps, size: code.Size()}
	seen.coverage = fmt.Sprintf("proved on the %d necklaces of its laps", code.Necklaces)
	switch compared := j.plan.Compare; {
	case compared.Head == 0:
	case compared.Head >= code.Verdict.Size:
		seen.coverage += "; the whole enumeration was compared with them"
	default:
		seen.compared = compared.Head
		seen.coverage += fmt.Sprintf("; the enumeration was compared with them only in its first %d words", compared.Head)
		if compared.Stretches > 0 {
			seen.coverage += fmt.Sprintf(" and %d stretches of %d", compared.Stretches, laps.StretchWords)
		}
	}
	return seen, code.Compare(ctx, j.f, j.c.Params)
}

// What is said of a fault in the laps, if the words cannot be walked, and if they are sound.
const (
	lapsAreWrong = "the description of the code as laps is wrong, and the code itself was not checked"
	lapsDiffer   = "the laps are sound but the enumeration differs from them, and the code itself was not checked"
	onlyTheLaps  = "the code itself is sound, but its description as laps is wrong"
)

// blame walks the words if it can, to find out whether the code is wrong or only its laps.
func (j *job) blame(ctx context.Context, plan method.Plan, size *big.Int, cause error, verdict string) error {
	if plan.Words {
		_, err := j.walk(ctx, plan.Set, size)
		wrong, isFault := errors.AsType[*Fault](err)
		switch {
		case err == nil:
			verdict = onlyTheLaps
		case isFault && wrong.Check == "laps": // the enumeration is made from them
		default:
			return err
		}
	}
	wrong := fault.Newf("laps", nil, "%s: %v", verdict, cause)
	if inLaps, ok := errors.AsType[*Fault](cause); ok {
		wrong.Words = inLaps.Words
	}
	return wrong
}

// confirm looks for the first bad step of a code that its own family found wrong.
func (j *job) confirm(ctx context.Context, admitted error) error {
	size := index(min(sdk.MemoryLimit(ctx)/(2*lrm.PathBytesPerWord), 1<<24))
	plan := method.Choose(method.Situation{Case: j.c, Size: size, Limit: sdk.MemoryLimit(ctx)})
	_, err := j.walk(ctx, plan.Set, size)
	if wrong, ok := errors.AsType[*Fault](err); ok && wrong.Check != "size" {
		return wrong
	}
	return cmp.Or(ctx.Err(), admitted)
}
