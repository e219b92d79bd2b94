package process

import (
	"bytes"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/hashicorp/go-hclog"
)

func TestWarningsAreShownOnceHoweverTheyArrive(t *testing.T) {
	var log bytes.Buffer
	o := &output{log: hclog.New(&hclog.LoggerOptions{Output: &log, Level: hclog.Warn}), warnings: new(Warnings)}
	for _, b := range []byte("a print\nlrmhost warning: one\nhalf a print lrmhost warning: two\nlrmhost warning: one\n") {
		_, _ = o.Write([]byte{b})
	}
	if got := o.warnings.List(); !slices.Equal(got, []string{"one", "two"}) {
		t.Errorf("%q", got)
	}
	for i := range 100 {
		fmt.Fprintf(o, "lrmhost warning: \x1b[2J%d\n", i)
	}
	if strings.Count(log.String(), "\n") != maxWarnings || strings.ContainsAny(log.String(), "\x1b") {
		t.Errorf("%q", &log)
	}
}
