package codefile_test

import (
	"bytes"
	"fmt"
	"math/big"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/lrmhost/lrmhost/host/codefile"
	"github.com/lrmhost/lrmhost/plugins/balanced"
	"github.com/lrmhost/lrmhost/plugins/search/states"
	"github.com/lrmhost/lrmhost/plugins/sweep"
	"github.com/lrmhost/lrmhost/plugins/w3singletrack"
	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/lrm"
)

func scheme(s, t, n int) sdk.Params { return sdk.Params{N: n, Scheme: sdk.Scheme{S: s, T: t}} }

func exportScheme(t *testing.T, f sdk.CodeFamily, p sdk.Params) *codefile.File {
	t.Helper()
	var data bytes.Buffer
	if _, err := codefile.Export(t.Context(), &data, f, p); err != nil {
		t.Fatal(err)
	}
	file, err := read(t.Context(), data.Bytes())
	if err != nil {
		t.Fatal(err)
	}
	return file
}

func TestFormat3IsTheSameCode(t *testing.T) {
	t.Parallel()
	for _, c := range []struct {
		f sdk.CodeFamily
		p sdk.Params
	}{{states.New(), scheme(2, 4, 8)}, {sweep.New(), scheme(1, 2, 12)}, {balanced.New(), scheme(5, 5, 5)}} {
		file := exportScheme(t, c.f, c.p)
		stretch := sdk.Range{From: big.NewInt(7)}
		got, err := sdk.Stretch(t.Context(), file.Family(), file.Header.Params(), stretch)
		want, _ := sdk.Stretch(t.Context(), c.f, c.p, stretch)
		if err != nil || file.Format != 3 || !got.Word(0).Equal(want.Word(0)) || !slices.Equal(got.Moves(), want.Moves()) {
			t.Fatalf("%v comes back as another code: %v", c.p, err)
		}
		last := want.Word(want.Len() - 1)
		closing, _ := c.f.Next(t.Context(), c.p, last)
		if m, err := file.Family().Next(t.Context(), c.p, last); err != nil || m != closing {
			t.Errorf("%v closes with move %d (%v), not %d", c.p, m, err, closing)
		}
	}
}

func TestAStandInIsStoredAtItsWeight(t *testing.T) {
	t.Parallel()
	if file := exportScheme(t, w3singletrack.New(), scheme(1, 2, 11)); file.Format != 1 || file.Header.Params().String() != "-n 11 -w 3" {
		t.Errorf("%+v", file)
	}
}

// Users keep files like this one. Never regenerate it.
func TestFormat3StillOpens(t *testing.T) {
	t.Parallel()
	data, _ := os.ReadFile("testdata/format3.lrm")
	r, err := check(t.Context(), data)
	if err != nil || !r.Longest() || r.Size.Int64() != 144 || r.Params.String() != "-s 2 -t 3 -n 6" {
		t.Fatalf("%+v, %v", r, err)
	}
}

func TestFormat3IsCheckedLikeAnyCode(t *testing.T) {
	t.Parallel()
	header := func(size, first string) string {
		return `{"n":3,"s":3,"t":3,"size":"` + size + `","first":"` + first + `"}`
	}
	wide := `{"n":300,"s":1,"t":2,"size":"2","first":"` + lrm.NewWord(300, 257).String() + `"}`
	for _, c := range []struct {
		want string
		file []byte
	}{
		{"<nil>", forgeAs(3, header("3", "111"), []byte{1, 0})},
		{"<nil>", forgeAs(3, wide, []byte{1, 1})},
		{"already above", forgeAs(3, wide, []byte{0, 1})},
		{"[1,2,3] repeats word 0", forgeAs(3, header("3", "111"), []byte{0, 2})},
		{"not below 3", forgeAs(3, header("2", "111"), []byte{3})},
		{"unrealizable", forgeAs(3, header("1", "101"), nil)},
		{"1 to 6 are possible", forgeAs(3, header("7", "111"), nil)},
		{"names no scheme", forgeAs(3, `{"n":5,"w":2,"size":"1","first":"11000"}`, nil)},
		{"damaged", forgeAs(1, header("1", "111"), nil)},
	} {
		if _, err := check(t.Context(), c.file); !strings.Contains(fmt.Sprint(err), c.want) {
			t.Errorf("got %v, want %q", err, c.want)
		}
	}
}
