//go:build unix

package process

import (
	"fmt"
	"io"
	"os"
	"os/exec"
	"sync"
	"syscall"
)

// keeperScript reads a pipe that only the host holds, and remembers the last line. However the host
// ends, the pipe closes, and the keeper kills those process groups and removes those folders.
const keeperScript = `trap '' HUP INT TERM
while IFS='|' read -r a b; do groups=$a folders=$b; done
for group in $groups; do kill -s KILL -- "-$group"; done
[ -z "$folders" ] || rm -rf -- $folders`

// keeper is a small shell that runs for as long as any plugin does, because nothing else cleans up
// after a host that gets SIGKILL. Where there is no shell, plugins run without it.
type keeper struct {
	mu     sync.Mutex
	groups map[*group]int // their ids, or 0
	shell  *exec.Cmd
	pipe   io.WriteCloser
}

var theKeeper = keeper{groups: map[*group]int{}}

func (k *keeper) watch(g *group, id int) {
	k.mu.Lock()
	defer k.mu.Unlock()
	if len(k.groups) == 0 {
		k.start()
	}
	k.groups[g] = id
	k.tell()
}

func (k *keeper) start() {
	shell := exec.Command("/bin/sh", "-c", keeperScript)
	shell.Env = []string{"PATH=/usr/bin:/bin:" + os.Getenv("PATH"), "TMPDIR=" + os.TempDir()}
	shell.SysProcAttr = &syscall.SysProcAttr{Setpgid: true} // out of reach of a kill of the host's group
	pipe, err := shell.StdinPipe()
	if err != nil {
		return
	}
	if err := shell.Start(); err != nil {
		return
	}
	k.shell = shell
	k.pipe = pipe
}

func (k *keeper) forget(g *group) {
	k.mu.Lock()
	defer k.mu.Unlock()
	delete(k.groups, g)
	k.tell()
	if len(k.groups) == 0 && k.shell != nil {
		_ = k.pipe.Close()
		_ = k.shell.Wait()
		k.shell = nil
	}
}

func (k *keeper) tell() {
	var ids, dirs []byte
	for g, id := range k.groups {
		dirs = fmt.Append(dirs, g.dir, " ")
		if id != 0 {
			ids = fmt.Append(ids, id, " ")
		}
	}
	if k.shell != nil {
		_, _ = fmt.Fprintf(k.pipe, "%s|%s\n", ids, dirs)
	}
}
