package codefile_test

import (
	"bytes"
	"context"
	"errors"
	"runtime"
	"testing"

	"github.com/lrmhost/lrmhost/host/codefile"
	"github.com/lrmhost/lrmhost/host/verify"
	"github.com/lrmhost/lrmhost/plugins/w3singletrack"
	"github.com/lrmhost/lrmhost/sdk"
)

// allocated returns all that a task allocates, which bounds its peak whatever the collector does.
func allocated(task func()) uint64 {
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	task()
	runtime.ReadMemStats(&after)
	return after.TotalAlloc - before.TotalAlloc
}

func TestCompressionCountsAgainstTheLimit(t *testing.T) {
	const limit = 8 << 20
	ctx := sdk.WithMemoryLimit(t.Context(), limit)
	f := w3singletrack.New()
	p := sdk.Params{N: 205, W: 3} // its bitmap is on the heap, where it is measured
	var err error
	var data bytes.Buffer
	used := allocated(func() { _, err = codefile.Export(ctx, &data, f, p) })
	if err != nil || used > limit {
		t.Errorf("export took %d bytes: %v", used, err)
	}
	file, _ := read(ctx, data.Bytes())
	verifyIn := func(ctx context.Context) {
		r, _ := verify.Family(ctx, file.Family(), p, verify.Options{ExactOnly: true})
		err = r.Err
	}
	used = allocated(func() { verifyIn(ctx) })
	if err != nil || used > limit {
		t.Errorf("reading took %d bytes: %v", used, err)
	}
	verifyIn(sdk.WithMemoryLimit(ctx, 1<<20)) // enough for the bitmap alone
	if !errors.Is(err, verify.ErrTooLarge) {
		t.Errorf("with no room for the window: %v", err)
	}
}
