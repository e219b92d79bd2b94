package atlas

import (
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"hash"
	"io"
	"slices"

	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/lrm"
)

// wordsDigest is that of format 1: the SHA-256 of the first word as text and then the moves, two
// bytes each, low byte first.
type wordsDigest struct {
	hash hash.Hash
	buf  []byte
}

func newWordsDigest() *wordsDigest { return &wordsDigest{hash: sha256.New()} }

func (d *wordsDigest) Start(first lrm.Word) error {
	_, err := io.WriteString(d.hash, first.String())
	return err
}

func (d *wordsDigest) Moves(moves []lrm.Move) error {
	buf := slices.Grow(d.buf[:0], 2*len(moves))[:2*len(moves)]
	for i, m := range moves {
		buf[2*i] = byte(m)
		buf[2*i+1] = byte(m >> 8)
	}
	d.buf = buf
	_, err := d.hash.Write(buf)
	return err
}

func (d *wordsDigest) String() string { return hex.EncodeToString(d.hash.Sum(nil)) }

// lapsDigest is that of format 2: the SHA-256 of a line for each piece of the itinerary, and then
// of each lap as format 1 has a code, after lapMark.
type lapsDigest struct{ *wordsDigest }

// lapMark is no move and no text, so different laps never give the same bytes.
const lapMark = "\xff\xff"

func newLapsDigest() lapsDigest { return lapsDigest{newWordsDigest()} }

func (d lapsDigest) Pieces(pieces []sdk.Piece) error {
	for _, piece := range pieces {
		if piece.Word.Len() > 0 {
			fmt.Fprintln(d.hash, piece.Word)
		} else {
			fmt.Fprintln(d.hash, piece.Lap, piece.Rotation, piece.From, piece.To)
		}
	}
	return nil
}

func (d lapsDigest) Start(first lrm.Word) error {
	fmt.Fprint(d.hash, lapMark)
	return d.wordsDigest.Start(first)
}
