//go:build unix

package host

import (
	"os"
	"os/exec"
	"path/filepath"
	"syscall"

	"golang.org/x/sys/unix"
)

// useTCP is false here: a socket in a private folder needs no TLS.
const useTCP = false

// keeperScript waits on a pipe that only the host holds. However the host ends, the pipe closes,
// and the keeper removes the socket folder and kills its process group.
const keeperScript = `trap '' HUP INT TERM; read -r _; rm -rf -- "$1"; kill -s KILL 0`

// group is a plugin with all of its descendants. It is led by a keeper, a small shell, because
// nothing else cleans up after a host that gets SIGKILL.
type group struct {
	keeper *exec.Cmd
	plugin *os.Process
}

func newGroup(dir string) (*group, error) {
	keeper := exec.Command("/bin/sh", "-c", keeperScript, "lrmhost-keeper", dir)
	keeper.Env = []string{"PATH=/usr/bin:/bin:" + os.Getenv("PATH")}
	keeper.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	_, err := keeper.StdinPipe() // open until keeper.Wait
	if err != nil {
		return nil, err
	}
	if keeper.Start() != nil { // without a shell, the plugin leads its own group
		return &group{}, nil //nolint:nilerr // plugins can run without a keeper
	}
	return &group{keeper: keeper}, nil
}

func (g *group) start(cmd *exec.Cmd) error {
	cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	if g.keeper != nil {
		cmd.SysProcAttr.Pgid = g.keeper.Process.Pid
	}
	dieWithParent(cmd.SysProcAttr)
	err := cmd.Start()
	g.plugin = cmd.Process
	return err
}

func (g *group) kill() {
	if g.keeper != nil {
		_ = syscall.Kill(-g.keeper.Process.Pid, syscall.SIGKILL)
		_ = g.keeper.Wait()
	} else if g.plugin != nil {
		_ = syscall.Kill(-g.plugin.Pid, syscall.SIGKILL)
	}
	if g.plugin != nil {
		_ = g.plugin.Kill() // in case it left the group
	}
}

func writableFolder(dir string) bool {
	stat, err := os.Stat(dir)
	return err == nil && stat.IsDir() && filepath.IsAbs(dir) && unix.Access(dir, unix.W_OK|unix.X_OK) == nil
}
