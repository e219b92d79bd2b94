package faulty

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/lrm"
)

// Right lists sound families of the kinds that no bundled one is.
var Right = map[string]func() sdk.CodeFamily{
	"ranked": train,
	"unranked": func() sdk.CodeFamily {
		return unrankedTrain(func(size int) *big.Int { return big.NewInt(int64(size)) })
	},
	"unsized": func() sdk.CodeFamily { return unrankedTrain(func(int) *big.Int { return nil }) },
	"options": func() sdk.CodeFamily { return optional(sdk.Option{Name: "side", Default: "left"}, "", "left", "right") },
}

func trainClaims(_ ctx, p par) (sdk.Claims, error) {
	if p.N < p.W+3 {
		return sdk.Claims{}, sdk.Errorf(sdk.ErrNotServed, "the train needs n ≥ w+3")
	}
	return sdk.Claims{Size: big.NewInt(int64(p.N * p.W))}, nil
}

// trainCode is a train of w ones that creeps round the ring, front first. It serves nearly every
// cell, with n·w words, and all its answers are quick.
type trainCode struct{ n, w int }

func train() sdk.CodeFamily {
	return sdk.New(printedInfo("train"), trainClaims, func(_ ctx, p par) (trainCode, error) { return trainCode{n: p.N, w: p.W}, nil })
}

func (c trainCode) First() lrm.Word { return c.Unrank(new(big.Int)) }

func (c trainCode) Size() *big.Int { return big.NewInt(int64(c.n * c.w)) }

func (c trainCode) move(index int) lrm.Move { return lrm.Move((index/c.w + c.w - 1 - index%c.w) % c.n) }

func (c trainCode) Next(v lrm.Word) (lrm.Move, error) {
	index, _ := c.Rank(v)
	return c.move(int(index.Int64())), nil
}

func (c trainCode) Unrank(index *big.Int) lrm.Word {
	i := int(index.Int64())
	ones := make([]int, c.w)
	for j := range ones {
		ones[j] = i/c.w + j
		if j >= c.w-i%c.w {
			ones[j]++
		}
	}
	return lrm.NewWord(c.n, ones...)
}

func (c trainCode) Rank(v lrm.Word) (*big.Int, bool) {
	ones := v.Ones()
	k := slices.IndexFunc(ones, func(j int) bool { return !v.Bit(j-1) && !v.Bit(j-2) })
	if k < 0 {
		return nil, false
	}
	waiting := 0
	for v.Bit(ones[k] + waiting) {
		waiting++
	}
	index := big.NewInt(int64(ones[k]*c.w + c.w - waiting))
	return index, c.Unrank(index).Equal(v)
}

func (c trainCode) Stream(from *big.Int) func([]lrm.Move) {
	index := int(from.Int64())
	return func(moves []lrm.Move) {
		for i := range moves {
			moves[i] = c.move(index + i)
		}
		index += len(moves)
	}
}

// unranked hides a family's rank and unrank.
type unranked struct{ sdk.CodeFamily }

// unrankedTrain returns the train without ranks, claiming what size makes of its true size.
func unrankedTrain(size func(int) *big.Int) sdk.CodeFamily {
	return unranked{withClaims(train, func(_ par, c *sdk.Claims) { c.Size = size(int(c.Size.Int64())) })()}
}

// optional returns the train with an option, which takes the given values or with none takes any.
// Its last move is illegal under the value bad.
func optional(o sdk.Option, bad string, values ...string) sdk.CodeFamily {
	info := printedInfo("optional")
	info.Options = []sdk.Option{o}
	sound := sdk.New(info, func(c ctx, p par) (sdk.Claims, error) {
		if value, given := p.Options[o.Name]; given && len(values) > 0 && !slices.Contains(values, value) {
			return sdk.Claims{}, sdk.Errorf(sdk.ErrBadInput, "%s must be one of %s", o.Name, fmt.Sprint(values))
		}
		if p.N > 12 { // the options are tried late in the plan, and on small cases
			return sdk.Claims{}, sdk.Errorf(sdk.ErrNotServed, "needs n ≤ 12")
		}
		return trainClaims(c, p)
	}, func(_ ctx, p par) (trainCode, error) { return trainCode{n: p.N, w: p.W}, nil })
	return wrongWhere(sound, func(p par) bool { return bad != "" && p.Options[o.Name] == bad })
}
