package conformance

import (
	"cmp"
	"math"
	"math/big"

	"github.com/lrmhost/lrmhost/host/internal/cases"
	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/space"
)

// A code is a case of the family, and what is known of its words. The plan sees every kind of case
// through these fields.
type code struct {
	cases.Case
	tried  string // NAME=VALUE, if the suite chose the value of an option
	claims sdk.Claims

	// A series is the cases that differ only in length. Its number is their weight, or else below 0.
	series, mirrorSeries int
	lightWeight          int     // the weight or its mirror's, whichever is less; for a scheme, t
	bits                 float64 // of a word, roughly
	allWords             float64 // C(n, w) or the number of states, roughly
	logWords             float64 // its natural logarithm, which does not overflow; 0 for an impossible scheme
	size                 float64 // as claimed or seen if sized, and otherwise allWords
	sized                bool
	countSeconds         float64 // to count the states, as an efficiency and a bound need
	seconds              float64 // to count the states and to search

	done      [depths]bool
	read      int // the most words that were read in one go
	whole     bool
	everyWord bool  // was put to next-state
	laps      error // nil once they are proved
}

// heightSeries lies below the series of all schemes.
const heightSeries = -1 - (space.MaxT+1)*(space.MaxT+1)

// newCode returns what follows from a case alone.
func newCode(p sdk.Params) *code {
	c := &code{Case: cases.Resolve(p), laps: lapsNotTried}
	n, w, s, t := p.N, p.W, p.Scheme.S, p.Scheme.T
	if c.FixedWeight {
		c.series, c.mirrorSeries = w, n-w
		c.lightWeight = min(w, n-w)
		c.bits = float64(n)
		c.logWords = logFactorial(n) - logFactorial(w) - logFactorial(n-w)
	} else if windows, err := p.Windows(); err == nil {
		scheme := atLength(p, 0).Scheme
		c.series = -1 - scheme.S*(space.MaxT+1) - scheme.T
		c.mirrorSeries = c.series
		c.lightWeight = t
		c.bits = float64(n * min(2*t-s-1, n-1) / 2)
		perWindow := logFactorial(t) - logFactorial(t-s) // each window puts s more cells in order
		c.logWords = min(logFactorial(n), float64(n/s)*perWindow)
		c.countSeconds = windows.CountSeconds()
	}
	if p.Height != 0 {
		c.series = heightSeries - p.Height
		c.mirrorSeries = c.series
	}
	c.allWords = math.Round(math.Exp(c.logWords))
	c.size = c.allWords
	return c
}

func logFactorial(k int) float64 {
	x, _ := math.Lgamma(float64(k + 1))
	return x
}

func (c *code) setSize(size *big.Int) {
	if size != nil && size.Sign() > 0 {
		c.size, _ = size.Float64()
		c.sized = true
	}
}

// caseName names a check of the code, or with a nil code the check of a whole family.
func (c *code) caseName(check string) string {
	switch {
	case c == nil:
		return check
	case c.tried == "":
		return check + "/" + c.Key()
	}
	return check + "/" + c.Key() + "," + c.tried
}

func order(a, b sdk.Params) int {
	return cmp.Or(a.N-b.N, a.Scheme.T-b.Scheme.T, a.Scheme.S-b.Scheme.S, a.W-b.W, a.Height-b.Height)
}

func label(p sdk.Params) string { return cases.Resolve(p).Label() }

// atLength returns the case with n cells in the series of p. An s or t that is n follows it,
// and so does the weight under a height.
func atLength(p sdk.Params, n int) sdk.Params {
	if p.Scheme.S == p.N {
		p.Scheme.S = n
	}
	if p.Scheme.T == p.N {
		p.Scheme.T = n
	}
	if p.Height != 0 {
		p.W = n / 2
	}
	p.N = n
	return p
}
