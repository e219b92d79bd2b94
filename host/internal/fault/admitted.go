package fault

import (
	"math/big"
	"regexp"
)

// The wire carries only the text of an error. These are the words of both SDKs, released ones included.
var (
	saysRepeat      = regexp.MustCompile(`repeats (word|its first|the first|one)|in a loop through|in one necklace|have full period`)
	saysIllegalMove = regexp.MustCompile(`is not one move from|is illegal from|no move leads from|is no rotation of`)
)

// Admitted returns the fault of a family that found its own code wrong before it gave a word, as one does
// that builds its code whole. Unless the error names a repeat or a move, the fault is that of the first word.
func Admitted(step *big.Int, err error) *Fault {
	switch {
	case saysRepeat.MatchString(err.Error()):
		return Newf("distinct", nil, "%v", err)
	case saysIllegalMove.MatchString(err.Error()):
		return Newf("moves", nil, "%v", err)
	}
	return Newf("weight", step, "%v", err)
}
