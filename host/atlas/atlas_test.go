package atlas

import (
	"context"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"testing"

	"github.com/lrmhost/lrmhost/host"
	"github.com/lrmhost/lrmhost/host/testdata/faulty"
	"github.com/lrmhost/lrmhost/host/verify"
	"github.com/lrmhost/lrmhost/plugins/blocks"
	"github.com/lrmhost/lrmhost/plugins/search/cover"
	"github.com/lrmhost/lrmhost/plugins/search/necklace"
	"github.com/lrmhost/lrmhost/plugins/w1"
	"github.com/lrmhost/lrmhost/plugins/w2construction1"
	"github.com/lrmhost/lrmhost/plugins/w3singletrack"
	"github.com/lrmhost/lrmhost/sdk"
)

func sources(families ...sdk.CodeFamily) (all []host.Source) {
	for _, f := range families {
		all = append(all, host.InProcess(f))
	}
	return all
}

func bundled() []host.Source {
	return sources(blocks.New(), cover.New(), necklace.New(), w1.New(), w2construction1.New(), w3singletrack.New())
}

func upTo(maxN int) (cases []sdk.Params) {
	for n := 2; n <= maxN; n++ {
		for w := 1; w < n; w++ {
			cases = append(cases, sdk.Params{N: n, W: w})
		}
	}
	return cases
}

func build(t *testing.T, dir string, sources []host.Source, cases ...sdk.Params) Outcome {
	t.Helper()
	outcome, err := Build(t.Context(), Job{Dir: dir, Sources: sources, Cases: cases})
	if err != nil {
		t.Error(err)
	}
	return outcome
}

func files(dir string) map[string]string {
	contents := map[string]string{}
	paths, _ := filepath.Glob(filepath.Join(dir, "*.json"))
	for _, path := range paths {
		data, _ := os.ReadFile(path)
		contents[filepath.Base(path)] = string(data)
	}
	return contents
}

func statuses(t *testing.T, dir string, sources []host.Source) (all []verify.Status) {
	t.Helper()
	results, err := Check(t.Context(), Job{Dir: dir, Sources: sources, Cases: upTo(14)})
	if err != nil {
		t.Fatal(err)
	}
	for _, r := range results {
		all = append(all, r.Status)
	}
	return all
}

func TestShardsAndSharedBuildsGiveTheSameFiles(t *testing.T) {
	plain, sharded, shared := t.TempDir(), t.TempDir(), t.TempDir()
	outcome := build(t, plain, bundled(), upTo(14)...)
	var builds sync.WaitGroup
	var improved atomic.Int64
	for i := range 3 {
		builds.Go(func() { build(t, sharded, bundled(), Shard(upTo(14), i, 3)...) })
		builds.Go(func() { improved.Add(int64(build(t, shared, bundled(), upTo(14)...).Improved)) })
	}
	builds.Wait()
	if len(files(plain)) != 49 || !maps.Equal(files(plain), files(sharded)) || !maps.Equal(files(plain), files(shared)) || improved.Load() != 49 {
		t.Errorf("%d, %d and %d cases, or unequal ones; the shared builds made %d", len(files(plain)), len(files(sharded)), len(files(shared)), improved.Load())
	}
	for _, c := range outcome.Cells {
		if construction := c.W == 1 || c.N == 5 || c.N == 11 && c.W == 3; !c.Longest() || construction && c.Recipe.Seed != "" {
			t.Errorf("(%d,%d): %d words from %+v", c.N, c.W, c.Size, c.Recipe)
		}
	}
}

func TestShardsAreEvenAndComplete(t *testing.T) {
	var loads []float64
	count := 0
	for i := range 4 {
		loads = append(loads, 0)
		for _, p := range Shard(upTo(32), i, 4) {
			loads[i] += words(p)
			count++
		}
	}
	if count != 256 || slices.Max(loads) > 1.02*slices.Min(loads) || len(Shard(upTo(3), 7, 1000)) != 0 {
		t.Errorf("%d cases, with loads %v", count, loads)
	}
}

func TestACodeGivesWayOnlyToALongerOne(t *testing.T) {
	dir, p := t.TempDir(), sdk.Params{N: 12, W: 3}
	never := host.Source{Open: func(context.Context) (sdk.CodeFamily, func(), error) { panic("a case at its bound is worked on") }}
	for _, c := range []struct {
		sources []host.Source
		want    string
	}{
		{sources(w1.New()), "0–216"}, {sources(w3singletrack.New()), "180–216"}, {sources(blocks.New()), "180–216"},
		{sources(cover.New()), "216 "}, {[]host.Source{never}, "216 "},
	} {
		build(t, dir, c.sources, p)
		if cells, _ := Read(dir); len(cells) != 1 || cells[0].entry() != c.want {
			t.Errorf("got %+v, want %s", cells, c.want)
		}
	}
}

func TestAWrongCodeIsReportedAndNotRecorded(t *testing.T) {
	outcome := build(t, t.TempDir(), sources(faulty.Wrong[1].New(), blocks.New()), sdk.Params{N: 12, W: 3})
	if len(outcome.Problems) != 1 || outcome.Problems[0].Status != verify.Invalid || outcome.Cells[0].Recipe.Family != "blocks" {
		t.Errorf("%+v", outcome)
	}
}

func TestDamageIsReportedAndRebuilt(t *testing.T) {
	dir := t.TempDir()
	build(t, dir, bundled(), upTo(6)...)
	sound := files(dir)
	write := func(name, content string) { _ = os.WriteFile(filepath.Join(dir, name), []byte(content), 0o600) }
	write("n02-w01.json", "")
	write("n03-w01.json", sound["n04-w01.json"])
	write("n04-w01.json", strings.Replace(sound["n04-w01.json"], `"w1"`, `"w9"`, 1))
	write("n04-w02.json", `{"format": 3}`)
	write("n05-w01.json", "\ufeff"+strings.ReplaceAll(sound["n05-w01.json"], "\n", "\r\n")) // only saved differently
	if got := fmt.Sprint(statuses(t, dir, bundled())[:6]); got != "[invalid invalid invalid failed verified verified]" {
		t.Error(got)
	}
	outcome := build(t, dir, bundled(), upTo(6)...)
	after := files(dir)
	if len(outcome.Rebuilt) != 3 || after["n04-w01.json"] != sound["n04-w01.json"] || after["n04-w02.json"] != `{"format": 3}` {
		t.Errorf("rebuilt %v, and left %v", outcome.Rebuilt, after)
	}
}

func TestCheckBelievesNoCell(t *testing.T) {
	dir := t.TempDir()
	honest := build(t, dir, sources(w3singletrack.New()), sdk.Params{N: 12, W: 3}).Cells[0]
	for name, c := range map[string]struct {
		forge func(*Cell)
		want  verify.Status
	}{
		"nothing":    {func(*Cell) {}, verify.Verified},
		"the size":   {func(c *Cell) { c.Size = 216 }, verify.Invalid},
		"the digest": {func(c *Cell) { c.Digest = "00" }, verify.Invalid},
		"the track":  {func(c *Cell) { c.SingleTrack = false }, verify.Invalid},
		"the family": {func(c *Cell) { c.Recipe = &Recipe{Family: "gone"} }, verify.Failed},
	} {
		cell := honest
		c.forge(&cell)
		if err := cell.write(dir); err != nil {
			t.Fatal(err)
		}
		if statuses(t, dir, bundled())[0] != c.want {
			t.Errorf("forging %s gives %v", name, statuses(t, dir, bundled()))
		}
	}
}

// Users keep atlases like this one. Never regenerate it.
func TestFormat1StillOpensAndItsRecipesStillWork(t *testing.T) {
	cells, err := Read("testdata/format1")
	if got := fmt.Sprint(Tally(cells), statuses(t, "testdata/format1", bundled())); err != nil ||
		got != "4 cases with 1,245 words in all: 2 at the bound, 2 open, 0 damaged.[verified verified verified]" {
		t.Error(got, err)
	}
}

func TestThePublishedAtlasIsWholeAndAtItsBounds(t *testing.T) {
	cells, err := Read("../../docs/atlas")
	if err != nil {
		t.Fatal(err)
	}
	n := cells[len(cells)-1].N
	if n < 32 || len(cells) != n*n/4 || slices.ContainsFunc(cells, func(c Cell) bool { return !c.Longest() }) {
		t.Error(Tally(cells))
	}
}

func FuzzCell(f *testing.F) {
	f.Add([]byte(files("testdata/format1")["n12-w06.json"]))
	f.Fuzz(func(t *testing.T, data []byte) {
		c := readCell("no such folder", 12, 6)
		if c.decode(strings.NewReader(string(data))) == nil && (c.Size != 900 || c.Recipe.Family != "search-necklace") {
			t.Fatalf("an altered case is accepted: %+v", c)
		}
	})
}

func ExampleBuild() {
	dir, _ := os.MkdirTemp("", "atlas")
	defer os.RemoveAll(dir)
	outcome, _ := Build(context.Background(), Job{
		Dir: dir, Sources: []host.Source{host.InProcess(necklace.New())}, Cases: []sdk.Params{{N: 12, W: 6}},
	})
	fmt.Println(outcome.Cells[0].Size, outcome.Cells[0].Longest())
	// Output: 900 true
}
