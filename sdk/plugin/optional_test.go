package plugin

import (
	"errors"
	"math/big"
	"slices"
	"testing"

	"github.com/lrmhost/lrmhost/plugins/w2construction1"
	"github.com/lrmhost/lrmhost/plugins/w3singletrack"
	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/lrm"
	"github.com/lrmhost/lrmhost/sdk/plugin/internal/wire"
)

func wordsOf(t *testing.T, f sdk.CodeFamily, p sdk.Params, limit uint64) (words []lrm.Word) {
	t.Helper()
	err := sdk.Walk(t.Context(), f, p, sdk.Range{Limit: limit}, func(v lrm.Word) bool {
		words = append(words, v.Clone())
		return true
	})
	if err != nil {
		t.Fatal(err)
	}
	return words
}

// The words take more than one request, and a word outside the code ends the batch.
func TestBatchesAgreeWithTheEnumeration(t *testing.T) {
	p := sdk.Params{N: 1001, W: 3}
	f := connectToService(t, &server{family: w3singletrack.New()})
	words := wordsOf(t, f, p, 1500)
	indices, err := sdk.RankAll(t.Context(), f, p, words)
	moves, nextErr := sdk.NextAll(t.Context(), f, p, words)
	if err != nil || nextErr != nil || len(indices) != len(words) || len(moves) != len(words) {
		t.Fatal(len(indices), err, len(moves), nextErr)
	}
	for i, v := range words[:len(words)-1] {
		if want, _ := v.MoveTo(words[i+1]); moves[i] != want || indices[i].Int64() != int64(i) {
			t.Fatalf("word %d has move %d and rank %v", i, moves[i], indices[i])
		}
	}
	past := new(big.Int).Lsh(big.NewInt(1), 40)
	back, err := sdk.UnrankAll(t.Context(), f, p, append(indices, past, indices[0]))
	if !errors.Is(err, sdk.ErrEndOfCode) || !slices.EqualFunc(back, words, lrm.Word.Equal) {
		t.Errorf("unrank gives %d of %d words, and %v", len(back), len(words), err)
	}
}

func TestAPluginIsNotSentCallsThatItLacks(t *testing.T) {
	f := connectTo(t, sending(word("1100")))
	p := sdk.Params{N: 4, W: 2}
	words, err := sdk.UnrankAll(t.Context(), f, p, []*big.Int{big.NewInt(0), big.NewInt(1)})
	if err != nil || len(words) != 2 {
		t.Error(words, err)
	}
	if err := sdk.Laps(t.Context(), f, p, new(lapList)); !errors.Is(err, errors.ErrUnsupported) {
		t.Error(err)
	}
}

// modern is a scripted plugin that has the optional calls.
type modern struct{ scripted }

func (modern) Info(_ *wire.Request, s replies) error {
	return s.Send(&wire.Reply{Body: &wire.Reply_Info{Info: &wire.Description{Name: "modern", Ranks: true, Batches: true, Laps: true}}})
}

func (m modern) Batch(r *wire.Request, s replies) error { return m.Enumerate(r, s) }
func (m modern) Laps(r *wire.Request, s replies) error  { return m.Enumerate(r, s) }

func TestMalformedBatchesAndLaps(t *testing.T) {
	p := sdk.Params{N: 4, W: 2}
	answers := func(items ...string) *wire.Reply {
		return &wire.Reply{Body: &wire.Reply_Answers{Answers: &wire.Answers{Items: items}}}
	}
	for name, sent := range map[string][]*wire.Reply{
		"too few":   {answers("1100")},
		"too many":  {answers("1100", "1010"), answers("1001")},
		"no word":   {answers("1100", "x")},
		"no answer": {word("1100")},
	} {
		f := connectToService(t, modern{scripted{script: sending(sent...)}})
		words, err := sdk.UnrankAll(t.Context(), f, p, []*big.Int{big.NewInt(0), big.NewInt(1)})
		if !errors.Is(err, ErrMalformed) || len(words) > 1 {
			t.Errorf("%s: %v, %v", name, words, err)
		}
	}
	pieces := piecesReply([]*wire.Piece{{To: 1}})
	for name, sent := range map[string][]*wire.Reply{
		"a lap first":   {word("1100"), pieces},
		"moves first":   {pieces, moves("\x01\x00")},
		"late pieces":   {pieces, word("1100"), pieces},
		"a broken word": {piecesReply([]*wire.Piece{{Word: "x"}})},
	} {
		f := connectToService(t, modern{scripted{script: sending(sent...)}})
		if err := sdk.Laps(t.Context(), f, p, new(lapList)); !errors.Is(err, ErrMalformed) {
			t.Errorf("%s: %v", name, err)
		}
	}
}

type lapList struct {
	pieces []sdk.Piece
	laps   []*lrm.Path
}

func (l *lapList) Pieces(pieces []sdk.Piece) error {
	l.pieces = append(l.pieces, pieces...)
	return nil
}

func (l *lapList) Start(first lrm.Word) error {
	l.laps = append(l.laps, lrm.NewPath(first))
	return nil
}

func (l *lapList) Moves(moves []lrm.Move) error { return l.laps[len(l.laps)-1].Append(moves...) }

func TestTheLapsOfALiftSpellItsEnumeration(t *testing.T) {
	f := connectToService(t, &server{family: w3singletrack.New()})
	for _, p := range []sdk.Params{{N: 13, W: 3}, {N: 13, W: 10}} {
		var l lapList
		if err := sdk.Laps(t.Context(), f, p, &l); err != nil {
			t.Fatal(err)
		}
		var spelt []lrm.Word
		for _, piece := range l.pieces {
			for i := piece.From; i <= piece.To; i++ {
				spelt = append(spelt, l.laps[piece.Lap].Word(int(i)).Rotate(piece.Rotation))
			}
		}
		if !slices.EqualFunc(spelt, wordsOf(t, f, p, 0), lrm.Word.Equal) {
			t.Errorf("%v: the laps spell another code", p)
		}
	}
	f = connectToService(t, &server{family: w2construction1.New()})
	if err := sdk.Laps(t.Context(), f, sdk.Params{N: 7, W: 2}, new(lapList)); !errors.Is(err, errors.ErrUnsupported) {
		t.Errorf("a code without laps gives %v", err)
	}
}
