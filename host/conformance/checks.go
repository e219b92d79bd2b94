package conformance

import (
	"context"
	"slices"

	"github.com/lrmhost/lrmhost/sdk"
)

// A Check is one part of the contract.
type Check struct {
	Name string
	// Doc says what must hold.
	Doc string

	// One of these is set. They return a fault, a skip, or an error that kept them from running.
	ofFamily func(context.Context, *suite, sdk.CodeFamily) error
	ofCode   func(context.Context, *subject, sdk.CodeFamily) error
	from     depth // the least at which a job makes a check of a code
}

// Checks returns the checks in the order in which they run.
func Checks() []Check { return slices.Clone(checks) }

var checks = []Check{
	{Name: "metadata", ofFamily: checkMetadata, Doc: "Info has a valid name, a version, a summary and a citation, and never changes"},
	{Name: "serves", ofFamily: checkServes, Doc: "the family serves at least one case that can be checked"},
	{Name: "options", ofFamily: checkOptions, Doc: "an unknown option is refused, each stated default is the real one, and each value to try is taken"},
	{Name: "bad-input", ofFamily: checkBadInput, Doc: "every call refuses an impossible case, a word that does not fit and a negative index"},
	{Name: "refusals", ofFamily: checkRefusals, Doc: "where Parameters declines, it says why, and every other call declines too"},
	{Name: "served", ofCode: checkServed, Doc: "where Parameters accepts, no other call declines"},
	{Name: "weight", ofCode: seenInHead, Doc: "the code can be built, and its first word has length n and weight w, or is a realizable state"},
	{Name: "moves", ofCode: seenInHead, Doc: "each move turns a 10 into 01, or is a push that changes the state"},
	{Name: "height", ofCode: seenInHead, Doc: "no word is taller than the height that was asked for; only for a family that declares heights"},
	{Name: "distinct", ofCode: seenInHead, Doc: "no word comes twice"},
	{Name: "size", ofCode: seenAtEnd, Doc: "the sizes from Parameters and Efficiency are the number of words"},
	{Name: "cyclic", ofCode: seenAtEnd, Doc: "a claim that the code closes, or does not, is true"},
	{Name: "single-track", ofCode: seenSingleTrack, Doc: "a claim that the code is single-track, or is not, is true"},
	{Name: "efficiency", ofCode: seenAtEnd, Doc: "the efficiency is size / C(n, w), or size / the number of states"},
	{Name: "ranges", ofCode: checkRanges, from: fewWords, Doc: "a stretch is the same as that part of the whole code"},
	{Name: "next", ofCode: checkNext, from: batchesOnly, Doc: "next-state agrees with the enumeration, in whatever order it is asked"},
	{Name: "next-fresh", ofCode: checkNextFresh, from: thorough, Doc: "it agrees too in another process, which has not enumerated the code"},
	{Name: "outside", ofCode: checkOutside, from: fewWords, Doc: "next-state and rank refuse words that are not in the code"},
	{Name: "end", ofCode: checkEnd, from: fewWords, Doc: "the last word leads to the first or ends the code, and no index lies past it"},
	{Name: "rank", ofCode: checkRank, from: batchesOnly, Doc: "rank and unrank are inverses that agree with the enumeration"},
	{Name: "laps", ofCode: checkLaps, Doc: "the laps and their itinerary are sound, and spell the enumeration"},
	{Name: "repeatable", ofCode: checkRepeatable, from: thorough, Doc: "a second run, and a run in another process, give the same code"},
	{Name: "concurrent", ofCode: checkConcurrent, from: thorough, Doc: "calls made at the same time give the same answers, even as the first calls about a code"},
	{Name: "cancel", ofCode: checkCancel, from: thorough, Doc: "a cancelled call stops, and does no harm to the next"},
	{Name: "warnings", ofFamily: checkWarnings, Doc: "the SDK warns of no slip, such as a claim that is misspelt or set too late"},
}

// skip is the error of a check that does not apply.
type skip string

func (s skip) Error() string { return string(s) }

// unreached is the error of a check that applies, but that an earlier fault kept from its case.
type unreached string

func (u unreached) Error() string { return string(u) }
