package faulty

import (
	"math/big"

	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/lrm"
)

// EndingAt returns the train, with a Next that ends the code at an index.
func EndingAt(index int64) sdk.CodeFamily {
	return sdk.New(printedInfo("ending"), trainClaims, func(_ ctx, p par) (endingCode, error) {
		sound := trainCode{n: p.N, w: p.W}
		return endingCode{RankedCode: sound, last: sound.Unrank(big.NewInt(index))}, nil
	})
}

type endingCode struct {
	sdk.RankedCode
	last lrm.Word
}

func (c endingCode) Next(v lrm.Word) (lrm.Move, error) {
	if v.Equal(c.last) {
		return 0, sdk.ErrEndOfCode
	}
	return c.RankedCode.Next(v)
}

// FallingShort returns w3singletrack with sound laps and no ranks, whose enumeration has only so many words.
func FallingShort(words uint64) sdk.CodeFamily {
	sound := w3()
	return struct {
		sdk.CodeFamily
		sdk.Lapper
	}{
		Lapper: sound.(sdk.Lapper),
		CodeFamily: &family{sound: sound, enumerate: func(c ctx, p par, r sdk.Range, sink sdk.Sink) error {
			if r.Limit == 0 || r.Limit > words {
				r.Limit = words
			}
			return sound.Enumerate(c, p, r, sink)
		}},
	}
}

// Claiming returns the train, which claims one size for every case.
func Claiming(size *big.Int) sdk.CodeFamily {
	return withClaims(train, func(_ par, c *sdk.Claims) { c.Size = size })()
}
