//go:build unix

package search_test

import (
	"fmt"
	"syscall"
	"testing"
	"time"

	"github.com/lrmhost/lrmhost/plugins/search/compact"
	"github.com/lrmhost/lrmhost/plugins/search/cover"
	"github.com/lrmhost/lrmhost/plugins/search/exact"
	"github.com/lrmhost/lrmhost/plugins/search/necklace"
	"github.com/lrmhost/lrmhost/plugins/search/states"
	"github.com/lrmhost/lrmhost/sdk"
)

func scheme(s, t, n int) sdk.Params { return sdk.Params{N: n, Scheme: sdk.Scheme{S: s, T: t}} }

var grid = []struct {
	name   string
	family func() sdk.CodeFamily
	cases  []sdk.Params
}{
	{"exact", exact.New, []sdk.Params{params(8, 4), params(16, 2), params(9, 3), params(9, 4, "cyclic=false")}},
	{"cover", cover.New, []sdk.Params{
		params(1024, 2), params(150, 3), params(60, 4), params(30, 5), params(22, 11), params(20, 10, "cyclic=false"),
		within(1024, 3), within(22, 4), within(22, 5), within(20, 8),
	}},
	{"necklace", necklace.New, []sdk.Params{
		params(63, 3), params(64, 4), params(64, 5), params(40, 6), params(27, 13),
		params(25, 3, "single-track=true"), params(24, 12, "single-track=true"), within(28, 4), within(28, 5), within(28, 6),
	}},
	{"compact", compact.New, []sdk.Params{
		params(65535, 2), params(180, 3), params(200, 3), params(301, 3), params(200, 4), params(120, 5), params(60, 6),
		params(40, 8), params(28, 14), params(29, 14),
	}},
	{"states", states.New, []sdk.Params{
		scheme(1, 2, 16), scheme(1, 3, 10), scheme(2, 2, 32), scheme(2, 3, 12), scheme(2, 5, 8), scheme(3, 4, 9),
		scheme(3, 5, 9), scheme(4, 6, 8), scheme(8, 8, 8),
	}},
}

func processorSeconds() float64 {
	var used syscall.Rusage
	_ = syscall.Getrusage(syscall.RUSAGE_SELF, &used) // it fails only on bad arguments
	return time.Duration(used.Utime.Nano() + used.Stime.Nano()).Seconds()
}

// The target is a processor time within a factor of 3 of the estimate. Nobody waits for a tenth of a
// second, so shorter times count as that.
func BenchmarkEstimates(b *testing.B) {
	const instant = 0.1
	for _, row := range grid {
		for _, p := range row.cases {
			b.Run(fmt.Sprint(row.name, " ", p), func(b *testing.B) {
				claims, err := row.family().Parameters(b.Context(), p)
				if err != nil {
					b.Fatal(err)
				}
				began := processorSeconds()
				for b.Loop() {
					if _, err := row.family().Efficiency(b.Context(), p); err != nil {
						b.Fatal(err)
					}
				}
				took := (processorSeconds() - began) / float64(b.N)
				b.ReportMetric(claims.Seconds, "estimated-s")
				b.ReportMetric(max(took, instant)/max(claims.Seconds, instant), "×estimate")
			})
		}
	}
}

func TestEverySearchGivesAnEstimate(t *testing.T) {
	for _, row := range grid {
		smallest := params(2, 1)
		if row.cases[0].HasScheme() {
			smallest = scheme(2, 2, 2)
		}
		for _, p := range append([]sdk.Params{smallest}, row.cases...) {
			if claims, err := row.family().Parameters(t.Context(), p); err != nil || !(claims.Seconds > 0) {
				t.Errorf("%s %v: %v s, %v", row.name, p, claims.Seconds, err)
			}
		}
	}
}

func TestWhichSearchesExpectToEndInTime(t *testing.T) {
	ctx := sdk.WithMemoryLimit(t.Context(), 1<<40)
	for _, c := range []struct {
		p      sdk.Params
		limit  time.Duration
		inTime bool
	}{
		{params(1024, 3), time.Minute, true},
		{params(1024, 4), time.Minute, false},
		{params(2048, 3), time.Minute, false},
		{params(4096, 4), time.Minute, false},
		{params(1000, 6), time.Minute, false},
		{params(36, 18), time.Minute, false},
		{params(36, 18), 5 * time.Minute, true},
		{within(28, 5), time.Minute, true},
		{within(32, 5), time.Minute, true},
	} {
		inTime := false
		for _, f := range strategies {
			claims, err := f().Parameters(ctx, c.p)
			inTime = inTime || err == nil && claims.Seconds <= c.limit.Seconds()
		}
		if inTime != c.inTime {
			t.Errorf("%v: some search expects to end within %v: %v", c.p, c.limit, inTime)
		}
	}
}
