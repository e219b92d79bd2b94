package sdk

import (
	"context"
	"errors"
	"math/big"
	"slices"

	"github.com/lrmhost/lrmhost/sdk/lrm"
)

// WithMirror returns f, serving also every (n, w) that f declines when it serves (n, n−w): that
// code with each word complemented and reversed. A family that could serve both picks the better
// by declining the other. Schemes have no mirror.
//
// The result refuses what [Info.Admit] does before f sees it, calls f's other methods only with Params that
// f.Parameters accepted, and sets Ranks and Laps in [Info]. [New] and plugin.Serve apply it
// themselves.
func WithMirror(f CodeFamily) CodeFamily {
	switch f := f.(type) {
	case mirror, rankedMirror:
		return f
	case Ranker:
		return rankedMirror{mirror: mirror{f.(CodeFamily)}, ranker: f}
	}
	return mirror{f}
}

type mirror struct{ f CodeFamily }

// A route is the way to a code: the Params that f serves, and whether they are the mirror's.
type route struct {
	p        Params
	claims   Claims
	mirrored bool
}

func (r route) word(v lrm.Word) lrm.Word {
	if r.mirrored {
		return v.Mirror()
	}
	return v
}

func (m mirror) route(ctx context.Context, p Params) (route, error) {
	if err := ctx.Err(); err != nil {
		return route{}, err
	}
	info, err := m.f.Info(ctx)
	if err == nil {
		err = info.Admit(p)
	}
	if err != nil {
		return route{}, err
	}
	claims, err := m.f.Parameters(ctx, p)
	if !errors.Is(err, ErrNotServed) || p.HasScheme() || 2*p.W == p.N {
		return route{p: p, claims: claims}, err
	}
	q := p
	q.W = p.N - p.W
	claims, other := m.f.Parameters(ctx, q)
	// Families think in the lighter weight, so its reason is the telling one.
	if errors.Is(other, ErrNotServed) {
		if q.W > p.W || other.Error() == err.Error() {
			return route{}, err
		}
		return route{}, Errorf(ErrNotServed, "as the mirror of w = %d: %v", q.W, other)
	}
	return route{p: q, claims: claims, mirrored: true}, other
}

func (m mirror) routeWord(ctx context.Context, p Params, v lrm.Word) (route, error) {
	r, err := m.route(ctx, p)
	if err == nil {
		err = p.CheckWord(v)
	}
	return r, err
}

func (m mirror) Info(ctx context.Context) (Info, error) {
	info, err := m.f.Info(ctx)
	_, info.Ranks = m.f.(Ranker)
	_, info.Laps = m.f.(Lapper)
	return info, err
}

func (m mirror) Parameters(ctx context.Context, p Params) (Claims, error) {
	r, err := m.route(ctx, p)
	return r.claims, err
}

func (m mirror) Enumerate(ctx context.Context, p Params, span Range, sink Sink) error {
	r, err := m.route(ctx, p)
	if err == nil && span.From != nil {
		err = checkIndex(span.From)
	}
	if err != nil {
		return err
	}
	if r.mirrored {
		sink = &mirrorSink{sink: sink, n: p.N}
	}
	return m.f.Enumerate(ctx, r.p, span, sink)
}

func (m mirror) Laps(ctx context.Context, p Params, sink LapSink) error {
	r, err := m.route(ctx, p)
	if err != nil {
		return err
	}
	if p.HasScheme() {
		return errors.ErrUnsupported
	}
	if r.mirrored {
		sink = &mirrorLapSink{mirrorSink: mirrorSink{sink: sink, n: p.N}, laps: sink}
	}
	return Laps(ctx, m.f, r.p, sink)
}

func (m mirror) Next(ctx context.Context, p Params, v lrm.Word) (lrm.Move, error) {
	r, err := m.routeWord(ctx, p, v)
	if err != nil {
		return 0, err
	}
	move, err := m.f.Next(ctx, r.p, r.word(v))
	if err == nil && r.mirrored {
		move = move.Mirror(p.N)
	}
	return move, err
}

func (m mirror) Efficiency(ctx context.Context, p Params) (Efficiency, error) {
	r, err := m.route(ctx, p)
	if err != nil {
		return Efficiency{}, err
	}
	return m.f.Efficiency(ctx, r.p)
}

type rankedMirror struct {
	mirror
	ranker Ranker
}

func (m rankedMirror) Rank(ctx context.Context, p Params, v lrm.Word) (*big.Int, error) {
	r, err := m.routeWord(ctx, p, v)
	if err != nil {
		return nil, err
	}
	return m.ranker.Rank(ctx, r.p, r.word(v))
}

func (m rankedMirror) Unrank(ctx context.Context, p Params, index *big.Int) (lrm.Word, error) {
	r, err := m.route(ctx, p)
	if err == nil {
		err = checkIndex(index)
	}
	if err != nil {
		return lrm.Word{}, err
	}
	v, err := m.ranker.Unrank(ctx, r.p, index)
	return r.word(v), err
}

type mirrorSink struct {
	sink Sink
	n    int
	buf  []lrm.Move
}

func (s *mirrorSink) Start(first lrm.Word) error { return s.sink.Start(first.Mirror()) }

func (s *mirrorSink) Moves(moves []lrm.Move) error {
	s.buf = append(s.buf[:0], moves...)
	for i, m := range s.buf {
		s.buf[i] = m.Mirror(s.n)
	}
	return s.sink.Moves(s.buf)
}

type mirrorLapSink struct {
	mirrorSink
	laps LapSink
}

func (s *mirrorLapSink) Pieces(pieces []Piece) error {
	pieces = slices.Clone(pieces)
	for i, piece := range pieces {
		pieces[i].Word = piece.Word.Mirror()
		if 0 < piece.Rotation && piece.Rotation < s.n { // one out of range stays out of range
			pieces[i].Rotation = s.n - piece.Rotation
		}
	}
	return s.laps.Pieces(pieces)
}
