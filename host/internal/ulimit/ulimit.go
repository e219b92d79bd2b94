// Package ulimit knows the limits that a shared machine sets on this process and its plugins.
package ulimit

import (
	"cmp"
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

// Check returns an error for a limit under which a Go program may die at any moment. Its runtime
// reserves over a gigabyte of address space, and starts threads as it needs them.
func Check() error {
	const warning = "%v leaves little room for a Go program; if this run crashes, raise that limit"
	if l := addressSpace(); l.value < 2_000_000 {
		return fmt.Errorf(warning, l)
	}
	if l := processes(); l.value < 100 {
		return fmt.Errorf(warning, l)
	}
	return nil
}

// Environment returns the variables that help a plugin to stay within the limits.
func Environment() []string {
	if addressSpace().value == none {
		return nil
	}
	return []string{"MALLOC_ARENA_MAX=1"} // or the C library reserves 64 MiB for each thread
}

// Blame returns a clause that names the limits that may have caused an error, or "" if none may have.
func Blame(message string) string {
	message = strings.ToLower(message)
	says := func(phrases ...string) bool {
		return slices.ContainsFunc(phrases, func(phrase string) bool { return strings.Contains(message, phrase) })
	}
	switch {
	case says("too many open files"):
		return blame(files())
	case says("out of memory", "cannot allocate", "failed to reserve", "memoryerror", "failed to map segment", "bad_alloc"):
		return blame(addressSpace(), data())
	case says("pthread_create", "new os thread", "newosproc", "start new thread", "resource temporarily unavailable"):
		suspects := []Limit{addressSpace(), data()} // a thread needs a stack too
		if l := processes(); l.value < manyProcesses {
			suspects = append(suspects, l)
		}
		return cmp.Or(blame(suspects...), likely+"the job's or the system's limit on processes and threads")
	case says("crashed (signal: killed)"):
		return likely + "that the job or the machine ran out of memory, so lower --memory or ask for more"
	}
	return ""
}

// manyProcesses is past what a site would choose as a limit; Linux always sets one.
const manyProcesses = 20_000

const likely = "; the likely cause is "

func blame(suspects ...Limit) string {
	var causes []string
	for _, l := range suspects {
		if l.value != none {
			causes = append(causes, fmt.Sprintf("%s (%v)", l.what, l))
		}
	}
	if len(causes) == 0 {
		return ""
	}
	return likely + "the limit on " + strings.Join(causes, " or on ") + ", so raise that"
}
