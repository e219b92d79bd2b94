package sdk

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"

	"github.com/lrmhost/lrmhost/sdk/lrm"
)

// A NecklacePath is the G′ of Lemma 11: a Gray code g_0 … g_(N′−1) whose words lie in distinct
// necklaces of full period, with one more move that leads to a rotation E^ℓ g_0.
// It may also be a [Streamer] and a [Stepper]. [NewNecklacePath] makes one from a list of moves.
type NecklacePath interface {
	// Len returns N′.
	Len() *big.Int
	// At returns g_i and the move from it, for i in 0..N′−1.
	At(i *big.Int) (lrm.Word, lrm.Move)
	// Locate returns the i and k with v = E^k g_i, and false if the necklace of v is not on the path.
	Locate(v lrm.Word) (i *big.Int, k int, ok bool)
}

// Lift applies Lemma 11. It returns the cyclic single-track code G′, E^ℓ G′, …, E^((n−1)ℓ) G′ of
// n·N′ words, which is also a [Streamer] and a [LappedCode]. If gcd(ℓ, n) ≠ 1 the lift would close
// early, and the error is [ErrNotServed].
func Lift(path NecklacePath) (RankedCode, error) {
	length := path.Len()
	if length.Sign() <= 0 {
		return nil, Errorf(ErrWrongCode, "the path of necklaces is empty")
	}
	end, closing := path.At(new(big.Int).Sub(length, big.NewInt(1)))
	end = end.Clone()
	if err := shiftOne(&end, closing); err != nil {
		return nil, err
	}
	n := end.Len()
	i, shift, ok := path.Locate(end)
	if !ok || i.Sign() != 0 {
		return nil, Errorf(ErrWrongCode, "the path of necklaces ends at %s, which is no rotation of its first word", end)
	}
	if g := lrm.GCD(shift, n); g != 1 {
		return nil, Errorf(ErrNotServed, "Lemma 11 needs gcd(n, ℓ) = 1, but gcd(%d, %d) = %d", n, shift, g)
	}
	inverse := new(big.Int).ModInverse(big.NewInt(int64(shift)), big.NewInt(int64(n)))
	return &lifted{path: path, length: length, n: n, shift: int64(shift), inverse: inverse.Int64()}, nil
}

// shiftOne makes a constant-weight move in place, or says why it is illegal.
func shiftOne(v *lrm.Word, m lrm.Move) error {
	if v.Apply(m) {
		return nil
	}
	words, err := spaceOfWord(*v)
	if err != nil {
		return err
	}
	return illegal(words, *v, m, words.Apply(v, m))
}

const maxKeptLap = 1 << 21

type lifted struct {
	path           NecklacePath
	length         *big.Int
	n              int
	shift, inverse int64 // ℓ and 1/ℓ mod n
}

func (c *lifted) First() lrm.Word { return c.Unrank(new(big.Int)) }

func (c *lifted) Size() *big.Int { return new(big.Int).Mul(c.length, big.NewInt(int64(c.n))) }

func (c *lifted) Next(v lrm.Word) (lrm.Move, error) { return step(c, v) }

func (c *lifted) Step(v lrm.Word) (lrm.Move, bool) {
	if stepper, ok := c.path.(Stepper); ok {
		return stepper.Step(v)
	}
	i, k, ok := c.path.Locate(v)
	if !ok {
		return 0, false
	}
	_, m := c.path.At(i)
	moves := []lrm.Move{m}
	lrm.RotateMoves(moves, k, c.n)
	return moves[0], true
}

func (c *lifted) Rank(v lrm.Word) (*big.Int, bool) {
	i, k, ok := c.path.Locate(v)
	if !ok {
		return nil, false
	}
	index := big.NewInt(int64(k) * c.inverse)
	index.Mod(index, big.NewInt(int64(c.n)))
	return index.Add(index.Mul(index, c.length), i), true
}

// split returns the place on the path of the word at an index, and how far its lap is rotated.
func (c *lifted) split(index *big.Int) (i *big.Int, k int) {
	lap, i := new(big.Int).QuoRem(index, c.length, new(big.Int))
	return i, int(lap.Int64() * c.shift % int64(c.n))
}

func (c *lifted) Unrank(index *big.Int) lrm.Word {
	i, k := c.split(index)
	v, _ := c.path.At(i)
	return v.Rotate(k)
}

func (c *lifted) Stream(from *big.Int) func([]lrm.Move) {
	i, k := c.split(from)
	fill, left := c.lap(i)
	var kept []lrm.Move // a short path is listed once and then copied
	wholeLap := func() (func([]lrm.Move), uint64) {
		if kept == nil {
			fill, length := c.lap(new(big.Int))
			if length > maxKeptLap {
				return fill, length
			}
			kept = make([]lrm.Move, length)
			fill(kept)
		}
		return replay(kept), uint64(len(kept))
	}
	return func(moves []lrm.Move) {
		for len(moves) > 0 {
			if left == 0 {
				fill, left = wholeLap()
				k = (k + int(c.shift)) % c.n
			}
			part := moves[:min(left, uint64(len(moves)))]
			fill(part)
			lrm.RotateMoves(part, k, c.n)
			moves = moves[len(part):]
			left -= uint64(len(part))
		}
	}
}

// Laps gives the path as the one lap, which the itinerary takes in each of its n rotations.
func (c *lifted) Laps(ctx context.Context, sink LapSink) error {
	if !c.length.IsInt64() {
		return errors.ErrUnsupported
	}
	last := c.length.Uint64() - 1
	pieces := make([]Piece, c.n)
	for lap := range pieces {
		pieces[lap] = Piece{Rotation: int(int64(lap) * c.shift % int64(c.n)), To: last}
	}
	if err := sink.Pieces(pieces); err != nil {
		return err
	}
	if err := sink.Start(c.First()); err != nil {
		return err
	}
	fill, _ := c.lap(new(big.Int))
	return pour(ctx, fill, last, sink)
}

// lap streams the path from g_i, and says how many moves it has left.
func (c *lifted) lap(i *big.Int) (fill func([]lrm.Move), left uint64) {
	left = math.MaxUint64
	if rest := new(big.Int).Sub(c.length, i); rest.IsUint64() {
		left = rest.Uint64()
	}
	if s, ok := c.path.(Streamer); ok {
		return s.Stream(i), left
	}
	one := big.NewInt(1)
	return func(moves []lrm.Move) {
		for j := range moves {
			_, moves[j] = c.path.At(i)
			i.Add(i, one)
		}
	}, left
}

// NewNecklacePath returns the path that starts at first and makes the given moves, the last of
// which leads to a rotation of first. It checks the moves and the necklaces, and keeps a table of
// them; a path too long for that implements [NecklacePath] by formula.
func NewNecklacePath(first lrm.Word, moves []lrm.Move) (NecklacePath, error) {
	p := &necklaceTable{path: lrm.NewPath(first), places: make(map[string][2]int, len(moves))}
	v := first.Clone()
	for i, m := range moves {
		rep, k := v.Necklace()
		if at, seen := p.places[rep.String()]; seen {
			return nil, Errorf(ErrWrongCode, "words %d and %d of the path lie in one necklace, that of %s", at[0], i, rep)
		}
		if v.Period() != v.Len() {
			return nil, Errorf(ErrWrongCode, "word %d of the path, %s, does not have full period", i, v)
		}
		p.places[rep.String()] = [2]int{i, k}
		if err := shiftOne(&v, m); err != nil {
			return nil, fmt.Errorf("word %d of the path: %w", i, err)
		}
	}
	return p, p.path.Append(moves...)
}

type necklaceTable struct {
	path   *lrm.Path
	places map[string][2]int // by necklace: i, and the rotation of g_i
}

func (p *necklaceTable) Len() *big.Int { return big.NewInt(int64(len(p.places))) }

func (p *necklaceTable) At(i *big.Int) (lrm.Word, lrm.Move) {
	return p.path.Word(int(i.Int64())), p.path.Moves()[i.Int64()]
}

func (p *necklaceTable) Locate(v lrm.Word) (*big.Int, int, bool) {
	rep, k := v.Necklace()
	at, ok := p.places[rep.String()]
	if !ok {
		return nil, 0, false
	}
	return big.NewInt(int64(at[0])), (k - at[1] + v.Len()) % v.Len(), true
}

func (p *necklaceTable) Stream(from *big.Int) func([]lrm.Move) {
	return replay(p.path.Moves()[from.Int64():])
}
