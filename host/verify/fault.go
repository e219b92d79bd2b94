package verify

import (
	"math/big"

	"github.com/lrmhost/lrmhost/host/internal/probe"
	"github.com/lrmhost/lrmhost/sdk/lrm"
)

// A Fault is the first thing found wrong with a code: an error that matches sdk.ErrWrongCode.
// Its fields are:
//
//	Check   string     // the conformance check that it breaks, such as "moves" or "distinct"
//	Step    *big.Int   // the index of the word at fault, or nil if no one word is
//	Earlier *big.Int   // for a repeat, the index at which the word first stood
//	Words   []lrm.Word // the words concerned
//	Text    string     // what is wrong
type Fault = probe.Fault

func index(i uint64) *big.Int { return new(big.Int).SetUint64(i) }

func illegalMove(step *big.Int, v lrm.Word, m lrm.Move) *Fault {
	j := int(m)
	if j >= v.Len() {
		return probe.Faultf("moves", step, "move %d from %s is out of range for n = %d", j, v, v.Len())
	}
	bits := (v.String() + v.String()[:1])[j : j+2]
	return probe.Faultf("moves", step, "move %d from %s is illegal: bits %d and %d are %s, not 10", j, v, j, (j+1)%v.Len(), bits)
}

func repeat(step, earlier *big.Int, v lrm.Word) *Fault {
	if earlier == nil {
		return probe.Faultf("distinct", step, "%s repeats an earlier word", v)
	}
	f := probe.Faultf("distinct", step, "%s repeats word %v", v, earlier)
	f.Earlier = earlier
	return f
}

func someRepeat() *Fault { return probe.Faultf("distinct", nil, "a word comes twice") }
