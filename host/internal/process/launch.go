package process

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"sync"
	"time"

	"github.com/lrmhost/lrmhost/host/internal/exactjson"
	"github.com/lrmhost/lrmhost/host/internal/ulimit"
	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/awake"
	"github.com/lrmhost/lrmhost/sdk/plugin"
)

var errDescribed = errors.New("the plugin has described itself")

// launch runs the plugin and waits for its handshake.
func (p *process) launch(ctx context.Context, env []string, dir string) error {
	p.dir = dir
	if err := checkFile(p.program.Path); err != nil {
		return err
	}
	if p.info != nil {
		env = append(env, fmt.Sprint(plugin.DescribeKey, "=", plugin.ProtocolVersion))
	}
	if err := p.spawn(env); err != nil {
		return explainExec(p.program.Path, err)
	}
	p.program.Log.Debug("started", "path", p.program.Path, "pid", p.cmd.Process.Pid)
	lines := make(chan string, 1)
	var reading sync.WaitGroup
	reading.Go(func() {
		r := bufio.NewReaderSize(p.pipes[0], plugin.MaxLineBytes)
		line, _ := r.ReadSlice('\n')
		lines <- string(line)
		p.stdout.drain(r)
	})
	go func() {
		p.stderr.drain(p.pipes[1])
		reading.Wait()
		close(p.drained)
	}()
	select {
	case <-ctx.Done():
		return context.Cause(ctx)
	case p.handshake = <-lines:
	}
	if p.handshake == "" {
		if p.exitsWithin(grace) {
			return errors.New("exited before its handshake")
		}
		return errors.New("closed its stdout without a handshake")
	}
	var info sdk.Info
	if p.info != nil && exactjson.Unmarshal([]byte(p.handshake), &info) == nil && info.Check() == nil {
		*p.info = info
		return errDescribed
	}
	err := checkHandshake(p.handshake, dir)
	if err != nil {
		p.exitsWithin(grace / 5) // a program that prints its usage and quits has a status to show
	}
	return err
}

func (p *process) spawn(env []string) (err error) {
	// Plugins get the user's environment, since interpreters depend on it, but for go-plugin's own
	// variables. Stdin stays nil, which is the null device.
	cmd := exec.Command(p.program.Path)
	inherited := slices.DeleteFunc(os.Environ(), func(v string) bool {
		return strings.HasPrefix(v, "PLUGIN_") || strings.HasPrefix(v, plugin.DescribeKey+"=")
	})
	cmd.Env = slices.Concat(ulimit.Environment(), inherited, env) // the last value of a name stands
	for _, stream := range []*io.Writer{&cmd.Stdout, &cmd.Stderr} {
		r, w, err := os.Pipe()
		if err != nil {
			return err
		}
		defer w.Close()
		*stream = w
		p.pipes = append(p.pipes, r)
	}
	p.group, err = newGroup(p.dir)
	if err != nil {
		return err
	}
	started := make(chan error)
	go func() {
		runtime.LockOSThread() // Linux ties the parent-death signal to the thread that forked
		defer runtime.UnlockOSThread()
		err := p.group.start(cmd)
		started <- err
		if err == nil {
			_ = cmd.Wait() // ProcessState has the outcome
			p.kill()       // children that it left would hold the pipes open
			close(p.exited)
		}
	}()
	if err := <-started; err != nil {
		return err
	}
	p.cmd = cmd
	return nil
}

func (p *process) exitsWithin(d time.Duration) bool { return p.cmd != nil && closedWithin(p.exited, d) }

func closedWithin(c <-chan struct{}, d time.Duration) bool {
	select {
	case <-c:
		return true
	default:
	}
	waiting, cancel := awake.WithTimeout(context.Background(), d, nil)
	defer cancel()
	select {
	case <-c:
		return true
	case <-waiting.Done():
		return false
	}
}

func (p *process) kill() {
	p.killOnce.Do(func() {
		if p.group != nil {
			p.group.kill()
		}
	})
}

// exitReport kills the process, and returns its own exit status and the end of its stderr, if it had any.
func (p *process) exitReport() string {
	var s string
	if p.exitsWithin(0) {
		s = fmt.Sprintf(" (%v)", p.cmd.ProcessState)
	}
	p.kill()
	if p.cmd != nil {
		closedWithin(p.drained, grace)
	}
	if last := p.stderr.summary(); last != "" {
		s += "; its stderr: " + last
	}
	return s
}

// stop leaves nothing of the process behind. Its output is then in the log, and no more follows.
func (p *process) stop() {
	timer := awake.AfterFunc(grace, p.kill) // go-plugin's Kill has no time limit
	defer timer.Stop()
	p.client.Kill()
	p.kill()
	exited := p.exitsWithin(10 * grace)
	if exited {
		closedWithin(p.drained, grace) // a child that left the group can hold the pipes for ever
	}
	for _, pipe := range p.pipes {
		_ = pipe.Close()
	}
	p.stdout.close()
	p.stderr.close()
	if exited {
		p.program.Log.Debug("stopped", "status", p.cmd.ProcessState)
	}
	_ = os.RemoveAll(p.dir)
	if p.group != nil {
		p.group.release()
	}
}

// The rest is runner.Runner.

func (p *process) Start(context.Context) error     { return nil }
func (p *process) Diagnose(context.Context) string { return "" }
func (p *process) Name() string                    { return p.program.Path }
func (p *process) ID() string                      { return strconv.Itoa(p.cmd.Process.Pid) }
func (p *process) Stdout() io.ReadCloser           { return io.NopCloser(strings.NewReader(p.handshake)) }
func (p *process) Stderr() io.ReadCloser           { return io.NopCloser(strings.NewReader("")) }

func (p *process) Wait(context.Context) error {
	<-p.exited
	return nil
}

func (p *process) Kill(context.Context) error {
	p.kill()
	return nil
}

func (p *process) PluginToHost(network, address string) (string, string, error) {
	return network, address, nil
}

func (p *process) HostToPlugin(network, address string) (string, string, error) {
	return network, address, nil
}
