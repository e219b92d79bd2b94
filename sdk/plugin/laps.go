package plugin

import (
	"context"
	"errors"

	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/lrm"
	"github.com/lrmhost/lrmhost/sdk/plugin/internal/wire"
)

// pieceBytes is the most that a piece takes on the wire, beside its word.
const pieceBytes = 56

func (s *server) Laps(req *wire.Request, stream replies) error {
	return answer(req, stream, func(ctx context.Context, p sdk.Params, out *outbox) (*wire.Reply, error) {
		sink := &lapSender{chunker{send: out.send}}
		err := sdk.Laps(ctx, s.family, p, sink)
		if errors.Is(err, errors.ErrUnsupported) {
			return piecesReply(nil), nil
		}
		return nil, errors.Join(err, sink.flush())
	})
}

// lapSender is the plugin's sdk.LapSink.
type lapSender struct{ chunker }

func (s *lapSender) Pieces(pieces []sdk.Piece) error {
	var batch []*wire.Piece
	bytes := 0
	for i, piece := range pieces {
		batch = append(batch, &wire.Piece{
			Lap:      int64(piece.Lap),
			Rotation: int64(piece.Rotation),
			From:     piece.From,
			To:       piece.To,
			Word:     piece.Word.String(),
		})
		bytes += pieceBytes + piece.Word.Len()
		if bytes < batchBytes && i < len(pieces)-1 {
			continue
		}
		if err := s.send(piecesReply(batch)); err != nil {
			return err
		}
		batch = nil
		bytes = 0
	}
	return nil
}

func piecesReply(pieces []*wire.Piece) *wire.Reply {
	return &wire.Reply{Body: &wire.Reply_Pieces{Pieces: &wire.Pieces{Pieces: pieces}}}
}

func (c *client) Laps(ctx context.Context, p sdk.Params, sink sdk.LapSink) error {
	if !c.described.GetLaps() || p.HasScheme() {
		return errors.ErrUnsupported
	}
	req, err := c.request(ctx, p)
	if err != nil {
		return err
	}
	r := &lapReceiver{sink: sink}
	err = c.stream(ctx, call{name: "Laps", method: c.rpc.Laps, request: req, readAhead: true}, r.take)
	if err == nil && !r.hasPieces {
		return errors.ErrUnsupported
	}
	return err
}

// lapReceiver holds the replies to their order. What they say is for its sink to check.
type lapReceiver struct {
	sink      sdk.LapSink
	hasPieces bool
	hasLap    bool
	unpacker  unpacker
}

var errLapOrder = malformed("Laps", errors.New("it must send the itinerary, and then a word and moves for each lap"))

func (r *lapReceiver) take(reply *wire.Reply) (advanced bool, err error) {
	switch body := reply.GetBody().(type) {
	case *wire.Reply_Pieces:
		if r.hasLap {
			return false, errLapOrder
		}
		return r.takePieces(body.Pieces.GetPieces())
	case *wire.Reply_Word:
		if !r.hasPieces {
			return false, errLapOrder
		}
		first, err := lrm.ParseWord(body.Word)
		if err != nil {
			return false, malformed("Laps", err)
		}
		r.hasLap = true
		return true, r.sink.Start(first)
	case *wire.Reply_Moves:
		if !r.hasLap {
			return false, errLapOrder
		}
		count, err := checkChunk(body.Moves)
		if err != nil {
			return false, malformed("Laps", err)
		}
		return count > 0, r.unpacker.unpack(body.Moves, r.sink.Moves)
	}
	return false, malformed("Laps", errWrongKind)
}

func (r *lapReceiver) takePieces(sent []*wire.Piece) (advanced bool, err error) {
	if len(sent) == 0 {
		return false, nil
	}
	pieces := make([]sdk.Piece, len(sent))
	for i, piece := range sent {
		pieces[i] = sdk.Piece{Lap: int(piece.GetLap()), Rotation: int(piece.GetRotation()), From: piece.GetFrom(), To: piece.GetTo()}
		if piece.GetWord() == "" {
			continue
		}
		pieces[i].Word, err = lrm.ParseWord(piece.GetWord())
		if err != nil {
			return false, malformed("Laps", err)
		}
	}
	r.hasPieces = true
	return true, r.sink.Pieces(pieces)
}
