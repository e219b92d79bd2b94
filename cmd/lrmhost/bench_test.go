//go:build linux

package main

import (
	"bufio"
	"fmt"
	"os/exec"
	"runtime"
	"slices"
	"strconv"
	"syscall"
	"testing"
	"time"

	"gonum.org/v1/gonum/stat/combin"

	"github.com/lrmhost/lrmhost/host"
	"github.com/lrmhost/lrmhost/host/verify"
	"github.com/lrmhost/lrmhost/plugins/w3singletrack"
	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/lrm"
)

// medians runs the tasks in turn, over and over, and returns the median seconds of each.
// Taking turns keeps their ratios fair on a machine whose speed drifts.
func medians(b *testing.B, tasks ...func()) []float64 {
	b.Helper()
	samples := make([][]float64, len(tasks))
	for b.Loop() {
		for i, task := range tasks {
			began := time.Now()
			task()
			samples[i] = append(samples[i], time.Since(began).Seconds())
		}
	}
	b.ReportMetric(0, "ns/op")
	var seconds []float64
	for _, s := range samples {
		slices.Sort(s)
		seconds = append(seconds, s[len(s)/2])
	}
	return seconds
}

// gonum only lists the words, in no Gray order, and checks nothing.
func gonum() {
	words := combin.NewCombinationGenerator(1001, 3)
	ones := make([]int, 3)
	for words.Next() {
		words.Combination(ones)
	}
}

// command returns a task that runs lrmhost, and notes the peak memory of its largest process. Linux
// starts a child's peak at its parent's, so that figure is left out once the benchmark's own is as high.
func command(b *testing.B, args ...string) func() {
	b.Helper()
	return func() {
		cmd := exec.Command("lrmhost", args...)
		if err := cmd.Run(); err != nil {
			b.Fatal(args, err)
		}
		var own syscall.Rusage
		err := syscall.Getrusage(syscall.RUSAGE_SELF, &own)
		peak := cmd.ProcessState.SysUsage().(*syscall.Rusage).Maxrss
		if err == nil && peak > own.Maxrss {
			b.ReportMetric(float64(peak)/1024, "peak-MiB")
		}
	}
}

// verifying returns a task that walks every word, as the check of a code without laps does.
func verifying(b *testing.B, f sdk.CodeFamily, n int) func() {
	b.Helper()
	return func() {
		if r, err := verify.Family(b.Context(), f, sdk.Params{N: n, W: 3}, verify.Options{EveryWord: true}); r.Status != verify.Verified {
			b.Fatal(r, err)
		}
	}
}

func openW3(b *testing.B) (sdk.CodeFamily, func()) {
	b.Helper()
	f, stop, err := host.PluginAt(bin + "/lrm-plugin-w3singletrack").Source(host.Config{}).Open(b.Context())
	if err != nil {
		b.Fatal(err)
	}
	return f, stop
}

func BenchmarkVerifyAgainstGonum(b *testing.B) {
	s := medians(b, command(b, "verify", "w3singletrack", "-n", "1001", "-w", "3"), gonum)
	b.ReportMetric(s[0], "verify-s")
	b.ReportMetric(s[1], "gonum-s")
	b.ReportMetric(s[0]/s[1], "verify/gonum")
}

func BenchmarkProcessBoundary(b *testing.B) {
	running, stop := openW3(b)
	defer stop()
	s := medians(b, verifying(b, w3singletrack.New(), 1001), verifying(b, running, 1001), func() {
		f, stop := openW3(b)
		defer stop()
		verifying(b, f, 1001)()
	})
	b.ReportMetric(s[0], "in-process-s")
	b.ReportMetric(s[1]/s[0], "running/in-process")
	b.ReportMetric(s[2]/s[0], "started/in-process")
}

type discard struct{}

func (discard) Start(lrm.Word) error   { return nil }
func (discard) Moves([]lrm.Move) error { return nil }

func BenchmarkGenerateAgainstGonum(b *testing.B) {
	var before, after runtime.MemStats
	s := medians(b, gonum, func() {
		runtime.ReadMemStats(&before)
		if err := w3singletrack.New().Enumerate(b.Context(), sdk.Params{N: 1001, W: 3}, sdk.Range{}, discard{}); err != nil {
			b.Fatal(err)
		}
		runtime.ReadMemStats(&after)
	})
	b.ReportMetric(s[0]/s[1], "rate/gonum")
	b.ReportMetric(float64(after.Mallocs-before.Mallocs), "allocs/code")
}

// The plugin is already running, since its start would flatter the larger code.
func BenchmarkScaling(b *testing.B) {
	f, stop := openW3(b)
	defer stop()
	s := medians(b, verifying(b, f, 497), verifying(b, f, 2005))
	for i, n := range []int{497, 2005} {
		claims, _ := f.Parameters(b.Context(), sdk.Params{N: n, W: 3})
		s[i] *= 1e9 / float64(claims.Size.Int64())
		b.ReportMetric(s[i], fmt.Sprint("ns/word@", n))
	}
	b.ReportMetric(s[1]/s[0], "2005/497")
}

func BenchmarkEnumerateToAPipe(b *testing.B) {
	var rates []float64
	for b.Loop() {
		cmd := exec.Command("lrmhost", "enumerate", "search-necklace", "-n", "27", "-w", "13")
		pipe, _ := cmd.StdoutPipe()
		if err := cmd.Start(); err != nil {
			b.Fatal(err)
		}
		out := bufio.NewReaderSize(pipe, 1<<20)
		_, _ = out.Peek(1) // the search is done
		began := time.Now()
		bytes, _ := out.Discard(1 << 30)
		rates = append(rates, float64(bytes)/1e6/time.Since(began).Seconds())
		if err := cmd.Wait(); err != nil || bytes != 28*20058300 {
			b.Fatal("the code has", bytes, "bytes")
		}
	}
	slices.Sort(rates)
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(rates[len(rates)/2], "MB/s")
}

func BenchmarkList(b *testing.B) {
	b.Setenv("XDG_CACHE_HOME", b.TempDir())
	s := medians(b, command(b, "list"), command(b, "list", "--fresh"))
	b.ReportMetric(1000*s[0], "ms")
	b.ReportMetric(1000*s[1], "fresh-ms")
}

func BenchmarkWordList(b *testing.B) {
	dir := b.TempDir()
	shell(b, dir, "lrmhost enumerate search-necklace -n 27 -w 13 --limit 10000000 >long; head -n 1000000 long >short")
	s := medians(b, command(b, "verify", "--file", dir+"/short"), command(b, "verify", "--file", dir+"/long"))
	b.ReportMetric(s[1], "s/10M-words")
	b.ReportMetric(s[1]/s[0], "10M/1M")
}

func BenchmarkSearch(b *testing.B) {
	for _, c := range [][2]int{{31, 15}, {32, 16}} {
		for _, family := range []string{"search-compact", "search-necklace"} {
			b.Run(fmt.Sprint(family, ",", c[0], ",", c[1]), func(b *testing.B) {
				b.ReportMetric(medians(b, command(b, "verify", family, "-n", strconv.Itoa(c[0]), "-w", strconv.Itoa(c[1])))[0], "s")
			})
		}
	}
}
