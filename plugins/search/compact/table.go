package compact

import (
	"github.com/lrmhost/lrmhost/plugins/search/internal/ballot"
	"github.com/lrmhost/lrmhost/plugins/search/internal/setup"
	"github.com/lrmhost/lrmhost/sdk/lrm"
	"github.com/lrmhost/lrmhost/sdk/pages"
)

// An entry is all that the search keeps of a necklace: the move that the cover makes from it, and
// above that a price during the auction, or a state afterwards.
type entry uint16

const (
	moveMask = 1<<ballot.MoveBits - 1

	free     entry = 0 // a tail that no head has, or a hole
	withheld entry = 1<<16 - 1

	dearest = uint16(withheld>>ballot.MoveBits) - 1
)

func newEntry(price, move uint16) entry { return entry(price<<ballot.MoveBits | move) }

func (e entry) move() uint16  { return uint16(e & moveMask) }
func (e entry) price() uint16 { return uint16(e >> ballot.MoveBits) }

// covered reports whether the entry's number is that of a necklace in the cover.
func (e entry) covered() bool { return e != free && e != withheld }

// A table is a cycle cover of the necklaces, with an entry for each ballot number.
type table struct {
	ballot.Graph
	n, w    int
	entries []entry
}

// newTable returns a table in which nothing is matched yet, and the periodic necklaces are withheld.
func newTable(n, w int) *table {
	g := ballot.New(n, w)
	setup.Release(int(g.Numbers()))
	t := &table{Graph: g, n: n, w: w, entries: make([]entry, g.Numbers())}
	pages.AdviseHuge(t.entries)
	for times := 2; times <= w; times++ {
		if lrm.GCD(n, w)%times == 0 {
			t.withholdRepeats(times)
		}
	}
	return t
}

// withholdRepeats withholds the words that are some shorter word so many times over.
func (t *table) withholdRepeats(times int) {
	short := ballot.New(t.n/times, t.w/times)
	for number := range short.Numbers() {
		ones := short.Ones(short.Ballot(number))
		for len(ones) < t.w {
			ones = append(ones, ones[len(ones)-t.w/times]+t.n/times)
		}
		t.withhold(ones)
	}
}

// withhold keeps the necklace of the word with these 1s out of the cover.
func (t *table) withhold(ones []int) {
	v, _ := t.Locate(ones)
	t.entries[v.Number] = withheld
}

func (t *table) necklace(number int64) ballot.Necklace {
	return ballot.Necklace{Ballot: t.Ballot(number), Number: number}
}

// next returns the necklace that follows v in the cover.
func (t *table) next(v ballot.Necklace) ballot.Necklace {
	_, head, _ := t.Follow(v.Ballot, t.entries[v.Number].move())
	return head
}
