package host

import "syscall"

// dieWithParent covers a plugin that the keeper has not heard of yet, or that has left its group.
func dieWithParent(attr *syscall.SysProcAttr) { attr.Pdeathsig = syscall.SIGKILL }
