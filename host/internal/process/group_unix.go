//go:build unix

package process

import (
	"os"
	"os/exec"
	"path/filepath"
	"syscall"

	"golang.org/x/sys/unix"

	"github.com/lrmhost/lrmhost/sdk/text"
)

// useTCP is false here: a socket in a private folder needs no TLS.
const useTCP = false

// group is a plugin with all of its descendants, and its socket folder.
type group struct {
	dir    string
	plugin *os.Process
}

func newGroup(dir string) (*group, error) {
	g := &group{dir: dir}
	theKeeper.watch(g, 0)
	return g, nil
}

func (g *group) start(cmd *exec.Cmd) error {
	cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	dieWithParent(cmd.SysProcAttr)
	err := cmd.Start()
	if err == nil {
		g.plugin = cmd.Process
		theKeeper.watch(g, g.plugin.Pid)
	}
	return err
}

func (g *group) kill() {
	if g.plugin != nil {
		_ = syscall.Kill(-g.plugin.Pid, syscall.SIGKILL)
		_ = g.plugin.Kill()   // in case it left the group
		theKeeper.watch(g, 0) // the id may soon be another's
	}
}

// release is called once the folder is gone too.
func (g *group) release() { theKeeper.forget(g) }

// socketRoot returns a folder that can be written to and named to the keeper, and whose path leaves
// room for a socket's, which is about 100 bytes.
func socketRoot() string {
	dir := os.TempDir()
	plain := len(dir) <= 55 && filepath.IsAbs(dir) && text.ShellWord(dir) == dir
	if plain && unix.Access(dir+"/.", unix.W_OK|unix.X_OK) == nil {
		return dir
	}
	return "/tmp"
}
