package process

import (
	"syscall"

	"golang.org/x/sys/unix"
)

// dieWithParent covers a plugin that the keeper has not heard of yet, or that has left its group.
func dieWithParent(attr *syscall.SysProcAttr) { attr.Pdeathsig = syscall.SIGKILL }

func mountedNoexec(path string) bool {
	var stat unix.Statfs_t
	err := unix.Statfs(path, &stat)
	return err == nil && stat.Flags&unix.ST_NOEXEC != 0
}
