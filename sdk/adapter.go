package sdk

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"reflect"
	"slices"

	"github.com/lrmhost/lrmhost/sdk/lrm"
)

// New makes a whole family from its mathematics.
//
// claims decides quickly whether p is served, and returns [ErrNotServed] with a reason if not.
// build returns the code for a p that claims accepted, and may take long. The family keeps the
// latest code, so a run of calls with the same Params builds once. Neither function sees
// impossible Params, or an option or scheme that info does not declare.
//
// The family is a [Ranker] if C is a [RankedCode], and serves the mirror as [WithMirror] says.
func New[C Code](
	info Info,
	claims func(ctx context.Context, p Params) (Claims, error),
	build func(ctx context.Context, p Params) (C, error),
) CodeFamily {
	a := &adapter{info: info, cache: newCache(claims, func(ctx context.Context, p Params) (Code, error) {
		return build(ctx, p)
	})}
	if reflect.TypeFor[C]().Implements(reflect.TypeFor[RankedCode]()) {
		return WithMirror(rankedAdapter{a})
	}
	// A slip in one signature would otherwise switch the others off without a word.
	_, ranks := reflect.TypeFor[C]().MethodByName("Rank")
	_, unranks := reflect.TypeFor[C]().MethodByName("Unrank")
	if _, streams := reflect.TypeFor[C]().MethodByName("Stream"); ranks || unranks || streams {
		a.slip = fmt.Errorf("%v has some methods of sdk.RankedCode but is none; it needs Size() *big.Int, "+
			"Rank(lrm.Word) (*big.Int, bool) and Unrank(*big.Int) lrm.Word", reflect.TypeFor[C]())
	}
	return WithMirror(a)
}

// adapter relies on WithMirror to check every request first.
type adapter struct {
	info  Info
	cache *cache
	slip  error
}

func (a *adapter) Info(context.Context) (Info, error) {
	info := a.info
	info.Options = slices.Clone(info.Options)
	info.Schemes = slices.Clone(info.Schemes)
	return info, a.slip
}

func (a *adapter) Parameters(ctx context.Context, p Params) (Claims, error) {
	return a.cache.claims(ctx, p)
}

func (a *adapter) Enumerate(ctx context.Context, p Params, r Range, sink Sink) error {
	b, err := a.cache.code(ctx, p)
	if err != nil {
		return err
	}
	if r.From == nil {
		r.From = new(big.Int)
	}
	if code, ok := b.code.(RankedCode); ok {
		return b.enumerateRanked(ctx, code, r, sink)
	}
	return b.enumerateByRule(ctx, r, sink)
}

func (a *adapter) Next(ctx context.Context, p Params, v lrm.Word) (lrm.Move, error) {
	b, err := a.cache.code(ctx, p)
	if err != nil {
		return 0, err
	}
	return b.next(ctx, v)
}

func (a *adapter) Laps(ctx context.Context, p Params, sink LapSink) error {
	b, err := a.cache.code(ctx, p)
	if err != nil {
		return err
	}
	if code, ok := b.code.(LappedCode); ok {
		return code.Laps(ctx, sink)
	}
	return errors.ErrUnsupported
}

func (a *adapter) Efficiency(ctx context.Context, p Params) (Efficiency, error) {
	b, err := a.cache.code(ctx, p)
	if err != nil {
		return Efficiency{}, err
	}
	if code, ok := b.code.(RankedCode); ok {
		return NewEfficiency(p, new(big.Int).Set(code.Size())), nil
	}
	claims, err := a.cache.claims(ctx, p)
	if err == nil && claims.Size == nil {
		claims.Size, err = b.countWords(ctx)
	}
	if err != nil {
		return Efficiency{}, err
	}
	return NewEfficiency(p, claims.Size), nil
}

type rankedAdapter struct{ *adapter }

func (a rankedAdapter) Rank(ctx context.Context, p Params, v lrm.Word) (*big.Int, error) {
	b, err := a.cache.code(ctx, p)
	if err != nil {
		return nil, err
	}
	return b.rank(v)
}

func (a rankedAdapter) Unrank(ctx context.Context, p Params, index *big.Int) (lrm.Word, error) {
	b, err := a.cache.code(ctx, p)
	if err != nil {
		return lrm.Word{}, err
	}
	return b.unrank(index)
}
