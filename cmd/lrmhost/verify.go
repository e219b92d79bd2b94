package main

import (
	"context"
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/lrmhost/lrmhost/host"
	"github.com/lrmhost/lrmhost/host/best"
	"github.com/lrmhost/lrmhost/host/render"
	"github.com/lrmhost/lrmhost/host/userfile"
	"github.com/lrmhost/lrmhost/host/verify"
	"github.com/lrmhost/lrmhost/sdk"
)

func (a *app) verify() *cobra.Command {
	var code codeFlags
	o := verify.Options{SpotCheck: true}
	cmd := &cobra.Command{
		Use:   "verify (FAMILY -n N (-w W | --height L | -s S -t T) | --file FILE)",
		Short: "Check one code exactly",
		Long: "Check one code exactly: every move, the distinctness of every word, closure, the single\n" +
			"track, and each of the family's claims. A code that is given as laps is proved on its\n" +
			"necklaces. A code too large for --memory is sampled instead.",
		Example: "  lrmhost verify w3singletrack -n 101 -w 3\n  lrmhost enumerate w1 -n 4 -w 1 | lrmhost verify --file -",
		Args:    arguments(0, 1),
		RunE: func(cmd *cobra.Command, args []string) error {
			if err := code.check(args); err != nil {
				return err
			}
			var r verify.Result
			var err error
			if len(args) == 0 {
				code.options.EveryWord = o.EveryWord
				r, err = userfile.Verify(cmd.Context(), code.file, code.options)
			} else {
				r, err = a.verifyFamily(cmd.Context(), args[0], code.params, o)
			}
			if err != nil {
				return err
			}
			return a.printResult(r)
		},
	}
	code.add(a, cmd, "check a list of words or a code file, with no plugin; - is stdin")
	cmd.Flags().BoolVar(&o.EveryWord, "every-word", false, "walk every word, even of a code that could be proved on its laps")
	a.formatFlag(cmd)
	return cmd
}

// printResult prints a verdict and returns its exit status. A result with no verdict is an error
// in one line, though programs that asked for a format get their object too.
func (a *app) printResult(r verify.Result) error {
	if r.Status != verify.Unsupported && r.Status != verify.Failed || a.format != "table" {
		if err := a.print(render.Result(r)); err != nil {
			return err
		}
	}
	if r.Status == verify.Invalid {
		return exitStatus(exitWrong)
	}
	if r.Status == verify.Failed && !errors.Is(r.Err, host.ErrBroken) && !errors.Is(r.Err, verify.ErrTooLarge) && !errors.Is(r.Err, sdk.ErrBadInput) {
		return familyFailure{fmt.Errorf("%s: %w", r.Family, r.Err)}
	}
	return blame(r.Family, r.Err)
}

func (a *app) verifyFamily(ctx context.Context, ref string, flags paramFlags, o verify.Options) (r verify.Result, err error) {
	p, err := a.caseFor(ctx, ref, flags)
	if err != nil {
		return r, err
	}
	if a.isBest(ref) {
		err = a.withChoices(ctx, []sdk.Params{p}, a.pinned, func(choice best.Choice) (err error) {
			r, err = choice.Verify(ctx, o)
			return err
		})
	} else {
		err = a.withFamily(ctx, ref, p.Options, func(f sdk.CodeFamily, info sdk.Info) (err error) {
			r, err = verify.Family(ctx, f, p, o)
			r.Family = info.Name
			return err
		})
	}
	if errors.Is(err, host.ErrBroken) {
		return verify.Result{Family: host.PluginAt(ref).Name, Params: p, Status: verify.Failed, Reason: err.Error(), Err: err}, nil
	}
	return r, err
}
