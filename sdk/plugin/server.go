package plugin

import (
	"context"
	"errors"
	"math/big"
	"sync"
	"time"

	"google.golang.org/grpc"

	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/lrm"
	"github.com/lrmhost/lrmhost/sdk/plugin/internal/wire"
)

// sendEvery is how often a call sends its progress, or moves that do not fill a chunk.
const sendEvery = 50 * time.Millisecond

type server struct {
	wire.UnimplementedCodeFamilyServer
	family sdk.CodeFamily
}

type replies = grpc.ServerStreamingServer[wire.Reply]

// outbox lets a family's goroutines share one stream, and outlive it.
type outbox struct {
	mu       sync.Mutex
	stream   replies // nil once the call is over
	reported time.Time
}

func (o *outbox) send(r *wire.Reply) error {
	o.mu.Lock()
	defer o.mu.Unlock()
	if o.stream == nil {
		return errors.New("the call has already returned")
	}
	return o.stream.Send(r)
}

func (o *outbox) report(p sdk.Progress) {
	if !o.mu.TryLock() { // something else is being sent, which is progress enough
		return
	}
	defer o.mu.Unlock()
	if o.stream != nil && time.Since(o.reported) >= sendEvery {
		o.reported = time.Now()
		progress := &wire.Progress{Stage: printable(p.Stage), Done: p.Done, Total: p.Total}
		_ = o.stream.Send(&wire.Reply{Body: &wire.Reply_Progress{Progress: progress}}) // a broken stream ends the context
	}
}

// answer runs one call, and sends its last reply or its error.
func answer(req *wire.Request, stream replies, call func(context.Context, sdk.Params, *outbox) (*wire.Reply, error)) error {
	out := &outbox{stream: stream}
	ctx := sdk.WithProgress(sdk.WithMemoryLimit(stream.Context(), req.GetMemoryLimit()), out.report)
	reply, err := call(ctx, paramsFromWire(req), out)
	out.mu.Lock()
	defer out.mu.Unlock()
	out.stream = nil
	if err != nil {
		reply = &wire.Reply{Body: &wire.Reply_Failure{Failure: failureToWire(err)}}
	}
	if reply == nil {
		return nil
	}
	return stream.Send(reply)
}

func (s *server) Info(req *wire.Request, stream replies) error {
	return answer(req, stream, func(ctx context.Context, _ sdk.Params, _ *outbox) (*wire.Reply, error) {
		info, err := s.family.Info(ctx)
		return &wire.Reply{Body: &wire.Reply_Info{Info: infoToWire(info)}}, err
	})
}

func (s *server) Parameters(req *wire.Request, stream replies) error {
	return answer(req, stream, func(ctx context.Context, p sdk.Params, _ *outbox) (*wire.Reply, error) {
		claims, err := s.family.Parameters(ctx, p)
		return &wire.Reply{Body: &wire.Reply_Claims{Claims: claimsToWire(claims)}}, err
	})
}

func (s *server) Enumerate(req *wire.Request, stream replies) error {
	return answer(req, stream, func(ctx context.Context, p sdk.Params, out *outbox) (*wire.Reply, error) {
		from, err := requestedIndex(req.GetIndex())
		if err != nil {
			return nil, err
		}
		claims, err := s.family.Parameters(ctx, p)
		if err != nil {
			return nil, err
		}
		sink := &echoer{chunks: chunker{send: out.send}, lap: lap{n: p.N, length: lapLength(p.N, claims, req.GetLimit())}}
		err = s.family.Enumerate(ctx, p, sdk.Range{From: from, Limit: req.GetLimit()}, sink)
		// The moves before an error go out too: they may show the host what is wrong.
		return nil, errors.Join(err, sink.flush())
	})
}

func (s *server) Next(req *wire.Request, stream replies) error {
	return answer(req, stream, func(ctx context.Context, p sdk.Params, _ *outbox) (*wire.Reply, error) {
		v, err := requestedWord(req.GetWord())
		if err != nil {
			return nil, err
		}
		m, err := s.family.Next(ctx, p, v)
		return &wire.Reply{Body: &wire.Reply_Move{Move: uint32(m)}}, err
	})
}

func (s *server) Efficiency(req *wire.Request, stream replies) error {
	return answer(req, stream, func(ctx context.Context, p sdk.Params, _ *outbox) (*wire.Reply, error) {
		e, err := s.family.Efficiency(ctx, p)
		return &wire.Reply{Body: &wire.Reply_Efficiency{Efficiency: &wire.Coverage{Size: decimal(e.Size), Ratio: e.Ratio}}}, err
	})
}

func (s *server) Rank(req *wire.Request, stream replies) error {
	return answer(req, stream, func(ctx context.Context, p sdk.Params, _ *outbox) (*wire.Reply, error) {
		v, err := requestedWord(req.GetWord())
		if err != nil {
			return nil, err
		}
		index, err := sdk.Rank(ctx, s.family, p, v)
		return &wire.Reply{Body: &wire.Reply_Index{Index: decimal(index)}}, err
	})
}

func (s *server) Unrank(req *wire.Request, stream replies) error {
	return answer(req, stream, func(ctx context.Context, p sdk.Params, _ *outbox) (*wire.Reply, error) {
		index, err := requestedIndex(req.GetIndex())
		if err != nil {
			return nil, err
		}
		v, err := sdk.Unrank(ctx, s.family, p, index)
		return wordReply(v), err
	})
}

func requestedWord(text string) (lrm.Word, error) {
	v, err := lrm.ParseWord(text)
	if err != nil {
		return v, sdk.Errorf(sdk.ErrBadInput, "%v", err)
	}
	return v, nil
}

func requestedIndex(text string) (*big.Int, error) {
	if text == "" {
		return new(big.Int), nil
	}
	index, err := parseDecimal(text)
	if err != nil {
		return nil, sdk.Errorf(sdk.ErrBadInput, "index: %v", err)
	}
	return index, nil
}

func wordReply(v lrm.Word) *wire.Reply { return &wire.Reply{Body: &wire.Reply_Word{Word: v.String()}} }
