package plugin

import (
	"context"
	"errors"
	"math/big"
	"strconv"
	"time"

	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/lrm"
	"github.com/lrmhost/lrmhost/sdk/plugin/internal/wire"
)

const (
	// batchBytes is about the most that one message of a batch holds.
	batchBytes = MaxRequestBytes / 4
	// itemBytes is the most that framing adds to an item of a list.
	itemBytes = 4
)

// The plugin's end.

func (s *server) Batch(req *wire.Request, stream replies) error {
	return answer(req, stream, func(ctx context.Context, p sdk.Params, out *outbox) (*wire.Reply, error) {
		answers := &answerer{out: out, sent: time.Now()}
		for _, item := range req.GetItems() {
			text, err := s.answerItem(ctx, p, req.GetQuestion(), item)
			if err == nil {
				err = answers.add(text)
			}
			if err != nil {
				return nil, errors.Join(err, answers.flush())
			}
		}
		return nil, answers.flush()
	})
}

func (s *server) answerItem(ctx context.Context, p sdk.Params, question wire.Request_Question, item string) (string, error) {
	if question == wire.Request_UNRANK {
		index, err := requestedIndex(item)
		if err != nil {
			return "", err
		}
		v, err := sdk.Unrank(ctx, s.family, p, index)
		return v.String(), err
	}
	v, err := requestedWord(item)
	if err != nil {
		return "", err
	}
	if question == wire.Request_RANK {
		index, err := sdk.Rank(ctx, s.family, p, v)
		return decimal(index), err
	}
	m, err := s.family.Next(ctx, p, v)
	return strconv.Itoa(int(m)), err
}

// answerer gathers answers into replies, and sends them often enough to show that it lives.
type answerer struct {
	out   *outbox
	texts []string
	bytes int
	sent  time.Time
}

func (a *answerer) add(text string) error {
	a.texts = append(a.texts, text)
	a.bytes += len(text) + itemBytes
	if a.bytes < batchBytes && time.Since(a.sent) < sendEvery {
		return nil
	}
	return a.flush()
}

func (a *answerer) flush() error {
	if len(a.texts) == 0 {
		return nil
	}
	reply := &wire.Reply{Body: &wire.Reply_Answers{Answers: &wire.Answers{Items: a.texts}}}
	*a = answerer{out: a.out, sent: time.Now()}
	return a.out.send(reply)
}

// The host's end.

func (c *client) NextAll(ctx context.Context, p sdk.Params, words []lrm.Word) ([]lrm.Move, error) {
	return askAll(ctx, c, p, wire.Request_NEXT, words, lrm.Word.String, func(v lrm.Word, text string) (lrm.Move, error) {
		m, err := strconv.ParseUint(text, 10, 32)
		if err != nil {
			return 0, malformed("Batch", err)
		}
		return legalMove(p, v, uint32(m))
	})
}

func (c *client) RankAll(ctx context.Context, p sdk.Params, words []lrm.Word) ([]*big.Int, error) {
	return askAll(ctx, c, p, wire.Request_RANK, words, lrm.Word.String, func(v lrm.Word, text string) (*big.Int, error) {
		index, err := parseDecimal(text)
		if err != nil {
			return nil, malformed("Batch", err)
		}
		return possibleIndex(v, index)
	})
}

func (c *client) UnrankAll(ctx context.Context, p sdk.Params, indices []*big.Int) ([]lrm.Word, error) {
	return askAll(ctx, c, p, wire.Request_UNRANK, indices, decimal, func(_ *big.Int, text string) (lrm.Word, error) {
		v, err := lrm.ParseWord(text)
		if err != nil {
			return v, malformed("Batch", err)
		}
		return v, fits(v, p)
	})
}

var errAnswerCount = malformed("Batch", errors.New("it must give one answer for each item"))

// askAll puts the questions in as many calls as the limit on a request asks for.
func askAll[Q, A any](
	ctx context.Context, c *client, p sdk.Params, kind wire.Request_Question, questions []Q,
	write func(Q) string, read func(Q, string) (A, error),
) ([]A, error) {
	if !c.described.GetBatches() || kind != wire.Request_NEXT && !c.described.GetRanks() {
		return nil, errors.ErrUnsupported
	}
	answers := make([]A, 0, len(questions))
	for len(answers) < len(questions) {
		req, err := c.request(ctx, p)
		if err != nil {
			return nil, err
		}
		req.Question = kind
		req.Items = oneMessage(questions[len(answers):], write)
		asked := len(answers) + len(req.Items)
		err = c.stream(ctx, call{name: "Batch", method: c.rpc.Batch, request: req}, func(reply *wire.Reply) (bool, error) {
			texts := reply.GetAnswers().GetItems()
			if len(texts) == 0 || len(answers)+len(texts) > asked {
				return false, errAnswerCount
			}
			for _, text := range texts {
				answer, err := read(questions[len(answers)], text)
				if err != nil {
					return false, err
				}
				answers = append(answers, answer)
			}
			return true, nil
		})
		switch {
		case err != nil: // callers blame the item after the last answer, so there must be one
			return answers[:min(len(answers), asked-1)], err
		case len(answers) < asked:
			return answers, c.broken(errAnswerCount)
		}
	}
	return answers, nil
}

// oneMessage writes out as many of the questions as one request takes.
func oneMessage[Q any](questions []Q, write func(Q) string) []string {
	var items []string
	for bytes := 0; bytes < batchBytes && len(items) < len(questions); {
		item := write(questions[len(items)])
		items = append(items, item)
		bytes += len(item) + itemBytes
	}
	return items
}
