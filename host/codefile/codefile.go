// Package codefile stores a code as a compact certificate, and serves a stored code as a family.
// docs/code-files.md defines the format.
package codefile

import (
	"bufio"
	"bytes"
	"context"
	"crypto/sha256"
	"errors"
	"io"
	"math"
	"math/big"
	"strconv"
	"strings"

	"github.com/lrmhost/lrmhost/host/internal/exactjson"
	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/lrm"
	"github.com/lrmhost/lrmhost/sdk/space"
	"github.com/lrmhost/lrmhost/sdk/text"
)

const (
	// Magic is how every code file begins. The format's version and a newline follow.
	Magic = "lrmcode "
	// Extension is the usual ending of a code file's name.
	Extension = ".lrm"

	maxHeader  = 2 << 20
	batchMoves = 1 << 15
)

// The formats, by what they hold.
const (
	formatMoves  = 1
	formatLaps   = 2
	formatPushes = 3 // of a scheme
	newestFormat = formatPushes
)

// A Header says which code a file holds and where it came from.
type Header struct {
	N int `json:"n"`
	// W is 0 in format 3, and S and T are 0 in the others.
	W    int    `json:"w,omitempty"`
	S    int    `json:"s,omitempty"`
	T    int    `json:"t,omitempty"`
	Size uint64 `json:"size,string"`
	// First is word 0, but the zero Word in format 2.
	First lrm.Word `json:"first,omitzero"`

	Family   string            `json:"family"`
	Version  string            `json:"version"`
	Options  map[string]string `json:"options,omitempty"`
	Citation string            `json:"citation"`
	// MaxHeight is the height that the family was asked for, or 0. Like the options, it proves nothing.
	MaxHeight int `json:"max_height,omitempty"`
}

// Params returns those for which the file's family serves its code. They have no options and no height.
func (h Header) Params() sdk.Params {
	return sdk.Params{N: h.N, W: h.W, Scheme: sdk.Scheme{S: h.S, T: h.T}}
}

// A File is a code file whose header and checksum are in order. Whether it holds a sound code is
// for verification to say.
type File struct {
	Header Header
	// Format is 1 for a file of moves, 2 for one of laps, and 3 for the pushes of a scheme.
	Format int
	body   *io.SectionReader
}

// Read checks the header and the checksum of the code file in r, which must stay open while the
// File is in use. A file that is not whole, or is too new, is [sdk.ErrBadInput].
func Read(ctx context.Context, r io.ReaderAt, size int64) (*File, error) {
	head := bufio.NewReader(io.NewSectionReader(r, 0, min(size, maxHeader)))
	first, _ := head.ReadString('\n')
	version, ok := strings.CutPrefix(first, Magic)
	number, err := strconv.Atoi(strings.TrimSpace(version))
	switch {
	case !ok:
		return nil, sdk.Errorf(sdk.ErrBadInput, "this is not a code file; `lrmhost export` writes them")
	case err == nil && number > newestFormat:
		return nil, sdk.Errorf(sdk.ErrBadInput, "the code file has format %d, and this lrmhost reads up to %d; upgrade lrmhost", number, newestFormat)
	case err != nil || number < 1:
		return nil, damaged("its first line names no format")
	}
	if err := checkSum(ctx, r, size); err != nil {
		return nil, err
	}
	second, err := head.ReadBytes('\n')
	start := int64(len(first) + len(second))
	if err != nil || start > size-sha256.Size {
		return nil, damaged("its header does not end")
	}
	f := &File{Format: number, body: io.NewSectionReader(r, start, size-sha256.Size-start)}
	if err := exactjson.Unmarshal(second, &f.Header); err != nil {
		return nil, damaged("its header cannot be read: " + text.Clip(err.Error(), 200))
	}
	if f.Format != formatPushes { // there these fields mean nothing
		f.Header.S = 0
		f.Header.T = 0
	}
	return f, f.check(ctx)
}

func checkSum(ctx context.Context, r io.ReaderAt, size int64) error {
	if size < sha256.Size {
		return damaged("it is cut short")
	}
	sum := sha256.New()
	content := io.NewSectionReader(r, 0, size-sha256.Size)
	for left := content.Size(); left > 0 && ctx.Err() == nil; left -= 1 << 24 {
		if _, err := io.CopyN(sum, content, min(left, 1<<24)); err != nil {
			return err
		}
	}
	stored := make([]byte, sha256.Size)
	if n, err := r.ReadAt(stored, content.Size()); n < len(stored) {
		return err
	}
	if ctx.Err() == nil && !bytes.Equal(stored, sum.Sum(nil)) {
		return damaged("its checksum does not match, so it was cut short or altered")
	}
	return ctx.Err()
}

func (f *File) check(ctx context.Context) error {
	h := f.Header
	if f.Format == formatPushes && h.S == 0 && h.T == 0 {
		return damaged("it names no scheme")
	}
	states, err := h.Params().Space()
	if err != nil {
		return damaged(err.Error())
	}
	if f.Format != formatLaps {
		if err := h.Params().CheckWord(h.First); err != nil {
			return damaged("its first word is wrong (" + err.Error() + ")")
		}
	}
	most, err := states.Count(ctx)
	if errors.Is(err, space.ErrUncounted) {
		most = new(big.Int).SetUint64(math.MaxUint64)
	} else if err != nil {
		return err
	}
	if h.Size == 0 || new(big.Int).SetUint64(h.Size).Cmp(most) > 0 {
		return damaged("it claims " + strconv.FormatUint(h.Size, 10) + " words, where 1 to " + text.Count(most) + " are possible")
	}
	if h.Size-1 > f.room() {
		return damaged("it is too short for the " + strconv.FormatUint(h.Size, 10) + " words that it claims")
	}
	return nil
}

// room bounds the moves in the file, so that no memory is asked for a size that cannot be true. Four
// bytes of Zstandard hold at most 128 KiB, and in format 2 a byte stands for at most n words.
func (f *File) room() uint64 {
	bytes := min(uint64(f.body.Size()), 1<<32) << 15
	if f.Format == formatLaps {
		return bytes * uint64(f.Header.N)
	}
	return bytes
}

func damaged(why string) error {
	return sdk.Errorf(sdk.ErrBadInput, "the code file is damaged: %s; copy or export it again", why)
}
