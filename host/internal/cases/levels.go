package cases

import (
	"fmt"

	"github.com/lrmhost/lrmhost/sdk"
)

// AdviseHeight says how to get a code all of whose values fit on n cells of so many levels.
//
// Half the levels hold the value and half are left to count with, within limits: a code of
// height 3 has only n words, and past 8 the tables of a family for any n might not fit in memory.
func AdviseHeight(n, levels int) string {
	const lowest, highest = 4, 8
	height := min(max(levels/2, lowest), highest, levels)
	if n < 4 || height < sdk.MinHeight {
		return "no --height fits so few levels"
	}
	return fmt.Sprintf("every value fits with the family best and -n %d --height %d", n-n%2, height)
}
