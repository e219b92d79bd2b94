package conformance_test

import (
	"errors"
	"regexp"
	"slices"
	"testing"

	"github.com/lrmhost/lrmhost/host"
	"github.com/lrmhost/lrmhost/host/conformance"
	"github.com/lrmhost/lrmhost/plugins/tide"
	"github.com/lrmhost/lrmhost/plugins/w1"
	"github.com/lrmhost/lrmhost/sdk"
)

func TestATallWordIsShownWithItsStep(t *testing.T) {
	t.Parallel()
	p := sdk.Params{N: 64, W: 32, Height: 6}
	o := conformance.Options{Cases: []sdk.Params{p}, Effort: 0.01}
	got := failures(t, inProcess("f", wrongFamily("ignores-height").New), o)
	if len(got) != 1 || got[0].Case != "height/n=64,w=32,height=6" || got[0].Words[0].Height() != 7 || got[0].Step == "" {
		t.Fatalf("%+v", got)
	}
	if want := "lrmhost conformance f --effort 0.01 -n 64 -w 32 --height 6 --run '^height/'"; got[0].Command != want {
		t.Errorf("got %s, want %s", got[0].Command, want)
	}
}

func TestHeightsNarrowTheSurveyToThoseWhoDeclareThem(t *testing.T) {
	t.Parallel()
	sources := []host.Source{host.InProcess(w1.New()), host.InProcess(tide.New())}
	o := conformance.Options{Heights: []int{5, 9}, Effort: 0.005, Filter: regexp.MustCompile("^(serves|height)")}
	got, err := conformance.Run(t.Context(), sources, o)
	if err != nil || len(got) < 10 || got[0].Outcome != conformance.Skipped || got[1].Family != "tide" {
		t.Fatalf("%+v, %v", got, err)
	}
	for _, r := range got[2:] {
		if r.Outcome != conformance.Pass || !slices.Contains(o.Heights, r.MaxHeight) {
			t.Errorf("%+v", r)
		}
	}
	if _, err := conformance.Run(t.Context(), sources[:1], o); !errors.Is(err, sdk.ErrBadInput) {
		t.Errorf("with nothing to check: %v", err)
	}
	if _, err := conformance.Run(t.Context(), sources, conformance.Options{Heights: []int{2}}); !errors.Is(err, sdk.ErrBadInput) {
		t.Errorf("at height 2: %v", err)
	}
}
