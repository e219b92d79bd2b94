package main

import (
	"bufio"
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/lrmhost/lrmhost/host"
	"github.com/lrmhost/lrmhost/host/best"
	"github.com/lrmhost/lrmhost/host/codefile"
	"github.com/lrmhost/lrmhost/host/render"
	"github.com/lrmhost/lrmhost/host/verify"
	"github.com/lrmhost/lrmhost/host/wordlist"
	"github.com/lrmhost/lrmhost/sdk"
)

func (a *app) verify() *cobra.Command {
	var code codeFlags
	o := verify.Options{SpotCheck: true}
	cmd := &cobra.Command{
		Use:   "verify (FAMILY -n N (-w W | -s S -t T) | --file FILE)",
		Short: "Check one code exactly",
		Long: "Check one code exactly: every move, the distinctness of every word, closure, the single\n" +
			"track, and each of the family's claims. A code that is given as laps is proved on its\n" +
			"necklaces. A code too large for --memory is sampled instead.",
		Example:           "  lrmhost verify w3singletrack -n 101 -w 3\n  lrmhost enumerate w1 -n 4 -w 1 | lrmhost verify --file -",
		Args:              arguments(0, 1),
		ValidArgsFunction: a.completeFamilies(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			if err := code.check(args); err != nil {
				return err
			}
			var r verify.Result
			var err error
			switch {
			case len(args) == 0:
				r, err = verifyFile(cmd.Context(), code.file, code.listOptions(), o.EveryWord)
			case a.isBest(args[0]):
				r, err = a.verifyBest(cmd.Context(), code.params, o)
			default:
				r, err = a.verifyFamily(cmd.Context(), args[0], code.params, o)
			}
			if err != nil {
				return err
			}
			return a.printResult(r)
		},
	}
	code.add(cmd, "check a list of words or a code file, with no plugin; - is stdin")
	cmd.Flags().BoolVar(&o.EveryWord, "every-word", false, "walk every word, even of a code that could be proved on its laps")
	a.formatFlag(cmd)
	return cmd
}

// printResult prints a verdict and returns its exit status. A result with no verdict is an error
// in one line, though programs that asked for a format get their object too.
func (a *app) printResult(r verify.Result) error {
	if r.Status != verify.Unsupported && r.Status != verify.Failed || a.format.or("table") != "table" {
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

func (a *app) verifyFamily(ctx context.Context, ref string, params paramFlags, o verify.Options) (r verify.Result, err error) {
	err = a.withCode(ctx, ref, params, func(f sdk.CodeFamily, info sdk.Info, p sdk.Params) (err error) {
		r, err = verify.Family(ctx, f, p, o)
		r.Family = info.Name
		return err
	})
	if p, bad := params.one(); errors.Is(err, host.ErrBroken) && bad == nil {
		return failedResult(host.PluginAt(ref).Name, p, err), nil
	}
	return r, err
}

func (a *app) verifyBest(ctx context.Context, params paramFlags, o verify.Options) (r verify.Result, err error) {
	p, err := params.one()
	if err != nil {
		return r, err
	}
	err = a.withChoice(ctx, p, func(choice best.Choice) (err error) {
		r, err = choice.Verify(ctx, o)
		return err
	})
	if errors.Is(err, host.ErrBroken) {
		return failedResult(best.Name, p, err), nil
	}
	return r, err
}

func failedResult(family string, p sdk.Params, err error) verify.Result {
	return verify.Result{Family: family, Params: p, Status: verify.Failed, Reason: err.Error(), Err: err}
}

func verifyFile(ctx context.Context, path string, o wordlist.Options, everyWord bool) (r verify.Result, err error) {
	check := func(file *codefile.File) (err error) {
		r, err = verify.Family(ctx, file.Family(), file.Header.Params(), verify.Options{ExactOnly: true, EveryWord: everyWord})
		return err
	}
	if isCodeFile(path) {
		file, done, err := codefile.Open(ctx, path)
		if err != nil {
			return r, err
		}
		defer done()
		err = check(file)
		r.Family = filepath.Base(path)
		return r, err
	}
	err = withInput(path, func(in *bufio.Reader) (err error) {
		if !startsCodeFile(in) {
			r, _, err = wordlist.Verify(ctx, in, o)
			return err
		}
		file, err := readPipedCodeFile(ctx, in)
		if err != nil {
			return err
		}
		return check(file)
	})
	r.Family = filepath.Base(inputName(path))
	return r, err
}

// readPipedCodeFile holds the file in memory, since its checksum comes last.
func readPipedCodeFile(ctx context.Context, in io.Reader) (*codefile.File, error) {
	limit := int64(sdk.MemoryLimit(ctx) / 4)
	data, err := io.ReadAll(io.LimitReader(in, limit))
	if err != nil {
		return nil, err
	}
	if int64(len(data)) == limit {
		return nil, errors.New("the code file is too large to take from a pipe; give its path, or raise --memory")
	}
	return codefile.Read(ctx, bytes.NewReader(data), int64(len(data)))
}
