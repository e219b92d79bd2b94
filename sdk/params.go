package sdk

import (
	"fmt"
	"maps"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/lrmhost/lrmhost/sdk/lrm"
	"github.com/lrmhost/lrmhost/sdk/text"
)

// Params select one code of a family.
type Params struct {
	// N is the length of the words and W their weight.
	N, W int
	// Options holds values for some of the family's [Info.Options]. It may be nil.
	Options map[string]string
}

// String returns the parameters as command-line flags, such as "-n 9 -w 4 --opt seed=3".
// Options are sorted, and quoted for a POSIX shell where they need it.
func (p Params) String() string {
	var s strings.Builder
	fmt.Fprintf(&s, "-n %d -w %d", p.N, p.W)
	for _, name := range slices.Sorted(maps.Keys(p.Options)) {
		s.WriteString(" --opt " + text.ShellWord(name+"="+p.Options[name]))
	}
	return s.String()
}

// Uint returns an option as a whole number, or fallback if it is not given.
// Any other value is [ErrBadInput].
func (p Params) Uint(name string, fallback uint64) (uint64, error) {
	return option(p, name, fallback, "a whole number from 0 to 2^64−1", func(s string) (uint64, error) {
		return strconv.ParseUint(s, 10, 64)
	})
}

// Bool returns an option as true or false, or fallback if it is not given.
// Any other value is [ErrBadInput].
func (p Params) Bool(name string, fallback bool) (bool, error) {
	return option(p, name, fallback, "true or false", strconv.ParseBool)
}

func option[T any](p Params, name string, fallback T, want string, parse func(string) (T, error)) (T, error) {
	value, given := p.Options[name]
	if !given {
		return fallback, nil
	}
	parsed, err := parse(value)
	if err != nil {
		return fallback, Errorf(ErrBadInput, "option %s is %q; it must be %s", name, value, want)
	}
	return parsed, nil
}

// check refuses what no family with these options could accept.
func (p Params) check(info Info) error {
	if err := lrm.CheckParams(p.N, p.W); err != nil {
		return Errorf(ErrBadInput, "%v", err)
	}
	for _, name := range slices.Sorted(maps.Keys(p.Options)) {
		if !slices.ContainsFunc(info.Options, func(o Option) bool { return o.Name == name }) {
			return Errorf(ErrBadInput, "%s has no option %q; `lrmhost describe %[1]s` lists its options", info.Name, name)
		}
	}
	return nil
}

func (p Params) checkWord(v lrm.Word) error {
	if v.Len() != p.N || v.Weight() != p.W {
		return Errorf(ErrBadInput, "the word has length %d and weight %d, but this code has n = %d and w = %d",
			v.Len(), v.Weight(), p.N, p.W)
	}
	return nil
}

func checkIndex(index *big.Int) error {
	if index == nil || index.Sign() < 0 {
		return Errorf(ErrBadInput, "index %v is impossible; words are counted from 0", index)
	}
	return nil
}

func pastTheEnd(index, size *big.Int) error {
	return Errorf(ErrEndOfCode, "index %v is past the end: the code has %v words, counted from 0", index, size)
}
