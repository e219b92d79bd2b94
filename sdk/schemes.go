package sdk

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/lrmhost/lrmhost/sdk/space"
	"github.com/lrmhost/lrmhost/sdk/text"
)

// A Scheme is the s and t of (s,t,n) local rank modulation. In [Params], the zero Scheme stands for
// constant weight under (1,2,n).
type Scheme = space.Scheme

// Entries of [Info.Schemes]. Any other has the form "S,T", where each of the two is a number, n, or *
// for any: "1,2" is words of any weight, and "n,n" is whole permutations.
const (
	// ConstantWeight is for a family that serves constant weight beside its schemes.
	ConstantWeight = "w"
	// AnyScheme is every (s,t), but not constant weight.
	AnyScheme = "*,*"
)

// Covers reports whether the family may be asked about the scheme of p, or about constant weight if
// p has none, and about its height if it has one. Whether it serves p is then for Parameters to say.
func (info Info) Covers(p Params) bool {
	return info.coversScheme(p) && (p.Height == 0 || info.Height)
}

func (info Info) coversScheme(p Params) bool {
	if !p.HasScheme() {
		return len(info.Schemes) == 0 || slices.Contains(info.Schemes, ConstantWeight)
	}
	matches := func(pattern string, value int) bool {
		return pattern == "*" || pattern == strconv.Itoa(value) || pattern == "n" && value == p.N
	}
	return slices.ContainsFunc(info.Schemes, func(entry string) bool {
		s, t, _ := strings.Cut(entry, ",")
		return matches(s, p.Scheme.S) && matches(t, p.Scheme.T)
	})
}

// Admit refuses what the family need never see: with [ErrBadInput], Params that are impossible or
// have an option that it lacks, and with [ErrNotServed], those that it does not cover.
func (info Info) Admit(p Params) error {
	if _, err := p.Space(); err != nil {
		return err
	}
	if err := p.checkOptions(info); err != nil {
		return err
	}
	if !info.coversScheme(p) {
		return Errorf(ErrNotServed, "serves only %s", info.coverage())
	}
	if !info.Covers(p) {
		return Errorf(ErrNotServed, "does not keep its codes within a height; leave out --height, or ask best")
	}
	return nil
}

// coverage words Info.Schemes for the user.
func (info Info) coverage() string {
	const byWeight = "constant weight (give -w, and no -s or -t)"
	if len(info.Schemes) == 0 {
		return byWeight
	}
	var kinds []string
	for _, entry := range info.Schemes {
		switch entry {
		case ConstantWeight:
			kinds = append(kinds, byWeight)
		case AnyScheme:
			kinds = append(kinds, "(s,t,n) schemes (give -s and -t, and no -w)")
		default:
			s, t, _ := strings.Cut(entry, ",")
			kinds = append(kinds, fmt.Sprintf("-s %s -t %s", strings.Replace(s, "*", "S", 1), strings.Replace(t, "*", "T", 1)))
		}
	}
	return strings.Join(kinds, " or ")
}

func checkSchemes(entries []string) error {
	const most = 64
	if len(entries) > most {
		return fmt.Errorf("%d schemes are past the limit of %d; write * for any s or t", len(entries), most)
	}
	for _, entry := range entries {
		s, t, _ := strings.Cut(entry, ",")
		if entry != ConstantWeight && (!isPattern(s) || !isPattern(t)) {
			return fmt.Errorf(`%q names no scheme; write "S,T" with a number, n or * for each, or "w" for constant weight`, text.Clip(entry, 60))
		}
	}
	return nil
}

func isPattern(s string) bool {
	number, _ := strconv.Atoi(s)
	return s == "*" || s == "n" || number > 0 && s == strconv.Itoa(number)
}
