// Package matching finds perfect matchings in bipartite graphs. The parity bound and the search
// strategies share it.
package matching

import (
	"context"
	"errors"
)

// ErrNoMatching means that the graph has no perfect matching.
var ErrNoMatching = errors.New("the graph has no perfect matching")

// A Graph joins tails 0..m−1 to heads 0..m−1.
// The heads of tail u are Heads[Start[u]:Start[u+1]].
type Graph struct {
	Start []uint32
	Heads []int32
}

// Perfect returns the head matched to each tail, by push-relabel.
func Perfect(ctx context.Context, g Graph) ([]int32, error) {
	m := len(g.Start) - 1
	to, from, price, queue := make([]int32, m), make([]int32, m), make([]int32, m), make([]int32, m)
	for i := range queue {
		queue[i], from[i] = int32(i), -1
	}
	for len(queue) > 0 {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		rest := queue[:0]
		for _, u := range queue {
			best, low, second := int32(-1), int32(m), int32(m)
			for _, v := range g.Heads[g.Start[u]:g.Start[u+1]] {
				if p := price[v]; p < low {
					best, low, second = v, p, low
				} else if p < second {
					second = p
				}
			}
			if best < 0 {
				return nil, ErrNoMatching
			}
			if from[best] >= 0 {
				rest = append(rest, from[best])
			}
			to[u], from[best], price[best] = best, u, second+1
		}
		queue = rest
	}
	return to, nil
}
