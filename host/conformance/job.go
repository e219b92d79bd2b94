package conformance

// Limits in words. A job's reach multiplies everyWordLimit and longWords.
const (
	// A code of up to wholeWords is read whole, and so is any with n below smallLength.
	wholeWords  = 1 << 15
	smallLength = 20
	// A scheme has too many states for that, but up to smallScheme codes.
	smallScheme = 8
	// headWords are read of a longer code, and unsizedWords of one whose size is unknown.
	headWords    = 1 << 11
	unsizedWords = 1 << 14
	// everyWordLimit is the longest code of which every word is put to next-state and rank.
	everyWordLimit = 10_000
	// A long read takes a code of up to twice longWords whole, and otherwise longWords of it.
	// A case that the user named is read whole up to that size too.
	longWords = 1 << 20
	// Laps are proved up to longestLap words, unless the user named their case.
	longestLap = 1 << 19
)

// A depth says how closely a code is looked at.
type depth int

const (
	reading     depth = iota // its words alone
	batchesOnly              // and one batch of each question
	fewWords                 // the checks of its answers, on a few words
	everyWord                // the same, on every word
	long                     // as fewWords, but a million words are read, and any laps proved
	thorough                 // every check, on more words
	depths
)

// A job is one look at one code.
type job struct {
	*code
	depth     depth
	reach     int
	caseNamed bool // by the user
}

// limit returns the most words to read in one go.
func (j job) limit() int {
	whole := wholeWords
	switch {
	case j.caseNamed && !j.sized:
		return 2 * longWords * j.reach
	case j.caseNamed, j.depth == long:
		whole = 2 * longWords * j.reach
	case j.Params.N < smallLength && j.FixedWeight || j.Params.N <= smallScheme:
		return 1 << 17
	case j.depth == everyWord:
		whole = max(whole, everyWordLimit*j.reach)
	}
	switch {
	case j.size <= float64(whole):
		return whole
	case j.depth == long:
		return longWords * j.reach
	case j.sized:
		return headWords
	}
	return unsizedWords
}

// needless reports whether the job, or one that takes it in, has been done.
func (j job) needless() bool { return j.done[j.depth] || j.depth == batchesOnly && j.done[fewWords] }

// questions returns how many words a check samples.
func (j job) questions() int {
	if j.depth == thorough || j.depth == long {
		return 40
	}
	return 6
}

// cost estimates the work, in words read. It comes from no clock, so that the plan is the same on
// every machine.
func (j job) cost() float64 {
	const (
		perCase   = 2000
		perAnswer = 20
		perSecond = 1e7
	)
	words := min(j.size, float64(j.limit()))
	if j.depth == everyWord {
		words *= perAnswer * (1 + j.bits/256)
	}
	return (perCase+words)*(1+j.bits/256) + j.seconds*perSecond
}
