package caselist_test

import (
	"cmp"
	"strings"
	"testing"

	"github.com/lrmhost/lrmhost/host/caselist"
	"github.com/lrmhost/lrmhost/host/internal/cases"
	"github.com/lrmhost/lrmhost/sdk"
)

// listed returns the labels of a query's cases, or its error.
func scheme(s, t, n int) sdk.Params { return sdk.Params{N: n, Scheme: sdk.Scheme{S: s, T: t}} }

func listed(q caselist.Query) string {
	all, err := q.All()
	if err != nil {
		return err.Error()
	}
	var labels []string
	for _, p := range all {
		labels = append(labels, cases.Resolve(p).Label())
	}
	return strings.Join(labels, " ")
}

func TestAQueryListsThePossibleCases(t *testing.T) {
	files := []sdk.Params{{N: 8, W: 3}, scheme(2, 4, 8), {N: 5, W: 2}, {N: 8, W: 3}}
	for want, q := range map[string]caselist.Query{
		"(2,1) (4,1) (4,2) (5,1) (5,2)":                 {N: "4..5,0..2,5"},
		"(3,2) (5,2) (5,4)":                             {N: "2,3,5", W: "4,0,2"},
		"(1,2,4) (1,4,4) (2,2,4) (2,4,4) (4,4,4)":       {N: "4", S: "1..3,n", T: "1,2,n,5"},
		"(4,1) (1,2,4) (1,3,4)":                         {N: "4", S: "1", T: "2,3", W: "any,1"},
		"(5,2) (8,3) (2,4,8)":                           {Known: files},
		"(3,2) (6,2) (6,3) (2,4,6)":                     {N: "3,6", Known: files},
		"(5,1) (8,1)":                                   {W: "1", Known: files},
		"(1,3,5) (1,3,8)":                               {S: "1", T: "3", Known: files},
		"(4,2) (6,3)":                                   {N: "3..7", W: "n/2"},
		"(4,2) (4,3) (5,3) (6,3)":                       {N: "4..6", W: "n/2,3"},
		"(4,2) (1,3,4)":                                 {N: "4", S: "1", T: "2,3", W: "n/2"},
		"(6,3) at height 3 (6,3) at height 9":           {N: "5..7", Height: "0..3,9"},
		"(8,4) at height 4":                             {N: "6..10", W: "2,4", Height: "4"},
		"(8,4) at height 5":                             {N: "8", S: "1,2", T: "2,3", W: "any,n/2", Height: "5"},
		"(8,4) at height 6":                             {Height: "6", Known: files},
		"give the lengths, such as -n 5,7,9..15":        {W: "3"},
		"-n 9..3 runs backwards; write 3..9":            {N: "9..3"},
		"-n 65536 is past the limit; use at most 65535": {N: "2..65536"},
	} {
		if got := listed(q); got != want {
			t.Errorf("%+v gives %q; want %q", q, got, want)
		}
	}
}

func TestAQueryWithNoCaseSaysWhy(t *testing.T) {
	for want, q := range map[string]caselist.Query{
		"use w in 1..4":          {N: "5", W: "5..9"},
		"n = 1 is too small":     {N: "1"},
		"does not divide":        {N: "7", S: "2", T: "3"},
		"no scheme":              {N: "7", S: "0", T: "0"},
		"both -s and -t":         {N: "7", S: "1"},
		"leave out -w":           {N: "6", S: "2", T: "3", W: "2"},
		"not a whole number":     {N: "6", W: "any"},
		"limit of 65535 pairs":   {N: "5,32768", S: "1", T: "3"},
		"more than 100000":       {N: "2..65535"},
		"for n = 7, give -w 3":   {N: "7", W: "n/2"},
		"n = 7 is odd":           {N: "7", Height: "4"},
		"not w = 3":              {N: "8", W: "3", Height: "4"},
		"not for a scheme":       {N: "8", S: "1", T: "2", Height: "4"},
		"no code has height 2":   {N: "8", Height: "2"},
		"no code has height 0":   {N: "8", Height: "0"},
		"--height \"-3\" is not": {N: "8", Height: "-3"},
		"use w in 1..2":          {N: "3", Known: []sdk.Params{{N: 8, W: 3}}},
	} {
		if got := listed(q); !strings.Contains(got, want) {
			t.Errorf("%+v gives %q; want %q", q, got, want)
		}
	}
}

// A query gives an error, or else cases that are possible, in order and each once.
func FuzzQuery(f *testing.F) {
	f.Add("5,7,9..15", "", "", "", "")
	f.Add("2..9", "n/2,2", "", "", "0..4")
	f.Add("9..3,,..", "any", "1", "n", "4")
	f.Add("2..9", "any,0..3", "0..2,n", "0..3,n", "")
	f.Fuzz(func(t *testing.T, n, w, s, window, height string) {
		all, err := caselist.Query{N: n, W: w, S: s, T: window, Height: height}.All()
		if err != nil {
			return
		}
		if len(all) == 0 {
			t.Fatal("no case and no error")
		}
		for i, p := range all[:min(len(all), 100)] {
			if _, err := p.Space(); err != nil {
				t.Fatalf("%v: %v", p, err)
			}
			if i == 0 {
				continue
			}
			q := all[i-1]
			if cmp.Or(p.N-q.N, p.Scheme.S-q.Scheme.S, p.Scheme.T-q.Scheme.T, p.W-q.W, p.Height-q.Height) <= 0 {
				t.Fatalf("%v follows %v", p, q)
			}
		}
	})
}
