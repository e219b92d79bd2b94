package main

import "testing"

func TestAnExportThroughDevStdoutIsAWholeFile(t *testing.T) {
	t.Parallel()
	script := "lrmhost export w3singletrack -n 11 -w 3 -o /dev/stdout | lrmhost verify --file -"
	wantRow(t, shell(t, t.TempDir(), script), "status +verified")
}
