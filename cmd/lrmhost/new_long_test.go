//go:build long

package main

import (
	"strings"
	"testing"
)

func TestLongTheGoCommentsShowWaysThatWork(t *testing.T) {
	for way := range 2 {
		dir := t.TempDir()
		shell(t, dir, "lrmhost new mine --dir mine")
		rewrite(t, dir+"/mine/family.go", func(source string) string {
			head, _, _ := strings.Cut(source, "// build may take long")
			return head + examples(t, source, "//\t")[way]
		})
		out := shell(t, dir, "go -C mine build && lrmhost conformance mine/lrm-plugin-mine -n 9,70 -w 3,7")
		wantRow(t, out, `up to 490 words(?s).*Checks: 2\d passed, 0 failed`)
	}
}
