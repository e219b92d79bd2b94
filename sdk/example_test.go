package sdk_test

import (
	"context"
	"fmt"

	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/lrm"
)

// walker is the code in which a single 1 walks round the ring.
type walker struct{ n int }

func (c walker) First() lrm.Word                   { return lrm.NewWord(c.n, 0) }
func (c walker) Next(v lrm.Word) (lrm.Move, error) { return lrm.Move(v.Ones()[0]), nil }

func ExampleNew() {
	family := sdk.New(sdk.Info{Name: "walker", Version: "1"},
		func(_ context.Context, p sdk.Params) (sdk.Claims, error) {
			if p.W != 1 {
				return sdk.Claims{}, sdk.Errorf(sdk.ErrNotServed, "serves only w = 1")
			}
			return sdk.Claims{Cyclic: sdk.Yes}, nil
		},
		func(_ context.Context, p sdk.Params) (walker, error) { return walker{p.N}, nil })

	// Weight 3 comes through the mirror.
	_ = sdk.Walk(context.Background(), family, sdk.Params{N: 4, W: 3}, sdk.Range{}, func(v lrm.Word) bool {
		fmt.Println(v)
		return true
	})
	// Output:
	// 1110
	// 1101
	// 1011
	// 0111
}

func ExampleLift() {
	// 11000 and 10100 stand for the two necklaces of (5,2), and the second move leads to 01100.
	path, _ := sdk.NewNecklacePath(lrm.NewWord(5, 0, 1), []lrm.Move{1, 0})
	code, _ := sdk.Lift(path)
	index, _ := code.Rank(lrm.NewWord(5, 0, 3))
	fmt.Println(code.Size(), index)
	// Output: 10 7
}
