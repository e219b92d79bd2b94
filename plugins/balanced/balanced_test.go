package balanced_test

import (
	"errors"
	"math/big"
	"slices"
	"testing"

	"github.com/lrmhost/lrmhost/host/simulate"
	"github.com/lrmhost/lrmhost/plugins/balanced"
	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/space"
	"github.com/lrmhost/lrmhost/sdk/space/testdata/naive"
)

func permutations(n int) sdk.Params { return apart(n, n) }

func TestEveryPermutationWithSmallJumps(t *testing.T) {
	want := 1
	for n := 2; n <= 7; n++ {
		want *= n
		c := naive.Run(t, balanced.New(), permutations(n))
		if len(c.States) != want || c.MaxJump > n+1 {
			t.Errorf("n = %d: %d states, and a jump of %d", n, len(c.States), c.MaxJump)
		}
		if n == 4 && !slices.Equal(c.States[:6], []string{"[1,4,2,3]", "[3,1,4,2]", "[2,3,1,4]", "[4,2,3,1]", "[2,4,3,1]", "[1,2,4,3]"}) {
			t.Errorf("n = 4 begins %v", c.States[:6])
		}
	}
}

func apart(t, n int) sdk.Params { return sdk.Params{N: n, Scheme: sdk.Scheme{S: t, T: t}} }

func TestEveryStateOfWindowsThatDoNotOverlap(t *testing.T) {
	t.Parallel()
	for _, c := range []struct{ t, n, size int }{
		{2, 4, 4}, {2, 6, 8}, {2, 18, 512}, {3, 6, 36}, {3, 9, 216}, {3, 12, 1296}, {4, 8, 576}, {5, 10, 14400},
	} {
		cycle := naive.Run(t, balanced.New(), apart(c.t, c.n))
		if len(cycle.States) != c.size || cycle.MaxJump > c.t+1 {
			t.Errorf("%+v: %d states, and a jump of %d", c, len(cycle.States), cycle.MaxJump)
		}
	}
}

func TestCarriesThroughManyWindows(t *testing.T) {
	t.Parallel()
	for _, p := range []sdk.Params{apart(2, 200), apart(4, 64), apart(20, 60), apart(21, 63)} {
		claims, err := balanced.New().Parameters(t.Context(), p)
		if err != nil {
			t.Fatal(err)
		}
		// Half way, every digit but the highest carries.
		half := new(big.Int).Rsh(claims.Size, 1)
		naive.Stretch(t, balanced.New(), p, half.Sub(half, big.NewInt(9)), 19)
	}
}

func TestWindowsThatOverlapAreRefused(t *testing.T) {
	_, err := balanced.New().Parameters(t.Context(), sdk.Params{N: 8, Scheme: sdk.Scheme{S: 2, T: 4}})
	if !errors.Is(err, sdk.ErrNotServed) {
		t.Error(err)
	}
}

func TestRank219(t *testing.T) {
	p := permutations(6)
	windows, _ := p.Windows()
	v, _ := windows.Parse("[2,5,4,3,6,1]")
	if index, err := sdk.Rank(t.Context(), balanced.New(), p, v); err != nil || index.Int64() != 219 {
		t.Error(index, err)
	}
}

func TestLargeN(t *testing.T) {
	for _, n := range []int{256, space.MaxT} {
		size := new(big.Int).MulRange(1, int64(n))
		// A third of the way, nearly every level of the recursion takes a step.
		third := new(big.Int).Div(size, big.NewInt(3))
		naive.Stretch(t, balanced.New(), permutations(n), third.Sub(third, big.NewInt(300)), 600)
	}
}

func TestTheSimulatorAgreesWithPlainLevels(t *testing.T) {
	p := permutations(5)
	r, err := simulate.Family(t.Context(), balanced.New(), p, simulate.Options{Levels: 1000})
	if err != nil || r.Stopped != "saturated" || r.JumpBound != nil || r.MaxJump != naive.Run(t, balanced.New(), p).MaxJump {
		t.Fatalf("%+v, %v", r, err)
	}
	// Under (n,n,n) each push makes a new highest level.
	if r.Increments != 1000-5 {
		t.Errorf("%d increments", r.Increments)
	}
	path, _ := sdk.Stretch(t.Context(), balanced.New(), p, sdk.Range{})
	windows, _ := p.Windows()
	list, err := simulate.List(t.Context(), path, simulate.Options{Levels: 1000, Windows: windows})
	if err != nil || list.JumpBound != nil || !slices.Equal(list.FinalLevels, r.FinalLevels) {
		t.Errorf("as a list: %+v, %v", list, err)
	}
}
