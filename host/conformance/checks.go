package conformance

import (
	"context"
	"slices"
)

// A Check is one part of the contract.
type Check struct {
	Name string
	// Doc says what must hold.
	Doc string

	// One of these is set. They return a fault, a skip, or an error that kept them from running.
	family func(context.Context, *suite) error
	code   func(context.Context, *subject) error
}

// Checks returns the checks in the order in which they run.
func Checks() []Check { return slices.Clone(checks) }

var checks = []Check{
	{Name: "metadata", family: checkMetadata, Doc: "Info has a valid name, a version, a summary and a citation, and never changes"},
	{Name: "serves", family: checkServes, Doc: "the family serves at least one (n, w) that can be checked"},
	{Name: "options", family: checkOptions, Doc: "an unknown option is refused, and each stated default is the real one"},
	{Name: "bad-input", family: checkBadInput, Doc: "every call refuses an impossible (n, w), a word that does not fit and a negative index"},
	{Name: "refusals", family: checkRefusals, Doc: "where Parameters declines, it says why, and every other call declines too"},
	sound("served", "where Parameters accepts, no other call declines", checkServed),
	verified("weight", "the first word has length n and weight w"),
	verified("moves", "each move turns a 10 into 01"),
	verified("distinct", "no word comes twice"),
	verified("size", "the sizes from Parameters and Efficiency are the number of words"),
	verified("cyclic", "a claim that the code closes, or does not, is true"),
	verified("single-track", "a claim that the code is single-track, or is not, is true"),
	verified("efficiency", "the efficiency is size / C(n, w)"),
	sound("ranges", "a stretch is the same as that part of the whole code", checkRanges),
	sound("next", "next-state agrees with the enumeration, in whatever order it is asked", checkNext),
	sound("next-fresh", "it agrees too in another process, which has not enumerated the code", checkNextFresh),
	sound("outside", "next-state and rank refuse words that are not in the code", checkOutside),
	sound("end", "the last word leads to the first or ends the code, and no index lies past it", checkEnd),
	sound("rank", "rank and unrank are inverses that agree with the enumeration", checkRank),
	sound("repeatable", "a second run, and a run in another process, give the same code", checkRepeatable),
	sound("concurrent", "calls made at the same time give the same answers", checkConcurrent),
	sound("cancel", "a cancelled call stops, and does no harm to the next", checkCancel),
}

// skip is the error of a check that does not apply.
type skip string

func (s skip) Error() string { return string(s) }
