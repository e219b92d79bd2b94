package atlas

import (
	"crypto/sha256"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/lrmhost/lrmhost/host"
	"github.com/lrmhost/lrmhost/host/verify"
	"github.com/lrmhost/lrmhost/plugins/w3singletrack"
	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/bounds"
	"github.com/lrmhost/lrmhost/sdk/lrm"
)

func TestTheDigestOfLapsIsAsDocumentedInAnyBatches(t *testing.T) {
	want := fmt.Sprintf("%x", sha256.Sum256([]byte("0 3 0 2\n1010\n1 0 1 1\n"+
		"\xff\xff1100\x01\x00\x00\x00\x2c\x01"+"\xff\xff0011")))
	pieces := []sdk.Piece{{Rotation: 3, To: 2}, {Word: lrm.NewWord(4, 0, 2), Lap: 7}, {Lap: 1, From: 1, To: 1}}
	for size := 1; size <= 3; size++ {
		d := newLapsDigest()
		for batch := range slices.Chunk(pieces, size) {
			_ = d.Pieces(batch)
		}
		_ = d.Start(lrm.NewWord(4, 0, 1))
		for batch := range slices.Chunk([]lrm.Move{1, 0, 300}, size) {
			_ = d.Moves(batch)
		}
		_ = d.Start(lrm.NewWord(4, 2, 3))
		if d.String() != want {
			t.Errorf("in batches of %d the digest is %v, want %s", size, d, want)
		}
	}
}

// Users keep atlases like this one. Never regenerate it.
func TestFormat2StillOpensAndItsRecipesStillWork(t *testing.T) {
	cells, err := Read("testdata/format2")
	if err != nil || slices.ContainsFunc(cells, func(c Cell) bool { return !c.OnLaps }) {
		t.Error(cells, err)
	}
	got := fmt.Sprint(Tally(cells), statuses(t, "testdata/format2", bundled()))
	if got != "4 cases with 368 words in all: 3 at the bound, 1 open, 0 damaged.[verified verified verified verified]" {
		t.Error(got)
	}
}

// withoutLaps hides a family's optional interfaces, as a plugin that is older than laps does.
func withoutLaps(f sdk.CodeFamily) []host.Source { return sources(struct{ sdk.CodeFamily }{f}) }

func TestEachCellIsCheckedInItsOwnFormat(t *testing.T) {
	dir := t.TempDir()
	old := withoutLaps(w3singletrack.New())
	build(t, dir, old, sdk.Params{N: 11, W: 3})
	build(t, dir, sources(w3singletrack.New()), sdk.Params{N: 11, W: 3}, sdk.Params{N: 12, W: 3})
	for name, format := range map[string]string{"n11-w03.json": `"format": 1`, "n12-w03.json": `"format": 2`} {
		if content := files(dir)[name]; !strings.Contains(content, format) {
			t.Errorf("want %s in %s", format, content)
		}
	}
	if got := fmt.Sprint(statuses(t, dir, bundled())); got != "[verified verified]" {
		t.Error(got)
	}
	if got := fmt.Sprint(statuses(t, dir, old)); got != "[verified failed]" {
		t.Errorf("a plugin with no laps gives %s", got)
	}

	cells, _ := Read(dir)
	for _, c := range cells {
		c.OnLaps = !c.OnLaps
		if err := c.write(dir); err != nil {
			t.Fatal(err)
		}
	}
	if got := statuses(t, dir, bundled()); !slices.Equal(got, []verify.Status{verify.Invalid, verify.Invalid}) {
		t.Errorf("digests of the other format give %v", got)
	}
}

func TestNoCellIsReadThatPassesTheBound(t *testing.T) {
	dir := t.TempDir()
	cell := readCell(dir, 12, 3)
	cell.Recipe = &Recipe{Family: "any"}
	for size, possible := range map[uint64]bool{216: true, 228: false, 215: false, 0: false} {
		cell.Size = size
		if err := cell.write(dir); err != nil {
			t.Fatal(err)
		}
		if damage := readCell(dir, 12, 3).Damage; possible != (damage == nil) {
			t.Errorf("a size of %d gives %v", size, damage)
		}
	}
}

func TestAMixedAtlasIsReportedAsRecorded(t *testing.T) {
	dir := t.TempDir()
	_ = os.CopyFS(dir, os.DirFS("testdata/format1"))
	build(t, dir, sources(w3singletrack.New()), sdk.Params{N: 13, W: 3})
	cells, _ := Read(dir)
	var page strings.Builder
	if err := WriteHTML(&page, cells); err != nil {
		t.Fatal(err)
	}
	for phrase, want := range map[string]int{"words, recorded": 4, "of the laps": 1, "of the moves": 3, "verified": 0} {
		if got := strings.Count(page.String(), phrase); got != want {
			t.Errorf("the page has %q %d times, want %d", phrase, got, want)
		}
	}
}

func TestKeysAreCaseSensitiveAndUnknownOnesIgnored(t *testing.T) {
	data, err := os.ReadFile("testdata/format2/n11-w03.json")
	if err != nil {
		t.Fatal(err)
	}
	altered := strings.Replace(string(data), `"checksum"`, `"N": 7, "Format": 9, "SIZE": "1", "checksum"`, 1)
	b, _ := bounds.For(11, 3)
	c := Cell{N: 11, W: 3, Bound: b.Cyclic}
	if err := c.decode(strings.NewReader(altered)); err != nil || c.Size != 165 {
		t.Errorf("%+v: %v", c, err)
	}
}
