package balanced_test

import (
	"math/big"
	"slices"
	"testing"

	"github.com/lrmhost/lrmhost/host/simulate"
	"github.com/lrmhost/lrmhost/plugins/balanced"
	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/space"
	"github.com/lrmhost/lrmhost/sdk/space/testdata/naive"
)

func permutations(n int) sdk.Params { return sdk.Params{N: n, Scheme: sdk.Scheme{S: n, T: n}} }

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
