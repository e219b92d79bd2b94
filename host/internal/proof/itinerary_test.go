package proof

import (
	"testing"

	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/lrm"
)

// Random codes seldom come this near to a single track.
func TestTheTrackNeedsOneShiftAndTheSamePlaces(t *testing.T) {
	t.Parallel()
	v := lrm.NewWord(3, 0)
	for name, c := range map[string]struct {
		pieces []sdk.Piece
		want   bool
	}{
		"a lift":          {[]sdk.Piece{{To: 1}, {Rotation: 2, To: 1}, {Rotation: 1, To: 1}}, true},
		"begun in a lap":  {[]sdk.Piece{{From: 1, To: 1}, {Rotation: 1, To: 1}, {Rotation: 2, To: 1}, {}}, true},
		"single words":    {[]sdk.Piece{{Word: v}, {Word: v.Rotate(1)}, {Word: v.Rotate(2)}}, true},
		"another lap":     {[]sdk.Piece{{}, {Rotation: 1}, {Rotation: 2, Lap: 1}}, false},
		"another place":   {[]sdk.Piece{{}, {Rotation: 1}, {Rotation: 2, From: 1, To: 1}}, false},
		"a word off laps": {[]sdk.Piece{{}, {Rotation: 1}, {Word: v}}, false},
		"two shifts": {[]sdk.Piece{
			{}, {Lap: 1}, {Rotation: 1}, {Lap: 1, Rotation: 2}, {Rotation: 2}, {Lap: 1, Rotation: 1},
		}, false},
	} {
		it := Itinerary{n: 3}
		for _, piece := range c.pieces {
			it.add(piece)
		}
		if it.singleTrack() != c.want {
			t.Errorf("%s: want %v", name, c.want)
		}
	}
}
