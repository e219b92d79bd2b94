// Package laps proves a code that is given as laps and an itinerary, without spelling out its words.
//
// The proof is in proof.go, itinerary.go and number.go, and docs/laps.md says why it is one. The
// other files spell out a proved code, to hold it against an enumeration or to serve it.
package laps

import (
	"cmp"
	"context"
	"errors"
	"math"

	"github.com/lrmhost/lrmhost/host/internal/bitmap"
	"github.com/lrmhost/lrmhost/host/internal/fault"
	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/lrm"
	"github.com/lrmhost/lrmhost/sdk/text"
)

// Options say how much of a code to keep, so that it can be spelt out after the proof.
type Options struct {
	// Whole keeps all of it, in about two bytes a necklace.
	Whole bool
	// Stretches is otherwise how many stretches to keep, at places that Seed picks.
	Stretches int
	Seed      uint64
	// Held is how much of the memory limit is taken by others.
	Held uint64
	// Tee receives the laps, each part after the checks that can be made on it at once.
	Tee sdk.LapSink
}

// Prove checks the laps that f gives for p, within [sdk.MemoryLimit]. The error is
// [errors.ErrUnsupported] if there are none, [fault.ErrTooLarge] if they do not fit, and a
// [*fault.Fault] if they are wrong.
func Prove(ctx context.Context, f sdk.Lapper, p sdk.Params, o Options) (*Code, error) {
	x := newNumberer(p.N, p.W)
	if x == nil {
		return nil, sdk.Errorf(fault.ErrTooLarge, "there are too many necklaces for a check on laps")
	}
	b := &budget{used: o.Held, limit: sdk.MemoryLimit(ctx)}
	if err := b.take(x.bytes()); err != nil {
		return nil, err
	}
	seen, err := bitmap.New(x.limit)
	if err != nil {
		return nil, sdk.Errorf(fault.ErrTooLarge, "no room for the %s of a check on laps (%v)", text.Bytes(float64(x.bytes())), err)
	}
	defer seen.Free()
	proof := &proof{
		itinerary: itinerary{n: p.N},
		ctx:       ctx,
		w:         p.W,
		budget:    b,
		numberer:  x,
		seen:      seen,
		here:      place{lap: -1},
		passed:    map[place]lrm.Word{},
	}
	kept := &store{itinerary: &proof.itinerary, options: o, budget: b, here: place{lap: -1}}
	all := &relay{proof: proof, sinks: []sdk.LapSink{kept}}
	if o.Tee != nil {
		all.sinks = append(all.sinks, o.Tee)
	}
	err = f.Laps(ctx, p, all)
	if err := cmp.Or(all.err, err); err != nil {
		return nil, err
	}
	code, err := proof.finish()
	if err != nil {
		return nil, err
	}
	code.blocks = kept.blocks
	code.Stretches = kept.stretches()
	return code, nil
}

// Memory returns the bytes that [Prove] needs beside the itinerary and what it keeps, or +Inf.
func Memory(p sdk.Params) float64 {
	x := newNumberer(p.N, p.W)
	if x == nil {
		return math.Inf(1)
	}
	return float64(x.bytes())
}

func (x *numberer) bytes() uint64 { return x.limit/8 + 8*uint64(len(x.below)) }

// Offered reports whether the code that f gives for p has laps. It may run a search.
func Offered(ctx context.Context, f sdk.CodeFamily, p sdk.Params) (bool, error) {
	refusal := &relay{err: errors.New("the caller has seen enough")}
	err := sdk.Laps(ctx, f, p, refusal)
	switch {
	case errors.Is(err, errors.ErrUnsupported):
		return false, nil
	case err == nil || errors.Is(err, refusal.err):
		return true, nil
	}
	return false, err
}

// relay passes on what the proof has accepted. It remembers the first error, since a faulty family
// may swallow it and go on.
type relay struct {
	proof *proof
	sinks []sdk.LapSink
	err   error
}

func (r *relay) Pieces(pieces []sdk.Piece) error {
	if r.err == nil {
		r.err = r.proof.Pieces(pieces)
	}
	return r.each(func(s sdk.LapSink) error { return s.Pieces(r.proof.pieces[len(r.proof.pieces)-len(pieces):]) })
}

func (r *relay) Start(first lrm.Word) error {
	if r.err == nil {
		r.err = r.proof.Start(first)
	}
	return r.each(func(s sdk.LapSink) error { return s.Start(first.Clone()) })
}

func (r *relay) Moves(moves []lrm.Move) error {
	if r.err == nil {
		r.err = r.proof.Moves(moves)
	}
	return r.each(func(s sdk.LapSink) error { return s.Moves(moves) })
}

func (r *relay) each(send func(sdk.LapSink) error) error {
	for _, sink := range r.sinks {
		if r.err == nil {
			r.err = send(sink)
		}
	}
	return r.err
}

// pieceBytes bounds what a piece costs beside its words, with the slack of growing slices and maps.
const pieceBytes = 512

func wordBytes(n int) uint64 { return uint64(n/7 + 48) }

// A budget counts memory before it is allocated.
type budget struct{ used, limit uint64 }

func (b *budget) take(bytes uint64) error {
	b.used += bytes
	if b.used <= b.limit {
		return nil
	}
	return sdk.Errorf(fault.ErrTooLarge, "the laps need at least %s, more than the %s that --memory allows",
		text.Bytes(float64(b.used)), text.Bytes(float64(b.limit)))
}
