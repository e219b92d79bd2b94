package ulimit

import (
	"strings"
	"testing"

	"golang.org/x/sys/unix"
)

func lower(t *testing.T, resource int, value uint64) {
	t.Helper()
	var old unix.Rlimit
	if err := unix.Getrlimit(resource, &old); err != nil {
		t.Fatal(err)
	}
	if err := unix.Setrlimit(resource, &unix.Rlimit{Cur: value, Max: old.Max}); err != nil {
		t.Skip(err)
	}
	t.Cleanup(func() { _ = unix.Setrlimit(resource, &old) })
}

func TestEachSymptomNamesItsLimit(t *testing.T) {
	lower(t, unix.RLIMIT_NOFILE, 256)
	lower(t, unix.RLIMIT_NPROC, 9000)
	lower(t, unix.RLIMIT_AS, 1<<40)
	for message, want := range map[string]string{
		"pipe2: too many open files":         "open files (ulimit -n 256)",
		"runtime/cgo: pthread_create failed": "processes and threads (ulimit -u 9000)",
		"Traceback / MemoryError":            "address space (ulimit -v 1073741824)",
		"crashed (signal: killed)":           "lower --memory",
	} {
		if got := Blame(message); !strings.Contains(got, want) {
			t.Errorf("%q gives %q, want %q", message, got, want)
		}
	}
	for _, message := range []string{"panic: index out of range", "hung: did not start (signal: killed)"} {
		if got := Blame(message); got != "" {
			t.Errorf("%q gives %q", message, got)
		}
	}
}
