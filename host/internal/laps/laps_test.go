package laps_test

import (
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/lrmhost/lrmhost/host/internal/laps"
	"github.com/lrmhost/lrmhost/host/verify"
	"github.com/lrmhost/lrmhost/plugins/search/cover"
	"github.com/lrmhost/lrmhost/plugins/w3singletrack"
	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/lrm"
)

// agree holds the proof against the word-by-word verifier, and returns the proof's verdict.
func agree(t *testing.T, p sdk.Params, d description) string {
	t.Helper()
	code, err := laps.Prove(t.Context(), d, p, laps.Options{Keep: laps.Keep{Head: laps.Whole}})
	if err != nil && !errors.Is(err, sdk.ErrWrongCode) {
		t.Fatalf("%+v: %v", d, err)
	}
	var want verify.Result
	var f listed
	words := d.spell(p)
	joined := false
	if len(words) > 0 {
		f, joined = list(words)
	}
	if joined {
		want, _ = verify.Family(t.Context(), f, p, verify.Options{})
	}
	if sound := want.Status == verify.Verified && d.wellCut(); sound != (err == nil) {
		t.Fatalf("%v %+v: the words are %q, but the proof says %v", p, d, want.Status, err)
	}
	if joined {
		checkBlame(t, p, lapped{f, d}, want, err)
	}
	if err != nil {
		return err.Error()
	}
	if code.Size().Cmp(want.Size) != 0 || code.Verdict.Cyclic != want.Cyclic || code.Verdict.SingleTrack != (want.SingleTrack == sdk.Yes) {
		t.Fatalf("%+v: got %+v, want %+v", d, code, want)
	}
	height := 0
	for _, v := range words {
		height = max(height, v.Height())
	}
	if code.Verdict.Height != height {
		t.Fatalf("%+v: the height is %d, want %d", d, code.Verdict.Height, height)
	}
	i := len(d.pieces) % len(words)
	rank, in := code.Rank(words[i])
	if !in || rank.Int64() != int64(i) || !code.Unrank(big.NewInt(int64(i))).Equal(words[i]) {
		t.Fatalf("%+v: word %d is ranked %v", d, i, rank)
	}
	turned := words[i].Rotate(1)
	_, in = code.Rank(turned)
	if _, listed := f.path.Index(turned); in != listed {
		t.Fatalf("%+v: rank says %v of %s", d, in, turned)
	}
	return fmt.Sprint("sound, cyclic ", code.Verdict.Cyclic, ", track ", code.Verdict.SingleTrack)
}

// checkBlame verifies a family that has both the words and their laps.
func checkBlame(t *testing.T, p sdk.Params, f lapped, words verify.Result, proof error) {
	t.Helper()
	r, _ := verify.Family(t.Context(), f, p, verify.Options{})
	var right bool
	switch {
	case words.Status != verify.Verified:
		right = r.Status == verify.Invalid && r.Reason == words.Reason
	case proof != nil:
		right = r.Status == verify.Invalid && strings.HasPrefix(r.Reason, "the code itself is sound")
	default:
		right = r.Status == verify.Verified && r.Method == verify.ByBoth
	}
	if !right {
		t.Fatalf("%+v: got %+v, where the words give %q and the laps %v", f.description, r, words.Reason, proof)
	}
}

func wordsOf(t *testing.T, f sdk.CodeFamily, p sdk.Params) []lrm.Word {
	t.Helper()
	path, err := sdk.Stretch(t.Context(), f, p, sdk.Range{})
	if err != nil {
		t.Fatal(err)
	}
	return lap{path.Word(0), path.Moves()}.words()
}

func TestAgainstTheWordsOnRandomItineraries(t *testing.T) {
	t.Parallel()
	rng := rand.New(rand.NewPCG(1, 2))
	var known [][]lrm.Word
	for _, p := range []sdk.Params{{N: 11, W: 3}, {N: 12, W: 9}} {
		known = append(known, wordsOf(t, w3singletrack.New(), p))
	}
	for _, p := range []sdk.Params{{N: 5, W: 2}, {N: 7, W: 3}, {N: 8, W: 4}, {N: 9, W: 3}, {N: 66, W: 2}} {
		known = append(known, wordsOf(t, cover.New(), p))
	}
	var verdicts strings.Builder
	for trial := range 4000 {
		n := 2 + rng.IntN(9)
		words := wander(rng, sdk.Params{N: n, W: 1 + rng.IntN(n-1)})
		if trial%4 == 1 {
			words = wander(rng, sdk.Params{N: 2 * n, W: n})
		}
		if trial%25 == 0 {
			words = known[rng.IntN(len(known))]
		}
		p := sdk.Params{N: words[0].Len(), W: words[0].Weight()}
		d := describe(rng, words)
		verdict := agree(t, p, d)
		if !strings.HasPrefix(verdict, "sound") {
			t.Fatalf("%+v: %s", d, verdict)
		}
		if trial%4 == 1 { // leaves parts of the laps unused, which must not count for the height
			part := d
			part.pieces = d.pieces[rng.IntN(len(d.pieces)):][:1]
			agree(t, p, part)
		}
		fmt.Fprintln(&verdicts, verdict)
		for range 3 {
			fmt.Fprintln(&verdicts, agree(t, p, damage(rng, p, d, words)))
		}
	}
	for _, kind := range []string{
		"cyclic false", "cyclic true, track false", "track true", "overlap", "necklace of an earlier word", "is periodic",
		"lies in a necklace of the laps", "the same word", "no move leads", "is illegal", "has rotation", "is impossible",
		"there is none", "does not have length", "is empty",
	} {
		if count := strings.Count(verdicts.String(), kind); count < 10 {
			t.Errorf("only %d verdicts say %q", count, kind)
		}
	}
}

func TestLapsOfAnotherSoundCodeDoNotMatch(t *testing.T) {
	t.Parallel()
	rng := rand.New(rand.NewPCG(3, 4))
	p := sdk.Params{N: 11, W: 3}
	words := wordsOf(t, w3singletrack.New(), p)
	f, _ := list(words)
	match := func(f lapped) error {
		code, err := laps.Prove(t.Context(), f, p, laps.Options{Keep: laps.Keep{Head: laps.Whole}})
		if err != nil {
			return err
		}
		return code.Compare(t.Context(), f, p)
	}
	if err := match(lapped{f, describe(rng, words)}); err != nil {
		t.Error(err)
	}
	if offered, err := laps.Offered(t.Context(), f, p); offered || err != nil {
		t.Errorf("without laps: %v, %v", offered, err)
	}
	short, _ := list(words[:100])
	other := wordsOf(t, cover.New(), p)
	for other[0].String() != words[0].String() {
		other = append(other[1:], other[0])
	}
	for want, family := range map[string]lapped{
		"by the laps, but": {f, describe(rng, append(words[1:], words[0]))},
		"runs on":          {f, describe(rng, words[:100])},
		"ends at word 99":  {short, describe(rng, words)},
		"the laps make":    {f, describe(rng, other)},
	} {
		if err := match(family); !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("got %v, want %q", err, want)
		}
		r, _ := verify.Family(t.Context(), family, p, verify.Options{})
		if r.Status != verify.Invalid || !strings.HasPrefix(r.Reason, "the code itself is sound") {
			t.Errorf("%s: %+v", want, r)
		}
	}
}

func TestAHugeItineraryIsRefused(t *testing.T) {
	t.Parallel()
	d := description{pieces: make([]sdk.Piece, 10_000), batch: 100}
	_, err := laps.Prove(sdk.WithMemoryLimit(t.Context(), 1<<20), d, sdk.Params{N: 5, W: 2}, laps.Options{})
	if !errors.Is(err, verify.ErrTooLarge) {
		t.Error(err)
	}
}
