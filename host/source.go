// Package host finds plugins, runs them as processes, and contains their faults.
//
// A plugin is a program that runs with the user's rights. The host keeps one that crashes, hangs
// or babbles from harming a run; it is no sandbox.
package host

import (
	"context"
	"maps"
	"slices"
	"strings"

	"github.com/lrmhost/lrmhost/host/internal/process"
	"github.com/lrmhost/lrmhost/sdk"
)

// ErrBroken marks an error after which a plugin's process is gone: it did not start, crashed,
// hung or broke the protocol. Opening its [Source] again starts a new one.
var ErrBroken = process.ErrBroken

// A Source is a way to get at a family, be it a plugin, a code file or a Go value.
type Source struct {
	// Name labels the family in results.
	Name string
	// Ref is what to type on the command line to get the same family.
	Ref string
	// Open returns the family, in a new process if it is a plugin. Call stop when done with it.
	// The context governs the start alone.
	Open func(ctx context.Context) (f sdk.CodeFamily, stop func(), err error)
	// Warnings, unless nil, returns what the plugin's processes have warned their author of. It is
	// complete once they have stopped.
	Warnings func() []string
}

// InProcess returns a source that serves f itself, mirror included, as plugin.Serve would.
func InProcess(f sdk.CodeFamily) Source {
	f = sdk.WithMirror(f)
	info, err := f.Info(context.Background())
	return Source{Name: info.Name, Ref: info.Name, Open: func(context.Context) (sdk.CodeFamily, func(), error) {
		return f, func() {}, err
	}}
}

// CheckOptions returns [sdk.ErrBadInput] for an option that none of the families declares.
func CheckOptions(options map[string]string, families ...sdk.Info) error {
	var known []string
	for _, info := range families {
		for _, o := range info.Options {
			known = append(known, o.Name)
		}
	}
	slices.Sort(known)
	known = slices.Compact(known)
	for _, name := range slices.Sorted(maps.Keys(options)) {
		if slices.Contains(known, name) {
			continue
		}
		cure := "no family here takes options, so leave out --opt"
		if len(known) > 0 {
			cure = Suggest(name, known) + "the options are " + strings.Join(known, ", ")
		}
		return sdk.Errorf(sdk.ErrBadInput, "unknown option %q; %s", name, cure)
	}
	return nil
}
