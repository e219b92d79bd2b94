//go:build !linux

package process

import "syscall"

// dieWithParent has nothing to set here; the keeper or the job object does the work.
func dieWithParent(*syscall.SysProcAttr) {}

// mountedNoexec is not asked of other systems, whose users get the general advice.
func mountedNoexec(string) bool { return false }
