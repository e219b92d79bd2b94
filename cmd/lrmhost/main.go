// Command lrmhost verifies and compares constant-weight Gray codes for local rank modulation.
// Every construction and search strategy is a plugin; run "lrmhost help" for the commands.
package main

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/signal"
	"strings"
	"syscall"
	"time"

	"github.com/lrmhost/lrmhost/host"
	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/awake"
	"github.com/lrmhost/lrmhost/sdk/text"
)

// The exit statuses.
const (
	exitWrong       = 1
	exitUsage       = 2
	exitFailed      = 3
	exitInterrupted = 130
)

func main() { os.Exit(run()) }

func run() int {
	if err := host.CheckLimits(); err != nil {
		fmt.Fprintln(os.Stderr, "lrmhost: note:", err)
	}
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	// Catching SIGPIPE turns a closed pipe into an error, so that the plugins are stopped in order.
	signal.Notify(make(chan os.Signal, 1), syscall.SIGPIPE)

	// A read of a terminal or a write to a stalled pipe cannot be cancelled. The plugins' keepers
	// clean up after such an exit.
	disarm := context.AfterFunc(ctx, func() {
		awake.AfterFunc(2*time.Second, func() { os.Exit(exitInterrupted) })
	})
	defer disarm()

	a := new(app)
	err := execute(ctx, a.root(), os.Args[1:])
	a.progress.stop()
	var status exitStatus
	switch {
	case ctx.Err() != nil:
		return exitInterrupted
	case errors.As(err, &status):
		return int(status)
	case err == nil, closedPipe(err) && !namesFile(err):
		return 0
	}
	fmt.Fprintln(os.Stderr, "lrmhost:", text.Line(strings.Join(strings.Fields(err.Error()), " ")))
	switch {
	case errors.Is(err, sdk.ErrWrongCode):
		return exitWrong
	case errors.As(err, new(familyFailure)):
		return exitFailed
	}
	return exitUsage
}

func closedPipe(err error) bool {
	const windowsNoData = syscall.Errno(232)
	return errors.Is(err, syscall.EPIPE) || errors.Is(err, windowsNoData)
}

// namesFile reports whether the error is host.WriteFile's. A file that was cut short is no success.
func namesFile(err error) bool {
	var path *fs.PathError
	return errors.As(err, &path) && path.Op == "cannot write"
}

// exitStatus ends a command whose report has already said why.
type exitStatus int

func (s exitStatus) Error() string { return fmt.Sprintf("exit status %d", int(s)) }

// familyFailure marks an error as a family's failure to answer.
type familyFailure struct{ error }

func (f familyFailure) Unwrap() error { return f.error }
