package compare_test

import (
	"context"
	"errors"
	"fmt"
	"os"
	"strings"
	"testing"
	"time"

	"github.com/lrmhost/lrmhost/host"
	"github.com/lrmhost/lrmhost/host/compare"
	"github.com/lrmhost/lrmhost/host/testdata/faulty"
	"github.com/lrmhost/lrmhost/plugins/search/cover"
	"github.com/lrmhost/lrmhost/plugins/w3singletrack"
	"github.com/lrmhost/lrmhost/sdk"
)

func TestMain(m *testing.M) {
	faulty.ServeIfPlugin()
	os.Exit(m.Run())
}

func TestBrokenPluginsDoNotStopTheRest(t *testing.T) {
	check := faulty.WatchLeftovers(t)
	var sources []host.Source
	for _, p := range host.Discover([]string{faulty.Install(t, t.TempDir(), "crash-at-4", "hanger", "quitter", "sound")}) {
		sources = append(sources, p.Source(host.Config{Timeout: map[string]time.Duration{"hanger": time.Second}[p.Name]}))
	}
	results, err := compare.Run(t.Context(), sources, []sdk.Params{{N: 3, W: 1}, {N: 4, W: 1}, {N: 5, W: 1}})
	var got []string
	for _, r := range results {
		got = append(got, string(r.Status[0]))
	}
	if err != nil || strings.Join(got, "") != "vffv"+"fffv"+"vffv" || !strings.HasPrefix(results[9].Reason, "not tried, after 2 time-outs") {
		t.Errorf("%v: %v", err, results)
	}
	check()
}

func TestOptionsGoToTheFamiliesThatDeclareThem(t *testing.T) {
	sources := []host.Source{host.InProcess(cover.New()), host.InProcess(w3singletrack.New())}
	with := func(name, value string) []sdk.Params {
		return []sdk.Params{{N: 11, W: 3, Options: map[string]string{name: value}}}
	}
	if r, err := compare.Run(t.Context(), sources, with("seed", "2")); err != nil || r[0].Params.Options["seed"] != "2" || !r[1].Longest() {
		t.Errorf("%v, %v", r, err)
	}
	for _, cases := range [][]sdk.Params{with("sead", "2"), with("seed", "two")} {
		if _, err := compare.Run(t.Context(), sources, cases); !errors.Is(err, sdk.ErrBadInput) {
			t.Errorf("%v: %v", cases, err)
		}
	}
}

func ExampleRun() {
	sources := []host.Source{host.InProcess(w3singletrack.New()), host.InProcess(cover.New())}
	results, _ := compare.Run(context.Background(), sources, []sdk.Params{{N: 12, W: 3}})
	for _, r := range results {
		fmt.Println(r.Family, r.Status, r.Size, r.Longest())
	}
	// Output:
	// w3singletrack verified 180 false
	// search-cover verified 216 true
}
