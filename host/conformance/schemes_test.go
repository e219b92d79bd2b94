package conformance_test

import (
	"context"
	"errors"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/lrmhost/lrmhost/host"
	"github.com/lrmhost/lrmhost/host/conformance"
	"github.com/lrmhost/lrmhost/plugins/balanced"
	"github.com/lrmhost/lrmhost/plugins/search/states"
	"github.com/lrmhost/lrmhost/plugins/w1"
	"github.com/lrmhost/lrmhost/sdk"
)

var (
	weightCase = sdk.Params{N: 4, W: 1}
	binaryCase = sdk.Params{N: 4, Scheme: sdk.Scheme{S: 1, T: 2}}
	fullCase   = sdk.Params{N: 4, Scheme: sdk.Scheme{S: 4, T: 4}}
)

// watched declares some schemes, and sees each request for claims with no SDK in front of it.
type watched struct {
	sdk.CodeFamily
	schemes []string
	see     func(sdk.Params)
}

func (w watched) Info(ctx context.Context) (sdk.Info, error) {
	info, err := w.CodeFamily.Info(ctx)
	info.Schemes = w.schemes
	return info, err
}

func (w watched) Parameters(ctx context.Context, p sdk.Params) (sdk.Claims, error) {
	w.see(p)
	return w.CodeFamily.Parameters(ctx, p)
}

func TestAFamilyIsNeverAskedAboutASchemeOrHeightThatItDoesNotDeclare(t *testing.T) {
	f := watched{CodeFamily: w1.New(), see: func(p sdk.Params) {
		if p.HasScheme() || p.Height != 0 {
			t.Errorf("asked about %v", p)
		}
	}}
	for _, cases := range [][]sdk.Params{nil, {weightCase, binaryCase, fullCase, {N: 2, W: 1, Height: 3}}} {
		if got := failures(t, bare(f), conformance.Options{Cases: cases, Effort: 0.001}); len(got) > 0 {
			t.Errorf("%+v", got)
		}
	}
}

func TestTheSurveyFollowsWhatIsDeclared(t *testing.T) {
	declared := []string{"25,30", "40,*"}
	var asked []string
	f := watched{CodeFamily: balanced.New(), schemes: declared, see: func(p sdk.Params) {
		asked = append(asked, p.String())
		if !(sdk.Info{Schemes: declared}).Covers(p) {
			t.Errorf("asked about %v", p)
		}
	}}
	run(t, bare(f), conformance.Options{Filter: regexp.MustCompile("^serves$")})
	for _, want := range []string{"-s 25 -t 30 -n 50", "-s 40 -t 41 -n 200"} {
		if !slices.Contains(asked, want) {
			t.Errorf("%s is not among %q", want, asked)
		}
	}
}

func TestCasesOfAnotherKindFailNoFamilyAndPassNone(t *testing.T) {
	sources := []host.Source{host.InProcess(w1.New()), host.InProcess(balanced.New())}
	for skipped, p := range []sdk.Params{fullCase, weightCase} {
		o := conformance.Options{Cases: []sdk.Params{p}, Filter: regexp.MustCompile("^serves$")}
		got, err := conformance.Run(t.Context(), sources, o)
		if err != nil || got[skipped].Outcome != conformance.Skipped || got[1-skipped].Outcome != conformance.Pass {
			t.Errorf("%v: %+v, %v", p, got, err)
		}
		if _, err := conformance.Run(t.Context(), sources[skipped:][:1], o); !errors.Is(err, sdk.ErrBadInput) {
			t.Errorf("%v, with nothing to check: %v", p, err)
		}
	}
}

func TestABadOptionOfAFamilyOfSchemesIsRefusedAtOnce(t *testing.T) {
	o := conformance.Options{Options: map[string]string{"seed": "many"}}
	if _, err := conformance.Run(t.Context(), []host.Source{host.InProcess(states.New())}, o); !errors.Is(err, sdk.ErrBadInput) {
		t.Error(err)
	}
}

func TestAFailureShowsItsSchemeAndPermutations(t *testing.T) {
	o := conformance.Options{Cases: []sdk.Params{fullCase}, Filter: regexp.MustCompile("^distinct/")}
	got := conformance.Summarize(run(t, inProcess("f", wrongFamily("state-twice").New), o))[0]
	if !strings.HasPrefix(got.Detail(), "at (4,4,4): step 24: [") || got.Command != "lrmhost conformance f -s 4 -t 4 -n 4 --run '^distinct/'" {
		t.Errorf("%s\n%s", got.Detail(), got.Command)
	}
}
