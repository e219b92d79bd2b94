package conformance_test

import (
	"bytes"
	"cmp"
	"context"
	"encoding/xml"
	"errors"
	"fmt"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/lrmhost/lrmhost/host"
	"github.com/lrmhost/lrmhost/host/conformance"
	"github.com/lrmhost/lrmhost/host/testdata/faulty"
	"github.com/lrmhost/lrmhost/plugins/w1"
	"github.com/lrmhost/lrmhost/plugins/w2construction1"
	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/lrm"
)

func TestMain(m *testing.M) {
	faulty.ServeIfPlugin()
	os.Exit(m.Run())
}

func inProcess(name string, newFamily func() sdk.CodeFamily) host.Source {
	return host.Source{Name: name, Ref: name, Open: func(context.Context) (sdk.CodeFamily, func(), error) {
		return sdk.WithMirror(newFamily()), func() {}, nil
	}}
}

// bare serves a family without the checks that the SDK puts in front of it.
func bare(f sdk.CodeFamily) host.Source {
	return host.Source{Open: func(context.Context) (sdk.CodeFamily, func(), error) { return f, func() {}, nil }}
}

func process(t *testing.T, name string) host.Source {
	t.Helper()
	config := host.Config{StartTimeout: time.Minute}
	if name == "hanger" {
		config.Timeout = 2 * time.Second
	}
	return host.Discover([]string{faulty.Install(t, t.TempDir(), name)})[0].Source(config)
}

func wrongFamily(name string) faulty.WrongFamily {
	return faulty.Wrong[slices.IndexFunc(faulty.Wrong, func(w faulty.WrongFamily) bool { return w.Name == name })]
}

// run runs the default plan whole, however busy the machine is, unless o has a budget.
func run(t *testing.T, source host.Source, o conformance.Options) []conformance.Result {
	t.Helper()
	o.Budget = cmp.Or(o.Budget, time.Hour)
	results, err := conformance.Run(t.Context(), []host.Source{source}, o)
	if err != nil {
		t.Fatal(err)
	}
	return results
}

// failures returns the results that are neither passed nor skipped.
func failures(t *testing.T, source host.Source, o conformance.Options) []conformance.Result {
	t.Helper()
	return slices.DeleteFunc(run(t, source, o), func(r conformance.Result) bool {
		return r.Outcome == conformance.Pass || r.Outcome == conformance.Skipped
	})
}

func checkOf(wrong faulty.WrongFamily) string {
	check, _, _ := strings.Cut(wrong.Case, "/")
	return check
}

func wantCaught(t *testing.T, wrong faulty.WrongFamily) {
	t.Parallel()
	only := conformance.Options{Filter: regexp.MustCompile("^" + checkOf(wrong) + "(/|$)")}
	got := failures(t, inProcess(wrong.Name, wrong.New), only)
	if len(got) != 1 || got[0].Case != wrong.Case || got[0].Outcome != conformance.Fail {
		t.Fatalf("want a failure of %s, got %+v", wrong.Case, got)
	}
	if wrong.InProcess {
		return
	}
	// What its command names must fail too, across the process boundary.
	only.Budget = time.Nanosecond // a check of the whole family needs only the start of the survey
	if got[0].N > 0 {
		only.Cases = []sdk.Params{{N: got[0].N, W: got[0].W, Height: got[0].MaxHeight, Scheme: sdk.Scheme{S: got[0].S, T: got[0].T}}}
		only.Budget = 0
	}
	if name, value, tried := strings.Cut(got[0].Tried, "="); tried {
		only.Options = map[string]string{name: value}
	}
	again := failures(t, process(t, wrong.Name), only)
	if len(again) != 1 || again[0].N != got[0].N || again[0].Outcome != conformance.Fail {
		t.Errorf("as a process: %+v", again)
	}
}

func TestEachWrongFamilyIsCaughtByItsCheck(t *testing.T) {
	caught := map[string]bool{}
	for _, wrong := range faulty.Wrong {
		if !wrong.Long {
			caught[checkOf(wrong)] = true
			t.Run(wrong.Name, func(t *testing.T) { wantCaught(t, wrong) })
		}
	}
	for _, r := range failures(t, bare(faulty.Unguarded()), conformance.Options{Effort: 0.01}) {
		caught[r.Check] = r.Outcome == conformance.Fail
	}
	warning := host.InProcess(w1.New())
	warning.Warnings = func() []string { return []string{"cylic is no claim"} }
	for _, r := range failures(t, warning, conformance.Options{Filter: regexp.MustCompile("^warnings$"), Budget: time.Nanosecond}) {
		caught[r.Check] = r.Outcome == conformance.Fail
	}
	for _, c := range conformance.Checks() {
		if !caught[c.Name] {
			t.Errorf("no wrong family shows that the check %s can fail", c.Name)
		}
	}
}

func TestAFailureSaysWhereAndHowToSeeItAgain(t *testing.T) {
	o := conformance.Options{Filter: regexp.MustCompile("^distinct/")}
	got := failures(t, inProcess("my plugin", wrongFamily("late-repeat").New), o)[0]
	if want := "20 [0100001] lrmhost conformance 'my plugin' -n 7 -w 2 --run '^distinct/'"; fmt.Sprint(got.Step, " ", got.Words, " ", got.Command) != want {
		t.Errorf("got %+v, want %s", got, want)
	}
}

func TestTheCommandForACheckOfTheWholeFamilyKeepsTheNamedCases(t *testing.T) {
	for check, want := range map[string]string{"serves": "-n 8 -w 4", "refusals": "-n 8,9 -w 4"} {
		o := conformance.Options{Cases: []sdk.Params{{N: 8, W: 4}, {N: 9, W: 4}}, Filter: regexp.MustCompile("^" + check + "$")}
		failed := failures(t, inProcess("f", wrongFamily("no-reason").New), o)
		got := failed[len(failed)-1] // serves always runs, and comes first
		if got.Command != "lrmhost conformance f "+want+" --run '^"+check+"$'" {
			t.Errorf("got %s, want it with %s", got.Command, want)
		}
	}
}

func TestAWrongFirstWordIsAtStep0(t *testing.T) {
	o := conformance.Options{Filter: regexp.MustCompile("^weight/")}
	if got := failures(t, inProcess("long-word", wrongFamily("long-word").New), o)[0]; got.Step != "0" {
		t.Errorf("got %+v", got)
	}
}

func TestNoAnswerIsNotAWrongAnswer(t *testing.T) {
	defer faulty.WatchLeftovers(t)()
	for _, name := range []string{"quitter", "crasher", "hanger"} {
		got := failures(t, process(t, name), conformance.Options{Cases: []sdk.Params{{N: 5, W: 1}}, Filter: regexp.MustCompile("^moves/")})
		if len(got) != 1 || got[0].Outcome != conformance.CouldNotRun {
			t.Errorf("%s: %+v", name, got)
		}
	}
}

func TestOneCrashIsReportedOnceAndNoCheckPassesBeyondIt(t *testing.T) {
	results := run(t, process(t, "crasher"), conformance.Options{Cases: []sdk.Params{{N: 5, W: 1}, {N: 6, W: 1}}})
	reports := 0
	for _, s := range conformance.Summarize(results) {
		if s.Outcome == conformance.CouldNotRun {
			reports++
		}
		if s.Outcome == conformance.Pass && s.N > 0 {
			t.Errorf("%s passes", s.Case)
		}
	}
	if reports != 1 {
		t.Errorf("%d reports", reports)
	}
}

func TestACheckThatAFaultKeptFromACaseDoesNotPass(t *testing.T) {
	o := conformance.Options{Cases: []sdk.Params{{N: 5, W: 2}, {N: 7, W: 2}}, Filter: regexp.MustCompile("^next/")}
	got := conformance.Summarize(run(t, inProcess("f", wrongFamily("late-repeat").New), o))[0]
	if got.Outcome != conformance.Skipped || got.Detail() != "1 passed; did not reach (7,2)" {
		t.Errorf("%s: %s", got.Outcome, got.Detail())
	}
}

func TestRightFamiliesRaiseNoAlarm(t *testing.T) { wantNoAlarm(t, conformance.Options{Effort: 0.01}) }

func wantNoAlarm(t *testing.T, o conformance.Options) {
	for name, newFamily := range faulty.Right {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			o.Test(t, newFamily)
		})
	}
}

func TestCoverageCountsWhatWasRead(t *testing.T) {
	// The codes have 10 and 1,125,750 words, and the last is past any read.
	o := conformance.Options{Cases: []sdk.Params{{N: 5, W: 2}, {N: 1501, W: 2}, {N: 2501, W: 2}}}
	got := *run(t, host.InProcess(w2construction1.New()), o)[0].Coverage
	if got.Served != 3 || got.Read != 3 || got.Whole != 2 || got.EveryWord != 1 || got.Longest != 1501*750 || got.OutOfTime {
		t.Errorf("%+v", got)
	}
	if !strings.Contains(got.NotCovered, "the rest of 1 long code, from (2501,2) on") {
		t.Error(got.NotCovered)
	}
}

// plodding takes for ever to build any code past n = 5, and says so.
func plodding() sdk.CodeFamily {
	info := sdk.Info{Name: "plodding", Version: "1", Summary: "s", Citation: "c"}
	return sdk.New(info, w1.New().Parameters, func(ctx context.Context, p sdk.Params) (sdk.RankedCode, error) {
		for step := uint64(0); p.N > 5 && ctx.Err() == nil; step++ {
			time.Sleep(time.Millisecond)
			sdk.Report(ctx, sdk.Progress{Stage: "plodding", Done: step})
		}
		return sdk.FromWords(ctx, func(yield func(lrm.Word) bool) {
			_ = sdk.Walk(ctx, w1.New(), p, sdk.Range{}, yield)
		})
	})
}

func TestASlowFamilyIsCoveredLessAndSaysSo(t *testing.T) {
	results := run(t, host.InProcess(plodding()), conformance.Options{Budget: 3 * time.Second})
	for _, r := range results {
		if r.Outcome != conformance.Pass && r.Outcome != conformance.Skipped || r.N > 5 {
			t.Errorf("%+v", r)
		}
	}
	if got := results[0].Coverage; !got.OutOfTime || !strings.Contains(got.NotCovered, "too slow") {
		t.Errorf("%+v", got)
	}
}

// frail has an option, and calls fail when that is 0: in build, or else in claims.
func frail(search, inBuild bool, fail func() error) sdk.CodeFamily {
	info := sdk.Info{Name: "frail", Search: search, Options: []sdk.Option{{Name: "budget", Default: "1", Try: "0"}}}
	return sdk.New(info, func(_ context.Context, p sdk.Params) (sdk.Claims, error) {
		if p.Options["budget"] == "0" && !inBuild {
			return sdk.Claims{}, fail()
		}
		return sdk.Claims{}, nil
	}, func(ctx context.Context, p sdk.Params) (sdk.RankedCode, error) {
		if p.Options["budget"] == "0" {
			return nil, fail()
		}
		return sdk.FromWords(ctx, slices.Values([]lrm.Word{lrm.NewWord(p.N, 0)}))
	})
}

func TestOnlyASearchMayGiveUpUnderATriedOption(t *testing.T) {
	giveUp := func() error { return errors.New("no luck") }
	for name, c := range map[string]struct {
		f       sdk.CodeFamily
		reports int
	}{
		"a search gives up":       {f: frail(true, true, giveUp), reports: 0},
		"a construction gives up": {f: frail(false, true, giveUp), reports: 1},
		"the claims give up":      {f: frail(true, false, giveUp), reports: 1},
		"a search panics":         {f: frail(true, true, func() error { panic("oh no") }), reports: 1},
		"a search raises":         {f: frail(true, true, func() error { return errors.New("uncaught KeyError: 0") }), reports: 1},
	} {
		o := conformance.Options{Cases: []sdk.Params{{N: 5, W: 1}}, Filter: regexp.MustCompile("^served/")}
		if got := failures(t, host.InProcess(c.f), o); len(got) != c.reports {
			t.Errorf("%s: %+v", name, got)
		}
	}
}

func TestProgressNamesTheCase(t *testing.T) {
	var stages []string
	ctx := sdk.WithProgress(t.Context(), func(p sdk.Progress) { stages = append(stages, p.Stage) })
	_, err := conformance.Run(ctx, []host.Source{host.InProcess(w1.New())}, conformance.Options{Cases: []sdk.Params{{N: 5, W: 1}}})
	if err != nil || !slices.Contains(stages, "w1: next/n=5,w=1") {
		t.Error(stages, err)
	}
}

type recorder struct {
	*testing.T
	errors, logs []string
}

func (r *recorder) Errorf(format string, args ...any) {
	r.errors = append(r.errors, fmt.Sprintf(format, args...))
}

func (r *recorder) Logf(format string, args ...any) {
	r.logs = append(r.logs, fmt.Sprintf(format, args...))
}

type panicking struct{ sdk.CodeFamily }

func (panicking) Efficiency(context.Context, sdk.Params) (sdk.Efficiency, error) { panic("oh no") }

func TestTestSurvivesAPanicAndShowsNothingElse(t *testing.T) {
	r := &recorder{T: t}
	conformance.Test(r, func() sdk.CodeFamily { return panicking{w1.New()} })
	if len(r.errors) != 1 || len(r.logs) > 0 || !strings.Contains(r.errors[0], "could not run: panic: oh no, at conformance_test.go:") {
		t.Errorf("reported: %v %v", r.errors, r.logs)
	}
}

type brittle struct{}

func (brittle) First() lrm.Word { return lrm.NewWord(2, 0) }

func (brittle) Next(lrm.Word) (lrm.Move, error) { panic("oh no") }

func TestAPanicInARuleIsPlacedInItsFile(t *testing.T) {
	f := sdk.New(sdk.Info{Name: "brittle"}, w1.New().Parameters, func(context.Context, sdk.Params) (brittle, error) { return brittle{}, nil })
	got := failures(t, host.InProcess(f), conformance.Options{Cases: []sdk.Params{{N: 2, W: 1}}, Filter: regexp.MustCompile("^moves/")})
	if len(got) != 1 || !strings.Contains(got[0].Reason, "oh no, in Next of 10, at conformance_test.go:") {
		t.Errorf("%+v", got)
	}
}

func TestJUnit(t *testing.T) {
	var results []conformance.Result
	for _, outcome := range []conformance.Outcome{conformance.Pass, conformance.Fail, conformance.Fail, conformance.Skipped, conformance.CouldNotRun} {
		results = append(results, conformance.Result{Family: "f", Case: "c", Outcome: outcome, Reason: faulty.Markup})
	}
	var out bytes.Buffer
	var report struct {
		Suite struct {
			Counts   []xml.Attr `xml:",any,attr"`
			Failures []struct {
				Message string `xml:"message,attr"`
			} `xml:"testcase>failure"`
		} `xml:"testsuite"`
	}
	if err := conformance.WriteJUnit(&out, results); err != nil || xml.Unmarshal(out.Bytes(), &report) != nil {
		t.Fatal(err, &out)
	}
	if s := report.Suite; fmt.Sprint(s.Counts) != "[{{ name} f} {{ tests} 5} {{ failures} 2} {{ errors} 1} {{ skipped} 1}]" || s.Failures[1].Message != faulty.Markup {
		t.Errorf("%+v", s)
	}
}

func ExampleRun() {
	results, _ := conformance.Run(context.Background(), []host.Source{host.InProcess(w1.New())}, conformance.Options{
		Cases: []sdk.Params{{N: 5, W: 1}}, Filter: regexp.MustCompile("^(next|outside)/"),
	})
	for _, r := range results {
		fmt.Println(r.Case, r.Outcome)
	}
	// Output:
	// next/n=5,w=1 pass
	// outside/n=5,w=1 skipped
}
