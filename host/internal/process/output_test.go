package process

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/hashicorp/go-hclog"
)

const sdkPath = "github.com/lrmhost/lrmhost/sdk"

func TestACrashIsSummedUpByItsFirstLineAndTheAuthorsPlace(t *testing.T) {
	registers := strings.Repeat("rflags 0x246\n", 1000)
	for report, want := range map[string]string{
		"runtime: goroutine stack exceeds 1000000000-byte limit\nfatal error: stack overflow\n\nruntime stack:\n" +
			"runtime.throw({0x1})\n\t/go/src/runtime/panic.go:1094 +0x48\n\ngoroutine 7 [running]:\n" +
			"math/big.nat.add(...)\n\tmath/big/nat.go:10\n" + sdkPath + "/lrm.Word.Ones(0x1)\n\t/sdk/lrm/word.go:5 +0x1\n" +
			"mine.(*code).Next(0x1)\n\t/my folder/family.go:31 +0x1\nmine.f()\n\t/my folder/other.go:2\n" + registers: "fatal error: stack overflow, at family.go:31",

		"panic: bad\n\ngoroutine 7 [running]:\n" + sdkPath + ".walk()\n\t/sdk/walk.go:5 +0x1\n\n" +
			"goroutine 1 [select]:\nmain.main()\n\t/main.go:3\n": "panic: bad, at walk.go:5",

		"runtime/cgo: pthread_create failed: no room\nSIGABRT: abort\ngoroutine 1:\nmain.main()\n\t/main.go:3\n" + registers: "runtime/cgo: pthread_create failed: no room",
		"runtime: failed to create new OS thread (errno=11)\nfatal error: newosproc\n" + registers:                           "runtime: failed to create new OS thread (errno=11)",
		"SIGILL: illegal instruction\nPC=0x1\n" + registers:                                                                  "SIGILL: illegal instruction",
		"a\nb\nc\nd\ne": "b / c / d / e",
	} {
		for _, size := range []int{1, 7, 1 << 16} {
			o := &output{log: hclog.NewNullLogger()}
			for part := range slices.Chunk([]byte(report), size) {
				_, _ = o.Write(part)
			}
			if got := o.summary(); got != want {
				t.Errorf("in writes of %d: got %q, want %q", size, got, want)
			}
		}
	}
}

// A family that prints at every step fills the pipe far faster than once a millisecond.
func TestAFloodIsReadWithoutAPause(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		began := time.Now()
		o := &output{log: hclog.NewNullLogger()}
		o.drain(strings.NewReader(strings.Repeat("step 1234567890\n", 1<<19)))
		if waited := time.Since(began); waited > 0 || !strings.HasSuffix(o.summary(), "step 1234567890") {
			t.Errorf("waited %v, and kept %q", waited, o.summary())
		}
	})
}

func TestAClosedOutputLeavesTheLoggerAlone(t *testing.T) {
	var log strings.Builder
	o := &output{log: hclog.New(&hclog.LoggerOptions{Level: hclog.Debug, Output: &log})}
	fmt.Fprintln(o, "in time")
	o.close()
	fmt.Fprintln(o, "too late")
	if text := log.String(); !strings.Contains(text, "in time") || strings.Contains(text, "too late") {
		t.Errorf("the log is %q", text)
	}
}
