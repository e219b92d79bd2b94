package host

import "syscall"

// dieWithParent covers a plugin that has left the keeper's group, or has no keeper.
func dieWithParent(attr *syscall.SysProcAttr) { attr.Pdeathsig = syscall.SIGKILL }
