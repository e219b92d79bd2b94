package main

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/lrmhost/lrmhost/host"
	"github.com/lrmhost/lrmhost/host/best"
	"github.com/lrmhost/lrmhost/host/codefile"
	"github.com/lrmhost/lrmhost/host/userfile"
	"github.com/lrmhost/lrmhost/host/verify"
	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/text"
)

// discover returns every plugin found, shadowed ones too, and fails if there is none.
func (a *app) discover() ([]host.Plugin, error) {
	dirs := host.SearchPath(a.pluginDirs...)
	plugins := host.Discover(dirs)
	if len(plugins) == 0 {
		return nil, fmt.Errorf("no plugins found in %s; build them with `go build -o bin/ ./...`, or give --plugin-dir", strings.Join(dirs, ", "))
	}
	return plugins, nil
}

// everyFamily returns the plugins that are not shadowed.
func (a *app) everyFamily() ([]host.Source, error) {
	plugins, err := a.discover()
	var sources []host.Source
	for _, p := range plugins {
		if p.ShadowedBy == "" {
			sources = append(sources, p.Source(a.config))
		}
	}
	return sources, err
}

// sources returns the families named, or every plugin if none is. With no (n, w) to choose for,
// best stands for every plugin too.
func (a *app) sources(refs []string) ([]host.Source, error) {
	return a.sourcesWith(refs, a.everyFamily)
}

// sourcesWith is sources, with the families that forBest gives in place of best.
func (a *app) sourcesWith(refs []string, forBest func() ([]host.Source, error)) ([]host.Source, error) {
	if len(refs) == 0 {
		return a.everyFamily()
	}
	var sources []host.Source
	for _, ref := range refs {
		found := make([]host.Source, 1)
		var err error
		if a.isBest(ref) {
			found, err = forBest()
		} else {
			found[0], err = a.source(ref)
		}
		if err != nil {
			return nil, err
		}
		for _, source := range found {
			if !slices.ContainsFunc(sources, func(s host.Source) bool { return s.Ref == source.Ref }) {
				sources = append(sources, source)
			}
		}
	}
	return sources, nil
}

// source finds a family by the name of a plugin, the path of its binary, or a code file.
func (a *app) source(ref string) (host.Source, error) {
	isPath := strings.ContainsAny(ref, "/"+string(filepath.Separator))
	plugins, none := a.discover()
	names := []string{best.Name}
	for _, p := range plugins {
		if p.Name == ref {
			return p.Source(a.config), nil
		}
		names = append(names, p.Name)
	}
	stat, err := os.Stat(ref)
	switch {
	case userfile.IsCodeFile(ref):
		return codefile.Source(ref), nil
	case isPath && err == nil && stat.IsDir():
		return host.Source{}, fmt.Errorf("%s is a folder; give the lrm-plugin-NAME file in it, or use --plugin-dir", ref)
	case isPath && err == nil && (stat.Mode()&0o111 != 0 || strings.HasPrefix(stat.Name(), "lrm-plugin-") || filepath.Ext(ref) == ".exe"):
		return host.PluginAt(ref).Source(a.config), nil
	case isPath && err == nil:
		return host.Source{}, fmt.Errorf("%s is no plugin or code file; if it is a list of words, use `lrmhost verify --file`", ref)
	case isPath || strings.HasSuffix(ref, codefile.Extension):
		return host.Source{}, fmt.Errorf("%w; give a plugin's name, the path of its binary, or a code file", withoutOp(err))
	case err == nil && !stat.IsDir(): // never run a file of the current folder unasked
		return host.Source{}, fmt.Errorf("%q is no family or code file; if it is a plugin write ./%[1]s, and if a list of words use `lrmhost verify --file`", ref)
	case err == nil:
		return host.Source{}, fmt.Errorf("unknown family %q; if its plugin is in the folder of that name, add --plugin-dir %s", ref, text.ShellWord(ref))
	case none != nil:
		return host.Source{}, none
	}
	return host.Source{}, fmt.Errorf("unknown family %q; %s`lrmhost list` shows the families", text.Clip(ref, 60), host.Suggest(ref, names))
}

// withoutOp drops the name of the system call from a file's error.
func withoutOp(err error) error {
	if path := new(fs.PathError); errors.As(err, &path) {
		return fmt.Errorf("%s: %w", path.Path, path.Err)
	}
	return err
}

// withFamily opens one family for the length of a call to use, and sorts its errors into answers
// and failures.
func (a *app) withFamily(ctx context.Context, ref string, options map[string]string, use func(sdk.CodeFamily, sdk.Info) error) error {
	source, err := a.source(ref)
	if err != nil {
		return err
	}
	f, stop, err := source.Open(ctx)
	if err != nil {
		return blame(source.Name, err)
	}
	defer stop()
	info, err := f.Info(ctx)
	if err != nil {
		return blame(source.Name, err)
	}
	if err := host.CheckOptions(options, info); err != nil {
		return err
	}
	info.Name = source.Name
	return blame(source.Name, use(f, info))
}

// caseFor returns the one case that the flags select. A code file needs none.
func (a *app) caseFor(ctx context.Context, ref string, flags paramFlags) (sdk.Params, error) {
	if _, err := a.sources([]string{ref}); err != nil { // no flag would help a wrong family
		return sdk.Params{}, err
	}
	if err := flags.readFiles(ctx, ref); err != nil {
		return sdk.Params{}, err
	}
	return flags.One()
}

// withCode is withParams for the case of the flags.
func (a *app) withCode(ctx context.Context, ref string, flags paramFlags, use func(sdk.CodeFamily, sdk.Info, sdk.Params) error) error {
	p, err := a.caseFor(ctx, ref, flags)
	if err != nil {
		return err
	}
	return a.withParams(ctx, ref, p, use)
}

// withParams is withFamily for one code, and takes best too. Then use gets only those options that
// the chosen family declares.
func (a *app) withParams(ctx context.Context, ref string, p sdk.Params, use func(sdk.CodeFamily, sdk.Info, sdk.Params) error) error {
	if a.isBest(ref) {
		return a.withChoices(ctx, []sdk.Params{p}, a.pinned, func(c best.Choice) error { return use(c.Family, c.Info, c.Params) })
	}
	return a.withFamily(ctx, ref, p.Options, func(f sdk.CodeFamily, info sdk.Info) error {
		f, err := verify.Serve(ctx, f, p)
		if err != nil {
			return err
		}
		return use(f, info, p)
	})
}

func blame(name string, err error) error {
	is := func(kind error) bool { return errors.Is(err, kind) }
	switch {
	case err == nil, errors.As(err, new(exitStatus)), is(sdk.ErrBadInput), is(verify.ErrTooLarge):
		return err
	case is(host.ErrBroken):
		return familyFailure{err}
	case errors.As(err, new(*fs.PathError)), errors.As(err, new(*os.LinkError)):
		return err
	case is(sdk.ErrNotServed), is(sdk.ErrNotInCode), is(sdk.ErrEndOfCode):
		return fmt.Errorf("%s: %w", name, err)
	}
	return familyFailure{fmt.Errorf("%s: %w", name, err)}
}

// completeFamilies offers the plugins' names for the first arguments, without starting any.
func (a *app) completeFamilies(most int) cobra.CompletionFunc {
	return func(_ *cobra.Command, args []string, typed string) ([]string, cobra.ShellCompDirective) {
		if len(args) >= most {
			return nil, cobra.ShellCompDirectiveNoFileComp
		}
		plugins, _ := a.discover()
		names := []string{best.Name}
		for _, p := range plugins {
			if !slices.Contains(names, p.Name) {
				names = append(names, p.Name)
			}
		}
		names = slices.DeleteFunc(names, func(name string) bool {
			return sdk.CheckName(name) != nil || !strings.HasPrefix(name, typed) || slices.Contains(args, name)
		})
		return names, cobra.ShellCompDirectiveDefault
	}
}
