//go:build unix

package ulimit

import "golang.org/x/sys/unix"

func files() Limit { return Limit{flag: "-n", what: "open files", value: read(unix.RLIMIT_NOFILE, 1)} }

func processes() Limit {
	return Limit{flag: "-u", what: "processes and threads", value: read(unix.RLIMIT_NPROC, 1)}
}

func addressSpace() Limit {
	return Limit{flag: "-v", what: "address space", value: read(unix.RLIMIT_AS, 1024)}
}

func data() Limit { return Limit{flag: "-d", what: "data", value: read(unix.RLIMIT_DATA, 1024)} }

func read(resource int, unit uint64) int {
	var limit unix.Rlimit
	err := unix.Getrlimit(resource, &limit)
	if err != nil || limit.Cur >= unix.RLIM_INFINITY {
		return none
	}
	return int(min(uint64(limit.Cur)/unit, none)) //nolint:unconvert // it is signed on some systems
}
