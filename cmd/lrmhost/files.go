package main

import (
	"errors"
	"fmt"
	"io"
	"os"
	"strconv"

	"github.com/spf13/cobra"

	"github.com/lrmhost/lrmhost/host"
	"github.com/lrmhost/lrmhost/host/userfile"
	"github.com/lrmhost/lrmhost/host/wordlist"
	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/lrm"
)

// writeOutput writes a file whole or not at all, or to stdout for "-".
func (a *app) writeOutput(path string, write func(io.Writer) error) error {
	if path == "-" {
		return write(a.stdout())
	}
	return host.WriteFile(path, write)
}

// stdout returns standard output for a report. What a closed pipe no longer takes is dropped, so that
// the command goes on to its verdict.
func (a *app) stdout() io.Writer { return output{progress: &a.progress, drop: true} }

// stream returns standard output for what may have no end: a closed pipe ends the command quietly.
func (a *app) stream() io.Writer { return output{progress: &a.progress} }

// output stops the progress at its first write, so that a bar never mixes with the results.
type output struct {
	progress *progress
	drop     bool // what a closed pipe no longer takes
}

func (o output) Write(data []byte) (int, error) {
	o.progress.stop()
	n, err := os.Stdout.Write(data)
	if o.drop && closedPipe(err) {
		return len(data), nil
	}
	return n, err
}

// claimFlag is a flag that says yes or no to something that a file usually shows by itself.
type claimFlag struct{ value string }

func (c *claimFlag) add(cmd *cobra.Command, name, usage string) {
	choiceFlag(cmd, &c.value, name, usage, "auto", "yes", "no")
}

func (c *claimFlag) claim() sdk.Claim {
	return map[string]sdk.Claim{"yes": sdk.Yes, "no": sdk.No}[c.value]
}

// inputFlags say how a table of words, states or charges is laid out.
type inputFlags struct {
	header, indexColumn claimFlag
	column              string
	transpose           bool
}

func (f *inputFlags) add(cmd *cobra.Command) {
	f.header.add(cmd, "header", "whether a file's first row of numbers, such as 1,2,3,4, is a header")
	f.indexColumn.add(cmd, "index-column", "whether the rows of a file start with an index")
	cmd.Flags().StringVar(&f.column, "column", "", "the column of a file that holds the data, by `NAME` or number from 1; or several, as 2..6")
	cmd.Flags().BoolVar(&f.transpose, "transpose", false, "read each column of a file as a row")
}

// codeFlags select a code by a family and its parameters, or by a file.
type codeFlags struct {
	params paramFlags
	file   string
	table  inputFlags
	words  string
	// options are those of the file; check sets them.
	options userfile.Options
}

func (f *codeFlags) add(a *app, cmd *cobra.Command, fileUsage string) {
	f.params.addOne(a, cmd)
	cmd.Flags().StringVar(&f.file, "file", "", fileUsage)
	f.table.add(cmd)
	choiceFlag(cmd, &f.words, "words", "how a list spells a word; all but bits need -n", "bits", "positions", "decimal", "hex")
}

func (f *codeFlags) check(args []string) (err error) {
	t := f.table
	n, _ := strconv.Atoi(f.params.N)
	f.options.List = wordlist.Options{
		Header: t.header.claim(), IndexColumn: t.indexColumn.claim(), Column: t.column, Transpose: t.transpose, Words: f.words, N: n,
	}
	isList := f.file != "" && !userfile.IsCodeFile(f.file)
	switch {
	case (f.file == "") == (len(args) == 0):
		return errors.New("give either a family with -n and -w, or with -n, -s and -t, or --file FILE")
	case !isList && (t.column != "" || t.transpose || t.header.value != "" || f.words != ""):
		return errors.New("--header, --column, --transpose and --words are for a list of words, given with --file; leave them out")
	case f.file == "":
		return nil
	case f.params.N != "" && !isList || f.params.W != "" || f.params.Options != nil:
		return errors.New("a file gives its own n and w, and has no options; leave out -n, -w and --opt")
	case f.params.N != "" && n < 2:
		return fmt.Errorf("-n %q is no length of a word; give one whole number from 2 to %d", f.params.N, lrm.MaxN)
	case f.params.NamesScheme() && !isList:
		return errors.New("a code file gives its own scheme; leave out -s and -t")
	case f.params.NamesScheme():
		f.options.List.Scheme, err = f.params.Scheme(wordlist.FollowsN)
	}
	if err == nil {
		f.options.Height, err = f.params.OneHeight()
	}
	return err
}
