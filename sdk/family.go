// Package sdk is the contract between lrmhost and a family of Gray codes for local rank modulation:
// of constant weight, or for any (s,t,n) scheme. A state of a scheme is an [lrm.Word] too, and what is
// said here of words holds for it; see package sdk/space.
//
// A family is a [CodeFamily]. Few need to implement it by hand: [New] makes one from a [Code],
// which is a first word and a next move, and [Lift] makes a code from a path of necklaces.
// Package sdk/plugin serves a family as a plugin binary.
package sdk

import (
	"context"
	"math/big"

	"github.com/lrmhost/lrmhost/sdk/lrm"
)

// A CodeFamily gives one code for each [Params] that it serves.
//
// A family is a pure function of its Params: the same Params give the same code on every call,
// in every process and on every machine. The host calls the methods in any order and from
// several goroutines at once. All of them agree on what is served: where Parameters returns
// [ErrNotServed] or [ErrBadInput], so does every other.
//
// A call that takes long must watch its context, call [Report] at least once a second, and stay
// within [MemoryLimit]. The host ends a plugin that makes no progress.
//
// A family may also implement [Ranker] and [Lapper].
type CodeFamily interface {
	// Info describes the family.
	Info(ctx context.Context) (Info, error)

	// Parameters says whether p is served and what is promised about its code. It must be quick,
	// so it never runs a search. A refusal is [ErrNotServed], with the reason.
	Parameters(ctx context.Context, p Params) (Claims, error)

	// Enumerate sends the stretch r of the code to sink: one word, then one move for each further
	// word. It never sends the move that closes a cycle. If r starts past the last word it returns
	// [ErrEndOfCode]. When sink returns an error, Enumerate stops and returns it.
	Enumerate(ctx context.Context, p Params, r Range, sink Sink) error

	// Next returns the move that the code makes from v. It returns [ErrNotInCode] for a word
	// outside the code. From the last word it returns the move to the first, if there is one, and
	// otherwise [ErrEndOfCode].
	Next(ctx context.Context, p Params, v lrm.Word) (lrm.Move, error)

	// Efficiency returns the exact size of the code. It may run a search.
	Efficiency(ctx context.Context, p Params) (Efficiency, error)
}

// A Ranker is a family that converts between words and their indices without walking the code.
// The functions [Rank] and [Unrank] work on any family, by enumeration where they must.
type Ranker interface {
	// Rank returns the index of v, counted from 0, or [ErrNotInCode].
	Rank(ctx context.Context, p Params, v lrm.Word) (*big.Int, error)

	// Unrank returns the word at an index, or [ErrEndOfCode] if the index is past the last.
	Unrank(ctx context.Context, p Params, index *big.Int) (lrm.Word, error)
}

// Claims are what a family promises about a code before making it. Each is optional, and the
// host holds each against the moves that it sees.
type Claims struct {
	// Size is the number of words, or nil if it is not known yet.
	Size *big.Int
	// Cyclic says whether one move leads from the last word to the first.
	Cyclic Claim
	// SingleTrack says whether the code is cyclic and its columns are all shifts of one another.
	SingleTrack Claim
	// Memory estimates the bytes that the family needs for this code; 0 means next to none.
	// It serves scheduling and is not checked.
	Memory uint64
	// Seconds estimates how long a search takes on one core of an ordinary machine; 0 gives no
	// estimate. It comes from a formula and never from a clock, so that the host makes the same
	// choices everywhere. It is not checked.
	Seconds float64
}

// A Claim is a promise that a property holds or does not, or the absence of one.
type Claim int8

// The three claims.
const (
	Unknown Claim = iota
	Yes
	No
)

// ClaimOf returns Yes for true and No for false.
func ClaimOf(holds bool) Claim {
	if holds {
		return Yes
	}
	return No
}

// String returns "yes", "no" or "unknown".
func (c Claim) String() string {
	switch c {
	case Yes:
		return "yes"
	case No:
		return "no"
	default:
		return "unknown"
	}
}

// Efficiency is how much of the space of words a code covers (Definition 3).
type Efficiency struct {
	// Size is the exact number of words.
	Size *big.Int
	// Ratio is Size over the number of states, which at constant weight is C(n, w). It is 0 when it
	// is too small for a float64, or the states cannot be counted.
	Ratio float64
}

// NewEfficiency returns the efficiency of a code for p with the given size.
func NewEfficiency(p Params, size *big.Int) Efficiency {
	e := Efficiency{Size: size}
	states, err := p.Space()
	if err != nil || size == nil {
		return e
	}
	if count, err := states.Count(context.Background()); err == nil {
		e.Ratio, _ = new(big.Rat).SetFrac(size, count).Float64()
	}
	return e
}

// A Range is a stretch of a code. The zero Range is the whole code.
type Range struct {
	// From is the index of the first word; nil means 0.
	From *big.Int
	// Limit is the most words to send; 0 means all the rest. A stretch ends at the last word of
	// the code at the latest, even if the code is cyclic.
	Limit uint64
}

// A Sink receives a stretch of a code. Its methods are called one at a time.
type Sink interface {
	// Start is called once, first, with the first word of the stretch. The sink may keep it.
	Start(first lrm.Word) error
	// Moves is called with each batch of moves in turn. The sink must not keep or change the slice.
	Moves(moves []lrm.Move) error
}
