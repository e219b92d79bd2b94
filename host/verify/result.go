package verify

import (
	"encoding/json"
	"math/big"
	"time"

	"github.com/lrmhost/lrmhost/host/internal/cases"
	"github.com/lrmhost/lrmhost/host/internal/log2"
	"github.com/lrmhost/lrmhost/host/internal/proof"
	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/bounds"
)

// Status is the verdict on one code.
type Status string

// The five verdicts.
const (
	// Verified means that every move was legal, every word new and every claim true.
	Verified Status = "verified"
	// Sampled means that the code was too large to check whole. The stretches that were checked
	// were sound, and the size is the family's claim.
	Sampled Status = "sampled"
	// Invalid means that the code, or a claim about it, is wrong.
	Invalid Status = "invalid"
	// Unsupported means that the family does not serve these parameters.
	Unsupported Status = "unsupported"
	// Failed means that there was no answer. It never means that no code exists.
	Failed Status = "failed"
)

// Method is how a code was checked.
type Method string

// The four methods. All but the last are exact.
const (
	// ByWords means that every word of the enumeration was walked.
	ByWords Method = "words"
	// ByLaps means that the code was proved on its laps, which were compared with the enumeration
	// as far as [Result.Compared] says.
	ByLaps Method = "laps"
	// ByBoth means that every word was walked, and that the laps were proved and spell the same words.
	ByBoth Method = "both"
	// BySample means that only stretches were walked.
	BySample Method = "sample"
)

// A Result is what the host found out about one code. The fields from Size to Coverage are set
// only if it is [Verified] or [Sampled]. Its JSON form is described in docs/verification.md.
type Result struct {
	Family, Version string
	// Params are those of the code. W is 0 for a scheme, and for a list of words whose weight varies.
	Params sdk.Params
	Status Status
	// Reason explains any status but Verified.
	Reason string
	// Note is a remark on the input that does not change the verdict.
	Note string

	Size   *big.Int
	Cyclic bool
	// SingleTrack is unknown for a code that is open or sampled, and for schemes other than (1,2).
	SingleTrack sdk.Claim
	// Efficiency is 0 where UpperBound is nil.
	Efficiency float64
	// UpperBound is the cyclic bound for a cyclic code, and otherwise the path bound. It is nil for a
	// scheme whose states are uncounted.
	UpperBound *big.Int
	// Height is the most levels that a word spans, at w = n/2, and otherwise 0. Of a sampled code
	// it is the greatest that was seen.
	Height int
	Method Method
	// Compared is, for a code proved [ByLaps], how many words at the start of its enumeration were
	// compared with the laps. It is 0 if all were, and for any other method.
	Compared uint64
	// Coverage says in words how the code was checked, and what was not covered.
	Coverage string

	// Elapsed is the time taken, any search included.
	Elapsed time.Duration
	// Err is the cause of any status but Verified and Sampled. If Invalid, it is a [*Fault].
	Err error
}

// Longest reports whether the code is verified and meets its proven upper bound.
func (r Result) Longest() bool {
	gap := r.Gap()
	return r.Status == Verified && gap != nil && gap.Sign() == 0
}

// Comparisons returns how many pairs of cells a read compares, or 0 if the Params are impossible.
func (r Result) Comparisons() int {
	windows, err := r.Params.Windows()
	if err != nil {
		return 0
	}
	return windows.Comparisons()
}

// AddNote adds a remark to the note, unless it is empty.
func (r *Result) AddNote(remark string) {
	if r.Note != "" && remark != "" {
		r.Note += "; "
	}
	r.Note += remark
}

// OnLaps reports whether the code's laps were proved.
func (r Result) OnLaps() bool { return r.Method == ByLaps || r.Method == ByBoth }

// PartlyCompared reports whether the proof is of laps with which the enumeration was compared only in part.
func (r Result) PartlyCompared() bool { return r.Compared > 0 }

// Gap returns how many words the code is short of its upper bound, or nil if either is unknown.
func (r Result) Gap() *big.Int {
	if r.Size == nil || r.UpperBound == nil {
		return nil
	}
	return new(big.Int).Sub(r.UpperBound, r.Size)
}

// BitsPerCell returns the rate log₂(size) / n, or 0 if the code has no size.
func (r Result) BitsPerCell() float64 {
	if r.Size == nil {
		return 0
	}
	return log2.Of(r.Size) / float64(r.Params.N)
}

// MarshalJSON writes counts as decimal strings, and null for whatever is not known.
func (r Result) MarshalJSON() ([]byte, error) {
	out := struct {
		Family      string            `json:"family"`
		Version     string            `json:"version"`
		N           int               `json:"n"`
		W           any               `json:"w"`
		S           int               `json:"s,omitempty"`
		T           int               `json:"t,omitempty"`
		Comparisons int               `json:"comparisons,omitempty"`
		Options     map[string]string `json:"options,omitempty"`
		Status      Status            `json:"status"`
		Reason      string            `json:"reason"`
		Size        any               `json:"size"`
		Cyclic      any               `json:"cyclic"`
		SingleTrack any               `json:"single_track"`
		Efficiency  any               `json:"efficiency"`
		UpperBound  any               `json:"upper_bound"`
		Gap         any               `json:"gap"`
		Longest     bool              `json:"longest"`
		BitsPerCell any               `json:"bits_per_cell"`
		Seconds     float64           `json:"seconds"`
		Note        string            `json:"note,omitempty"`
		Method      Method            `json:"method,omitempty"`
		Coverage    string            `json:"coverage,omitempty"`
		Fault       *faultJSON        `json:"fault,omitempty"`
		MaxHeight   int               `json:"max_height,omitempty"`
		Height      int               `json:"height,omitempty"`
		HeightExact any               `json:"height_exact,omitempty"`
		Compared    uint64            `json:"compared,omitempty,string"`
	}{
		Family: r.Family, Version: r.Version, N: r.Params.N, Options: r.Params.Options, Status: r.Status,
		Reason: r.Reason, Longest: r.Longest(), Seconds: float64(r.Elapsed.Microseconds()) / 1e6, Note: r.Note,
		Method: r.Method, Coverage: r.Coverage, Fault: newFaultJSON(r.Params, r.Err),
		MaxHeight: r.Params.Height, Height: r.Height, Compared: r.Compared,
	}
	if r.Height > 0 {
		out.HeightExact = r.Status == Verified
	}
	if r.Params.W != 0 {
		out.W = r.Params.W
	}
	if r.Params.HasScheme() {
		out.S = r.Params.Scheme.S
		out.T = r.Params.Scheme.T
		out.Comparisons = r.Comparisons()
	}
	if r.Size != nil {
		out.Size = r.Size.String()
		out.Cyclic = r.Cyclic
		out.BitsPerCell = r.BitsPerCell()
	}
	if gap := r.Gap(); gap != nil {
		out.Gap = gap.String()
		out.Efficiency = r.Efficiency
	}
	if r.UpperBound != nil {
		out.UpperBound = r.UpperBound.String()
	}
	if r.SingleTrack != sdk.Unknown {
		out.SingleTrack = r.SingleTrack == sdk.Yes
	}
	return json.Marshal(out)
}

// facts are what was seen of a sound code. For a sample, the Verdict has only Cyclic and Height.
type facts struct {
	proof.Verdict
	size     *big.Int
	method   Method
	compared uint64
	coverage string
	reason   string
}

// track is unknown where the property is not defined or was not checked.
func (f facts) track(c cases.Case) sdk.Claim {
	if !f.Cyclic || !c.Bits || f.method == BySample {
		return sdk.Unknown
	}
	return sdk.ClaimOf(f.SingleTrack)
}

func (r *Result) accept(c cases.Case, f facts, b bounds.Bounds) {
	r.Status = Verified
	if f.method == BySample {
		r.Status = Sampled
	}
	r.Reason = f.reason
	r.Size = f.size
	r.Cyclic = f.Cyclic
	r.SingleTrack = f.track(c)
	r.Height = f.Height
	r.Efficiency = ratio(f.size, b.Words)
	r.UpperBound = boundFor(b, f.Cyclic)
	r.Method = f.method
	r.Compared = f.compared
	r.Coverage = f.coverage
}
