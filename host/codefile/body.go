package codefile

import (
	"context"
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"hash"
	"io"

	"github.com/klauspost/compress/zstd"

	"github.com/lrmhost/lrmhost/host/verify"
	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/text"
)

// maxWindow returns the most that a format's compression may look back. In format 1 that spans a
// lap of the (32,16) code; format 2 has each lap only once.
func maxWindow(format int) uint64 {
	if format == formatLaps {
		return 1 << 20
	}
	return 32 << 20
}

// bodyBytes bounds the length of a body before compression, unless it has laps that are not used.
func bodyBytes(h Header, format int) uint64 {
	words := min(h.Size, 1<<40)
	if format == formatLaps {
		return words * 64
	}
	return words * uint64(stepBytes(h))
}

// openBody keeps the file, like any family, within the memory limit.
func (f *File) openBody(ctx context.Context) (*zstd.Decoder, error) {
	if limit := sdk.MemoryLimit(ctx); f.readerBytes() > limit {
		return nil, sdk.Errorf(verify.ErrTooLarge, "reading the file needs %s, more than the %s that --memory allows",
			text.Bytes(float64(f.readerBytes())), text.Bytes(float64(limit)))
	}
	return zstd.NewReader(io.NewSectionReader(f.body, 0, f.body.Size()), zstd.WithDecoderMaxWindow(maxWindow(f.Format)))
}

// readerBytes is the memory of an open body: its window and some blocks, as far as they are filled.
func (f *File) readerBytes() uint64 {
	body := bodyBytes(f.Header, f.Format)
	return min(maxWindow(f.Format), body) + min(4<<20, 4*body)
}

// A writer writes the parts that the formats share.
type writer struct {
	out    io.Writer
	sum    hash.Hash
	header Header
	format int
	window uint64
	level  zstd.EncoderLevel
	tables uint64 // the bytes that the level needs beside the window
	body   *zstd.Encoder
}

// newWriter compresses less well where the best would take much of the memory limit.
func newWriter(out io.Writer, header Header, format int, limit uint64) *writer {
	w := &writer{out: out, sum: sha256.New(), header: header, format: format, window: maxWindow(format)}
	w.level = zstd.SpeedBetterCompression
	w.tables = 8 << 20
	if limit < 64<<20 {
		w.level = zstd.SpeedFastest
		w.tables = min(3<<20, 32*bodyBytes(header, format))
	}
	for w.window > limit/8 && w.window > zstd.MinWindowSize {
		w.window /= 2
	}
	return w
}

// bytes is the memory of the compressor, which keeps up to two windows.
func (w *writer) bytes() uint64 {
	return w.tables + min(2*w.window, bodyBytes(w.header, w.format))
}

// begin writes the two lines, and opens the body.
func (w *writer) begin() error {
	header, err := json.Marshal(w.header)
	if err != nil {
		return err
	}
	summed := io.MultiWriter(w.out, w.sum)
	if _, err := fmt.Fprintf(summed, "%s%d\n%s\n", Magic, w.format, header); err != nil {
		return err
	}
	w.body, err = zstd.NewWriter(summed, zstd.WithWindowSize(int(w.window)), zstd.WithEncoderLevel(w.level), zstd.WithZeroFrames(true))
	return err
}

func (w *writer) write(data []byte) error {
	_, err := w.body.Write(data)
	return err
}

func (w *writer) closeBody() error {
	if w.body == nil {
		return nil
	}
	return w.body.Close()
}

func (w *writer) seal() error {
	_, err := w.out.Write(w.sum.Sum(nil))
	return err
}
