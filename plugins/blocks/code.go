package blocks

import (
	"math/big"
	"slices"

	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/lrm"
)

type code struct {
	shape
	alphabet    alphabet
	sequence    deBruijn
	b, slots, n int
	firstSum    int // of the blocks in the first word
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
	blocks []block // s_i … s_(i+k+1)
	more   func() *big.Int
	slot   int // where s_i started
	moving int // which of its 1s is walking; they go from the last to the first
	at     int // where that is, from the start of the slot
}

func (c *code) round(i *big.Int) *walker {
	w := &walker{code: c, more: c.sequence.seek(i)}
	w.slot = int(new(big.Int).Mod(new(big.Int).Sub(integer(c.k), i), integer(c.slots)).Int64())
	for range c.slots {
		w.blocks = append(w.blocks, c.alphabet.block(w.more()))
	}
	w.moving = c.u + 1
	w.at = c.b - 1
	return w
}

func (w *walker) heldSum() (sum int) {
	for _, b := range w.blocks[:w.k+1] {
		sum += b.sum()
	}
	return sum
}

// startOf returns the index at which round i starts. A round is longer than the mean by as much as
// its new block's 1s lie further right than its old one's, and those differences telescope.
func (w *walker) startOf(i *big.Int) *big.Int {
	index := new(big.Int).Mul(i, integer(w.roundMoves()))
	return index.Add(index, integer(w.heldSum()-w.firstSum))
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
		w.blocks = append(w.blocks[1:], w.alphabet.block(w.more()))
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
// block's sum is a whole round more than another's.
func (c *code) walkerAt(index *big.Int) *walker {
	i := new(big.Int).Quo(index, integer(c.roundMoves()))
	w := c.round(i.Sub(i, integer(c.k+1)))
	w.skip(int(i.Sub(index, w.startOf(i)).Int64()))
	return w
}

// find returns the walker that stands at v, and its index. The k slots at rest give the round's
// place in the de Bruijn sequence, and the slot in motion gives it mod k+2.
func (c *code) find(v lrm.Word) (*walker, *big.Int, bool) {
	contents := make([]block, c.slots)
	for _, p := range v.Ones() {
		contents[p/c.b] = append(contents[p/c.b], p%c.b)
	}
	content := func(slot int) block { return contents[(slot+c.slots)%c.slots] }
	slot := 0 // the slot after it is being filled, and so is the last that is not a block
	for slot < c.slots && (c.alphabet.holds(content(slot+1)) || !c.alphabet.holds(content(slot+2))) {
		slot++
	}
	var window []*big.Int
	for j := 1; j <= c.k; j++ {
		if !c.alphabet.holds(content(slot - j)) {
			return nil, nil, false
		}
		window = append(window, c.alphabet.symbol(content(slot-j)))
	}
	if slot == c.slots || slices.MaxFunc(window, (*big.Int).Cmp).Cmp(c.t) >= 0 {
		return nil, nil, false
	}
	i := c.sequence.position(window)
	i.Mod(i.Sub(i, one), c.sequence.length)
	for ; new(big.Int).Mod(new(big.Int).Add(i, integer(slot+2)), integer(c.slots)).Sign() != 0; i.Add(i, c.sequence.length) {
		if i.Cmp(c.rounds) >= 0 {
			return nil, nil, false
		}
	}
	w := c.round(i)
	index := w.startOf(i)
	moves := content(slot).sum() + content(slot+1).sum() + c.b*len(content(slot+1)) - w.blocks[0].sum()
	w.skip(moves)
	return w, index.Add(index, integer(moves)), w.slot == slot && w.word().Equal(v)
}

func (c *code) First() lrm.Word                { return c.round(new(big.Int)).word() }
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
