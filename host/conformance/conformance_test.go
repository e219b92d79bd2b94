package conformance_test

import (
	"bytes"
	"context"
	"encoding/xml"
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
	"github.com/lrmhost/lrmhost/sdk"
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

func process(t *testing.T, name string) host.Source {
	t.Helper()
	config := host.Config{StartTimeout: time.Minute, Timeout: map[string]time.Duration{"hanger": 2 * time.Second}[name]}
	return host.Discover([]string{faulty.Install(t, t.TempDir(), name)})[0].Source(config)
}

// failures returns the results that are neither passed nor skipped.
func failures(t *testing.T, source host.Source, o conformance.Options) []conformance.Result {
	t.Helper()
	results, err := conformance.Run(t.Context(), []host.Source{source}, o)
	if err != nil {
		t.Fatal(err)
	}
	return slices.DeleteFunc(results, func(r conformance.Result) bool {
		return r.Outcome == conformance.Pass || r.Outcome == conformance.Skipped
	})
}

func TestEachWrongFamilyIsCaughtByItsCheck(t *testing.T) {
	caught := map[string]bool{}
	for _, wrong := range faulty.Wrong {
		check, _, _ := strings.Cut(wrong.Case, "/")
		caught[check] = true
		t.Run(wrong.Name, func(t *testing.T) {
			t.Parallel()
			only := conformance.Options{Filter: regexp.MustCompile("^" + check + "(/|$)")}
			got := failures(t, inProcess(wrong.Name, wrong.New), only)
			if len(got) != 1 || got[0].Case != wrong.Case || got[0].Outcome != conformance.Fail {
				t.Fatalf("want a failure of %s, got %+v", wrong.Case, got)
			}
			// The same case must fail across the process boundary.
			if got[0].N > 0 {
				only.Cases = []sdk.Params{{N: got[0].N, W: got[0].W}}
			}
			if again := failures(t, process(t, wrong.Name), only); len(again) != 1 || again[0].Case != wrong.Case || again[0].Outcome != conformance.Fail {
				t.Errorf("as a process: %+v", again)
			}
		})
	}
	unguarded := host.Source{Open: func(context.Context) (sdk.CodeFamily, func(), error) { return faulty.Unguarded(), func() {}, nil }}
	for _, r := range failures(t, unguarded, conformance.Options{}) {
		caught[r.Check] = r.Outcome == conformance.Fail
	}
	for _, c := range conformance.Checks() {
		if !caught[c.Name] {
			t.Errorf("no wrong family shows that the check %s can fail", c.Name)
		}
	}
}

func TestAFailureSaysWhereAndHowToSeeItAgain(t *testing.T) {
	wrong := faulty.Wrong[slices.IndexFunc(faulty.Wrong, func(w faulty.WrongFamily) bool { return w.Name == "late-repeat" })]
	got := failures(t, inProcess("my plugin", wrong.New), conformance.Options{})[0]
	if want := "20 [0100001] lrmhost conformance 'my plugin' -n 7 -w 2 --run '^distinct/'"; fmt.Sprint(got.Step, " ", got.Words, " ", got.Command) != want {
		t.Errorf("got %+v, want %s", got, want)
	}
}

func TestNoAnswerIsNotAWrongAnswer(t *testing.T) {
	faulty.WatchLeftovers(t)
	for _, name := range []string{"quitter", "crasher", "hanger"} {
		got := failures(t, process(t, name), conformance.Options{Cases: []sdk.Params{{N: 5, W: 1}}, Filter: regexp.MustCompile("^moves/")})
		if len(got) != 1 || got[0].Outcome != conformance.CouldNotRun {
			t.Errorf("%s: %+v", name, got)
		}
	}
}

type recorder struct {
	*testing.T
	errors []string
}

func (r *recorder) Errorf(format string, args ...any) {
	r.errors = append(r.errors, fmt.Sprintf(format, args...))
}

type panicking struct{ sdk.CodeFamily }

func (panicking) Efficiency(context.Context, sdk.Params) (sdk.Efficiency, error) { panic("oh no") }

func TestTestFailsTheTestAndSurvivesAPanic(t *testing.T) {
	r := &recorder{T: t}
	conformance.Test(r, func() sdk.CodeFamily { return panicking{w1.New()} })
	if !strings.Contains(strings.Join(r.errors, "\n"), "could not run: panic: oh no, at conformance_test.go:") {
		t.Errorf("reported: %v", r.errors)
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
