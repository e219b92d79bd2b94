package host

import "golang.org/x/sys/unix"

func mountedNoexec(path string) bool {
	var stat unix.Statfs_t
	err := unix.Statfs(path, &stat)
	return err == nil && stat.Flags&unix.ST_NOEXEC != 0
}
