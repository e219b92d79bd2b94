//go:build unix

package host

import (
	"fmt"
	"os"
	"path/filepath"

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

// fileState returns a text that changes whenever a path leads to other contents, or "" unless it leads
// to a regular file. Nix and cp -p set the time of modification, but no program can set that of change.
func fileState(path string) string {
	var stat unix.Stat_t
	if unix.Stat(path, &stat) != nil || stat.Mode&unix.S_IFMT != unix.S_IFREG {
		return ""
	}
	target, _ := filepath.EvalSymlinks(path) // some file systems number their files afresh at each mount
	return fmt.Sprintf("%q %d %d %d %v %v", target, stat.Dev, stat.Ino, stat.Size, stat.Mtim, stat.Ctim)
}
