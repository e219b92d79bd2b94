package codefile

import (
	"context"
	"errors"
	"fmt"
	"io"
	"math/big"
	"os"
	"path/filepath"

	"github.com/klauspost/compress/zstd"

	"github.com/lrmhost/lrmhost/host"
	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/lrm"
	"github.com/lrmhost/lrmhost/sdk/text"
)

// Open reads the code file at a path as [Read] does. Call done when the File is no longer needed.
func Open(ctx context.Context, path string) (file *File, done func(), err error) {
	f, err := os.Open(path)
	if err != nil {
		return nil, nil, err
	}
	stat, err := f.Stat()
	if err == nil {
		file, err = Read(ctx, f, stat.Size())
	}
	if err != nil {
		_ = f.Close()
		return nil, nil, fmt.Errorf("%s: %w", path, err)
	}
	return file, func() { _ = f.Close() }, nil
}

// Source returns the code file at a path as a source of its [File.Family].
func Source(path string) host.Source {
	return host.Source{Name: filepath.Base(path), Ref: path, Open: func(ctx context.Context) (sdk.CodeFamily, func(), error) {
		file, done, err := Open(ctx, path)
		if err != nil {
			return nil, nil, err
		}
		return file.Family(), done, nil
	}}
}

// Family returns a family that serves the file's code and its mirror. Every call reads the file
// from the start, in constant memory.
func (f *File) Family() sdk.CodeFamily { return sdk.WithMirror(family{f}) }

type family struct{ *File }

func (f family) Info(context.Context) (sdk.Info, error) {
	h, clean := f.Header, func(s string) string { return text.Clip(text.Line(s), 240) }
	recipe := sdk.Params{N: h.N, W: h.W, Options: h.Options}
	return sdk.Info{
		Name: "file", Version: clean(h.Version), Citation: clean(h.Citation),
		Summary: clean(fmt.Sprintf("A code file of %d words, from %s %s", h.Size, h.Family, recipe)),
	}, nil
}

func (f family) Parameters(_ context.Context, p sdk.Params) (sdk.Claims, error) {
	if p.N != f.Header.N || p.W != f.Header.W {
		return sdk.Claims{}, sdk.Errorf(sdk.ErrNotServed, "the file holds a code for n = %d and w = %d", f.Header.N, f.Header.W)
	}
	return sdk.Claims{Size: new(big.Int).SetUint64(f.Header.Size)}, nil
}

func (f family) Efficiency(_ context.Context, p sdk.Params) (sdk.Efficiency, error) {
	return sdk.NewEfficiency(p, new(big.Int).SetUint64(f.Header.Size)), nil
}

func (f family) Next(ctx context.Context, p sdk.Params, v lrm.Word) (lrm.Move, error) {
	found, next := false, f.Header.First
	err := sdk.Walk(ctx, f, p, sdk.Range{}, func(u lrm.Word) bool {
		if found {
			next = u
			return false
		}
		found = u.Equal(v)
		return true
	})
	switch m, leads := v.MoveTo(next); {
	case err != nil:
		return 0, err
	case !found:
		return 0, sdk.ErrNotInCode
	case !leads:
		return 0, sdk.ErrEndOfCode
	default:
		return m, nil
	}
}

func (f family) Enumerate(ctx context.Context, _ sdk.Params, r sdk.Range, sink sdk.Sink) error {
	var skip uint64
	if r.From != nil {
		if skip = r.From.Uint64(); !r.From.IsUint64() || skip >= f.Header.Size {
			return sdk.Errorf(sdk.ErrEndOfCode, "index %v is past the end: the code has %d words, counted from 0", r.From, f.Header.Size)
		}
	}
	body, err := zstd.NewReader(io.NewSectionReader(f.body, 0, f.body.Size()), zstd.WithDecoderMaxWindow(window))
	if err != nil {
		return err
	}
	defer body.Close()
	d := &decoder{body: body, n: f.Header.N, ones: f.Header.First.Ones()}
	at := f.Header.First.Clone()
	err = d.read(ctx, skip, func(moves []lrm.Move) error {
		for _, m := range moves {
			if !at.Apply(m) {
				return sdk.Errorf(sdk.ErrWrongCode, "move %d is illegal from %s", m, text.Clip(at.String(), 100))
			}
		}
		return nil
	})
	if err == nil {
		err = sink.Start(at)
	}
	if err != nil {
		return err
	}
	left := f.Header.Size - 1 - skip
	if r.Limit > 0 && r.Limit <= left {
		return d.read(ctx, r.Limit-1, sink.Moves)
	}
	if err := d.read(ctx, left, sink.Moves); err != nil {
		return err
	}
	if _, err := io.ReadFull(body, make([]byte, 1)); !errors.Is(err, io.EOF) {
		return damaged("it holds more than its header says")
	}
	return nil
}

// decoder undoes the encoder's steps.
type decoder struct {
	body io.Reader
	n    int
	ones []int
	last int
	done uint64
}

func (d *decoder) read(ctx context.Context, count uint64, take func([]lrm.Move) error) error {
	const batch = 1 << 15
	w, width := len(d.ones), stepBytes(len(d.ones))
	moves := make([]lrm.Move, min(count, batch))
	steps := make([]byte, len(moves)*width)
	for ; count > 0; count -= uint64(len(moves)) {
		moves = moves[:min(count, batch)]
		if _, err := io.ReadFull(d.body, steps[:len(moves)*width]); err != nil {
			return damaged(fmt.Sprintf("it holds fewer moves than its header says (%v)", err))
		}
		k := d.last
		for i := range moves {
			step := int(steps[i*width])
			if width == 2 {
				step |= int(steps[2*i+1]) << 8
			}
			if step >= w {
				return damaged("it holds a step that is not below w")
			}
			k += step - w
			k += k >> 63 & w
			moves[i] = lrm.Move(d.ones[k])
			if d.ones[k]++; d.ones[k] == d.n {
				d.ones[k] = 0
			}
		}
		d.last, d.done = k, d.done+uint64(len(moves))
		sdk.Report(ctx, sdk.Progress{Stage: "reading", Done: d.done})
		if err := errors.Join(ctx.Err(), take(moves)); err != nil {
			return err
		}
	}
	return nil
}
