// Package ulimit knows the limits that a shared machine sets on this process and its plugins.
package ulimit

import (
	"fmt"
	"math"
	"runtime"
	"slices"
	"strings"
)

// A Limit is one of those that the shell's ulimit sets.
type Limit struct {
	flag  string
	what  string
	value int // in the shell's units
}

// none is the value of a limit that is not set.
const none = math.MaxInt

func (l Limit) String() string { return fmt.Sprintf("ulimit %s %d", l.flag, l.value) }

// Plugins returns about how many plugins can run at once, and the limit that decides it.
func Plugins() (int, Limit) {
	// A running plugin takes two pipes, a socket and a handle, and one that is starting takes more.
	const spareFiles, filesEach = 24, 6
	byFiles := (files().value - spareFiles) / filesEach
	// Each thread counts as a process, and so do all the others of the user.
	threadsEach := 6 + min(runtime.GOMAXPROCS(0), 8)
	byThreads := processes().value / 2 / threadsEach
	if byThreads < byFiles {
		return byThreads, processes()
	}
	return byFiles, files()
}

// Blame returns a clause that names the limits that may have caused an error, or "" if none may have.
func Blame(message string) string {
	message = strings.ToLower(message)
	says := func(phrases ...string) bool {
		return slices.ContainsFunc(phrases, func(phrase string) bool { return strings.Contains(message, phrase) })
	}
	var suspects []Limit
	switch {
	case says("too many open files"):
		suspects = []Limit{files()}
	case says("out of memory", "cannot allocate", "failed to reserve", "memoryerror", "failed to map segment", "bad_alloc"):
		suspects = []Limit{addressSpace(), data()}
	case says("pthread_create", "new os thread", "newosproc", "start new thread", "resource temporarily unavailable"):
		suspects = []Limit{addressSpace(), data(), processes()} // a thread needs a stack too
	}
	var causes []string
	for _, l := range suspects {
		if l.value != none {
			causes = append(causes, fmt.Sprintf("%s (%v)", l.what, l))
		}
	}
	if len(causes) == 0 {
		return ""
	}
	return "; the likely cause is the limit on " + strings.Join(causes, " or on ") + ", so raise that"
}
