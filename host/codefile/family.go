package codefile

import (
	"context"
	"fmt"
	"math/big"
	"os"
	"path/filepath"

	"github.com/lrmhost/lrmhost/host"
	"github.com/lrmhost/lrmhost/host/internal/laps"
	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/space"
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

// Family returns a family that serves the file's code and its mirror.
//
// In formats 1 and 3, every call reads the file from the start, in constant memory. In format 2, the first
// call that needs a word proves the laps, and keeps them in about two bytes a necklace.
func (f *File) Family() sdk.CodeFamily {
	d := described{f}
	if f.Format != formatLaps {
		return sdk.WithMirror(moveFamily{d})
	}
	loaded := sdk.New(d.info(), d.Parameters, d.load).(lapped)
	return struct {
		lapped
		laps.Stored
	}{lapped: sdk.WithMirror(lapFamily{lapped: loaded, file: d}).(lapped)}
}

// described answers what the header alone can.
type described struct{ *File }

func (d described) info() sdk.Info {
	h := d.Header
	clean := func(s string) string { return text.Clip(text.Line(s), 240) }
	recipe := h.Params()
	recipe.Options = h.Options
	recipe.Height = h.MaxHeight
	var schemes []string
	if d.Format == formatPushes {
		schemes = []string{fmt.Sprintf("%d,%d", h.S, h.T)}
	}
	return sdk.Info{
		Name:       "file",
		Version:    clean(h.Version),
		Citation:   clean(h.Citation),
		Summary:    clean(fmt.Sprintf("A code file of %d words, from %s %s", h.Size, h.Family, recipe)),
		Schemes:    schemes,
		ExportLaps: d.Format == formatLaps,
	}
}

func (d described) states() space.Space {
	states, _ := d.Header.Params().Space() // Read has found it
	return states
}

func (d described) size() *big.Int { return new(big.Int).SetUint64(d.Header.Size) }

func (d described) Info(context.Context) (sdk.Info, error) { return d.info(), nil }

func (d described) Parameters(_ context.Context, p sdk.Params) (sdk.Claims, error) {
	held := d.Header.Params()
	switch {
	case p.N == held.N && p.W == held.W && p.Scheme == held.Scheme:
		return sdk.Claims{Size: d.size()}, nil
	case d.Format == formatPushes:
		return sdk.Claims{}, sdk.Errorf(sdk.ErrNotServed, "the file holds a code for %v", held)
	}
	return sdk.Claims{}, sdk.Errorf(sdk.ErrNotServed, "the file holds a code for n = %d and w = %d", held.N, held.W)
}

func (d described) Efficiency(_ context.Context, p sdk.Params) (sdk.Efficiency, error) {
	return sdk.NewEfficiency(p, d.size()), nil
}

// load proves and keeps the laps of format 2.
func (d described) load(ctx context.Context, p sdk.Params) (*laps.Code, error) {
	code, err := laps.Prove(ctx, lapFamily{file: d}, p, laps.Options{Keep: laps.Keep{Head: laps.Whole}, Reserved: d.readerBytes()})
	if err != nil {
		return nil, err
	}
	if code.Size().Cmp(d.size()) != 0 {
		return nil, sdk.Errorf(sdk.ErrWrongCode, "the size is given as %v, but the laps hold %v words", d.size(), code.Size())
	}
	return code, nil
}

type lapped interface {
	sdk.CodeFamily
	sdk.Ranker
	sdk.Lapper
}

// lapFamily serves a file of format 2. It answers what a check on laps asks without loading them.
type lapFamily struct {
	lapped
	file described
}

// Parameters declines the mirror, which Laps would not give.
func (f lapFamily) Parameters(ctx context.Context, p sdk.Params) (sdk.Claims, error) {
	return f.file.Parameters(ctx, p)
}

func (f lapFamily) Efficiency(ctx context.Context, p sdk.Params) (sdk.Efficiency, error) {
	return f.file.Efficiency(ctx, p)
}

func (f lapFamily) Laps(ctx context.Context, _ sdk.Params, sink sdk.LapSink) error {
	return f.file.sendLaps(ctx, sink)
}
