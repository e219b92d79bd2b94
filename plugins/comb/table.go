package comb

import (
	"context"
	"math"
	"math/big"
	"math/bits"
	"sort"

	"github.com/lrmhost/lrmhost/sdk"
)

// A table counts how often the lap makes move 1 before each plane.
type table struct {
	*shape
	levels []level    // S[j], for j in 3..w−1
	starts []*big.Int // by μ: the count before its first plane, if there were no trim
}

// A level is S[j]. Its entry (R, r) is the cost of a plane of that slack and residue whose digits
// from j on are 0, and of all the planes that differ from it only in those digits.
//
// The entries lie end to end, since a big.Int for each would take four times the memory.
type level struct {
	w, width int
	limbs    []big.Word
}

func (s level) entry(slack, r int) []big.Word {
	at := (slack*s.w + r%s.w) * s.width
	return s.limbs[at : at+s.width : at+s.width]
}

// view points z at an entry, and returns it. It must not be changed.
func (s level) view(z *big.Int, slack, r int) *big.Int { return z.SetBits(s.entry(slack, r)) }

// widths returns how many limbs hold any entry of each level. With i digits free there are at most
// C(R+i, i) planes, and none costs more than n²/w.
func widths(n, w int) []int {
	slack := float64(zeroPlane(n, w, 1).slack())
	log := math.Log2(float64(n) * float64(n) / float64(w))
	widths := make([]int, w)
	for j := w - 1; j >= 3; j-- {
		widths[j] = int(log)/bits.UintSize + 1
		log += math.Log2(1 + slack/float64(w-j))
	}
	return widths
}

func tableBytes(n, w int) float64 {
	const headroom = 2 // the garbage collector lets the heap double
	limbs := 1.0       // for the grid that gives the size
	for _, width := range widths(n, w) {
		limbs += float64(width)
	}
	entries := float64(zeroPlane(n, w, 1).slack()+1) * float64(w)
	return headroom * entries * limbs * bits.UintSize / 8
}

func newTable(ctx context.Context, s *shape) (*table, error) {
	t := &table{shape: s, levels: make([]level, s.w)}
	maxSlack := zeroPlane(s.n, s.w, 1).slack()
	widths := widths(s.n, s.w)
	for j := s.w - 1; j >= 3; j-- {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		sdk.Report(ctx, sdk.Progress{Stage: "tabulating", Done: uint64(s.w - 1 - j), Total: uint64(s.w - 3)})
		t.levels[j] = level{w: s.w, width: widths[j], limbs: make([]big.Word, (maxSlack+1)*s.w*widths[j])}
		for slack := range maxSlack + 1 {
			for r := range s.w {
				t.fill(j, slack, r)
			}
		}
	}
	t.starts = []*big.Int{nil, integer(0)}
	for mu := 1; mu < lastMu(s.n, s.w); mu++ {
		p := zeroPlane(s.n, s.w, mu)
		next := new(big.Int).Add(t.starts[mu], integer(1))
		t.starts = append(t.starts, next.Add(next, t.levels[3].view(new(big.Int), p.slack(), p.residue())))
	}
	return t, nil
}

// fill sets S[j](R, r) = S[j+1](R, r) + S[j](R−1, r+j−1): digit j is 0, or it is not.
func (t *table) fill(j, slack, r int) {
	sum := t.levels[j].entry(slack, r)
	if j == t.w-1 {
		sum[0] = big.Word(cost(t.w, slack, r))
		return
	}
	copy(sum, t.levels[j+1].entry(slack, r))
	if slack == 0 {
		return
	}
	var total, carry uint
	for i, limb := range t.levels[j].entry(slack-1, r+j-1) {
		total, carry = bits.Add(uint(sum[i]), uint(limb), carry)
		sum[i] = big.Word(total)
	}
}

// before returns how often the lap makes move 1 before it enters p.
func (t *table) before(p plane) *big.Int {
	if p.isFirst() {
		return integer(0)
	}
	count := new(big.Int).Sub(t.starts[p.mu], integer(t.trim))
	if !p.isZero() {
		count.Add(count, integer(1))
	}
	zero := zeroPlane(t.n, t.w, p.mu)
	slack, r := zero.slack(), zero.residue()
	var entry big.Int
	for j := 3; j <= t.w-2; j++ {
		count.Add(count, t.levels[j].view(&entry, slack, r))
		slack -= p.digits[j]
		r += (j - 1) * p.digits[j]
		count.Sub(count, t.levels[j].view(&entry, slack, r))
	}
	return count
}

// latest returns the last plane p with before(p) ≤ limit, or the first plane if there is none.
func (t *table) latest(limit *big.Int) plane {
	rest := new(big.Int).Add(limit, integer(t.trim))
	later := t.starts[2:]
	p := zeroPlane(t.n, t.w, 1+sort.Search(len(later), func(i int) bool { return later[i].Cmp(rest) > 0 }))
	rest.Sub(rest, t.starts[p.mu])
	rest.Sub(rest, integer(1))
	slack, r := p.slack(), p.residue()
	var entry, least big.Int
	for j := 3; j <= t.w-2; j++ {
		// The planes whose digit j is u or more must cost at least this.
		least.Sub(t.levels[j].view(&entry, slack, r), rest)
		p.digits[j] = sort.Search(slack, func(below int) bool {
			u := below + 1
			return t.levels[j].view(&entry, slack-u, r+(j-1)*u).Cmp(&least) < 0
		})
		slack -= p.digits[j]
		r += (j - 1) * p.digits[j]
		rest.Sub(t.levels[j].view(&entry, slack, r), &least)
	}
	return p
}
