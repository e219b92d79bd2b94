package sdk

import (
	"maps"
	"math/big"
	"slices"
	"strconv"

	"github.com/lrmhost/lrmhost/sdk/lrm"
	"github.com/lrmhost/lrmhost/sdk/space"
	"github.com/lrmhost/lrmhost/sdk/text"
)

// Params select one code of a family.
type Params struct {
	// N is the number of cells, and W the weight of their words. W is 0 if there is a Scheme.
	N, W int
	// Options holds values for some of the family's [Info.Options]. It may be nil.
	Options map[string]string
	// Scheme, unless zero, asks for a code through any states of (s,t,n).
	Scheme Scheme
	// Height, unless 0, asks for a code whose words have at most that [lrm.Word.Height]. It needs
	// W = N/2, and only a family that sets [Info.Height] is asked.
	Height int
}

// MinHeight is the least height that may be asked for. No move joins two words of height 2.
const MinHeight = 3

// HasScheme reports whether p asks for a code of a scheme, and not of constant weight.
func (p Params) HasScheme() bool { return p.Scheme != Scheme{} }

// Space returns the states and moves that a code for p may use, or [ErrBadInput] if p is impossible.
// A height does not narrow the space: a taller word is a state that is not in the code.
func (p Params) Space() (space.Space, error) {
	if err := p.checkHeight(); err != nil {
		return nil, err
	}
	if p.HasScheme() {
		windows, err := p.Windows()
		if err != nil {
			return nil, err
		}
		return windows, nil
	}
	words, err := space.OfWeight(p.N, p.W)
	if err != nil {
		return nil, Errorf(ErrBadInput, "%v", err)
	}
	return words, nil
}

func (p Params) checkHeight() error {
	switch {
	case p.Height == 0:
		return nil
	case p.Height < MinHeight:
		return Errorf(ErrBadInput, "no code has height %d; give a --height of at least %d", p.Height, MinHeight)
	case p.Height > lrm.MaxN:
		return Errorf(ErrBadInput, "height %d is past the limit of %d; every word fits in n/2 + 1 levels", p.Height, lrm.MaxN)
	case p.HasScheme():
		return Errorf(ErrBadInput, "a height is for words of weight n/2, not for a scheme; leave out --height, or -s and -t")
	case p.N%2 != 0:
		return Errorf(ErrBadInput, "a height needs w = n/2, and n = %d is odd; give an even n", p.N)
	case p.W != p.N/2:
		return Errorf(ErrBadInput, "a height needs w = n/2 = %d, not w = %d; leave out -w, or --height", p.N/2, p.W)
	}
	return nil
}

// Windows returns the scheme of p, with its comparisons and pushes, or [ErrBadInput] if that is
// impossible. The scheme of constant weight is (1,2,n).
func (p Params) Windows() (*space.Windows, error) {
	if err := p.checkHeight(); err != nil {
		return nil, err
	}
	scheme := p.Scheme
	if !p.HasScheme() {
		scheme = Scheme{S: 1, T: 2}
	} else if p.W != 0 {
		return nil, Errorf(ErrBadInput, "a code has either a weight or a scheme; leave out -w, or -s and -t")
	}
	windows, err := space.OfScheme(scheme, p.N)
	if err != nil {
		return nil, Errorf(ErrBadInput, "%v", err)
	}
	return windows, nil
}

// CheckWord returns [ErrBadInput], with the cause, unless v is a state of p's space.
func (p Params) CheckWord(v lrm.Word) error {
	states, err := p.Space()
	if err != nil {
		return err
	}
	if err := states.Check(v); err != nil {
		return Errorf(ErrBadInput, "%s", text.Clip(err.Error(), 300))
	}
	return nil
}

// String returns the parameters as command-line flags, such as "-n 9 -w 4 --opt seed=3",
// "-n 8 -w 4 --height 4" or "-s 2 -t 4 -n 8". Options are sorted, and quoted for a POSIX shell where
// they need it.
func (p Params) String() string {
	s := make([]byte, 0, 64) // built by hand, since the adapter keys every call on it
	flag := func(name string, value int) { s = strconv.AppendInt(append(s, name...), int64(value), 10) }
	if p.HasScheme() {
		flag(" -s ", p.Scheme.S)
		flag(" -t ", p.Scheme.T)
	}
	flag(" -n ", p.N)
	if !p.HasScheme() || p.W != 0 {
		flag(" -w ", p.W)
	}
	if p.Height != 0 {
		flag(" --height ", p.Height)
	}
	for _, name := range p.optionNames() {
		s = append(s, " --opt "+text.ShellWord(name+"="+p.Options[name])...)
	}
	return string(s[1:])
}

func (p Params) optionNames() []string {
	if len(p.Options) == 0 {
		return nil
	}
	return slices.Sorted(maps.Keys(p.Options))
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

func (p Params) checkOptions(info Info) error {
	for _, name := range p.optionNames() {
		if !slices.ContainsFunc(info.Options, func(o Option) bool { return o.Name == name }) {
			return Errorf(ErrBadInput, "%s has no option %q; `lrmhost describe %[1]s` lists its options", info.Name, name)
		}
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
	return Errorf(ErrEndOfCode, "index %v is past the end: the code has %s, counted from 0", index, countOfWords(size))
}

func countOfWords(size *big.Int) string {
	if size.IsInt64() && size.Int64() == 1 {
		return "1 word"
	}
	return size.String() + " words"
}
