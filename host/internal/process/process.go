// Package process runs a plugin as a process, says why it broke if it does, and leaves nothing of it behind.
package process

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"sync"
	"time"

	"github.com/hashicorp/go-hclog"
	goplugin "github.com/hashicorp/go-plugin"
	"github.com/hashicorp/go-plugin/runner"
	"google.golang.org/grpc"
	"google.golang.org/grpc/backoff"

	"github.com/lrmhost/lrmhost/host/internal/ulimit"
	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/awake"
	"github.com/lrmhost/lrmhost/sdk/plugin"
	"github.com/lrmhost/lrmhost/sdk/text"
)

// ErrBroken marks an error after which the process is gone.
var ErrBroken = errors.New("the plugin is broken")

// grace is how long a plugin gets to exit by itself before it is killed.
const grace = 500 * time.Millisecond

// never turns off a library's own timer, which would count the time that the host spends stopped.
const never = 100 * 365 * 24 * time.Hour

// A Program is a plugin's file, and how to run it.
type Program struct {
	Name, Path            string
	Log                   hclog.Logger
	StartTimeout, Timeout time.Duration
	Warnings              Warnings
}

// Open starts the program, and returns its family.
func (program *Program) Open(ctx context.Context) (f sdk.CodeFamily, stop func(), err error) {
	p := newProcess(program)
	p.stderr.warnings = &program.Warnings
	f, err = p.start(ctx)
	if err != nil {
		p.stop()
		return nil, nil, err
	}
	return f, sync.OnceFunc(p.stop), nil
}

// Info runs the program just long enough to learn what its family is.
func (program *Program) Info(ctx context.Context) (sdk.Info, error) {
	p := newProcess(program)
	defer p.stop()
	p.info = new(sdk.Info)
	f, err := p.start(ctx)
	if f == nil {
		return *p.info, err
	}
	return f.Info(ctx)
}

// A process is one run of a program. It is also go-plugin's runner: it reads the plugin's output
// itself, and shows go-plugin nothing but a handshake that it has checked.
type process struct {
	program        *Program
	client         *goplugin.Client
	stdout, stderr *output
	info           *sdk.Info // if not nil, the plugin may fill it in and exit

	dir       string // for the socket
	group     *group
	cmd       *exec.Cmd // nil unless it has started
	handshake string
	pipes     []*os.File
	exited    chan struct{}
	drained   chan struct{} // both pipes have ended

	killOnce, faultOnce sync.Once
	fault               error
}

func newProcess(program *Program) *process {
	return &process{
		program: program,
		stdout:  &output{log: program.Log, name: "stdout"},
		stderr:  &output{log: program.Log, name: "stderr"},
		exited:  make(chan struct{}),
		drained: make(chan struct{}),
	}
}

// start returns the family, or nothing at all if the plugin was asked to describe itself and did.
func (p *process) start(parent context.Context) (sdk.CodeFamily, error) {
	late := fmt.Errorf("hung: did not start within %v (--start-timeout allows more)", p.program.StartTimeout)
	ctx, cancel := awake.WithTimeout(parent, p.program.StartTimeout, late)
	defer cancel()
	p.client = goplugin.NewClient(&goplugin.ClientConfig{
		HandshakeConfig: goplugin.HandshakeConfig{
			ProtocolVersion: plugin.ProtocolVersion, MagicCookieKey: plugin.CookieKey, MagicCookieValue: plugin.CookieValue,
		},
		Plugins:          goplugin.PluginSet{},
		AllowedProtocols: []goplugin.Protocol{goplugin.ProtocolGRPC},
		AutoMTLS:         useTCP,
		StartTimeout:     never,
		SkipHostEnv:      true,
		UnixSocketConfig: &goplugin.UnixSocketConfig{TempDir: socketRoot()},
		RunnerFunc: func(_ hclog.Logger, cmd *exec.Cmd, dir string) (runner.Runner, error) {
			return p, p.launch(ctx, cmd.Env, dir)
		},
		// At any other level go-plugin parses the plugin's stderr, and can panic on it.
		Logger:     hclog.New(&hclog.LoggerOptions{Level: hclog.Off}),
		SyncStdout: p.stdout,
		SyncStderr: p.stderr,
		GRPCDialOptions: []grpc.DialOption{
			grpc.WithStaticStreamWindowSize(2 << 20),
			grpc.WithStaticConnWindowSize(16 << 20),
			grpc.WithConnectParams(grpc.ConnectParams{Backoff: backoff.DefaultConfig, MinConnectTimeout: never}),
		},
	})
	_, err := p.client.Start()
	if errors.Is(err, errDescribed) {
		return nil, nil
	}
	if err != nil {
		return nil, cmp.Or(parent.Err(), p.broken(err))
	}
	// go-plugin connects without a deadline; only the end of the process interrupts it.
	disarm := context.AfterFunc(ctx, p.kill)
	f, err := p.connect(ctx)
	if !disarm() {
		err = late
	}
	if err != nil {
		return nil, cmp.Or(parent.Err(), p.broken(err))
	}
	return f, nil
}

func (p *process) connect(ctx context.Context) (sdk.CodeFamily, error) {
	protocol, err := p.client.Client()
	if err != nil {
		return nil, sdk.Errorf(plugin.ErrLost, "took no connection at the address that it announced")
	}
	return plugin.Connect(ctx, protocol.(*goplugin.GRPCClient).Conn, p.program.Timeout, p.broken)
}

// broken ends the process and says why. The first cause stands for every later call.
func (p *process) broken(cause error) error {
	p.faultOnce.Do(func() {
		reason := cause.Error()
		if errors.Is(cause, plugin.ErrLost) && p.exitsWithin(grace) {
			reason = "crashed"
		}
		reason += p.exitReport()
		reason += ulimit.Blame(reason)
		p.fault = sdk.Errorf(errors.Join(ErrBroken, cause), "plugin %s", text.Line(p.program.Name+" "+reason))
	})
	return p.fault
}
