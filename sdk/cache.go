package sdk

import (
	"context"
	"math/big"
	"sync"
	"sync/atomic"
	"time"
)

// cache keeps an adapter from answering the same question twice. It holds one code, and builds
// one at a time, because a search may use the whole memory budget.
type cache struct {
	claim func(context.Context, Params) (Claims, error)
	build func(context.Context, Params) (Code, error)

	mu      sync.Mutex
	answers map[request]answer

	turn     chan struct{} // held while latest is read or built
	latest   *built
	progress atomic.Pointer[Progress] // of the build under way
}

type request struct {
	params string
	memory uint64
}

type answer struct {
	claims Claims
	err    error
}

const maxAnswers = 64

func newCache(claim func(context.Context, Params) (Claims, error), build func(context.Context, Params) (Code, error)) *cache {
	return &cache{claim: claim, build: build, answers: map[request]answer{}, turn: make(chan struct{}, 1)}
}

func (c *cache) claims(ctx context.Context, p Params) (Claims, error) {
	key := request{params: p.String(), memory: MemoryLimit(ctx)}
	c.mu.Lock()
	a, known := c.answers[key]
	c.mu.Unlock()
	if !known {
		a.claims, a.err = c.claim(ctx, p)
		if ctx.Err() != nil {
			return Claims{}, ctx.Err()
		}
		c.mu.Lock()
		if len(c.answers) == maxAnswers {
			clear(c.answers)
		}
		c.answers[key] = a
		c.mu.Unlock()
	}
	if a.claims.Size != nil {
		a.claims.Size = new(big.Int).Set(a.claims.Size)
	}
	return a.claims, a.err
}

func (c *cache) code(ctx context.Context, p Params) (*built, error) {
	if err := c.await(ctx); err != nil {
		return nil, err
	}
	defer func() { <-c.turn }()
	key := request{params: p.String(), memory: MemoryLimit(ctx)}
	// A code is good under any memory limit; a failure may have been due to it.
	if b := c.latest; b != nil && b.request.params == key.params && (b.err == nil || b.request == key) {
		return b, b.err
	}
	states, err := p.Space()
	if err != nil {
		return nil, err
	}
	c.latest = nil
	code, err := c.build(WithProgress(ctx, func(p Progress) {
		c.progress.Store(&p)
		Report(ctx, p)
	}), p)
	if ctx.Err() != nil { // a search cut short is not the code of p
		return nil, ctx.Err()
	}
	c.latest = &built{request: key, states: states, code: code, err: err}
	return c.latest, err
}

// await takes the turn. Meanwhile it passes on the progress of the build that holds it, so that
// a waiting call does not look hung.
func (c *cache) await(ctx context.Context) error {
	select {
	case c.turn <- struct{}{}:
		return nil
	default:
	}
	tick := time.NewTicker(100 * time.Millisecond)
	defer tick.Stop()
	for {
		select {
		case c.turn <- struct{}{}:
			return nil
		case <-ctx.Done():
			return ctx.Err()
		case <-tick.C:
			if p := c.progress.Load(); p != nil {
				Report(ctx, *p)
			}
		}
	}
}
