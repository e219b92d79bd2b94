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
func (a *app) stdout() io.Writer { return droppingWriter{a.stream()} }

// stream returns standard output for what may have no end: a closed pipe ends the command quietly.
// Progress stops at the first write, so that a bar never mixes with the results.
func (a *app) stream() io.Writer { return quietingWriter{&a.progress} }

type quietingWriter struct{ progress *progress }

func (w quietingWriter) Write(data []byte) (int, error) {
	w.progress.stop()
	return os.Stdout.Write(data)
}

func isCodeFile(path string) bool { return userfile.IsCodeFile(path) }

// claimFlag is a flag that says yes or no to something that a file usually shows by itself.
type claimFlag struct{ choice }

func (c *claimFlag) add(cmd *cobra.Command, name, usage string) {
	choiceFlag(cmd, &c.choice, name, usage, "auto", "yes", "no")
}

func (c *claimFlag) claim() sdk.Claim {
	return map[string]sdk.Claim{"yes": sdk.Yes, "no": sdk.No}[c.value]
}

// codeFlags select a code by a family and its parameters, or by a file.
type codeFlags struct {
	params      paramFlags
	file        string
	indexColumn claimFlag
	column      string
	transpose   bool
	words       choice
	scheme      sdk.Scheme // of a list; check sets it
}

func (f *codeFlags) add(cmd *cobra.Command, fileUsage string) {
	f.params.addOne(cmd)
	f.params.addOptions(cmd)
	cmd.Flags().StringVar(&f.file, "file", "", fileUsage)
	f.indexColumn.add(cmd, "index-column", "whether the rows of a list start with an index")
	cmd.Flags().StringVar(&f.column, "column", "", "the column of a list that holds the words, by `NAME` or number from 1; or several, as 2..6")
	cmd.Flags().BoolVar(&f.transpose, "transpose", false, "take each column of a list for a word")
	choiceFlag(cmd, &f.words, "words", "how a list spells a word; all but bits need -n", "bits", "positions", "decimal", "hex")
}

func (f *codeFlags) check(args []string) error {
	if (f.file == "") == (len(args) == 0) {
		return errors.New("give either a family with -n and -w, or with -n, -s and -t, or --file FILE")
	}
	isList := f.file != "" && !isCodeFile(f.file)
	if !isList && (f.column != "" || f.transpose || f.words.value != "") {
		return errors.New("--column, --transpose and --words are for a list of words, given with --file; leave them out")
	}
	if f.file != "" && (f.params.n != "" && !isList || f.params.w != "" || f.params.options != nil) {
		return errors.New("a file gives its own n and w, and has no options; leave out -n, -w and --opt")
	}
	if isList && f.params.n != "" && f.listOptions().N < 2 {
		return fmt.Errorf("-n %q is no length of a word; give one whole number from 2 to %d", f.params.n, lrm.MaxN)
	}
	if f.file == "" || !f.params.hasScheme() {
		return nil
	}
	if !isList {
		return errors.New("a code file gives its own scheme; leave out -s and -t")
	}
	var err error
	f.scheme, err = f.params.oneScheme()
	return err
}

func (f *codeFlags) listOptions() wordlist.Options {
	n, _ := strconv.Atoi(f.params.n) // check refuses what is no number
	return wordlist.Options{IndexColumn: f.indexColumn.claim(), Column: f.column, Transpose: f.transpose, Words: f.words.value, N: n, Scheme: f.scheme}
}
