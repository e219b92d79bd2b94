package plugin

import (
	"context"
	"errors"
	"math"
	"math/big"
	"time"

	"google.golang.org/grpc"

	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/lrm"
	"github.com/lrmhost/lrmhost/sdk/plugin/internal/wire"
	"github.com/lrmhost/lrmhost/sdk/text"
)

// A plugin process can fail in three ways that are no answer of its family.
var (
	// ErrTimeout means that the plugin made no progress for the time allowed.
	ErrTimeout = errors.New("the plugin stopped making progress")
	// ErrMalformed means that a reply broke the protocol.
	ErrMalformed = errors.New("the plugin sent a malformed reply")
	// ErrLost means that the connection failed, as it does when the plugin crashes.
	ErrLost = errors.New("the connection to the plugin was lost")
)

// Connect returns the family at the other end of conn. It is an [sdk.Ranker] if the plugin's is.
//
// Info and Parameters must answer within timeout. Other calls may go on for as long as each
// timeout brings new moves or new progress. When a call fails with [ErrTimeout], [ErrMalformed] or
// [ErrLost], it returns what broken makes of that error; the host stops the process there.
func Connect(ctx context.Context, conn grpc.ClientConnInterface, timeout time.Duration, broken func(error) error) (sdk.CodeFamily, error) {
	c := &client{rpc: wire.NewCodeFamilyClient(conn), timeout: timeout, broken: broken}
	described, err := c.describe(ctx)
	if err != nil {
		return nil, err
	}
	c.described = described
	c.info, _ = infoFromWire(described) // describe has checked it
	if described.GetRanks() {
		return rankedClient{c}, nil
	}
	return c, nil
}

type client struct {
	rpc     wire.CodeFamilyClient
	timeout time.Duration
	broken  func(error) error
	// described says which of the optional calls the plugin may be sent.
	described *wire.Description
	info      sdk.Info
}

// request starts a question about p. A plugin that knows nothing of schemes or heights would ignore
// them, so each goes only to a plugin that has declared it. All else is the plugin's to refuse.
func (c *client) request(ctx context.Context, p sdk.Params) (*wire.Request, error) {
	if (p.HasScheme() || p.Height != 0) && !c.info.Covers(p) {
		return nil, c.info.Admit(p)
	}
	return &wire.Request{
		N:           int64(p.N),
		W:           int64(p.W),
		S:           int64(p.Scheme.S),
		T:           int64(p.Scheme.T),
		Height:      int64(p.Height),
		Options:     p.Options,
		MemoryLimit: sdk.MemoryLimit(ctx),
	}, nil
}

func (c *client) Info(ctx context.Context) (sdk.Info, error) {
	described, err := c.describe(ctx)
	if err != nil {
		return sdk.Info{}, err
	}
	return infoFromWire(described)
}

func (c *client) describe(ctx context.Context) (*wire.Description, error) {
	return ask(ctx, c, call{name: "Info", method: c.rpc.Info, request: &wire.Request{}, quick: true},
		func(r *wire.Reply_Info) (*wire.Description, error) {
			_, err := infoFromWire(r.Info)
			return r.Info, err
		})
}

func (c *client) Parameters(ctx context.Context, p sdk.Params) (sdk.Claims, error) {
	req, err := c.request(ctx, p)
	if err != nil {
		return sdk.Claims{}, err
	}
	return ask(ctx, c, call{name: "Parameters", method: c.rpc.Parameters, request: req, quick: true},
		func(r *wire.Reply_Claims) (sdk.Claims, error) { return claimsFromWire(r.Claims) })
}

func (c *client) Enumerate(ctx context.Context, p sdk.Params, r sdk.Range, sink sdk.Sink) error {
	req, err := c.request(ctx, p)
	if err != nil {
		return err
	}
	req.Index = decimal(r.From)
	req.Limit = r.Limit
	var u unpacker
	started := false
	kept := lap{n: p.N}
	take := func(moves []lrm.Move) error {
		kept.pass(moves)
		return sink.Moves(moves)
	}
	return c.stream(ctx, call{name: "Enumerate", method: c.rpc.Enumerate, request: req, readAhead: true}, func(reply *wire.Reply) (bool, error) {
		switch body := reply.GetBody().(type) {
		case *wire.Reply_Word:
			first, err := lrm.ParseWord(body.Word)
			if err != nil || started {
				return false, malformed("Enumerate", errors.Join(err, errors.New("it must start with one word")))
			}
			started = true
			if err := fits(first, p); err != nil {
				return false, err
			}
			return true, sink.Start(first)
		case *wire.Reply_Moves:
			count, err := checkChunk(body.Moves)
			if err != nil || !started {
				return false, malformed("Enumerate", errors.Join(err, errors.New("it must send a word and then moves")))
			}
			return count > 0, u.unpack(body.Moves, take)
		case *wire.Reply_Lap:
			if !started {
				return false, errEcho
			}
			return false, kept.announce(body.Lap)
		case *wire.Reply_Echo:
			return body.Echo.GetCount() > 0, kept.replay(ctx, body.Echo, sink.Moves)
		}
		return false, malformed("Enumerate", errWrongKind)
	})
}

func (c *client) Next(ctx context.Context, p sdk.Params, v lrm.Word) (lrm.Move, error) {
	req, err := c.request(ctx, p)
	if err != nil {
		return 0, err
	}
	req.Word = v.String()
	m, err := ask(ctx, c, call{name: "Next", method: c.rpc.Next, request: req},
		func(r *wire.Reply_Move) (uint32, error) { return r.Move, nil })
	if err != nil {
		return 0, err
	}
	return legalMove(p, v, m)
}

func legalMove(p sdk.Params, v lrm.Word, m uint32) (lrm.Move, error) {
	states, err := p.Space()
	if err != nil {
		return 0, sdk.Errorf(sdk.ErrWrongCode, "next-state answers an impossible request: %v", err)
	}
	move := lrm.Move(min(m, math.MaxUint16)) // which is out of range for every n
	if err := states.Apply(new(v.Clone()), move); err != nil {
		return 0, sdk.Errorf(sdk.ErrWrongCode, "next-state gives move %d, which is illegal from %s: %v", m, text.Clip(states.Format(v), 150), err)
	}
	return move, nil
}

func (c *client) Efficiency(ctx context.Context, p sdk.Params) (sdk.Efficiency, error) {
	req, err := c.request(ctx, p)
	if err != nil {
		return sdk.Efficiency{}, err
	}
	return ask(ctx, c, call{name: "Efficiency", method: c.rpc.Efficiency, request: req},
		func(r *wire.Reply_Efficiency) (sdk.Efficiency, error) {
			size, err := parseDecimal(r.Efficiency.GetSize())
			return sdk.Efficiency{Size: size, Ratio: r.Efficiency.GetRatio()}, err
		})
}

type rankedClient struct{ *client }

func (c rankedClient) Rank(ctx context.Context, p sdk.Params, v lrm.Word) (*big.Int, error) {
	req, err := c.request(ctx, p)
	if err != nil {
		return nil, err
	}
	req.Word = v.String()
	index, err := ask(ctx, c.client, call{name: "Rank", method: c.rpc.Rank, request: req},
		func(r *wire.Reply_Index) (*big.Int, error) { return parseDecimal(r.Index) })
	if err != nil {
		return nil, err
	}
	return possibleIndex(v, index)
}

func possibleIndex(v lrm.Word, index *big.Int) (*big.Int, error) {
	if index.Sign() < 0 {
		return nil, sdk.Errorf(sdk.ErrWrongCode, "rank gives the negative index %v for %s", index, v)
	}
	return index, nil
}

func (c rankedClient) Unrank(ctx context.Context, p sdk.Params, index *big.Int) (lrm.Word, error) {
	req, err := c.request(ctx, p)
	if err != nil {
		return lrm.Word{}, err
	}
	req.Index = decimal(index)
	v, err := ask(ctx, c.client, call{name: "Unrank", method: c.rpc.Unrank, request: req},
		func(r *wire.Reply_Word) (lrm.Word, error) { return lrm.ParseWord(r.Word) })
	if err == nil {
		err = fits(v, p)
	}
	return v, err
}

func fits(v lrm.Word, p sdk.Params) error {
	if err := p.CheckWord(v); err != nil {
		return sdk.Errorf(sdk.ErrWrongCode, "the answer %s is wrong: %v", text.Clip(v.String(), 150), err)
	}
	return nil
}
