package faulty

import (
	"errors"
	"math/big"

	"github.com/lrmhost/lrmhost/plugins/balanced"
	"github.com/lrmhost/lrmhost/plugins/sweep"
	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/lrm"
)

// schemeFaults are those of families that serve (s,t,n) schemes.
var schemeFaults = []WrongFamily{
	{Name: "unrealizable", Case: "weight/s=3,t=3,n=3", New: func() sdk.CodeFamily {
		return editing(permutations(), func(_ par, path *lrm.Path) (lrm.Word, []lrm.Move) {
			return lrm.NewWord(path.Word(0).Len(), 1), path.Moves() // c0 > c2 > c1 > c0
		})
	}},
	{Name: "idle-push", Case: "moves/s=3,t=3,n=3", New: func() sdk.CodeFamily { return pushingTwice(permutations()) }},
	{Name: "state-twice", InProcess: true, Case: "distinct/s=3,t=3,n=3", New: func() sdk.CodeFamily {
		return editing(permutations(), func(_ par, path *lrm.Path) (lrm.Word, []lrm.Move) {
			return path.Word(0), append(path.Moves(), path.Moves()[0])
		})
	}},
	{Name: "state-rank", Case: "rank/s=5,t=5,n=5", New: func() sdk.CodeFamily {
		return &family{sound: permutations(), rank: func(_ par, i *big.Int, err error) (*big.Int, error) { return lowBits(i, 6), err }}
	}},
	{Name: "state-count", Long: true, InProcess: true, Case: "size/s=1,t=2,n=6", New: withClaims(anyWeight, func(_ par, c *sdk.Claims) {
		c.Size = plus(c.Size, 1)
	})},
	{Name: "factorial-uint64", InProcess: true, Case: "size/s=21,t=21,n=21", New: func() sdk.CodeFamily { return wrapping(permutations, 64) }},
	{Name: "takes-any-state", Long: true, InProcess: true, Case: "outside/s=1,t=2,n=6", New: func() sdk.CodeFamily {
		return &family{sound: anyWeight(), next: func(_ par, _ lrm.Word, m lrm.Move, err error) (lrm.Move, error) {
			if errors.Is(err, sdk.ErrNotInCode) {
				return 0, nil
			}
			return m, err
		}}
	}},
	{Name: "one-scheme", Long: true, InProcess: true, Case: "moves/s=2,t=5,n=12", New: func() sdk.CodeFamily {
		return chosen(sweep.New(), pushingTwice(sweep.New()), func(p par) bool { return p.Scheme == sdk.Scheme{S: 2, T: 5} && p.N == 12 })
	}},
}

// pushingTwice returns a family that ends by pushing the same cell again.
func pushingTwice(sound sdk.CodeFamily) sdk.CodeFamily {
	return editing(sound, func(_ par, path *lrm.Path) (lrm.Word, []lrm.Move) {
		moves := path.Moves()
		return path.Word(0), append(moves, moves[len(moves)-1])
	})
}

// These declare one scheme each, which spares a test the survey of the others.
func permutations() sdk.CodeFamily { return declaring(balanced.New(), "n,n") }
func anyWeight() sdk.CodeFamily    { return declaring(sweep.New(), "1,2") }

func declaring(sound sdk.CodeFamily, scheme string) sdk.CodeFamily {
	return &family{sound: sound, info: func(info *sdk.Info) { info.Schemes = []string{scheme} }}
}
