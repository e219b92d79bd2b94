// Package laps takes a family's laps through package proof, within the memory limit. It keeps as much
// of the proved code as is asked for, to hold it against an enumeration or to serve it.
package laps

import (
	"cmp"
	"context"
	"errors"
	"math"

	"github.com/lrmhost/lrmhost/host/internal/fault"
	"github.com/lrmhost/lrmhost/host/internal/proof"
	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/lrm"
	"github.com/lrmhost/lrmhost/sdk/text"
)

// Whole is a [Keep.Head] that keeps all of a code, in about two bytes a necklace.
const Whole = math.MaxUint64

// Options adjust a proof.
type Options struct {
	Keep
	// Reserved is how much of the memory limit is taken by others.
	Reserved uint64
	// Tee receives the laps, each part after the checks that can be made on it at once.
	Tee sdk.LapSink
}

// Prove checks the laps that f gives for p, within [sdk.MemoryLimit]. The error is
// [errors.ErrUnsupported] if there are none, [fault.ErrTooLarge] if they do not fit, and a
// [*fault.Fault] if they are wrong.
func Prove(ctx context.Context, f sdk.Lapper, p sdk.Params, o Options) (*Code, error) {
	bytes := proof.LapsBytes(p.N, p.W)
	if math.IsInf(bytes, 1) {
		return nil, sdk.Errorf(fault.ErrTooLarge, "there are too many necklaces for a check on laps")
	}
	r := &receiver{ctx: ctx, n: p.N, options: o, used: o.Reserved}
	if err := r.take(uint64(bytes)); err != nil {
		return nil, err
	}
	var err error
	r.proof, err = proof.NewLaps(p.N, p.W)
	if err != nil {
		return nil, sdk.Errorf(fault.ErrTooLarge, "no room for the %s of a check on laps (%v)", text.Bytes(bytes), err)
	}
	defer r.proof.Free()
	err = f.Laps(ctx, p, r)
	if err := cmp.Or(r.err, err); err != nil {
		return nil, err
	}
	if r.store == nil { // a code of single words has no lap
		r.store = newStore(&r.proof.Itinerary, o.Keep)
	}
	verdict, joints, err := r.proof.Finish()
	if err != nil {
		return nil, err
	}
	return &Code{
		Verdict:   verdict,
		Necklaces: r.proof.Necklaces(),
		itinerary: r.proof.Itinerary,
		n:         p.N,
		joints:    joints,
		store:     r.store,
	}, nil
}

// Offered reports whether the code that f gives for p has laps. It may run a search.
func Offered(ctx context.Context, f sdk.CodeFamily, p sdk.Params) (bool, error) {
	refusal := &receiver{err: errors.New("the caller has seen enough")}
	err := sdk.Laps(ctx, f, p, refusal)
	switch {
	case errors.Is(err, errors.ErrUnsupported):
		return false, nil
	case err == nil || errors.Is(err, refusal.err):
		return true, nil
	}
	return false, err
}

// A receiver is the sink of a proof. It remembers the first error, since a faulty family may swallow
// it and go on.
type receiver struct {
	ctx      context.Context
	n        int
	options  Options
	proof    *proof.Laps
	store    *store // nil until the first lap
	used     uint64 // bytes
	expected uint64 // necklaces, up to the last end of a span on each lap
	err      error
}

func (r *receiver) Pieces(pieces []sdk.Piece) error {
	return r.unlessFailed(func() error { return r.pieces(pieces) })
}

func (r *receiver) Start(first lrm.Word) error {
	return r.unlessFailed(func() error { return r.start(first) })
}

func (r *receiver) Moves(moves []lrm.Move) error {
	return r.unlessFailed(func() error { return r.moves(moves) })
}

func (r *receiver) unlessFailed(do func() error) error {
	if r.err == nil {
		r.err = cmp.Or(do(), r.ctx.Err())
	}
	return r.err
}

// pieceBytes bounds what a piece costs beside its words, with the slack of growing slices and maps.
const pieceBytes = 512

func (r *receiver) wordBytes() uint64 { return uint64(r.n/7 + 48) }

func (r *receiver) pieces(pieces []sdk.Piece) error {
	for _, piece := range pieces {
		bytes := uint64(pieceBytes)
		if proof.Single(piece) { // it is kept as bits and as text
			bytes += 2*r.wordBytes() + uint64(r.n)
		}
		if err := cmp.Or(r.proof.Piece(piece), r.take(bytes)); err != nil {
			return err
		}
	}
	if r.options.Tee == nil {
		return nil
	}
	accepted, _, _ := r.proof.Pieces()
	return r.options.Tee.Pieces(accepted[len(accepted)-len(pieces):])
}

func (r *receiver) start(first lrm.Word) error {
	if r.store == nil {
		if err := r.endItinerary(); err != nil {
			return err
		}
	}
	if err := r.proof.Start(first); err != nil {
		return err
	}
	if err := r.beginBlock(); err != nil || r.options.Tee == nil {
		return err
	}
	return r.options.Tee.Start(first.Clone())
}

func (r *receiver) endItinerary() error {
	r.store = newStore(&r.proof.Itinerary, r.options.Keep)
	ends := r.proof.Ends()
	for i, end := range ends {
		if i == len(ends)-1 || ends[i+1].Lap != end.Lap {
			r.expected += end.Position + 1
		}
	}
	return r.take(uint64(len(ends)) * r.wordBytes())
}

func (r *receiver) beginBlock() error {
	if !r.store.begin(r.proof.Here()) {
		return nil
	}
	return r.take(r.wordBytes() + 128)
}

func (r *receiver) moves(moves []lrm.Move) error {
	for rest := moves; len(rest) > 0; {
		here, _ := r.proof.Here()
		left := int(blockMoves - here.Position%blockMoves)
		part := rest[:min(len(rest), left)]
		rest = rest[len(part):]
		if err := r.proof.Moves(part); err != nil {
			return err
		}
		if err := r.take(r.store.add(part)); err != nil {
			return err
		}
		if len(part) < left {
			break
		}
		if err := r.beginBlock(); err != nil {
			return err
		}
	}
	done := r.proof.Necklaces()
	sdk.Report(r.ctx, sdk.Progress{Stage: "verifying laps", Done: done, Total: max(r.expected, done)})
	if r.options.Tee == nil || len(moves) == 0 {
		return nil
	}
	return r.options.Tee.Moves(moves)
}

// take counts memory against the limit.
func (r *receiver) take(bytes uint64) error {
	r.used += bytes
	if limit := sdk.MemoryLimit(r.ctx); r.used > limit {
		return TooLarge(float64(r.used), float64(limit))
	}
	return nil
}

// TooLarge returns [fault.ErrTooLarge] for laps that need so many bytes.
func TooLarge(need, limit float64) error {
	return sdk.Errorf(fault.ErrTooLarge, "the laps need at least %s, more than the %s that --memory allows", text.Bytes(need), text.Bytes(limit))
}
