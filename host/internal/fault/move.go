package fault

import (
	"fmt"
	"math/big"
	"strings"

	"github.com/lrmhost/lrmhost/host/internal/cases"
	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/lrm"
)

// IllegalMove returns the fault of a move that v cannot make, with its likely cause if one fits.
func IllegalMove(step *big.Int, v lrm.Word, m lrm.Move) *Fault {
	j := int(m)
	n := v.Len()
	if j >= n {
		return Newf("moves", step, "move %d from %s is out of range for n = %d%s", j, v, n, likelyCause(v, j))
	}
	return Newf("moves", step, "move %d from %s is illegal: bits %d and %d are %s, not 10%s",
		j, Near{v, m}, j, (j+1)%n, bits(v, j, j+2), likelyCause(v, j))
}

// IllegalIn is [IllegalMove] for a state of p, whose space has refused the move for a cause.
func IllegalIn(p sdk.Params, step *big.Int, v lrm.Word, m lrm.Move, cause error) *Fault {
	if cases.Resolve(p).FixedWeight {
		return IllegalMove(step, v, m)
	}
	return In(p, "moves", step, "move %d from %s is illegal: %v", m, v, cause)
}

func likelyCause(v lrm.Word, j int) string {
	const rule = "move j takes the 1 at bit j, counted from 0, to bit j+1"
	n := v.Len()
	before := lrm.Move((j + n - 1) % n)
	after := lrm.Move((j + 1) % n)
	switch {
	case j > n:
		return "; take moves mod n"
	case j == n:
		return "; moves are counted from 0 and taken mod n, so this one may be off by one"
	case !v.Bit(j) && v.Bit(j+1) && v.CanMove(before):
		return fmt.Sprintf("; it may be off by one (move %d is legal), or meant to move a 1 left: %s", before, rule)
	case !v.Bit(j) && v.Bit(j+1):
		return "; it may be meant to move a 1 left, but " + rule
	case v.CanMove(before):
		return fmt.Sprintf("; it may be off by one (move %d is legal): %s", before, rule)
	case v.CanMove(after):
		return fmt.Sprintf("; it may be off by one (move %d is legal): %s", after, rule)
	}
	return ""
}

// Near is a word as an argument of [Newf]. If it is long, the text shows the part around a move.
type Near struct {
	Word lrm.Word
	Move lrm.Move
}

func (near Near) String() string {
	const reach = 30
	v := near.Word
	j := int(near.Move)
	if v.Len() <= shownBits || v.Weight() <= shownOnes || j >= v.Len() {
		return short(v)
	}
	return fmt.Sprintf("…%s[%s]%s… (the part around bit %d)", bits(v, j-reach, j), bits(v, j, j+2), bits(v, j+2, j+2+reach), j)
}

// bits returns the bits of v from one position up to another, which may lie up to a turn outside the ring.
func bits(v lrm.Word, from, to int) string {
	return strings.Repeat(v.String(), 3)[v.Len()+from : v.Len()+to]
}
