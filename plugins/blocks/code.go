package blocks

import (
	"math/big"
	"slices"
	"sync/atomic"

	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/lrm"
)

type code struct {
	shape
	alphabet    alphabet
	sequence    deBruijn
	b, slots, n int
	firstSum    int // of the blocks in the first word
	recent      atomic.Pointer[bookmark]
}

// A bookmark is the place that was last asked about. Finding a round can take a tenth of a second,
// and whoever counts asks next about a word just ahead.
type bookmark struct {
	walker *walker // never advanced
	index  *big.Int
}

func newCode(s shape) *code {
	c := &code{
		shape:    s,
		alphabet: alphabet{m: s.m, u: s.u, all: lrm.Words(s.m, s.u)},
		sequence: newDeBruijn(s.k, s.t),
		b:        s.m + 2,
		slots:    s.k + 2,
	}
	c.n = c.b * c.slots
	c.firstSum = c.round(new(big.Int)).heldSum()
	return c
}

// A walker is a place in the code: round i, in which s_i becomes s_(i+k+1), and how far it has got.
type walker struct {
	*code
	blocks []block  // s_i … s_(i+k+1)
	i      *big.Int // never changed in place
	more   reader
	slot   int // where s_i started
	moving int // which of its 1s is walking; they go from the last to the first
	at     int // where that is, from the start of the slot
}

func (c *code) round(i *big.Int) *walker {
	w := &walker{code: c, i: i, more: c.sequence.seek(i), slot: c.slotOf(i)}
	for range c.slots {
		w.blocks = append(w.blocks, c.alphabet.block(w.more.next()))
	}
	w.moving = c.u + 1
	w.at = c.b - 1
	return w
}

func (w *walker) clone() *walker {
	twin := *w
	twin.blocks = slices.Clone(w.blocks)
	twin.more.x = slices.Clone(w.more.x)
	return &twin
}

func (w *walker) heldSum() (sum int) {
	for _, b := range w.blocks[:w.k+1] {
		sum += b.sum()
	}
	return sum
}

// index returns the index of a word of round i, from the sum of the positions of its 1s in their
// slots. A round is longer than the mean by as much as its new block's 1s lie further right than its
// old one's, and those differences telescope.
func (c *code) index(i *big.Int, sum int) *big.Int {
	index := new(big.Int).Mul(i, integer(c.roundMoves()))
	return index.Add(index, integer(sum-c.firstSum))
}

// advance makes up to limit moves of the walking 1. It returns the first, and how many it made.
func (w *walker) advance(limit int) (first, count int) {
	first = w.slot*w.b + w.at
	goal := w.b + w.blocks[w.k+1][w.moving]
	count = min(limit, goal-w.at)
	w.at += count
	if w.at < goal {
		return first, count
	}
	w.moving--
	if w.moving < 0 {
		w.blocks = append(w.blocks[1:], w.alphabet.block(w.more.next()))
		w.i = new(big.Int).Add(w.i, one)
		w.slot = (w.slot + w.slots - 1) % w.slots
		w.moving = w.u + 1
	}
	w.at = w.blocks[0][w.moving]
	return first, count
}

func (w *walker) skip(moves int) {
	for moves > 0 {
		_, count := w.advance(moves)
		moves -= count
	}
}

func (w *walker) word() lrm.Word {
	ones := []int{w.slot*w.b + w.at}
	add := func(slot int, b block) {
		for _, p := range b {
			ones = append(ones, slot*w.b+p)
		}
	}
	add(w.slot, w.blocks[0][:w.moving])
	add(w.slot+1, w.blocks[w.k+1][w.moving+1:])
	for j := 1; j <= w.k; j++ {
		add(w.slot-j, w.blocks[j])
	}
	return lrm.NewWord(w.n, ones...)
}

// walkerAt starts k+1 rounds before the mean would put the index, which is early enough, since no
// block's sum is a whole round more than another's. It starts from the bookmark if that is no further back.
func (c *code) walkerAt(index *big.Int) *walker {
	i := new(big.Int).Quo(index, integer(c.roundMoves()))
	i.Sub(i, integer(c.k+1))
	from := c.recent.Load()
	if from == nil || from.index.Cmp(index) > 0 || from.walker.i.Cmp(i) < 0 {
		w := c.round(i)
		from = &bookmark{walker: w, index: c.index(i, w.heldSum())}
	}
	w := from.walker.clone()
	w.skip(int(new(big.Int).Sub(index, from.index).Int64()))
	c.recent.Store(&bookmark{walker: w.clone(), index: new(big.Int).Set(index)})
	return w
}

// find returns the walker that stands at v, and its index.
func (c *code) find(v lrm.Word) (*walker, *big.Int, bool) {
	contents := make([]block, c.slots)
	sum := 0
	for _, p := range v.Ones() {
		contents[p/c.b] = append(contents[p/c.b], p%c.b)
		sum += p % c.b
	}
	content := func(slot int) block { return contents[(slot+c.slots)%c.slots] }
	slot := 0 // the slot after it is being filled, and so is the last that is not a block
	for slot < c.slots && (c.alphabet.holds(content(slot+1)) || !c.alphabet.holds(content(slot+2))) {
		slot++
	}
	if slot == c.slots {
		return nil, nil, false
	}
	var atRest []block
	for j := 1; j <= c.k; j++ {
		atRest = append(atRest, content(slot-j))
	}
	i, found := c.roundOf(atRest, slot)
	if !found {
		return nil, nil, false
	}
	index := c.index(i, sum+c.b*len(content(slot+1)))
	if index.Sign() < 0 || index.Cmp(c.size) >= 0 {
		return nil, nil, false
	}
	w := c.walkerAt(index)
	return w, index, w.word().Equal(v)
}

// roundOf returns the round in which a slot empties while these k blocks are at rest. The blocks give
// its place in the de Bruijn sequence, and the slot gives it mod k+2.
func (c *code) roundOf(atRest []block, slot int) (*big.Int, bool) {
	if mark := c.recent.Load(); mark != nil {
		if w := mark.walker; w.slot == slot && slices.EqualFunc(w.blocks[1:c.k+1], atRest, slices.Equal) {
			return w.i, true
		}
	}
	var window []*big.Int
	for _, b := range atRest {
		if !c.alphabet.holds(b) {
			return nil, false
		}
		window = append(window, c.alphabet.symbol(b))
	}
	if slices.MaxFunc(window, (*big.Int).Cmp).Cmp(c.t) >= 0 {
		return nil, false
	}
	i := c.sequence.position(window)
	i.Mod(i.Sub(i, one), c.sequence.length)
	for ; i.Cmp(c.rounds) < 0; i.Add(i, c.sequence.length) {
		if c.slotOf(i) == slot {
			return i, true
		}
	}
	return nil, false
}

// slotOf returns the slot that empties in round i.
func (c *code) slotOf(i *big.Int) int {
	slot := new(big.Int).Sub(integer(c.k), i)
	return int(slot.Mod(slot, integer(c.slots)).Int64())
}

func (c *code) First() lrm.Word                { return c.Unrank(new(big.Int)) }
func (c *code) Size() *big.Int                 { return c.size }
func (c *code) Unrank(index *big.Int) lrm.Word { return c.walkerAt(index).word() }

func (c *code) Rank(v lrm.Word) (*big.Int, bool) {
	_, index, in := c.find(v)
	return index, in
}

func (c *code) Next(v lrm.Word) (lrm.Move, error) {
	w, _, in := c.find(v)
	if !in {
		return 0, sdk.ErrNotInCode
	}
	move, _ := w.advance(1)
	return lrm.Move(move % c.n), nil
}

func (c *code) Stream(from *big.Int) func([]lrm.Move) {
	w := c.walkerAt(from)
	return func(moves []lrm.Move) {
		for len(moves) > 0 {
			first, count := w.advance(len(moves))
			for i := range count {
				moves[i] = lrm.Move((first + i) % c.n)
			}
			moves = moves[count:]
		}
	}
}
