//go:build long

package flash_test

import (
	"testing"

	"github.com/lrmhost/lrmhost/sdk/flash"
)

func TestLongRealizableSequencesByTryingThemAll(t *testing.T) {
	for _, c := range [][4]int{{1, 3, 7, 1512}, {1, 3, 8, 4968}, {2, 4, 8, 12576}} {
		checkRealizable(t, flash.Scheme{S: c[0], T: c[1]}, c[2], c[3])
	}
}
