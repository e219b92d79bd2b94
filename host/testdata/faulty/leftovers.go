package faulty

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"
)

// WatchLeftovers gives the test a TMPDIR of its own. The function that it returns fails the test if
// a file is left there, or any process that inherited it still runs. It returns how many processes
// the rogues had noted in FAULTY_PIDS.
func WatchLeftovers(t *testing.T) (check func() int) {
	t.Helper()
	pids := t.TempDir()
	tmp, err := os.MkdirTemp("/tmp", "watch") // short enough for the host to use
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = os.RemoveAll(tmp) })
	t.Setenv("TMPDIR", tmp)
	t.Setenv("FAULTY_PIDS", pids)
	return func() int {
		t.Helper()
		left := leftovers(tmp)
		for deadline := time.Now().Add(20 * time.Second); len(left) > 0 && time.Now().Before(deadline); left = leftovers(tmp) {
			time.Sleep(20 * time.Millisecond)
		}
		if len(left) > 0 {
			t.Errorf("left behind: %v", left)
		}
		noted, _ := os.ReadDir(pids)
		return len(noted)
	}
}

func leftovers(tmp string) []string {
	left, _ := filepath.Glob(filepath.Join(tmp, "plugin*"))
	processes, _ := filepath.Glob("/proc/[0-9]*")
	for _, process := range processes {
		environment, _ := os.ReadFile(process + "/environ")
		command, _ := os.ReadFile(process + "/cmdline")
		if strings.Contains(string(environment), tmp) {
			left = append(left, process+" "+string(command))
		}
	}
	return left
}
