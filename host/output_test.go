package host

import (
	"fmt"
	"strings"
	"testing"

	"github.com/hashicorp/go-hclog"
)

func TestAClosedOutputLeavesTheLoggerAlone(t *testing.T) {
	var log strings.Builder
	o := &output{log: hclog.New(&hclog.LoggerOptions{Level: hclog.Debug, Output: &log})}
	fmt.Fprintln(o, "in time")
	o.close()
	fmt.Fprintln(o, "too late")
	if text := log.String(); !strings.Contains(text, "in time") || strings.Contains(text, "too late") {
		t.Errorf("the log is %q", text)
	}
}
