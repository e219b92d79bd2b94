//go:build unix

package host

import (
	"os"

	"golang.org/x/sys/unix"
)

// duplicate opens a stream again with its offset and its mode, which opening it by name would lose.
func duplicate(fd int) (*os.File, error) {
	copied, err := unix.FcntlInt(uintptr(fd), unix.F_DUPFD_CLOEXEC, 0)
	if err != nil {
		return nil, err
	}
	return os.NewFile(uintptr(copied), "a stream"), nil
}
