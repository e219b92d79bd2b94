//go:build linux

package main

import (
	"bufio"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/lrmhost/lrmhost/host/testdata/faulty"
)

func start(t *testing.T, args ...string) *exec.Cmd {
	t.Helper()
	return startWith(t, nil, args...)
}

// startWith adds to the environment, which a parallel test cannot set.
func startWith(t *testing.T, env []string, args ...string) *exec.Cmd {
	t.Helper()
	cmd := exec.CommandContext(t.Context(), "lrmhost", args...)
	cmd.Env = append(os.Environ(), env...)
	if err := cmd.Start(); err != nil {
		t.Fatal(err)
	}
	return cmd
}

func awaitFiles(t *testing.T, pattern string, count int) {
	t.Helper()
	for deadline := time.Now().Add(time.Minute); time.Now().Before(deadline); time.Sleep(2 * time.Millisecond) {
		if found, _ := filepath.Glob(pattern); len(found) >= count {
			return
		}
	}
	t.Fatalf("%s never appeared", pattern)
}

func TestNoPluginSurvivesTheHost(t *testing.T) {
	for signal, status := range map[syscall.Signal]int{syscall.SIGINT: 130, syscall.SIGTERM: 130, syscall.SIGKILL: -1} {
		for _, name := range []string{"mute", "hanger", "stopper"} {
			t.Run(signal.String()+"/"+name, func(t *testing.T) {
				dir := faulty.Install(t, t.TempDir(), name)
				check := faulty.WatchLeftovers(t)
				cmd := start(t, "compare", "--plugin-dir", dir, name, "w1", "-n", "5", "-w", "1", "--timeout", "1h", "--start-timeout", "1h")
				awaitFiles(t, os.Getenv("FAULTY_PIDS")+"/*", 2) // the plugin and its child
				_ = cmd.Process.Signal(signal)
				_ = cmd.Wait()
				if cmd.ProcessState.ExitCode() != status {
					t.Errorf("exit status %d, want %d", cmd.ProcessState.ExitCode(), status)
				}
				check()
			})
		}
	}
}

func TestAnInterruptedExportLeavesTheEarlierFileWhole(t *testing.T) {
	t.Parallel()
	for _, signal := range []syscall.Signal{syscall.SIGINT, syscall.SIGKILL} {
		dir := t.TempDir()
		shell(t, dir, "lrmhost export w1 -n 5 -w 1 -o code.lrm; cp code.lrm copy")
		cmd := start(t, "export", "w3singletrack", "-n", "2005", "-w", "3", "-o", dir+"/code.lrm")
		awaitFiles(t, dir+"/.partial-*", 1)
		_ = cmd.Process.Signal(signal)
		_ = cmd.Wait()
		shell(t, dir, "cmp code.lrm copy")
		if left, _ := filepath.Glob(dir + "/.partial-*"); signal == syscall.SIGINT && len(left) > 0 {
			t.Errorf("Ctrl-C left %v", left)
		}
	}
}

func TestAnInterruptedComparisonPrintsItsFinishedRows(t *testing.T) {
	t.Parallel()
	cmd := exec.CommandContext(t.Context(), "lrmhost", "compare", "w1", "best", "-n", "30", "-w", "1,15", "--columns", "family,w,status", "--format", "csv")
	var stdout strings.Builder
	cmd.Stdout = &stdout
	stderr, err := cmd.StderrPipe()
	if err != nil {
		t.Fatal(err)
	}
	if err := cmd.Start(); err != nil {
		t.Fatal(err)
	}
	// By the first choice w1 has finished, and the search for the second takes seconds.
	for lines := bufio.NewScanner(stderr); lines.Scan(); {
		if strings.Contains(lines.Text(), "best is") {
			_ = cmd.Process.Signal(syscall.SIGINT)
		}
	}
	_ = cmd.Wait()
	got := stdout.String()
	if cmd.ProcessState.ExitCode() != 130 || !strings.HasPrefix(got, "family,w,status\nw1,1,verified\n") || !strings.HasSuffix(got, "w1,15,unsupported\n") {
		t.Errorf("exit status %d, with:\n%s", cmd.ProcessState.ExitCode(), got)
	}
}
