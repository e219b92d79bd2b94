package picture

import (
	"cmp"
	"fmt"
	"math"
	"strconv"

	"github.com/lrmhost/lrmhost/sdk"
)

// A topic is what the cases of one panel share: a weight, or a scheme.
type topic struct {
	scheme sdk.Scheme
	w      int
}

// followsN is the s or t of a topic in which it grows with n.
const followsN = math.MaxInt

// Panels returns how many panels a chart of some cases has.
func Panels(cases []sdk.Params) int {
	topics := map[topic]bool{}
	for _, t := range topicsOf(cases) {
		topics[t] = true
	}
	return len(topics)
}

// topicsOf returns the topic of each case. A scheme that stands only at n = t is taken to follow n.
func topicsOf(cases []sdk.Params) []topic {
	fixed := map[sdk.Scheme]bool{}
	for _, p := range cases {
		fixed[p.Scheme] = fixed[p.Scheme] || p.Scheme.T != p.N
	}
	topics := make([]topic, len(cases))
	for i, p := range cases {
		topics[i] = topic{scheme: p.Scheme, w: p.W}
		if fixed[p.Scheme] {
			continue
		}
		topics[i].scheme.T = followsN
		if p.Scheme.S == p.N {
			topics[i].scheme.S = followsN
		}
	}
	return topics
}

func (t topic) compare(u topic) int {
	return cmp.Or(cmp.Compare(t.scheme.S, u.scheme.S), cmp.Compare(t.scheme.T, u.scheme.T), cmp.Compare(t.w, u.w))
}

func (t topic) String() string {
	if t.scheme == (sdk.Scheme{}) {
		return fmt.Sprint("w = ", t.w)
	}
	name := func(x int) string {
		if x == followsN {
			return "n"
		}
		return strconv.Itoa(x)
	}
	return "s = " + name(t.scheme.S) + ", t = " + name(t.scheme.T)
}
