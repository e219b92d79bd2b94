package proof

import (
	"math"

	"github.com/lrmhost/lrmhost/sdk/lrm"
)

// A numberer follows a word, and gives the number of its necklace.
//
// It works on the side of the mirror that has k ≤ n/2 ones. Seen from one of them, the j-th next is
// at a distance d_j, and this view is low if k·d_j ≥ n·j for every j. A necklace's number is the
// least rank of its low views. docs/laps.md has the details.
type numberer struct {
	n, k     int
	mirrored bool
	// below[j*n+d] counts the ways to begin a low view with d_1 … d_j so that d_j < d.
	// A view's rank is the sum of its entries for 0 < j < k.
	below []uint64
	limit uint64 // the number of low views

	at    []int   // the 1s in order round the ring; positions grow without being taken mod n
	which []uint8 // by position mod n: the place in at of the 1 there
	views []view  // the low ones
}

// A view is the ring as one 1 sees it, and its rank.
type view struct {
	origin int
	rank   uint64
}

// newNumberer returns nil if the numbers might not fit in 62 bits.
func newNumberer(n, w int) *numberer {
	k := min(w, n-w)
	if k > 62 || lrm.Words(n, k).BitLen() > 62 {
		return nil
	}
	below := make([]uint64, k*n+1)
	for j := 1; j < k; j++ {
		for d := 1; d < n; d++ {
			below[j*n+d+1] = below[j*n+d]
			switch {
			case k*d < n*j: // no low view has this distance
			case j == 1:
				below[j*n+d+1]++
			default:
				below[j*n+d+1] += below[(j-1)*n+d]
			}
		}
	}
	return &numberer{n: n, k: k, mirrored: k != w, below: below, limit: max(below[k*n], 1), which: make([]uint8, n)}
}

// LapsBytes returns the memory that [Laps] takes beside its itinerary. It is +Inf if the necklaces
// are too many to number.
func LapsBytes(n, w int) float64 {
	x := newNumberer(n, w)
	if x == nil {
		return math.Inf(1)
	}
	return float64(x.limit/8 + 8*uint64(len(x.below)))
}

// Finder returns a function that says how many of some legal moves lead from a word into the
// necklace of v, or −1 if none do.
func Finder(v lrm.Word) func(from lrm.Word, moves []lrm.Move) int {
	x := newNumberer(v.Len(), v.Weight())
	x.start(v)
	wanted, _ := x.number()
	return func(from lrm.Word, moves []lrm.Move) int {
		x.start(from)
		for i := 0; ; i++ {
			if number, _ := x.number(); number == wanted {
				return i
			}
			if i == len(moves) {
				return -1
			}
			x.move(moves[i])
		}
	}
}

// start takes a word of the right length and weight.
func (x *numberer) start(v lrm.Word) {
	if x.mirrored {
		v = v.Mirror()
	}
	x.at = v.Ones()
	for i, position := range x.at {
		x.which[position] = uint8(i)
	}
	x.findLowViews()
}

// number returns the number of the word's necklace, and whether that has full period.
// A word is periodic just when two of its 1s have the same view.
func (x *numberer) number() (number uint64, full bool) {
	number = x.views[0].rank
	full = true
	for _, v := range x.views[1:] {
		if v.rank <= number {
			full = v.rank < number
			number = v.rank
		}
	}
	return number, full
}

// move makes a move, which must be legal.
func (x *numberer) move(m lrm.Move) {
	if x.mirrored {
		m = m.Mirror(x.n)
	}
	to := int(m) + 1
	if to == x.n {
		to = 0
	}
	i := int(x.which[m])
	x.which[to] = uint8(i)
	x.at[i]++
	// Its surplus has risen. If others are lowest they stay so, and one term changes in each of their ranks.
	kept := x.views[:0]
	for _, v := range x.views {
		if v.origin != i {
			entry := x.entry(v.origin, i)
			v.rank += x.below[entry] - x.below[entry-1]
			kept = append(kept, v)
		}
	}
	x.views = kept
	if len(kept) == 0 {
		x.findLowViews()
	}
}

// findLowViews ranks the views from the lowest 1s, which are just the low views.
func (x *numberer) findLowViews() {
	lowest := math.MaxInt
	for i := range x.at {
		lowest = min(lowest, x.surplus(i))
	}
	x.views = x.views[:0]
	for origin := range x.at {
		if x.surplus(origin) != lowest {
			continue
		}
		v := view{origin: origin}
		for i := range x.at {
			v.rank += x.below[x.entry(origin, i)]
		}
		x.views = append(x.views, v)
	}
}

func (x *numberer) surplus(i int) int { return x.k*(x.at[i]-x.at[0]) - x.n*i }

// entry returns j*n + d_j for the 1 at place i, seen from the one at origin.
func (x *numberer) entry(origin, i int) int {
	behind := (i - origin) >> 8 & 1 // 1 if i < origin; a branch here would be mispredicted
	j := i - origin + behind*x.k
	d := x.at[i] - x.at[origin] + behind*x.n
	return j*x.n + d
}
