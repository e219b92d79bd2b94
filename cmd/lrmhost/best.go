package main

import (
	"context"
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"github.com/lrmhost/lrmhost/host"
	"github.com/lrmhost/lrmhost/host/best"
	"github.com/lrmhost/lrmhost/host/userfile"
	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/text"
)

// isBest reports whether a FAMILY asks for a choice. A plugin or code file of that name wins.
func (a *app) isBest(ref string) bool {
	if ref != best.Name || userfile.IsCodeFile(ref) {
		return false
	}
	plugins, _ := a.discover()
	return !slices.ContainsFunc(plugins, func(p host.Plugin) bool { return p.Name == ref })
}

// withChoices calls use with the choice of best for each case, once it is announced with the command that pin gives.
func (a *app) withChoices(ctx context.Context, asked []sdk.Params, pin func(best.Choice) string, use func(best.Choice) error) error {
	sources, err := a.everyFamily()
	if err != nil {
		return err
	}
	chooser := best.Start(ctx, sources)
	defer chooser.Stop()
	for _, p := range asked {
		choice, err := chooser.Choose(ctx, p)
		if err != nil {
			return blame(best.Name, err)
		}
		a.announce(p, choice, pin(choice))
		if err := use(choice); err != nil {
			return blame(choice.Source.Name, err)
		}
	}
	return nil
}

// sourcesFor is sources, with best standing for the families that it chooses for the cases.
func (a *app) sourcesFor(ctx context.Context, refs []string, asked []sdk.Params) ([]host.Source, error) {
	if len(asked) == 0 {
		return a.sources(refs)
	}
	return a.sourcesWith(refs, func() (chosen []host.Source, err error) {
		err = a.withChoices(ctx, asked, verifyCommand, func(choice best.Choice) error {
			chosen = append(chosen, choice.Source)
			return nil
		})
		return chosen, err
	})
}

// announceCase announces one choice among many.
func (a *app) announceCase(asked sdk.Params, choice best.Choice) {
	a.announce(asked, choice, verifyCommand(choice))
}

func verifyCommand(choice best.Choice) string {
	return fmt.Sprintf("lrmhost verify %s %v", text.ShellWord(choice.Source.Name), choice.Params)
}

func (a *app) announce(asked sdk.Params, choice best.Choice, command string) {
	for _, err := range choice.Without {
		a.note(fmt.Sprintf("best chose without %v", err))
	}
	if caveat := choice.Caveat(); caveat != "" {
		a.note(caveat)
	}
	if len(choice.Params.Options) < len(asked.Options) {
		a.note(choice.Source.Name + " does not take every --opt given; name a family to be sure of its options")
	}
	a.note(fmt.Sprintf("best is %s, with %s words; to pin it: %s", choice.Source.Name, text.Count(choice.Size), command))
}

// pinned returns the running command, with the chosen family in place of best, and without the
// options that it does not declare.
func (a *app) pinned(choice best.Choice) string {
	var flags []string
	set := a.command.Flags()
	_ = set.ParseAll(os.Args[1:], func(flag *pflag.Flag, value string) error { // they were parsed once before
		key, _, _ := strings.Cut(value, "=")
		_, declared := choice.Params.Options[key]
		switch {
		case flag.Name == "opt" && !declared:
		case flag.NoOptDefVal == value && value != "":
			flags = append(flags, "--"+flag.Name)
		case flag.NoOptDefVal != "":
			flags = append(flags, "--"+flag.Name+"="+value)
		case flag.Shorthand != "":
			flags = append(flags, "-"+flag.Shorthand, value)
		default:
			flags = append(flags, "--"+flag.Name, value)
		}
		return nil
	})
	words := slices.Concat([]string{"lrmhost"}, set.Args(), flags)
	for i := range words {
		words[i] = text.ShellWord(words[i])
	}
	words[slices.Index(words, best.Name)] = text.ShellWord(choice.Source.Name)
	return strings.Join(words, " ")
}
