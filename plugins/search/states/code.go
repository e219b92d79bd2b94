package states

import (
	"math/big"

	"github.com/lrmhost/lrmhost/sdk/lrm"
	"github.com/lrmhost/lrmhost/sdk/space"
	"github.com/lrmhost/lrmhost/sdk/stategraph"
)

// code is a cycle in the graph of states.
type code struct {
	windows *space.Windows
	graph   *stategraph.Graph
	cycle   []int32 // the vertex at each index
	indices []int32 // by vertex: 1 + its index, or 0
}

func newCode(windows *space.Windows, g *stategraph.Graph, cycle []int32) *code {
	c := &code{windows: windows, graph: g, cycle: cycle, indices: make([]int32, g.Len())}
	for i, u := range cycle {
		c.indices[u] = int32(i + 1)
	}
	return c
}

func (c *code) First() lrm.Word { return c.graph.State(c.cycle[0]) }

func (c *code) Size() *big.Int { return big.NewInt(int64(len(c.cycle))) }

func (c *code) Unrank(index *big.Int) lrm.Word { return c.graph.State(c.cycle[index.Int64()]) }

func (c *code) Rank(v lrm.Word) (*big.Int, bool) {
	u, ok := c.graph.Vertex(v)
	return big.NewInt(int64(c.indices[u] - 1)), ok && c.indices[u] > 0
}

func (c *code) Next(v lrm.Word) (lrm.Move, error) {
	u, _ := c.graph.Vertex(v)
	following := c.cycle[int(c.indices[u])%len(c.cycle)]
	return c.windows.MoveTo(v, c.graph.State(following))
}
