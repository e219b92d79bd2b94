package plugin

import (
	"context"
	"errors"
	"io"
	"maps"

	"google.golang.org/grpc"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"
	"google.golang.org/protobuf/proto"

	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/awake"
	"github.com/lrmhost/lrmhost/sdk/plugin/internal/wire"
)

type call struct {
	name      string
	method    func(context.Context, *wire.Request, ...grpc.CallOption) (grpc.ServerStreamingClient[wire.Reply], error)
	request   *wire.Request
	quick     bool // only waiting for its turn buys more time
	readAhead bool
}

// waitingStage is the progress of a call that waits while another makes progress, as in a plugin with one thread.
const waitingStage = "waiting"

var errWrongKind = errors.New("the reply is of the wrong kind")

func malformed(name string, err error) error {
	return sdk.Errorf(ErrMalformed, "sent a malformed reply to %s: %s", name, printable(err.Error()))
}

// ask makes a call that has one answer, with a body of type B.
func ask[B, T any](ctx context.Context, c *client, call call, read func(B) (T, error)) (T, error) {
	var value, zero T
	answered := false
	err := c.stream(ctx, call, func(reply *wire.Reply) (_ bool, err error) {
		body, ok := reply.GetBody().(B)
		if !ok || answered {
			return false, malformed(call.name, errWrongKind)
		}
		value, err = read(body)
		if err != nil {
			return false, malformed(call.name, err)
		}
		answered = true
		return true, nil
	})
	if err != nil {
		return zero, err
	}
	return value, nil
}

// stream makes a call under the watchdog. It gives take every reply but progress and failures,
// and take says whether the reply advanced the call.
func (c *client) stream(ctx context.Context, call call, take func(*wire.Reply) (bool, error)) error {
	if size := proto.Size(call.request); size > MaxRequestBytes {
		return sdk.Errorf(sdk.ErrBadInput, "the request has %d bytes, and the limit is %d; shorten the options", size, MaxRequestBytes)
	}
	// gRPC may read a message at any time after it is sent, and the options are the caller's to change.
	call.request.Options = maps.Clone(call.request.GetOptions())
	watched, cancel := context.WithCancelCause(ctx)
	defer cancel(nil)
	dog := awake.AfterFunc(c.timeout, func() { cancel(ErrTimeout) })
	defer dog.Stop()

	err := c.receive(watched, call, dog, take)
	var lost lostError
	switch {
	case err != nil && ctx.Err() != nil:
		return ctx.Err()
	case errors.Is(err, ErrMalformed):
		return c.broken(err)
	case !errors.As(err, &lost):
		return err
	case errors.Is(context.Cause(watched), ErrTimeout):
		return c.broken(sdk.Errorf(ErrTimeout, "hung: %s made no progress for %v (--timeout allows more)", call.name, c.timeout))
	}
	s := status.Convert(lost.error)
	if s.Code() == codes.Unavailable {
		return c.broken(sdk.Errorf(ErrLost, "dropped the connection during %s", call.name))
	}
	return c.broken(malformed(call.name, errors.New(s.Message())))
}

// lostError marks an error of gRPC, as against one of the family or the sink.
type lostError struct{ error }

func (c *client) receive(ctx context.Context, call call, dog *awake.Timer, take func(*wire.Reply) (bool, error)) error {
	stream, err := call.method(ctx, call.request, grpc.MaxCallRecvMsgSize(MaxReplyBytes))
	if err != nil {
		return lostError{err}
	}
	recv := stream.Recv
	if call.readAhead {
		recv = readAhead(ctx, recv)
	}
	var last sdk.Progress
	for answered := false; ; {
		reply, err := recv()
		switch {
		case errors.Is(err, io.EOF) && answered:
			return nil
		case errors.Is(err, io.EOF):
			return malformed(call.name, errors.New("the call ended without an answer"))
		case err != nil:
			return lostError{err}
		}
		left := dog.Stop() // time spent in the sink is not the plugin's
		advanced := false
		switch body := reply.GetBody().(type) {
		case *wire.Reply_Failure:
			return failureFromWire(body.Failure)
		case *wire.Reply_Progress:
			p := sdk.Progress{Stage: printable(body.Progress.GetStage()), Done: body.Progress.GetDone(), Total: body.Progress.GetTotal()}
			advanced = p.Stage != last.Stage || p.Done != last.Done
			last = p
			sdk.Report(ctx, p)
		case nil: // a kind of reply from a later version of the protocol
		default:
			advanced, err = take(reply)
			if err != nil {
				return err
			}
			answered = true
		}
		if advanced && (!call.quick || last.Stage == waitingStage) {
			left = c.timeout
		}
		dog.Reset(left)
		if left <= 0 { // a flood of empty replies must not keep the timer from firing
			<-ctx.Done()
			return lostError{ctx.Err()}
		}
	}
}

// readAhead receives on another goroutine, so that a long stream costs its consumer no time.
func readAhead(ctx context.Context, recv func() (*wire.Reply, error)) func() (*wire.Reply, error) {
	replies := make(chan *wire.Reply, 4)
	var err error
	go func() {
		defer close(replies)
		for err == nil {
			var reply *wire.Reply
			reply, err = recv()
			if err != nil {
				return
			}
			select {
			case replies <- reply:
			case <-ctx.Done():
				err = ctx.Err()
			}
		}
	}()
	return func() (*wire.Reply, error) {
		if reply, open := <-replies; open {
			return reply, nil
		}
		return nil, err
	}
}
