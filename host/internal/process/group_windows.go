package process

import (
	"os/exec"
	"unsafe"

	"golang.org/x/sys/windows"
)

// useTCP is true here: go-plugin listens on loopback, which any user can reach, so TLS is on.
const useTCP = true

// group is a job object, which Windows kills when its one handle closes, however the host ends.
type group struct{ job windows.Handle }

func newGroup(string) (*group, error) {
	job, err := windows.CreateJobObject(nil, nil)
	if err != nil {
		return nil, err
	}
	var limits windows.JOBOBJECT_EXTENDED_LIMIT_INFORMATION
	limits.BasicLimitInformation.LimitFlags = windows.JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE
	_, err = windows.SetInformationJobObject(job, windows.JobObjectExtendedLimitInformation,
		uintptr(unsafe.Pointer(&limits)), uint32(unsafe.Sizeof(limits)))
	return &group{job}, err
}

func (g *group) start(cmd *exec.Cmd) error {
	if err := cmd.Start(); err != nil {
		return err
	}
	process, err := windows.OpenProcess(windows.PROCESS_SET_QUOTA|windows.PROCESS_TERMINATE, false, uint32(cmd.Process.Pid))
	if err == nil {
		err = windows.AssignProcessToJobObject(g.job, process)
		_ = windows.CloseHandle(process)
	}
	if err != nil {
		_ = cmd.Process.Kill()
		_ = cmd.Wait()
	}
	return err
}

func (g *group) kill() { _ = windows.CloseHandle(g.job) }

func (g *group) release() {}

// socketRoot leaves the choice to go-plugin, since the folder holds no socket here.
func socketRoot() string { return "" }
