package atlas

import (
	"cmp"
	"maps"
	"math"
	"math/big"

	"github.com/lrmhost/lrmhost/host/internal/cases"
	"github.com/lrmhost/lrmhost/host/internal/method"
	"github.com/lrmhost/lrmhost/host/internal/supervise"
	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/lrm"
)

// A code of up to cheapWords is checked in a few milliseconds.
const cheapWords = 1 << 20

// A candidate is a family with its claims for one cell.
type candidate struct {
	*supervise.Runner
	p      sdk.Params
	claims sdk.Claims
}

// situation is what the choice of a method depends on, as far as it is known before the code is made.
func (c candidate) situation(budget uint64) method.Situation {
	return method.Situation{
		Case:       cases.Resolve(c.p),
		Size:       cmp.Or(c.claims.Size, lrm.Words(c.p.N, c.p.W)),
		Limit:      budget,
		HasLaps:    c.Info.Laps,
		Ranks:      c.Info.Ranks,
		PreferLaps: true,
	}
}

// need estimates the bytes for making and checking the code.
func (c candidate) need(s method.Situation) float64 {
	return float64(c.claims.Memory) + s.Share(method.Choose(s))
}

// mayImprove reports whether the claims leave room for a longer cyclic code than the cell has.
func (c candidate) mayImprove(cell Cell) bool {
	if cell.Longest() || c.claims.Cyclic == sdk.No {
		return false
	}
	return c.claims.Size == nil || c.claims.Size.Cmp(new(big.Int).SetUint64(cell.Size)) > 0
}

// fallsShort reports whether the claimed size is below the bound.
func (c candidate) fallsShort(bound *big.Int) bool {
	return c.claims.Size != nil && c.claims.Size.Cmp(bound) < 0
}

// The stages of a cell's work, in order.
const (
	constructions = iota
	searches
	// fallbacks are long codes that fall short of the bound. A search mostly spares us their check.
	fallbacks
)

func (c candidate) stage(bound *big.Int) int {
	switch {
	case c.fallsShort(bound) && c.claims.Size.Cmp(big.NewInt(cheapWords)) > 0:
		return fallbacks
	case c.Info.Search:
		return searches
	}
	return constructions
}

// seconds returns the family's estimate of its time, or +Inf if it gives none.
func (c candidate) seconds() float64 { return cmp.Or(max(c.claims.Seconds, 0), math.Inf(1)) }

// inOrder says which of two candidates to try first, for a cell with this bound.
func inOrder(a, b candidate, bound *big.Int) int {
	stage := a.stage(bound)
	order := cmp.Compare(stage, b.stage(bound))
	switch {
	case order == 0 && stage == searches:
		order = cmp.Compare(a.seconds(), b.seconds())
	case order == 0 && stage == fallbacks:
		order = b.claims.Size.Cmp(a.claims.Size)
	}
	return cmp.Or(order, cmp.Compare(a.claims.Memory, b.claims.Memory))
}

func (c candidate) recipe() *Recipe {
	r := &Recipe{Family: c.Source.Name, Version: c.Info.Version, Citation: c.Info.Citation, Options: map[string]string{}}
	maps.Copy(r.Options, c.p.Options)
	for _, o := range c.Info.Options {
		if o.Name == "seed" {
			r.Seed = cmp.Or(r.Options["seed"], o.Default)
			delete(r.Options, "seed")
		}
	}
	return r
}
