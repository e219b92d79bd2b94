package caselist

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/lrmhost/lrmhost/sdk/lrm"
	"github.com/lrmhost/lrmhost/sdk/text"
)

// The words that a list may hold beside its numbers.
const (
	wordN    = "n"   // in -s and -t
	wordAny  = "any" // in -w
	wordHalf = "n/2" // in -w
)

// A list is the value of one flag, such as 5,7,9..15.
type list struct {
	numbers []int // in order, each once
	words   []string
}

// parseList reads numbers, ranges and the given words. The empty text is the empty list.
func parseList(flag, value string, words ...string) (list, error) {
	var l list
	if value == "" {
		return l, nil
	}
	var spans [][2]int
	for item := range strings.SplitSeq(value, ",") {
		if word := strings.TrimSpace(item); slices.Contains(words, word) {
			l.words = append(l.words, word)
			continue
		}
		span, err := parseSpan(flag, item)
		if err != nil {
			return l, err
		}
		spans = append(spans, span)
	}
	slices.SortFunc(spans, func(a, b [2]int) int { return a[0] - b[0] })
	next := 0
	for _, span := range spans {
		for next = max(next, span[0]); next <= span[1]; next++ {
			l.numbers = append(l.numbers, next)
		}
	}
	return l, nil
}

// parseSpan returns the ends of a range, or a number twice.
func parseSpan(flag, item string) (span [2]int, err error) {
	low, high, isRange := strings.Cut(item, "..")
	if !isRange {
		high = low
	}
	for i, s := range []string{low, high} {
		value, err := strconv.ParseUint(strings.TrimSpace(s), 10, 64)
		if value > lrm.MaxN {
			return span, fmt.Errorf("%s %s is past the limit; use at most %d", flag, text.Clip(s, 30), lrm.MaxN)
		}
		if err != nil {
			return span, fmt.Errorf("%s %q is not a whole number or a list; write it like 11 or 5,7,9..15", flag, text.Clip(item, 30))
		}
		span[i] = int(value)
	}
	if span[0] > span[1] {
		return span, fmt.Errorf("%s %s runs backwards; write %d..%d", flag, item, span[1], span[0])
	}
	return span, nil
}

func (l list) has(word string) bool { return slices.Contains(l.words, word) }

// between returns the values on n cells from low to high, in order. The caller must not change them.
func (l list) between(low, high, n int) []int {
	from, _ := slices.BinarySearch(l.numbers, low)
	count, _ := slices.BinarySearch(l.numbers[from:], high+1)
	values := slices.Clip(l.numbers[from : from+count])
	named, ok := l.named(n)
	at, listed := slices.BinarySearch(values, named)
	if ok && !listed && low <= named && named <= high {
		return slices.Insert(values, at, named)
	}
	return values
}

// named returns the number that the list names by a word on n cells, if there is one.
func (l list) named(n int) (int, bool) {
	if l.has(wordHalf) {
		return n / 2, n%2 == 0
	}
	return n, l.has(wordN)
}

// first returns the least number, or fallback if there are only words.
func (l list) first(fallback int) int {
	if len(l.numbers) == 0 {
		return fallback
	}
	return l.numbers[0]
}
