package host

import (
	"cmp"
	"time"

	"github.com/hashicorp/go-hclog"

	"github.com/lrmhost/lrmhost/host/internal/process"
	"github.com/lrmhost/lrmhost/host/internal/ulimit"
	"github.com/lrmhost/lrmhost/sdk/text"
)

// The defaults of a [Config].
const (
	DefaultStartTimeout = 5 * time.Second
	DefaultTimeout      = 20 * time.Second
)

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
	program := p.program(c)
	return Source{Name: p.Name, Ref: p.Path, Open: program.Open, Warnings: program.Warnings.List}
}

func (p Plugin) program(c Config) *process.Program {
	return &process.Program{
		Name:         p.Name,
		Path:         p.Path,
		Log:          cmp.Or(c.Logger, hclog.NewNullLogger()).Named(text.Line(p.Name)),
		StartTimeout: cmp.Or(c.StartTimeout, DefaultStartTimeout),
		Timeout:      cmp.Or(c.Timeout, DefaultTimeout),
	}
}

// CheckLimits returns an error if a ulimit is so low that this process may die of it. Go's runtime
// then leaves no chance to explain, so the warning must come first.
func CheckLimits() error { return ulimit.Check() }
