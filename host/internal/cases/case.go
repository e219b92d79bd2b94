// Package cases says what kind of code some [sdk.Params] ask for.
//
// A case is an (n, w), an (n, n/2) within a height, or an (s,t,n) scheme. [Resolve] is the one place
// that tells these apart. The rest of the host asks a [Case] what it can do and how it is written.
package cases

import (
	"fmt"
	"strconv"

	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/space"
)

// A Case is Params, with what follows from them.
type Case struct {
	// Params are as a family is asked.
	Params sdk.Params
	// Scheme is how the cells are read. It is never zero: constant weight is read under (1,2).
	Scheme sdk.Scheme

	// Bits says that a state is a word of n bits, so a code can be drawn and can be single-track.
	// Otherwise a state is written as a permutation for each window.
	Bits bool
	// FixedWeight says that every word has weight w and every move turns 10 into 01. Such a case has
	// colours, necklaces and laps, and its words can always be counted.
	FixedWeight bool
	// AnyWeight says that states are bits of no fixed weight: the scheme (1,2,n).
	AnyWeight bool
	// HalfWeight says that w = n/2, where words have a height.
	HalfWeight bool

	// Columns is the number of bits in a written state, or else of windows.
	Columns int
	// Noun is what a state is called: "word" or "state".
	Noun string
}

// binary is the scheme whose states are words of bits.
func binary() sdk.Scheme { return sdk.Scheme{S: 1, T: 2} }

// Resolve returns the case of p. It allocates nothing, and takes any Params: [Case.Space] refuses
// those that are impossible.
func Resolve(p sdk.Params) Case {
	c := Case{Params: p, Scheme: binary(), Bits: true, Columns: p.N, Noun: "word"}
	switch {
	case !p.HasScheme():
		c.FixedWeight = true
		c.HalfWeight = p.W > 0 && p.N == 2*p.W
	case p.Scheme.IsBinary():
		c.AnyWeight = true
	default:
		c.Scheme = p.Scheme
		c.Bits = false
		c.Columns = p.N / max(p.Scheme.S, 1)
		c.Noun = "state"
	}
	return c
}

// OfAnyWeight returns the case of all words on n cells: the scheme (1,2,n).
func OfAnyWeight(n int) Case { return Resolve(sdk.Params{N: n, Scheme: binary()}) }

// Space returns the states and moves of the case, or [sdk.ErrBadInput] if it is impossible.
func (c Case) Space() (space.Space, error) { return c.Params.Space() }

// Label names the case in a sentence: "(11,3)", "(64,32) at height 6" or "(2,4,8)".
func (c Case) Label() string {
	if !c.FixedWeight {
		return fmt.Sprintf("(%d,%d,%d)", c.Scheme.S, c.Scheme.T, c.Params.N)
	}
	return fmt.Sprintf("(%d,%s)", c.Params.N, c.Weight()) + c.height(" at height ")
}

// Title names the case in a heading: "n = 11, w = 3", "n = 64, w = 32, height ≤ 6", "n = 8, any weight"
// or "s = 2, t = 4, n = 8".
func (c Case) Title() string {
	switch {
	case c.FixedWeight:
		return fmt.Sprintf("n = %d, w = %d", c.Params.N, c.Params.W) + c.height(", height ≤ ")
	case c.AnyWeight:
		return fmt.Sprintf("n = %d, any weight", c.Params.N)
	}
	return fmt.Sprintf("s = %d, t = %d, n = %d", c.Scheme.S, c.Scheme.T, c.Params.N)
}

// Key names the case without spaces, and without its options: "n=11,w=3", "n=64,w=32,height=6" or "s=2,t=4,n=8".
func (c Case) Key() string {
	if !c.FixedWeight {
		return fmt.Sprintf("s=%d,t=%d,n=%d", c.Scheme.S, c.Scheme.T, c.Params.N)
	}
	return fmt.Sprintf("n=%d,w=%d", c.Params.N, c.Params.W) + c.height(",height=")
}

// Weight is the entry for w in a table: a number, "any", or empty where states are no words. It is
// "varies" for a list whose words should have had one weight.
func (c Case) Weight() string {
	switch {
	case c.AnyWeight:
		return "any"
	case !c.FixedWeight:
		return ""
	case c.Params.W == 0:
		return "varies"
	}
	return strconv.Itoa(c.Params.W)
}

// height returns the height after a prefix, or nothing if none is asked for.
func (c Case) height(prefix string) string {
	if c.Params.Height == 0 {
		return ""
	}
	return prefix + strconv.Itoa(c.Params.Height)
}
