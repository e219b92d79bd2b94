package main

import (
	"errors"
	"fmt"
	"os"
	"time"

	"github.com/hashicorp/go-hclog"
	"github.com/spf13/cobra"

	"github.com/lrmhost/lrmhost/host"
	"github.com/lrmhost/lrmhost/host/best"
	"github.com/lrmhost/lrmhost/host/render"
	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/text"
)

// app holds the flags that commands share.
type app struct {
	pluginDirs []string
	memory     byteSize
	logLevel   string
	searchTime time.Duration
	config     host.Config
	format     string
	progress   progress
	command    *cobra.Command // the one that runs
}

func (a *app) root() *cobra.Command {
	root := &cobra.Command{
		Use:   "lrmhost",
		Short: "Verify and compare constant-weight Gray codes for local rank modulation",
		Long: `lrmhost verifies and compares constant-weight Gray codes for local rank modulation.

A word is n bits with w ones, and each step turns one cyclically adjacent 10 into 01.
With --height L, w is n/2 and every word fits on L charge levels.
With -s and -t, a code runs through the states of an (s,t,n) scheme instead.
A FAMILY is a plugin's name, the path of its binary, a code file, or "best" for the
family with the longest cyclic code.

Exit status: 0 fine; 1 checked and found wrong; 2 bad usage, bad input or unsupported
parameters; 3 a plugin failed; 130 interrupted.`,
		Example:           "  lrmhost compare -n 11..13 -w 3\n  lrmhost verify best -n 16 -w 8\n  lrmhost enumerate w2construction1 -n 5 -w 2",
		Version:           version(),
		SilenceErrors:     true,
		SilenceUsage:      true,
		PersistentPreRunE: a.prepare,
	}
	a.memory = sdk.DefaultMemoryLimit
	a.format = "table"
	flags := root.PersistentFlags()
	flags.StringArrayVar(&a.pluginDirs, "plugin-dir", nil, "look for plugins in `DIR` first; may be repeated")
	flags.Var(&a.memory, "memory", "memory budget of a verification, and of a search")
	flags.DurationVar(&a.config.Timeout, "timeout", host.DefaultTimeout, "how long a plugin may go without progress")
	flags.DurationVar(&a.config.StartTimeout, "start-timeout", host.DefaultStartTimeout, "how long a plugin may take to start")
	flags.StringVar(&a.logLevel, "log-level", "warn", "debug, info, warn, error or off; debug shows what plugins print")
	_ = root.MarkPersistentFlagDirname("plugin-dir")
	root.SetFlagErrorFunc(func(cmd *cobra.Command, err error) error {
		return fmt.Errorf("%w; see `%s --help`", err, cmd.CommandPath())
	})

	cobra.EnableCommandSorting = false
	group := func(title string, commands ...*cobra.Command) {
		root.AddGroup(&cobra.Group{ID: title, Title: title + ":"})
		for _, c := range commands {
			c.GroupID = title
			root.AddCommand(c)
			if c.Flags().Lookup("opt") != nil { // it takes a family and a case, so best can choose
				c.Flags().DurationVar(&a.searchTime, "search-time", best.DefaultSearchTime,
					"start no search that is not named and estimates more than this; 0 starts none")
			}
		}
	}
	group("Check and compare", a.compare(), a.verify(), a.bounds(), a.atlas())
	group("Use a code", a.enumerate(), a.next(), a.rank(), a.unrank(), a.export(), a.draw())
	group("Flash cells", a.demodulate(), a.realize(), a.simulate())
	group("Plugins", a.list(), a.describe(), a.new(), a.conformance())
	root.AddCommand(a.version())
	watchFlags(root)
	return root
}

func (a *app) prepare(cmd *cobra.Command, _ []string) error {
	level := hclog.LevelFromString(a.logLevel)
	if level == hclog.NoLevel {
		return fmt.Errorf("unknown --log-level %q; use debug, info, warn, error or off", a.logLevel)
	}
	if min(a.config.Timeout, a.config.StartTimeout) < time.Millisecond {
		return errors.New("--timeout and --start-timeout must be at least 1ms; give a time such as 30s")
	}
	if a.searchTime < 0 {
		return errors.New("--search-time cannot be negative; give a time such as 10m, or 0 for no search")
	}
	for _, dir := range a.pluginDirs {
		if stat, err := os.Stat(dir); err != nil || !stat.IsDir() {
			return fmt.Errorf("--plugin-dir %q is not a folder; give the folder that holds the lrm-plugin-NAME files", dir)
		}
	}
	a.config.Logger = hclog.New(&hclog.LoggerOptions{Name: "lrmhost", Level: level})
	a.command = cmd
	cmd.Flags().Visit(a.noteOverridden)
	for _, dir := range a.pluginDirs {
		if cmd.Name() != cobra.ShellCompRequestCmd && len(host.Discover([]string{dir})) == 0 {
			a.note(fmt.Sprintf("--plugin-dir %s holds no plugin; %s", dir, emptyDirCure(dir)))
		}
	}
	a.progress.start()
	ctx := sdk.WithMemoryLimit(cmd.Context(), uint64(a.memory))
	ctx = best.WithSearchTime(ctx, a.searchTime)
	cmd.SetContext(sdk.WithProgress(ctx, a.progress.report))
	return nil
}

// formatFlag adds --format, with the five formats unless others are given.
func (a *app) formatFlag(cmd *cobra.Command, formats ...string) {
	if formats == nil {
		formats = []string{"table", "json", "csv", "markdown", "latex"}
	}
	choiceFlag(cmd, &a.format, "format", "output format", formats...)
}

func (a *app) print(r render.Report) error {
	err := r.Write(a.stdout(), render.Format(a.format))
	if !a.printsData() { // data hold every reason in full
		for _, advice := range r.Advice {
			a.note(advice)
		}
	}
	return err
}

// note tells the user something on stderr that is no error, unless the log is quieter than warn.
func (a *app) note(remark string) {
	if a.config.Logger.IsWarn() {
		a.progress.say("lrmhost: note: " + text.Line(remark))
	}
}

func (a *app) println(value any) error {
	_, err := fmt.Fprintln(a.stdout(), value)
	return err
}

// arguments checks the number of arguments against the command's usage line.
func arguments(least, most int) cobra.PositionalArgs {
	return func(cmd *cobra.Command, args []string) error {
		switch usage := cmd.Parent().CommandPath() + " " + cmd.Use; {
		case len(args) < least:
			return fmt.Errorf("an argument is missing; usage: %s", usage)
		case len(args) > most:
			return fmt.Errorf("unexpected argument %q; usage: %s", args[most], usage)
		}
		return nil
	}
}
