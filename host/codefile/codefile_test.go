package codefile_test

import (
	"bytes"
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/klauspost/compress/zstd"

	"github.com/lrmhost/lrmhost/host/codefile"
	"github.com/lrmhost/lrmhost/host/conformance"
	"github.com/lrmhost/lrmhost/host/testdata/faulty"
	"github.com/lrmhost/lrmhost/host/verify"
	"github.com/lrmhost/lrmhost/plugins/search/cover"
	"github.com/lrmhost/lrmhost/plugins/search/necklace"
	"github.com/lrmhost/lrmhost/plugins/w1"
	"github.com/lrmhost/lrmhost/plugins/w2construction1"
	"github.com/lrmhost/lrmhost/plugins/w3singletrack"
	"github.com/lrmhost/lrmhost/sdk"
)

func export(t testing.TB, f sdk.CodeFamily, n, w int) []byte {
	t.Helper()
	var file bytes.Buffer
	if _, err := codefile.Export(t.Context(), &file, f, sdk.Params{N: n, W: w}); err != nil {
		t.Fatal(err)
	}
	return file.Bytes()
}

func read(ctx context.Context, data []byte) (*codefile.File, error) {
	return codefile.Read(ctx, bytes.NewReader(data), int64(len(data)))
}

func check(ctx context.Context, data []byte) (verify.Result, error) {
	f, err := read(ctx, data)
	if err != nil {
		return verify.Result{}, err
	}
	r, err := verify.Family(sdk.WithMemoryLimit(ctx, 16<<20), f.Family(), f.Header.Params(), verify.Options{ExactOnly: true})
	return r, errors.Join(err, r.Err)
}

// forge writes a file as the format's page describes it.
func forge(header string, steps []byte) []byte { return forgeAs(1, header, steps) }

func forgeAs(format int, header string, steps []byte) []byte {
	encoder, _ := zstd.NewWriter(nil, zstd.WithEncoderLevel(zstd.SpeedFastest), zstd.WithEncoderConcurrency(1))
	return seal(encoder.EncodeAll(steps, fmt.Appendf(nil, "lrmcode %d\n%s\n", format, header)))
}

func seal(content []byte) []byte {
	sum := sha256.Sum256(content)
	return slices.Concat(content, sum[:])
}

func TestAFileIsTheSameCodeAndAWholeFamily(t *testing.T) {
	t.Parallel()
	for _, c := range []struct {
		f    sdk.CodeFamily
		n, w int
	}{{w1.New(), 2, 1}, {w1.New(), 300, 299}, {w2construction1.New(), 9, 2}, {w3singletrack.New(), 61, 3}, {necklace.New(), 12, 6}} {
		p := sdk.Params{N: c.n, W: c.w}
		file, err := read(t.Context(), export(t, c.f, c.n, c.w))
		if err != nil {
			t.Fatal(err)
		}
		got, err := sdk.Stretch(t.Context(), file.Family(), p, sdk.Range{})
		if want, _ := sdk.Stretch(t.Context(), c.f, p, sdk.Range{}); err != nil || !got.Word(0).Equal(want.Word(0)) || !slices.Equal(got.Moves(), want.Moves()) {
			t.Errorf("%v comes back as another code: %v", p, err)
		}
		if c.n < 20 {
			conformance.Test(t, file.Family)
		}
	}
}

func TestEvenACodeWithoutSymmetryTakesUnder4BitsAWord(t *testing.T) {
	t.Parallel()
	if bits := 8 * float64(len(export(t, cover.New(), 21, 10))) / 352716; bits >= 4 {
		t.Errorf("%.2f bits a word", bits)
	}
}

// Users keep files like this one. Never regenerate it.
func TestFormat1StillOpens(t *testing.T) {
	t.Parallel()
	data, _ := os.ReadFile("testdata/format1.lrm")
	r, err := check(t.Context(), data)
	if err != nil || !r.Longest() || r.Size.Int64() != 900 {
		t.Fatalf("%+v, %v", r, err)
	}
	if f, _ := read(t.Context(), data); f.Header.Family != "search-necklace" || f.Header.Version != "1.0.0" || f.Header.Options["seed"] != "7" {
		t.Errorf("%+v", f.Header)
	}
}

func TestEveryCutAndEveryChangedByteIsRefused(t *testing.T) {
	t.Parallel()
	for format := 1; format <= 2; format++ {
		data := exportAs(t, w3singletrack.New(), 11, 3, format)
		for i := range data {
			altered := slices.Clone(data)
			altered[i] ^= 1
			for _, bad := range [][]byte{data[:i], altered, append(slices.Clone(data), data[i])} {
				if _, err := read(t.Context(), bad); !errors.Is(err, sdk.ErrBadInput) {
					t.Fatalf("format %d, damage at byte %d: %v", format, i, err)
				}
			}
		}
	}
}

func TestAChecksumProvesNothingAboutTheCode(t *testing.T) {
	t.Parallel()
	header := func(size string) string { return `{"n":5,"w":2,"size":"` + size + `","first":"11000"}` }
	noise := make([]byte, 1000)
	_, _ = rand.NewChaCha8([32]byte{}).Read(noise)
	hugeWindow := seal([]byte("lrmcode 1\n" + header("2") + "\n\x28\xb5\x2f\xfd\x00\xa0\x09\x00\x00\x01"))
	for want, file := range map[string][]byte{
		"<nil>":                         forge(header("3"), []byte{1, 1}),
		"is illegal":                    forge(header("2"), []byte{0}),
		"repeats word 0":                forge(header("6"), []byte{1, 0, 0, 1, 1}),
		"fewer moves":                   forge(header("4"), []byte{1, 1}),
		"more than its header":          forge(header("2"), append([]byte{1}, make([]byte, 1<<24)...)),
		"not below 2":                   forge(header("2"), []byte{2}),
		"1 to 10 are possible":          forge(header("11"), nil),
		"its first word is wrong":       forge(`{"n":5,"w":3,"size":"1","first":"11000"}`, nil),
		"past the limit":                forge(`{"n":70000,"w":3,"size":"1","first":"11000"}`, nil),
		"that --memory allows":          forge(`{"n":60,"w":30,"size":"9999999","first":"`+strings.Repeat("10", 30)+`"}`, noise),
		"window size exceeded":          hugeWindow,
		"format 4, and this lrmhost re": []byte("lrmcode 4\nanything"),
	} {
		if _, err := check(t.Context(), file); !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestAKeyInAnotherCaseIsAnotherField(t *testing.T) {
	t.Parallel()
	r, err := check(t.Context(), forge(`{"n":5,"w":2,"size":"3","first":"11000","N":7,"Size":1,"FIRST":null}`, []byte{1, 1}))
	if err != nil || r.Params.N != 5 || r.Size.Int64() != 3 {
		t.Errorf("%+v, %v", r, err)
	}
}

func TestAWrongCodeIsNotExported(t *testing.T) {
	t.Parallel()
	var file bytes.Buffer
	_, err := codefile.Export(t.Context(), &file, faulty.Wrong[0].New(), sdk.Params{N: 9, W: 2})
	if _, unreadable := read(t.Context(), file.Bytes()); !errors.Is(err, sdk.ErrWrongCode) || unreadable == nil {
		t.Errorf("export says %v, and reading what it left says %v", err, unreadable)
	}
}

// The input is sealed first, or the checksum would keep the fuzzer from everything behind it.
func FuzzRead(f *testing.F) {
	for _, data := range [][]byte{
		export(f, w3singletrack.New(), 11, 3),
		exportAs(f, w3singletrack.New(), 11, 3, 2),
		forge(`{"n":5,"w":2,"size":"3","first":"11000"}`, []byte{1, 1}),
		forgeAs(3, `{"n":3,"s":3,"t":3,"size":"3","first":"111"}`, []byte{1, 0}),
	} {
		f.Add(data[:len(data)-sha256.Size])
	}
	f.Fuzz(func(t *testing.T, content []byte) {
		_, err := check(t.Context(), seal(content))
		if err != nil && !errors.Is(err, sdk.ErrBadInput) && !errors.Is(err, sdk.ErrWrongCode) && !errors.Is(err, verify.ErrTooLarge) {
			t.Fatal(err)
		}
	})
}

func ExampleExport() {
	var data bytes.Buffer
	_, _ = codefile.Export(context.Background(), &data, w3singletrack.New(), sdk.Params{N: 11, W: 3})
	file, _ := codefile.Read(context.Background(), bytes.NewReader(data.Bytes()), int64(data.Len()))
	fmt.Println(file.Header.Family, file.Header.Size, file.Header.First)
	// Output: w3singletrack 165 11100000000
}
