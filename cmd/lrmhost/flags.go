package main

import (
	"errors"
	"fmt"
	"math/big"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/docker/go-units"
	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/lrmhost/lrmhost/sdk/text"
)

// watched is a flag that takes one value. It remembers all that it was given, and reads whole numbers in
// decimal, where pflag would take 010 for 8.
type watched struct {
	pflag.Value
	given []string
}

var leadingZeros = regexp.MustCompile(`^([-+]?)0+(\d)`)

func (w *watched) Set(s string) error {
	w.given = append(w.given, s)
	if !strings.Contains(w.Type(), "int") {
		return w.Value.Set(s)
	}
	err := w.Value.Set(leadingZeros.ReplaceAllString(s, "$1$2"))
	if errors.Is(err, strconv.ErrRange) {
		return errors.New("the number is too large")
	}
	if err != nil {
		return errors.New("give a whole number from 0")
	}
	return nil
}

// watchFlags makes the flags of a command and those below it watched, unless they may be repeated.
func watchFlags(cmd *cobra.Command) {
	watch := func(f *pflag.Flag) {
		if _, repeats := f.Value.(pflag.SliceValue); !repeats && f.Name != "opt" {
			f.Value = &watched{Value: f.Value}
		}
	}
	cmd.Flags().VisitAll(watch)
	cmd.PersistentFlags().VisitAll(watch)
	for _, sub := range cmd.Commands() {
		watchFlags(sub)
	}
}

// noteOverridden warns of a value that a later one replaced. It is no error, since scripts override their defaults so.
func (a *app) noteOverridden(f *pflag.Flag) {
	w, isWatched := f.Value.(*watched)
	if !isWatched || len(slices.Compact(slices.Clone(w.given))) < 2 {
		return
	}
	name := "--" + f.Name
	if f.Shorthand != "" {
		name = "-" + f.Shorthand
	}
	a.note(fmt.Sprintf("%s takes one value, so only the last is used: %s", name, w.given[len(w.given)-1]))
}

// choiceFlag adds a flag with a fixed set of values. The first is what leaving it out means.
func choiceFlag(cmd *cobra.Command, chosen *string, name, usage string, values ...string) {
	cmd.Flags().Func(name, fmt.Sprintf("%s: `%s` (default %s)", usage, strings.Join(values, "|"), values[0]), func(s string) error {
		if !slices.Contains(values, s) {
			return fmt.Errorf("use one of %s", strings.Join(values, ", "))
		}
		*chosen = s
		return nil
	})
	_ = cmd.RegisterFlagCompletionFunc(name, cobra.FixedCompletions(values, cobra.ShellCompDirectiveNoFileComp))
}

// byteSize is a flag such as 512MiB. Every unit is a power of 1024.
type byteSize uint64

func (b *byteSize) Set(s string) error {
	size, err := units.RAMInBytes(s)
	if err != nil {
		return errors.New("give a size such as 512MiB or 8GiB")
	}
	if size < 1<<20 || size > 8<<40 {
		return errors.New("give a size from 1MiB to 8TiB")
	}
	*b = byteSize(size)
	return nil
}

func (b *byteSize) String() string { return text.Bytes(float64(*b)) }
func (b *byteSize) Type() string   { return "SIZE" }

// parseIndex reads the index of a word.
func parseIndex(s string) (*big.Int, error) {
	const maxDigits = 20_000 // no code has more words
	if len(s) <= maxDigits && strings.Trim(s, "0123456789") == "" {
		if index, ok := new(big.Int).SetString(s, 10); ok {
			return index, nil
		}
	}
	return nil, fmt.Errorf("%q is no index; give a whole number from 0, of at most %d digits", text.Clip(s, 30), maxDigits)
}
