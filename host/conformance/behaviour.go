package conformance

import (
	"context"
	"errors"

	"golang.org/x/sync/errgroup"

	"github.com/lrmhost/lrmhost/host/internal/spotcheck"
	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/lrm"
)

// sameHead returns a fault unless the code starts with the words that it had, up to so many.
func (c *subject) sameHead(ctx context.Context, f sdk.CodeFamily, words int) error {
	head := c.stretches[0].part(c.p, 0, words)
	return sameStretch(ctx, f, c.p, head, head.Len())
}

func checkRepeatable(ctx context.Context, c *subject, f sdk.CodeFamily) error {
	if err := c.sameHead(ctx, f, headWords); err != nil {
		return err
	}
	return c.inFresh(ctx, func(f sdk.CodeFamily) error { return c.sameHead(ctx, f, wholeWords) })
}

func checkConcurrent(ctx context.Context, c *subject, f sdk.CodeFamily) error {
	const callers = 4
	ask := func(q question) error {
		err := spotcheck.Next(ctx, f, c.p, q.index, q.word, q.move)
		if r, ranks := f.(sdk.Ranker); ranks && err == nil {
			err = spotcheck.Rank(ctx, r, c.p, q.index, q.word)
		}
		return err
	}
	reread := func() error { return c.sameHead(ctx, f, headWords) }
	tasks := []func() error{reread, reread}
	qs := c.someQuestions()
	for _, q := range qs[:min(len(qs), 2*callers)] {
		tasks = append(tasks, func() error { return ask(q) })
	}
	var together errgroup.Group
	together.SetLimit(callers)
	for _, task := range tasks {
		together.Go(func() error { return recovered(task) })
	}
	err := together.Wait()
	for i := 0; i < len(tasks) && spotcheck.IsAnswer(err); i++ {
		if tasks[i]() != nil {
			return skip("the same calls fail one at a time too")
		}
	}
	return err
}

func checkCancel(ctx context.Context, c *subject, f sdk.CodeFamily) error {
	switch err := c.sameHead(ctx, f, headWords); {
	case spotcheck.IsAnswer(err):
		return skip("the code differs from run to run")
	case err != nil:
		return err
	}
	cancelled, cancel := context.WithCancel(ctx)
	defer cancel()
	// First the sink gives up, and then the context ends, each as the first word arrives.
	refusal := errors.New("the sink has had enough")
	refusing := &lateSink{start: func() error { return refusal }}
	cancelling := &lateSink{start: func() error {
		cancel()
		return nil
	}}
	for _, sink := range []*lateSink{refusing, cancelling} {
		err := f.Enumerate(cancelled, c.p, sdk.Range{}, sink)
		switch {
		case sink.moves > maxLateMoves:
			return failf("Enumerate goes on for more than %d moves after it is cancelled", maxLateMoves)
		case cancelled.Err() == nil && !errors.Is(err, refusal):
			return failf("Enumerate must return the error of its sink, but it returns: %v", err)
		}
	}
	if err := f.Enumerate(cancelled, c.p, sdk.Range{}, &lateSink{start: func() error { return nil }}); err == nil {
		return failf("Enumerate succeeds although its context has ended")
	}
	if err := c.sameHead(ctx, f, headWords); err != nil {
		return failf("after a cancelled call, the next one goes wrong: %v", err)
	}
	return nil
}

// maxLateMoves allows for what may be on its way when a call is cancelled.
const maxLateMoves = 1 << 24

type lateSink struct {
	start func() error
	moves int
}

func (s *lateSink) Start(lrm.Word) error { return s.start() }

func (s *lateSink) Moves(moves []lrm.Move) error {
	s.moves += len(moves)
	if s.moves > maxLateMoves {
		return context.Canceled
	}
	return nil
}
