package codefile

import (
	"context"
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"io"

	"github.com/klauspost/compress/zstd"

	"github.com/lrmhost/lrmhost/host/verify"
	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/lrm"
)

// Export verifies the code that f gives for p, and writes the same moves to w as a code file.
// It returns an error unless the code is verified, and w then lacks the checksum of a whole file.
func Export(ctx context.Context, w io.Writer, f sdk.CodeFamily, p sdk.Params) (verify.Result, error) {
	info, err := f.Info(ctx)
	if err != nil {
		return verify.Result{}, err
	}
	header := Header{N: p.N, W: p.W, Family: info.Name, Version: info.Version, Options: p.Options, Citation: info.Citation}
	sum := sha256.New()
	e := &encoder{out: io.MultiWriter(w, sum), header: header}
	// Verification meets any error here again, and words it better.
	if stated, err := f.Efficiency(ctx, p); err == nil && stated.Size != nil {
		e.header.Size = stated.Size.Uint64()
	}
	r, err := verify.Family(ctx, f, p, verify.Options{Tee: e, ExactOnly: true})
	if e.body != nil {
		if closed := e.body.Close(); err == nil {
			err = closed
		}
	}
	switch {
	case err != nil:
		return r, err
	case r.Status != verify.Verified:
		return r, r.Err
	case r.Size.Uint64() != e.header.Size:
		return r, sdk.Errorf(sdk.ErrWrongCode, "the size was given as %d and then as %v", e.header.Size, r.Size)
	}
	_, err = w.Write(sum.Sum(nil))
	return r, err
}

// encoder writes each move as a step: how many 1s further round the ring the moving 1 is than the
// one that moved before. A step is below w, and a rotated stretch has the same steps, so the laps
// of a code that was lifted from necklaces compress to little more than one.
type encoder struct {
	out    io.Writer
	header Header
	body   *zstd.Encoder
	label  []int // by position: which 1 is there, counted in the first word
	last   int
	buf    []byte
}

func (e *encoder) Start(first lrm.Word) error {
	e.header.First = first
	header, err := json.Marshal(e.header)
	if err != nil {
		return err
	}
	if _, err := fmt.Fprintf(e.out, "%s%d\n%s\n", Magic, formatVersion, header); err != nil {
		return err
	}
	e.label = make([]int, e.header.N)
	for k, position := range first.Ones() {
		e.label[position] = k
	}
	e.body, err = zstd.NewWriter(e.out, zstd.WithWindowSize(window), zstd.WithEncoderLevel(zstd.SpeedBetterCompression), zstd.WithZeroFrames(true))
	return err
}

// Moves gets only legal moves from the verifier.
func (e *encoder) Moves(moves []lrm.Move) error {
	buf, wide := e.buf[:0], stepBytes(e.header.W) == 2
	for _, m := range moves {
		k, to := e.label[m], int(m)+1
		if to == len(e.label) {
			to = 0
		}
		step := k - e.last
		step += step >> 63 & e.header.W
		e.label[to], e.last = k, k
		if buf = append(buf, byte(step)); wide {
			buf = append(buf, byte(step>>8))
		}
	}
	e.buf = buf
	_, err := e.body.Write(buf)
	return err
}
