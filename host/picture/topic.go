package picture

import (
	"cmp"
	"fmt"
	"math"
	"strconv"

	"github.com/lrmhost/lrmhost/sdk"
)

// A topic is what the cases of one panel share: an n, or a weight and a height, or a scheme.
type topic struct {
	n, w, height int
	scheme       sdk.Scheme
}

// followsN is the w, s or t of a topic in which it grows with n.
const followsN = math.MaxInt

// lengthsOf gives each case its n as its topic.
func lengthsOf(asked []sdk.Params) (topics []topic) {
	for _, p := range asked {
		topics = append(topics, topic{n: p.N})
	}
	return topics
}

// topicsOf returns the topic of each case on a chart against n. A scheme that stands only at n = t is
// taken to follow n, and so are several weights that each stand only at n = 2w.
func topicsOf(asked []sdk.Params) []topic {
	fixedSchemes := map[sdk.Scheme]bool{}
	fixedWeights := map[int]bool{}
	for _, p := range asked {
		fixedSchemes[p.Scheme] = fixedSchemes[p.Scheme] || p.Scheme.T != p.N
		fixedWeights[p.W] = fixedWeights[p.W] || 2*p.W != p.N
	}
	halves := 0
	for _, fixed := range fixedWeights {
		if !fixed {
			halves++
		}
	}
	topics := make([]topic, len(asked))
	for i, p := range asked {
		topics[i] = topic{w: p.W, height: p.Height, scheme: p.Scheme}
		if halves > 1 && !fixedWeights[p.W] {
			topics[i].w = followsN
		}
		if fixedSchemes[p.Scheme] {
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
	return cmp.Or(t.n-u.n, t.scheme.S-u.scheme.S, t.scheme.T-u.scheme.T, t.w-u.w, t.height-u.height)
}

func (t topic) String() string {
	name := func(x int, following string) string {
		if x == followsN {
			return following
		}
		return strconv.Itoa(x)
	}
	switch {
	case t.n > 0:
		return fmt.Sprint("n = ", t.n)
	case t.height > 0:
		return fmt.Sprintf("w = %s, height at most %d", name(t.w, "n/2"), t.height)
	case t.scheme == sdk.Scheme{}:
		return "w = " + name(t.w, "n/2")
	}
	return "s = " + name(t.scheme.S, "n") + ", t = " + name(t.scheme.T, "n")
}
