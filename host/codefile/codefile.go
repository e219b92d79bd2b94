// Package codefile stores a code as a compact certificate, and serves a stored code as a family.
// docs/code-files.md defines the format.
package codefile

import (
	"bufio"
	"bytes"
	"context"
	"crypto/sha256"
	"encoding/json"
	"io"
	"math/big"
	"strconv"
	"strings"

	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/lrm"
	"github.com/lrmhost/lrmhost/sdk/text"
)

const (
	// Magic is how every code file begins. The format's version and a newline follow.
	Magic = "lrmcode "
	// Extension is the usual ending of a code file's name.
	Extension = ".lrm"

	newestFormat = 2
	maxHeader    = 2 << 20
	batchMoves   = 1 << 15
)

// A Header says which code a file holds and where it came from.
type Header struct {
	N    int    `json:"n"`
	W    int    `json:"w"`
	Size uint64 `json:"size,string"`
	// First is word 0 in format 1, and the zero Word in format 2.
	First lrm.Word `json:"first,omitzero"`

	Family   string            `json:"family"`
	Version  string            `json:"version"`
	Options  map[string]string `json:"options,omitempty"`
	Citation string            `json:"citation"`
}

// A File is a code file whose header and checksum are in order. Whether it holds a sound code is
// for verification to say.
type File struct {
	Header Header
	// Format is 1 for a file of moves, and 2 for one of laps.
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
	if err := json.Unmarshal(second, &f.Header); err != nil {
		return nil, damaged("its header cannot be read: " + text.Clip(err.Error(), 200))
	}
	return f, f.check()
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

func (f *File) check() error {
	h := f.Header
	if err := lrm.CheckParams(h.N, h.W); err != nil {
		return damaged(err.Error())
	}
	if f.Format == 1 && (h.First.Len() != h.N || h.First.Weight() != h.W) {
		return damaged("its first word does not have its n and w")
	}
	if words := lrm.Words(h.N, h.W); h.Size == 0 || new(big.Int).SetUint64(h.Size).Cmp(words) > 0 {
		return damaged("it claims " + strconv.FormatUint(h.Size, 10) + " words, where 1 to " + text.Count(words) + " are possible")
	}
	return nil
}

func damaged(why string) error {
	return sdk.Errorf(sdk.ErrBadInput, "the code file is damaged: %s; copy or export it again", why)
}
