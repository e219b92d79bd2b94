package wordlist

import (
	"context"
	"errors"
	"io"

	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/lrm"
	"github.com/lrmhost/lrmhost/sdk/text"
)

// Write writes a stretch of a code, one word a line. It stops with [sdk.ErrWrongCode] at an
// illegal move, and does not look for repeats.
func Write(ctx context.Context, w io.Writer, f sdk.CodeFamily, p sdk.Params, r sdk.Range) error {
	s := &printer{w: w, p: p, limit: r.Limit}
	err := f.Enumerate(ctx, p, r, s)
	if s.err != nil {
		err = s.err
	}
	return errors.Join(err, s.flush())
}

// printer keeps the current word as text, so that a move changes two bytes.
type printer struct {
	w            io.Writer
	p            sdk.Params
	limit, words uint64
	line, buf    []byte
	err          error
}

func (s *printer) Start(first lrm.Word) error {
	if s.line != nil || first.Len() != s.p.N || first.Weight() != s.p.W {
		s.err = sdk.Errorf(sdk.ErrWrongCode, "the enumeration starts wrongly, with %s", text.Clip(first.String(), 100))
		return s.err
	}
	s.line, s.words = []byte(first.String()+"\n"), 1
	s.buf = append(make([]byte, 0, 64<<10+len(s.line)), s.line...)
	return nil
}

func (s *printer) Moves(moves []lrm.Move) error {
	n := len(s.line) - 1
	for i := 0; i < len(moves) && s.err == nil; i++ {
		from, to := int(moves[i]), int(moves[i])+1
		if to == n {
			to = 0
		}
		switch {
		case s.words == s.limit:
			s.err = sdk.Errorf(sdk.ErrWrongCode, "the enumeration runs past the limit that was asked for")
		case from >= n || s.line[from] != '1' || s.line[to] != '0':
			s.err = sdk.Errorf(sdk.ErrWrongCode, "move %d is illegal after %d words; `lrmhost verify` says more", from, s.words)
		default:
			s.line[from], s.line[to] = '0', '1'
			if s.buf, s.words = append(s.buf, s.line...), s.words+1; len(s.buf)+len(s.line) > cap(s.buf) {
				s.err = s.flush()
			}
		}
	}
	return s.err
}

func (s *printer) flush() (err error) {
	if len(s.buf) > 0 {
		_, err = s.w.Write(s.buf)
		s.buf = s.buf[:0]
	}
	return err
}
