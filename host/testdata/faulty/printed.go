package faulty

import (
	"errors"
	"math/big"

	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/lrm"
)

var errNoRule = errors.New("no rule applies")

func printedInfo(name string) sdk.Info {
	return sdk.Info{Name: name, Version: "1", Summary: "As printed", Citation: "M. Schwartz, arXiv:1002.1436"}
}

// construction1 is Construction 1 exactly as the paper prints it.
type construction1 struct{ n int }

func printed1() sdk.CodeFamily {
	return sdk.New(printedInfo("printed1"), func(_ ctx, p par) (sdk.Claims, error) {
		if p.W != 2 || p.N%2 == 0 {
			return sdk.Claims{}, sdk.Errorf(sdk.ErrNotServed, "needs w = 2 and odd n")
		}
		return sdk.Claims{Size: lrm.Words(p.N, 2)}, nil
	}, func(_ ctx, p par) (construction1, error) { return construction1{p.N}, nil })
}

func (c construction1) First() lrm.Word { return lrm.NewWord(c.n, 0, 1) }

func (c construction1) Next(v lrm.Word) (lrm.Move, error) {
	n := c.n
	ones := v.Ones()
	k, l := ones[1]-ones[0], ones[0]
	if k > (n-1)/2 {
		k, l = n-k, ones[1]
	}
	var next lrm.Word
	switch rows := (n - 1) / 2; {
	case k%2 == 1 && k < rows:
		next = lrm.NewWord(n, l, l+k+1)
	case k%2 == 1:
		next = lrm.NewWord(n, l+(n+1)/2, l+(n+1)/2+k)
		if next.Equal(lrm.NewWord(n, -(k-1)/2, -(k-1)/2+k)) {
			return 0, sdk.ErrEndOfCode // the last row is done
		}
	case l < n-k/2:
		next = lrm.NewWord(n, l+1, l+k)
	case l == n-k/2 && k == rows:
		return 0, sdk.ErrEndOfCode
	case l == n-k/2:
		next = lrm.NewWord(n, l, l+k+1)
	default:
		return 0, errNoRule
	}
	m, _ := v.MoveTo(next)
	return m, nil
}

// construction2 is Construction 2 exactly as the paper prints it, with the sizes of Theorem 16.
type construction2 struct{ n int }

func printed2() sdk.CodeFamily {
	return sdk.New(printedInfo("printed2"), func(_ ctx, p par) (sdk.Claims, error) {
		n := p.N
		length := (n*n - []int{5, 7, 9}[n%9/3]*n + []int{18, 22, 24, 30, 30, 28, 36, 32, 26}[n%9]) / 6
		if p.W != 3 || n < 9 || lrm.GCD(n, length/3) != 1 {
			return sdk.Claims{}, sdk.Errorf(sdk.ErrNotServed, "Theorem 16 does not apply")
		}
		return sdk.Claims{Size: big.NewInt(int64(n * length)), Cyclic: sdk.Yes}, nil
	}, func(_ ctx, p par) (construction2, error) { return construction2{p.N}, nil })
}

func (c construction2) First() lrm.Word { return lrm.NewWord(c.n, 0, 1, 2) }

func (c construction2) Next(v lrm.Word) (lrm.Move, error) {
	n := c.n
	third := n / 3
	at := v.Ones()
	gap := func(i int) int { return (at[(i+1)%3] - at[i] + n) % n }
	for gap(1) > third || gap(2) <= third {
		at = append(at[1:], at[0])
	}
	switch d0, d1, d2 := gap(0), gap(1), gap(2); {
	case d0 == 1 && d1 < third/3*3, d1%3 == 2 && d2 > third+1:
		return lrm.Move(at[2]), nil
	case d1%3 == 0, d1%3 == 2 && d2 == third+1:
		return lrm.Move(at[1]), nil
	case d1%3 == 1 && d0 > 2:
		return lrm.Move(at[0]), nil
	}
	return 0, errNoRule // the closing rule is for (1, 2, n−3), which the first rule has taken
}
