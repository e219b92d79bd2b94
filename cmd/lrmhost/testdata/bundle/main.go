// Command bundle is every bundled plugin but w1 in one binary, which spares the quick tests a link for each.
// It serves the family that its file is named for, so it takes a hard link for each.
package main

import (
	"log"
	"os"
	"path/filepath"

	"github.com/lrmhost/lrmhost/plugins/balanced"
	"github.com/lrmhost/lrmhost/plugins/blocks"
	"github.com/lrmhost/lrmhost/plugins/caterpillar"
	"github.com/lrmhost/lrmhost/plugins/comb"
	"github.com/lrmhost/lrmhost/plugins/search/compact"
	"github.com/lrmhost/lrmhost/plugins/search/cover"
	"github.com/lrmhost/lrmhost/plugins/search/exact"
	"github.com/lrmhost/lrmhost/plugins/search/necklace"
	"github.com/lrmhost/lrmhost/plugins/search/states"
	"github.com/lrmhost/lrmhost/plugins/sweep"
	"github.com/lrmhost/lrmhost/plugins/tide"
	"github.com/lrmhost/lrmhost/plugins/w2construction1"
	"github.com/lrmhost/lrmhost/plugins/w2cyclic"
	"github.com/lrmhost/lrmhost/plugins/w3singletrack"
	"github.com/lrmhost/lrmhost/plugins/w3trimmed"
	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/plugin"
)

var families = map[string]func() sdk.CodeFamily{
	"lrm-plugin-balanced":        balanced.New,
	"lrm-plugin-blocks":          blocks.New,
	"lrm-plugin-caterpillar":     caterpillar.New,
	"lrm-plugin-comb":            comb.New,
	"lrm-plugin-search-compact":  compact.New,
	"lrm-plugin-search-cover":    cover.New,
	"lrm-plugin-search-exact":    exact.New,
	"lrm-plugin-search-necklace": necklace.New,
	"lrm-plugin-search-states":   states.New,
	"lrm-plugin-sweep":           sweep.New,
	"lrm-plugin-tide":            tide.New,
	"lrm-plugin-w2construction1": w2construction1.New,
	"lrm-plugin-w2cyclic":        w2cyclic.New,
	"lrm-plugin-w3singletrack":   w3singletrack.New,
	"lrm-plugin-w3trimmed":       w3trimmed.New,
}

func main() {
	self, _ := os.Executable()
	self, _ = filepath.EvalSymlinks(self)
	family, known := families[filepath.Base(self)]
	if !known {
		log.Fatalf("add %s to cmd/lrmhost/testdata/bundle; a test that copies a plugin must copy lrm-plugin-w1", filepath.Base(self))
	}
	plugin.Serve(family())
}
