//go:build long && linux

package main

import (
	"math/rand/v2"
	"testing"
	"time"
)

func TestLongAnAtlasKilled20TimesIsTheSameAtlas(t *testing.T) {
	dir, rng := t.TempDir(), rand.New(rand.NewPCG(1, 1))
	shell(t, dir, "lrmhost atlas build w1 search-necklace --dir plain -n 2..20")
	killed := 0
	for i := range 20 {
		cmd := start(t, "atlas", "build", "w1", "search-necklace", "--dir", dir+"/killed", "-n", "2..20")
		awaitFiles(t, dir+"/killed/*.json", 4*i) // so that the kills are spread over the whole build
		time.Sleep(time.Duration(rng.IntN(8000)) * time.Microsecond)
		_ = cmd.Process.Kill()
		if cmd.Wait() != nil {
			killed++
		}
	}
	shell(t, dir, "lrmhost atlas build w1 search-necklace --dir killed -n 2..20; diff -r -x '.*' plain killed")
	if killed < 10 {
		t.Errorf("only %d builds were still running when killed", killed)
	}
}
