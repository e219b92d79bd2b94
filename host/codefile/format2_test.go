package codefile_test

import (
	"bytes"
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/klauspost/compress/zstd"

	"github.com/lrmhost/lrmhost/host/codefile"
	"github.com/lrmhost/lrmhost/host/conformance"
	"github.com/lrmhost/lrmhost/host/verify"
	"github.com/lrmhost/lrmhost/plugins/search/necklace"
	"github.com/lrmhost/lrmhost/plugins/w2construction1"
	"github.com/lrmhost/lrmhost/plugins/w3singletrack"
	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/lrm"
)

// cut gives laps to any small code: each run of new necklaces is one.
type cut struct{ sdk.CodeFamily }

func (c cut) Laps(ctx context.Context, p sdk.Params, sink sdk.LapSink) error {
	var pieces []sdk.Piece
	var laps []*lrm.Path
	names := map[string]sdk.Piece{}
	growing := false
	err := sdk.Walk(ctx, c.CodeFamily, p, sdk.Range{}, func(v lrm.Word) bool {
		_, named := names[v.String()]
		fresh := !named && v.Period() == p.N
		if fresh && growing {
			lap := laps[len(laps)-1]
			m, _ := lap.Word(lap.Len() - 1).MoveTo(v)
			_ = lap.Append(m)
		} else if fresh {
			laps = append(laps, lrm.NewPath(v))
		}
		growing = fresh
		for k := 0; fresh && k < p.N; k++ {
			position := uint64(laps[len(laps)-1].Len() - 1)
			names[v.Rotate(k).String()] = sdk.Piece{Lap: len(laps) - 1, Rotation: k, From: position, To: position}
		}
		pieces = extend(pieces, names, v)
		return true
	})
	err = errors.Join(err, sink.Pieces(pieces))
	for _, lap := range laps {
		err = errors.Join(err, sink.Start(lap.Word(0)), sink.Moves(lap.Moves()))
	}
	return err
}

func extend(pieces []sdk.Piece, names map[string]sdk.Piece, v lrm.Word) []sdk.Piece {
	piece, named := names[v.String()]
	if !named {
		return append(pieces, sdk.Piece{Word: v.Clone()})
	}
	if piece.From > 0 {
		last := &pieces[len(pieces)-1]
		if last.Lap == piece.Lap && last.Rotation == piece.Rotation && last.To+1 == piece.From && last.Word.Len() == 0 {
			last.To++
			return pieces
		}
	}
	return append(pieces, piece)
}

func exportAs(t testing.TB, f sdk.CodeFamily, n, w, format int) []byte {
	t.Helper()
	var file bytes.Buffer
	if _, err := codefile.ExportAs(t.Context(), &file, f, sdk.Params{N: n, W: w}, format); err != nil {
		t.Fatal(err)
	}
	return file.Bytes()
}

func TestFormat2IsTheSameCodeAndAWholeFamily(t *testing.T) {
	t.Parallel()
	for _, c := range []struct {
		f    sdk.CodeFamily
		n, w int
	}{
		{cut{necklace.New()}, 2, 1},
		{cut{necklace.New()}, 12, 6},
		{cut{necklace.New()}, 12, 8},
		{cut{w2construction1.New()}, 9, 2},
		{w3singletrack.New(), 205, 202}, // a lap of several blocks
	} {
		p := sdk.Params{N: c.n, W: c.w}
		file, err := read(t.Context(), exportAs(t, c.f, c.n, c.w, 2))
		if err != nil || file.Format != 2 {
			t.Fatal(file, err)
		}
		want, _ := sdk.Stretch(t.Context(), c.f, p, sdk.Range{})
		got, err := sdk.Stretch(t.Context(), file.Family(), p, sdk.Range{})
		if err != nil || !got.Word(0).Equal(want.Word(0)) || !slices.Equal(got.Moves(), want.Moves()) {
			t.Errorf("%v comes back as another code: %v", p, err)
		}
		last := want.Len() - 1
		if rank, err := sdk.Rank(t.Context(), file.Family(), p, want.Word(last)); err != nil || rank.Int64() != int64(last) {
			t.Errorf("%v: the last word is ranked %v, %v", p, rank, err)
		}
		if c.n < 20 && c.w != 6 {
			conformance.Test(t, file.Family)
		}
	}
}

// Users keep files like this one. Never regenerate it.
func TestFormat2StillOpens(t *testing.T) {
	t.Parallel()
	data, _ := os.ReadFile("testdata/format2.lrm")
	r, err := check(t.Context(), data)
	if err != nil || !r.Longest() || !r.OnLaps() || r.Size.Int64() != 480 {
		t.Fatalf("%+v, %v", r, err)
	}
	f, _ := read(t.Context(), data)
	p := sdk.Params{N: 12, W: 8}
	got, _ := sdk.Stretch(t.Context(), f.Family(), p, sdk.Range{})
	want, _ := sdk.Stretch(t.Context(), necklace.New(), p, sdk.Range{})
	if f.Header.Family != "search-necklace" || !got.Word(0).Equal(want.Word(0)) || !slices.Equal(got.Moves(), want.Moves()) {
		t.Errorf("it is no longer the code of %+v", f.Header)
	}
}

type asking struct {
	sdk.CodeFamily
	sdk.Lapper
}

func (a asking) Info(ctx context.Context) (sdk.Info, error) {
	info, err := a.CodeFamily.Info(ctx)
	info.ExportLaps = true
	return info, err
}

func ask(f sdk.CodeFamily) sdk.CodeFamily { return asking{f, f.(sdk.Lapper)} }

func TestTheFormatIsTheUsersChoiceAndThenTheFamilys(t *testing.T) {
	t.Parallel()
	for name, c := range map[string]struct {
		file []byte
		want string
	}{
		"by default":         {exportAs(t, w3singletrack.New(), 11, 3, 0), "1"},
		"the family asks":    {exportAs(t, ask(w3singletrack.New()), 11, 3, 0), "2"},
		"the user overrules": {exportAs(t, ask(w3singletrack.New()), 11, 3, 1), "1"},
		"through Export":     {export(t, ask(w3singletrack.New()), 11, 3), "1"},
		"this code has none": {exportAs(t, ask(w2construction1.New()), 9, 2, 0), "1"},
	} {
		if !bytes.HasPrefix(c.file, []byte(codefile.Magic+c.want)) {
			t.Errorf("%s: %q", name, c.file[:9])
		}
	}
}

func forgeLaps(size string, body ...byte) []byte {
	return forgeLapsOf(`{"n":5,"w":2,"size":"`+size+`"}`, body)
}

func forgeLapsOf(header string, body []byte) []byte {
	encoder, _ := zstd.NewWriter(nil, zstd.WithEncoderLevel(zstd.SpeedFastest), zstd.WithEncoderConcurrency(1), zstd.WithWindowSize(1<<20))
	return seal(encoder.EncodeAll(body, []byte("lrmcode 2\n"+header+"\n")))
}

func TestForgedLapsAreRefused(t *testing.T) {
	t.Parallel()
	span := []byte{2, 0, 0, 0, 1}
	lap := []byte{0, 0, 1, 255} // 11000, 10100
	end := []byte{0}
	for want, file := range map[string][]byte{
		"<nil>":                  forgeLaps("2", slices.Concat(span, end, lap)...),
		"size is given as 3":     forgeLaps("3", slices.Concat(span, end, lap)...),
		"overlap":                forgeLaps("4", slices.Concat(span, span, end, lap)...),
		"necklace of an earlier": forgeLaps("2", slices.Concat(span, end, lap, lap)...),
		"there is none":          forgeLaps("2", slices.Concat(span, end)...),
		"is illegal":             forgeLaps("2", slices.Concat(span, end, []byte{0, 0, 0, 255})...),
		"step that is out":       forgeLaps("2", slices.Concat(span, end, []byte{0, 0, 2, 255})...),
		"number that is out":     forgeLaps("1", 1, 2, 2, 0),
		"cannot be read":         forgeLaps("2", slices.Concat(span, end, lap[:3])...),
		"pieces pass the size":   forgeLaps("2", bytes.Repeat(span, 1<<16)...),
	} {
		if _, err := check(t.Context(), file); !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("got %v, want %q", err, want)
		}
		f, _ := read(t.Context(), file)
		_, err := f.Family().Next(sdk.WithMemoryLimit(t.Context(), 16<<20), sdk.Params{N: 5, W: 2}, lrm.NewWord(5, 0, 1))
		if !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("next-state: got %v, want %q", err, want)
		}
	}
}

// With so little memory, a reader that kept what these files claim or repeat would ask for more.
func TestATinyFileIsRefusedForItsTrueFault(t *testing.T) {
	t.Parallel()
	spans := bytes.Repeat([]byte{2, 0, 0, 0, 0}, 1<<17)
	words := bytes.Repeat([]byte{1, 0}, 1<<17)
	half := strings.Repeat("10", 30)
	for _, c := range []struct {
		file []byte
		want string
	}{
		{forgeLapsOf(`{"n":5,"w":2,"size":"10"}`, spans), "pieces pass the size that its header states, 10"},
		{forgeLapsOf(`{"n":65535,"w":1,"size":"1"}`, words), "pieces pass the size"},
		{forgeLapsOf(`{"n":5,"w":2,"size":"10"}`, []byte{2, 0, 0, 0, 10}), "pieces pass the size"},
		{forgeLapsOf(`{"n":2000,"w":2,"size":"1999000"}`, spans), "pieces 0 and 1 are the same"},
		{forgeLapsOf(`{"n":65535,"w":1,"size":"65535"}`, words), "pieces 0 and 1 are the same"},
		{forgeLapsOf(`{"n":44,"w":22,"size":"999999999999"}`, spans[:5]), "too short"},
		{forge(`{"n":60,"w":30,"size":"99999999999","first":"`+half+`"}`, []byte{0}), "too short"},
		{forgeAs(3, `{"n":60,"s":1,"t":2,"size":"150000000","first":"`+half+`"}`, []byte{0}), "too short"},
	} {
		if _, err := check(t.Context(), c.file); !strings.Contains(fmt.Sprint(err), c.want) {
			t.Errorf("%.50q: got %v, want %q", c.file, err, c.want)
		}
	}
}

// The input is the body before compression, which the fuzzer could not get past.
func FuzzLaps(f *testing.F) {
	data := exportAs(f, cut{necklace.New()}, 6, 2, 2)
	packed := bytes.SplitN(data[:len(data)-sha256.Size], []byte("\n"), 3)[2]
	decoder, _ := zstd.NewReader(nil)
	defer decoder.Close()
	body, _ := decoder.DecodeAll(packed, nil)
	f.Add(uint8(6), uint8(2), uint8(12), body)
	f.Add(uint8(5), uint8(2), uint8(2), []byte{2, 0, 0, 0, 1, 0, 0, 0, 1, 255})
	encoder, _ := zstd.NewWriter(nil, zstd.WithEncoderLevel(zstd.SpeedFastest), zstd.WithEncoderConcurrency(1), zstd.WithWindowSize(1<<20))
	f.Fuzz(func(t *testing.T, n, w, size uint8, body []byte) {
		head := fmt.Appendf(nil, "lrmcode 2\n{\"n\":%d,\"w\":%d,\"size\":\"%d\"}\n", n, w, size)
		// So small a code is also walked word by word, and any disagreement would be another error.
		r, err := check(t.Context(), seal(encoder.EncodeAll(body, head)))
		fault, wrong := errors.AsType[*verify.Fault](err)
		switch {
		case err == nil && r.Method == verify.ByBoth:
		case wrong && fault.Check == "laps" && !strings.Contains(fault.Text, "itself is sound"):
		case errors.Is(err, sdk.ErrBadInput), errors.Is(err, verify.ErrTooLarge):
		default:
			t.Fatalf("%+v, %v", r, err)
		}
	})
}
