package codefile

import (
	"cmp"
	"context"
	"io"
	"math/big"

	"github.com/lrmhost/lrmhost/host/internal/cases"
	"github.com/lrmhost/lrmhost/host/internal/method"
	"github.com/lrmhost/lrmhost/host/internal/standin"
	"github.com/lrmhost/lrmhost/host/verify"
	"github.com/lrmhost/lrmhost/sdk"
)

// Export verifies the code that f gives for p, and writes the same moves to w: in format 1, or for a
// scheme in format 3. It returns an error unless the code is verified, and w then lacks the checksum
// of a whole file.
//
// A code of constant weight that stands for (1,2,n) is stored at its weight.
func Export(ctx context.Context, w io.Writer, f sdk.CodeFamily, p sdk.Params) (verify.Result, error) {
	if !cases.Resolve(p).FixedWeight {
		return ExportAs(ctx, w, f, p, 0)
	}
	return ExportAs(ctx, w, f, p, formatMoves)
}

// ExportAs is [Export] in format 1, which holds every move, 2, which holds laps, or 3, which is for
// schemes. At constant weight, format 0 means 2 if the family asks for it and this code allows it,
// and otherwise 1.
func ExportAs(ctx context.Context, w io.Writer, f sdk.CodeFamily, p sdk.Params, format int) (verify.Result, error) {
	if format < 0 || format > newestFormat {
		return verify.Result{}, sdk.Errorf(sdk.ErrBadInput, "there is no code file format %d; use 1, 2 or 3", format)
	}
	f, err := standin.For(ctx, f, p)
	if err != nil {
		return verify.Result{}, err
	}
	origin, stored, err := standin.Route(ctx, f, p)
	if err != nil {
		return verify.Result{}, err
	}
	info, err := origin.Info(ctx)
	if err != nil {
		return verify.Result{}, err
	}
	header := newHeader(info, stored)
	// Verification meets any error here again, and words it better.
	if stated, err := origin.Efficiency(ctx, stored); err == nil && stated.Size != nil {
		header.Size = stated.Size.Uint64()
		format, err = chooseFormat(ctx, origin, stored, stated.Size, format, info.ExportLaps)
		if err != nil {
			return verify.Result{}, err
		}
	}
	out := newWriter(w, header, max(format, formatMoves), sdk.MemoryLimit(ctx))
	var r verify.Result
	if format == formatLaps {
		r, err = exportLaps(ctx, out, f, p)
	} else {
		r, err = verify.Family(ctx, f, p, verify.Options{Tee: &moveWriter{writer: out}, ExactOnly: true, Reserved: out.bytes()})
	}
	closed := out.closeBody()
	if err := cmp.Or(err, r.Err, closed); err != nil {
		return r, err
	}
	if r.Size.Uint64() != header.Size {
		return r, sdk.Errorf(sdk.ErrWrongCode, "the size was given as %d and then as %v", header.Size, r.Size)
	}
	return r, out.seal()
}

func newHeader(info sdk.Info, p sdk.Params) Header {
	return Header{
		N:         p.N,
		W:         p.W,
		S:         p.Scheme.S,
		T:         p.Scheme.T,
		Family:    info.Name,
		Version:   info.Version,
		Options:   p.Options,
		Citation:  info.Citation,
		MaxHeight: p.Height,
	}
}

var errLapsTooLarge = sdk.Errorf(verify.ErrTooLarge,
	"format 2 needs a check on laps, which does not fit in --memory; raise that, or use --file-format 1")

func chooseFormat(ctx context.Context, f sdk.CodeFamily, p sdk.Params, size *big.Int, asked int, familyAsks bool) (int, error) {
	switch ofScheme := !cases.Resolve(p).FixedWeight; {
	case ofScheme && (asked == 0 || asked == formatPushes):
		return formatPushes, nil
	case ofScheme:
		return 0, sdk.Errorf(sdk.ErrBadInput, "format %d is for constant weight, and a scheme has format 3; leave out --file-format", asked)
	case asked == formatPushes:
		return 0, sdk.Errorf(sdk.ErrBadInput, "format 3 is for schemes, and this code has constant weight; leave out --file-format")
	case asked == formatMoves || asked == 0 && !familyAsks:
		return formatMoves, nil
	}
	situation, err := method.Survey(ctx, f, p, size)
	situation.PreferLaps = true
	switch {
	case err != nil:
		return 0, err
	case method.Choose(situation).Laps:
		return formatLaps, nil
	case asked == 0:
		return formatMoves, nil
	case situation.HasLaps:
		return 0, errLapsTooLarge
	}
	return 0, sdk.Errorf(sdk.ErrBadInput, "format 2 holds laps, and this code is not given as laps; use --file-format 1")
}

func exportLaps(ctx context.Context, out *writer, f sdk.CodeFamily, p sdk.Params) (verify.Result, error) {
	tee := &lapWriter{writer: out, coder: newLapCoder(out.header), end: endOfPieces}
	r, err := verify.Family(ctx, f, p, verify.Options{TeeLaps: tee, ExactOnly: true, Reserved: out.bytes()})
	if err != nil || r.Status != verify.Verified {
		return r, err
	}
	if !r.OnLaps() {
		return r, errLapsTooLarge
	}
	return r, out.write([]byte{tee.end})
}
