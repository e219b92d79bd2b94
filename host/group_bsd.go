//go:build unix && !linux

package host

import "syscall"

// dieWithParent has nothing to set here; the keeper does the work.
func dieWithParent(*syscall.SysProcAttr) {}
