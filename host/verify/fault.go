package verify

import (
	"errors"
	"math/big"

	"github.com/lrmhost/lrmhost/host/internal/fault"
	"github.com/lrmhost/lrmhost/sdk"
)

// A Fault is the first thing found wrong with a code: an error that matches sdk.ErrWrongCode.
// Its fields are:
//
//	Check   string     // the conformance check that it breaks, such as "moves" or "distinct"
//	Step    *big.Int   // the index of the word at fault, or nil if no one word is
//	Earlier *big.Int   // for a repeat, the index at which the word first stood
//	Words   []lrm.Word // the words concerned
//	Text    string     // what is wrong
type Fault = fault.Fault

// faultJSON has the words of a fault whole, where its text may shorten them.
type faultJSON struct {
	Check string   `json:"check"`
	Step  string   `json:"step,omitempty"`
	Words []string `json:"words,omitempty"`
}

func newFaultJSON(p sdk.Params, err error) *faultJSON {
	f, ok := errors.AsType[*Fault](err)
	if !ok {
		return nil
	}
	out := &faultJSON{Check: f.Check}
	for _, v := range f.Words {
		out.Words = append(out.Words, fault.Spell(p, v))
	}
	if f.Step != nil {
		out.Step = f.Step.String()
	}
	return out
}

func index(i uint64) *big.Int { return new(big.Int).SetUint64(i) }

func wrongSize(given, seen *big.Int) *Fault {
	return fault.Newf("size", nil, "the size is given as %v, but the code has %v words", given, seen)
}
