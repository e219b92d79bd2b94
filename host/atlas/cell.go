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
	// Digest identifies the code's first word and moves.
	Digest string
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

// Result returns what the cell records, in the form of a verification's result.
func (c Cell) Result() verify.Result {
	r := verify.Result{Params: c.Params(), Status: verify.Failed, Reason: "no family gave a verified cyclic code"}
	if c.Damage != nil {
		r.Reason, r.Err = c.Damage.Error(), c.Damage
	} else if c.Recipe != nil {
		r.Family, r.Version, r.Status, r.Reason = c.Recipe.Family, c.Recipe.Version, verify.Verified, ""
		r.Size, r.UpperBound = new(big.Int).SetUint64(c.Size), c.Bound.Size
		r.Cyclic, r.SingleTrack, r.Efficiency = true, sdk.ClaimOf(c.SingleTrack), sdk.NewEfficiency(r.Params, r.Size).Ratio
	}
	return r
}

// MarshalJSON writes the cell's [Cell.Result], with its bound even where it has no code, and with
// the fields bound_reason, recipe and digest.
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
	}{c.Bound.Reason.Text, c.Recipe, c.Digest})
	return slices.Concat(bytes.TrimSuffix(result, []byte("}")), []byte(","), bytes.TrimPrefix(more, []byte("{"))), err
}
