package ask

import (
	"errors"
	"fmt"
	"strings"

	"github.com/lrmhost/lrmhost/host/caselist"
	"github.com/lrmhost/lrmhost/host/internal/cases"
	"github.com/lrmhost/lrmhost/host/wordlist"
	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/lrm"
)

// CaseOf returns the case that a word or state belongs to. The query need not give -n and -w, but
// they must fit if it does.
func CaseOf(word string, q caselist.Query) (sdk.Params, error) {
	scheme, err := schemeOf(q)
	if err != nil {
		return sdk.Params{}, err
	}
	_, own, err := parse(word, scheme)
	if err != nil {
		return own, err
	}
	q.Known = []sdk.Params{own}
	p, err := q.One()
	switch {
	case err != nil || p.N == own.N && p.W == own.W:
		return p, err
	case p.Height != 0 && !cases.Resolve(own).HalfWeight:
		return p, fmt.Errorf("%s, and a height needs w = n/2; mend it, or leave out --height", describe(own))
	}
	return p, fmt.Errorf("%s, against the flags; mend it, or leave out -n and -w", describe(own))
}

// schemeOf returns the scheme of the flags or else of a code file, or zero for words of one weight.
func schemeOf(q caselist.Query) (sdk.Scheme, error) {
	switch {
	case q.W != "" && q.W != "any":
		return sdk.Scheme{}, nil
	case q.NamesScheme():
		return q.Scheme(wordlist.FollowsN)
	case len(q.Known) > 0:
		return q.Known[0].Scheme, nil
	}
	return sdk.Scheme{}, nil
}

// parse reads a state of a scheme, or a word if the scheme is zero, and returns it with its case.
func parse(s string, scheme sdk.Scheme) (lrm.Word, sdk.Params, error) {
	if scheme != (sdk.Scheme{}) {
		return wordlist.ParseState(s, scheme)
	}
	v, err := lrm.ParseWord(s)
	if err != nil && strings.HasPrefix(s, "[") {
		err = errors.New("this is no word of 0s and 1s; if it is a state, name its scheme with -s and -t")
	}
	return v, sdk.Params{N: v.Len(), W: v.Weight()}, err
}

// Words returns a parser for the words of one code.
func Words(p sdk.Params) func(string) (lrm.Word, error) {
	return func(s string) (lrm.Word, error) {
		v, own, err := parse(s, p.Scheme)
		if err == nil && (own.N != p.N || own.W != p.W) {
			err = fmt.Errorf("%s, unlike the first; all must be of the case %s", describe(own), cases.Resolve(p).Label())
		}
		return v, err
	}
}

func describe(p sdk.Params) string {
	if cases.Resolve(p).FixedWeight {
		return fmt.Sprintf("the word has length %d and weight %d", p.N, p.W)
	}
	return fmt.Sprintf("the state has %d cells", p.N)
}
