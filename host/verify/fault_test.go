package verify_test

import (
	"errors"
	"math/big"
	"testing"

	"github.com/lrmhost/lrmhost/host/verify"
	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/lrm"
)

// Fault is an alias of an internal type, into which apidiff does not look.
func TestAFaultKeepsItsReleasedFieldsAndMethods(t *testing.T) {
	var err error = &verify.Fault{Check: "distinct", Step: big.NewInt(2), Earlier: big.NewInt(0), Words: []lrm.Word{{}}, Text: "again"}
	if !errors.Is(err, sdk.ErrWrongCode) || err.Error() != "again" {
		t.Error(err)
	}
}
