package sdk_test

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strings"
	"testing"

	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/lrm"
	"github.com/lrmhost/lrmhost/sdk/space"
)

// odometer counts in binary reflected order on n/2 windows of two cells.
type odometer struct{ *space.Windows }

func (c odometer) First() lrm.Word { return lrm.NewWord(c.Bits()) }

func (c odometer) Next(v lrm.Word) (lrm.Move, error) {
	window := 0
	if v.Weight()%2 == 1 {
		window = min(v.Ones()[0]+1, c.Bits()-1)
	}
	if c.Above(v, 2*window, 2*window+1) {
		return c.Move(2*window + 1), nil
	}
	return c.Move(2 * window), nil
}

func noClaims(context.Context, sdk.Params) (sdk.Claims, error) { return sdk.Claims{}, nil }

func newOdometer() sdk.CodeFamily {
	return sdk.New(sdk.Info{Name: "odometer", Schemes: []string{"2,2"}}, noClaims, func(_ context.Context, p sdk.Params) (odometer, error) {
		windows, err := p.Windows()
		return odometer{windows}, err
	})
}

func ExampleParams_Windows() {
	p := sdk.Params{N: 4, Scheme: sdk.Scheme{S: 2, T: 2}}
	windows, _ := p.Windows()
	_ = sdk.Walk(context.Background(), newOdometer(), p, sdk.Range{}, func(v lrm.Word) bool {
		fmt.Println(windows.Format(v))
		return true
	})
	// Output:
	// [2,1] [2,1]
	// [1,2] [2,1]
	// [1,2] [1,2]
	// [2,1] [1,2]
}

func TestARuleServesAScheme(t *testing.T) {
	ctx := t.Context()
	f := newOdometer()
	p := sdk.Params{N: 10, Scheme: sdk.Scheme{S: 2, T: 2}}
	path, err := sdk.Stretch(ctx, f, p, sdk.Range{})
	if err != nil || path.Len() != 32 {
		t.Fatal(path, err)
	}
	if e, err := f.Efficiency(ctx, p); err != nil || e.Ratio != 1 {
		t.Error(e, err)
	}
	states, _ := p.Space()
	listed, err := sdk.FromStates(ctx, states, func(yield func(lrm.Word) bool) { _ = sdk.Walk(ctx, f, p, sdk.Range{}, yield) })
	if err != nil {
		t.Fatal(err)
	}
	for i := range path.Len() {
		v, unrankErr := sdk.Unrank(ctx, f, p, big.NewInt(int64(i)))
		index, rankErr := sdk.Rank(ctx, f, p, v)
		m, nextErr := f.Next(ctx, p, v)
		if err := errors.Join(unrankErr, rankErr, nextErr); err != nil || index.Int64() != int64(i) || !listed.Unrank(index).Equal(v) {
			t.Fatalf("word %d, %s, has rank %v; %v", i, v, index, err)
		}
		if err := states.Apply(&v, m); err != nil || !v.Equal(path.Word((i+1)%32)) {
			t.Fatalf("word %d leads to %s; %v", i, v, err)
		}
	}
	if _, err := f.Next(ctx, p, lrm.NewWord(10, 0)); !errors.Is(err, sdk.ErrBadInput) {
		t.Errorf("a word of another length: %v", err)
	}
}

func TestAFamilySeesOnlyWhatItCovers(t *testing.T) {
	scheme := func(s, t, n int) sdk.Params { return sdk.Params{N: n, Scheme: sdk.Scheme{S: s, T: t}} }
	cases := []sdk.Params{{N: 4, W: 2}, scheme(1, 2, 4), scheme(1, 4, 4), scheme(4, 4, 4), scheme(4, 4, 8)}
	for schemes, want := range map[string]string{
		"":      "-n 4 -w 2",
		"w n,n": "-n 4 -w 2; -s 4 -t 4 -n 4",
		"1,*":   "-s 1 -t 2 -n 4; -s 1 -t 4 -n 4",
		"*,*":   "-s 1 -t 2 -n 4; -s 1 -t 4 -n 4; -s 4 -t 4 -n 4; -s 4 -t 4 -n 8",
	} {
		var seen []string
		claims := func(_ context.Context, p sdk.Params) (sdk.Claims, error) {
			seen = append(seen, p.String())
			return sdk.Claims{}, nil
		}
		f := sdk.New(sdk.Info{Name: "f", Schemes: strings.Fields(schemes)}, claims, func(context.Context, sdk.Params) (odometer, error) { return odometer{}, nil })
		for _, p := range cases {
			if _, err := f.Parameters(t.Context(), p); errors.Is(err, sdk.ErrNotServed) == slices.Contains(seen, p.String()) {
				t.Errorf("%q, %v: %v", schemes, p, err)
			}
		}
		for _, p := range []sdk.Params{scheme(3, 4, 4), scheme(1, 1, 4), scheme(0, 2, 4), {N: 4, W: 2, Scheme: sdk.Scheme{S: 1, T: 2}}} {
			if _, err := f.Parameters(t.Context(), p); !errors.Is(err, sdk.ErrBadInput) {
				t.Errorf("%q, %v: %v", schemes, p, err)
			}
		}
		if got := strings.Join(seen, "; "); got != want {
			t.Errorf("a family of %q is asked about %s", schemes, got)
		}
	}
	for _, entry := range []string{"", "1", "1,", "0,2", "01,2", "s,t", "1,2,n"} {
		if (sdk.Info{Name: "f", Schemes: []string{entry}}).Check() == nil {
			t.Errorf("the scheme %q is accepted", entry)
		}
	}
}

// slip is a rule for the one 1 of 10000.
type slip func(v lrm.Word) lrm.Move

func (slip) First() lrm.Word                     { return lrm.NewWord(5, 0) }
func (s slip) Next(v lrm.Word) (lrm.Move, error) { return s(v), nil }

func (s slip) size(ctx context.Context) error {
	f := sdk.New(sdk.Info{Name: "slip"}, noClaims, func(context.Context, sdk.Params) (slip, error) { return s, nil })
	_, err := f.Efficiency(ctx, sdk.Params{N: 5, W: 1})
	return err
}

func TestMessagesGiveTheLikelyCause(t *testing.T) {
	for want, rule := range map[string]slip{
		"move 0 is legal, so this one may be off by one": func(v lrm.Word) lrm.Move { return lrm.Move(v.Ones()[0] + 1) },
		"never to the left": func(v lrm.Word) lrm.Move { return lrm.Move(v.Ones()[0]+4) % 5 },
		"Next changed the word that it was given, from 10000 to 01000": func(v lrm.Word) lrm.Move {
			m := lrm.Move(v.Ones()[0])
			v.Apply(m)
			return m
		},
	} {
		if err := rule.size(t.Context()); !errors.Is(err, sdk.ErrWrongCode) || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v; want %q", err, want)
		}
	}
}

func TestAPanicNamesItsWordAndPlace(t *testing.T) {
	defer func() {
		lines := strings.Split(fmt.Sprint(recover()), "\n")
		if len(lines) < 3 || !strings.HasSuffix(lines[0], "with length 2, in Next of 00100") || !strings.Contains(lines[2], "/schemes_test.go:") {
			t.Errorf("the panic is %q", lines)
		}
	}()
	_ = slip(func(v lrm.Word) lrm.Move { return []lrm.Move{0, 1}[v.Ones()[0]] }).size(t.Context())
}
