// Package atlas keeps a table of the longest verified cyclic code for each (n, w), as one small
// file a cell. A cell stores a recipe and a digest, not the code. docs/atlas.md defines the format.
package atlas

import (
	"bytes"
	"encoding/json"
	"maps"
	"math/big"
	"slices"

	"github.com/lrmhost/lrmhost/host/verify"
	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/bounds"
)

// A Cell is what is known about one (n, w), with w ≤ n/2.
type Cell struct {
	N, W int
	// Size is that of the longest verified cyclic code. It is 0, and Recipe nil, if there is none.
	Size        uint64
	SingleTrack bool
	Recipe      *Recipe
	// Digest identifies the code's first word and moves, or its laps and itinerary if OnLaps.
	Digest string
	// OnLaps says that the code was checked on its laps. The cell's file has format 2 then, and else 1.
	OnLaps bool
	// Bound is the cyclic bound, computed afresh when the cell is read.
	Bound bounds.Bound
	// Damage, unless nil, says why the cell's file could not be read. Only N, W and Bound are set then.
	Damage error
}

// A Recipe makes a code again.
type Recipe struct {
	Family  string `json:"family"`
	Version string `json:"version"`
	// Options leaves out the seed.
	Options map[string]string `json:"options"`
	// Seed is the value of the option seed, or empty if the family has none.
	Seed     string `json:"seed"`
	Citation string `json:"citation"`
}

// Longest reports whether the cell's code meets the bound.
func (c Cell) Longest() bool { return c.Bound.Size.IsUint64() && c.Size == c.Bound.Size.Uint64() }

// Params returns the parameters of the cell's recipe, seed included.
func (c Cell) Params() sdk.Params {
	p := sdk.Params{N: c.N, W: c.W, Options: map[string]string{}}
	if c.Recipe != nil {
		maps.Copy(p.Options, c.Recipe.Options)
		if c.Recipe.Seed != "" {
			p.Options["seed"] = c.Recipe.Seed
		}
	}
	return p
}

// Result returns what the cell records, in the form of a verification's result. Its status is that
// of the check when the cell was written; only [Check] can confirm it.
func (c Cell) Result() verify.Result {
	r := verify.Result{Params: c.Params(), Status: verify.Failed, Reason: "no family gave a verified cyclic code"}
	if c.Damage != nil {
		r.Reason = c.Damage.Error()
		r.Err = c.Damage
	} else if c.Recipe != nil {
		r.Family = c.Recipe.Family
		r.Version = c.Recipe.Version
		r.Status = verify.Verified
		r.Reason = ""
		r.Size = new(big.Int).SetUint64(c.Size)
		r.UpperBound = c.Bound.Size
		r.Cyclic = true
		r.SingleTrack = sdk.ClaimOf(c.SingleTrack)
		r.Efficiency = sdk.NewEfficiency(r.Params, r.Size).Ratio
	}
	return r
}

// MarshalJSON writes the cell's [Cell.Result], with its bound even where it has no code, and with
// the fields bound_reason, recipe, digest, on_laps and recorded.
func (c Cell) MarshalJSON() ([]byte, error) {
	r := c.Result()
	r.UpperBound = c.Bound.Size
	result, err := json.Marshal(r)
	if err != nil {
		return nil, err
	}
	more, err := json.Marshal(struct {
		BoundReason string  `json:"bound_reason"`
		Recipe      *Recipe `json:"recipe"`
		Digest      string  `json:"digest"`
		OnLaps      bool    `json:"on_laps"`
		Recorded    bool    `json:"recorded"`
	}{
		BoundReason: c.Bound.Reason.Text,
		Recipe:      c.Recipe,
		Digest:      c.Digest,
		OnLaps:      c.OnLaps,
		Recorded:    c.Recipe != nil,
	})
	return slices.Concat(bytes.TrimSuffix(result, []byte("}")), []byte(","), bytes.TrimPrefix(more, []byte("{"))), err
}
