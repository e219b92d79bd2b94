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
	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/text"
)

// isBest reports whether a FAMILY asks for a choice. A plugin or code file of that name wins.
func (a *app) isBest(ref string) bool {
	if ref != best.Name || isCodeFile(ref) {
		return false
	}
	plugins, _ := a.discover()
	return !slices.ContainsFunc(plugins, func(p host.Plugin) bool { return p.Name == ref })
}

// withBest is withParams for the family with the longest cyclic code.
func (a *app) withBest(ctx context.Context, p sdk.Params, use func(sdk.CodeFamily, sdk.Info, sdk.Params) error) error {
	return a.withChoice(ctx, p, func(choice best.Choice) error {
		return use(choice.Family, choice.Info, choice.Params)
	})
}

func (a *app) withChoice(ctx context.Context, p sdk.Params, use func(best.Choice) error) error {
	sources, err := a.everyFamily()
	if err != nil {
		return err
	}
	chooser := best.Start(ctx, sources)
	defer chooser.Stop()
	choice, err := chooser.Choose(ctx, p)
	if err != nil {
		return blame(best.Name, err)
	}
	a.announce(p, choice, a.pinned(choice))
	return blame(choice.Source.Name, use(choice))
}

// sourcesFor is sources, with best standing for the families that it chooses for the cases.
func (a *app) sourcesFor(ctx context.Context, refs []string, cases []sdk.Params) ([]host.Source, error) {
	if len(cases) == 0 {
		return a.sources(refs)
	}
	return a.sourcesWith(refs, func() (chosen []host.Source, err error) {
		sources, err := a.everyFamily()
		if err != nil {
			return nil, err
		}
		chooser := best.Start(ctx, sources)
		defer chooser.Stop()
		for _, p := range cases {
			choice, err := chooser.Choose(ctx, p)
			if err != nil {
				return nil, blame(best.Name, err)
			}
			a.announceCase(p, choice)
			chosen = append(chosen, choice.Source)
		}
		return chosen, nil
	})
}

// announceCase announces one choice among many.
func (a *app) announceCase(asked sdk.Params, choice best.Choice) {
	a.announce(asked, choice, fmt.Sprintf("lrmhost verify %s %v", text.ShellWord(choice.Source.Name), choice.Params))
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
