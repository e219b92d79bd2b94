package host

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

// The defaults of a [Config].
const (
	DefaultStartTimeout = 5 * time.Second
	DefaultTimeout      = 20 * time.Second
)

// grace is how long a plugin gets to exit by itself before it is killed.
const grace = 500 * time.Millisecond

// never turns off a library's own timer, which would count the time that the host spends stopped.
const never = 100 * 365 * 24 * time.Hour

// Config says how plugins are run. The zero Config is ready to use. Its times leave out any for
// which this process is stopped.
type Config struct {
	// Logger receives starts, stops and the plugins' own output, at level debug. It is not used
	// again once a plugin's stop has returned.
	Logger hclog.Logger
	// StartTimeout is how long a plugin may take to start and describe itself.
	StartTimeout time.Duration
	// Timeout is how long a call may go without progress.
	Timeout time.Duration
	// CacheDir, unless empty, is where [Plugin.Info] remembers what compiled plugins said. It does not
	// start one again while its file stays the same.
	CacheDir string
}

// Source returns the source that runs the plugin in a process of its own.
func (p Plugin) Source(c Config) Source {
	warned := new(warnings)
	return Source{Name: p.Name, Ref: p.Path, Warnings: warned.list, Open: func(ctx context.Context) (sdk.CodeFamily, func(), error) {
		s := newSession(p, c)
		s.process.stderr.warnings = warned
		f, err := s.start(ctx)
		if err != nil {
			s.stop()
			return nil, nil, err
		}
		return f, sync.OnceFunc(s.stop), nil
	}}
}

// Info runs the plugin just long enough to learn what its family is, unless [Config.CacheDir] has that.
func (p Plugin) Info(ctx context.Context, c Config) (sdk.Info, error) {
	if c.CacheDir == "" {
		return p.ask(ctx, c)
	}
	key := p.memoKey()
	if key == "" {
		return p.ask(ctx, c)
	}
	if info, known := p.recall(c.CacheDir, key); known {
		return info, nil
	}
	info, err := p.ask(ctx, c)
	if err == nil {
		p.remember(c.CacheDir, key, info)
	}
	return info, err
}

func (p Plugin) ask(ctx context.Context, c Config) (sdk.Info, error) {
	s := newSession(p, c)
	defer s.stop()
	s.process.info = new(sdk.Info)
	f, err := s.start(ctx)
	if f == nil {
		return *s.process.info, err
	}
	return f.Info(ctx)
}

// A session is one run of a plugin.
type session struct {
	name    string
	config  Config
	process *process
	client  *goplugin.Client

	once  sync.Once
	fault error
}

func newSession(p Plugin, c Config) *session {
	c.StartTimeout = cmp.Or(c.StartTimeout, DefaultStartTimeout)
	c.Timeout = cmp.Or(c.Timeout, DefaultTimeout)
	if c.Logger == nil {
		c.Logger = hclog.NewNullLogger()
	}
	name := text.Line(p.Name)
	return &session{name: name, config: c, process: newProcess(p.Path, c.Logger.Named(name))}
}

// start returns the family, or nothing at all if the plugin was asked to describe itself and did.
func (s *session) start(parent context.Context) (sdk.CodeFamily, error) {
	late := fmt.Errorf("hung: did not start within %v (--start-timeout allows more)", s.config.StartTimeout)
	ctx, cancel := awake.WithTimeout(parent, s.config.StartTimeout, late)
	defer cancel()
	s.client = goplugin.NewClient(&goplugin.ClientConfig{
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
			return s.process, s.process.launch(ctx, cmd.Env, dir)
		},
		// At any other level go-plugin parses the plugin's stderr, and can panic on it.
		Logger:     hclog.New(&hclog.LoggerOptions{Level: hclog.Off}),
		SyncStdout: s.process.stdout,
		SyncStderr: s.process.stderr,
		GRPCDialOptions: []grpc.DialOption{
			grpc.WithStaticStreamWindowSize(2 << 20),
			grpc.WithStaticConnWindowSize(16 << 20),
			grpc.WithConnectParams(grpc.ConnectParams{Backoff: backoff.DefaultConfig, MinConnectTimeout: never}),
		},
	})
	_, err := s.client.Start()
	if errors.Is(err, errDescribed) {
		return nil, nil
	}
	if err != nil {
		return nil, cmp.Or(parent.Err(), s.broken(err))
	}
	// go-plugin connects without a deadline; only the end of the process interrupts it.
	disarm := context.AfterFunc(ctx, s.process.kill)
	f, err := s.connect(ctx)
	if !disarm() {
		err = late
	}
	if err != nil {
		return nil, cmp.Or(parent.Err(), s.broken(err))
	}
	return f, nil
}

func (s *session) connect(ctx context.Context) (sdk.CodeFamily, error) {
	protocol, err := s.client.Client()
	if err != nil {
		return nil, sdk.Errorf(plugin.ErrLost, "took no connection at the address that it announced")
	}
	return plugin.Connect(ctx, protocol.(*goplugin.GRPCClient).Conn, s.config.Timeout, s.broken)
}

// broken ends the process and says why. The first cause stands for every later call.
func (s *session) broken(cause error) error {
	s.once.Do(func() {
		reason := cause.Error()
		if errors.Is(cause, plugin.ErrLost) && s.process.exitsWithin(grace) {
			reason = "crashed"
		}
		reason += s.process.postMortem()
		reason += ulimit.Blame(reason)
		s.fault = &brokenError{cause, text.Line("plugin " + s.name + " " + reason)}
	})
	return s.fault
}

func (s *session) stop() {
	timer := awake.AfterFunc(grace, s.process.kill) // go-plugin's Kill has no time limit
	defer timer.Stop()
	s.client.Kill()
	s.process.release()
}

type brokenError struct {
	cause  error
	reason string
}

func (e *brokenError) Error() string   { return e.reason }
func (e *brokenError) Unwrap() []error { return []error{ErrBroken, e.cause} }

// socketRoot returns a folder whose path leaves room for a socket's, which is about 100 bytes.
func socketRoot() string {
	dir := os.TempDir()
	if useTCP || len(dir) <= 55 && usableFolder(dir) {
		return dir
	}
	return "/tmp"
}
