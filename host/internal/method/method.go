// Package method chooses how a code is checked: on its laps, word by word, both, or by a sample.
// Verification, the atlas and export all ask [Choose], which is a pure function.
package method

import (
	"math"
	"math/big"

	"github.com/lrmhost/lrmhost/host/internal/cases"
	"github.com/lrmhost/lrmhost/host/internal/fault"
	"github.com/lrmhost/lrmhost/host/internal/laps"
	"github.com/lrmhost/lrmhost/host/internal/proof"
	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/text"
)

const (
	// smallWords is the size up to which a code with laps is walked word by word as well.
	smallWords = 1 << 20
	// headWords is how much of an enumeration is compared with its laps, from the start. With rank,
	// stretches further on are compared too. Without, they could be reached only by walking there.
	headWords         = 1 << 24
	headWordsUnranked = 1 << 28
	stretches         = 15
	// cheapWalk is the size up to which next-state is cheap for a family that must walk its code.
	cheapWalk = 1 << 16
)

// A Situation is all that the choice depends on.
type Situation struct {
	Case cases.Case
	// Size is the stated number of words, or nil if there is no telling.
	Size *big.Int
	// Limit is the memory limit, of which the caller has Reserved some.
	Limit, Reserved uint64

	HasLaps bool
	// Stored says that the host itself makes the enumeration from the laps, as [laps.Stored] does.
	Stored bool
	Ranks  bool

	// NeedWords rules out laps alone. PreferLaps takes laps even where words need less memory.
	NeedWords, PreferLaps bool
	// MaxWords, unless 0, is the size above which there is no walk, and no proof on laps either
	// unless the code has at most MaxNecklaces·n words.
	MaxWords, MaxNecklaces uint64
}

// A Plan is a method. With neither Laps nor Words, it is a sample.
type Plan struct {
	Laps, Words bool
	// Set holds the words of a walk.
	Set proof.Set
	// Compare is the part of the enumeration that is held against the laps.
	Compare laps.Keep
	// SpotCheck says that next-state, rank and unrank are cheap to ask about, and are the family's own.
	SpotCheck bool

	// Bytes estimates the memory of the check. For a sample, it is the least that an exact check would take.
	Bytes float64
	// WordsBytes is the part of that which a walk takes.
	WordsBytes float64
	// WhyNot is, for a sample, a [fault.ErrTooLarge] that says why nothing exact was chosen.
	WhyNot error
}

// Choose returns the best method that the situation allows.
func Choose(s Situation) Plan {
	words := s.byWords()
	onLaps := s.byLaps(s.comparison())
	both := s.byLaps(laps.Keep{Head: laps.Whole})
	both.Words = true
	both.Set = words.Set
	both.WordsBytes = words.Bytes
	both.Bytes += words.Bytes

	tooLong := s.MaxWords > 0 && s.words() > float64(s.MaxWords)
	canWalk := !tooLong && s.fits(words)
	canLap := s.HasLaps && s.fits(onLaps) && (!tooLong || s.necklaces() <= float64(s.MaxNecklaces))
	// A few words among very many necklaces are better held in a table.
	if canLap && canWalk && !s.PreferLaps && !s.NeedWords && !s.Stored {
		canLap = proof.LapsBytes(s.Case.Params.N, s.Case.Params.W) <= words.Bytes+(16<<20)
	}

	var plan Plan
	switch {
	case canLap && canWalk && s.fits(both) && (s.NeedWords || s.words() <= smallWords):
		plan = both
	case canLap && !s.NeedWords:
		plan = onLaps
	case canWalk:
		plan = words
	default:
		return s.bySample(words, onLaps)
	}
	plan.SpotCheck = !s.Stored && s.words() > 1 && (s.Ranks || s.words() <= cheapWalk)
	return plan
}

// words is the size, or +Inf if no check could count so far.
func (s Situation) words() float64 {
	if s.Size == nil || s.Size.BitLen() > 62 {
		return math.Inf(1)
	}
	return float64(s.Size.Uint64())
}

func (s Situation) necklaces() float64 { return s.words() / float64(s.Case.Params.N) }

func (s Situation) fits(p Plan) bool { return p.Bytes+float64(s.Reserved) <= float64(s.Limit) }

// byWords takes whichever set needs less memory.
func (s Situation) byWords() Plan {
	plan := Plan{Words: true, Set: proof.Sparse, Bytes: proof.WordsBytes(s.Case, s.words(), proof.Sparse)}
	if s.Case.FixedWeight {
		if dense := proof.WordsBytes(s.Case, s.words(), proof.Dense); dense <= plan.Bytes {
			plan.Set = proof.Dense
			plan.Bytes = dense
		}
	}
	plan.WordsBytes = plan.Bytes
	return plan
}

func (s Situation) comparison() laps.Keep {
	switch {
	case s.Stored:
		return laps.Keep{}
	case s.Ranks:
		return laps.Keep{Head: headWords, Stretches: stretches}
	}
	return laps.Keep{Head: headWordsUnranked}
}

// byLaps leaves out the itinerary, which is not known yet. The proof counts it as it comes.
func (s Situation) byLaps(compare laps.Keep) Plan {
	if !s.HasLaps || math.IsInf(s.words(), 1) {
		return Plan{Bytes: math.Inf(1)}
	}
	kept := 2 * min(float64(compare.Head), s.necklaces())
	return Plan{Laps: true, Compare: compare, Bytes: proof.LapsBytes(s.Case.Params.N, s.Case.Params.W) + kept}
}

func (s Situation) bySample(words, onLaps Plan) Plan {
	limit := float64(s.Limit)
	reserved := float64(s.Reserved)
	lapsWouldDo := !s.NeedWords && !math.IsInf(onLaps.Bytes, 1)
	switch {
	case s.fits(words) || lapsWouldDo && s.fits(onLaps):
		return Plan{Bytes: words.Bytes, WhyNot: sdk.Errorf(fault.ErrTooLarge, "the code has more than %d words", s.MaxWords)}
	case lapsWouldDo && onLaps.Bytes < words.Bytes:
		return Plan{Bytes: onLaps.Bytes, WhyNot: laps.TooLarge(onLaps.Bytes+reserved, limit)}
	}
	return Plan{Bytes: words.Bytes, WhyNot: sdk.Errorf(fault.ErrTooLarge,
		"an exact check needs %s, more than the %s that --memory allows", text.Bytes(words.Bytes+reserved), text.Bytes(limit))}
}
