package atlas

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"time"

	"github.com/gofrs/flock"

	"github.com/lrmhost/lrmhost/host/internal/ulimit"
	"github.com/lrmhost/lrmhost/sdk"
)

const lockFolder = ".locks"

// lockCell takes a cell's lock, which the system drops if the process dies. If another build holds
// it, lockCell waits or returns nil.
func lockCell(ctx context.Context, dir string, p sdk.Params, wait bool) (*flock.Flock, error) {
	path := filepath.Join(dir, lockFolder, strings.TrimSuffix(fileName(p.N, p.W), ".json"))
	// NFS locks a file only if it is open for writing. Elsewhere reading will do, for another user's file.
	lock, err := lockFile(path, os.O_RDWR)
	if errors.Is(err, fs.ErrPermission) {
		lock, err = lockFile(path, os.O_RDONLY)
	}
	if err == nil && !lock.Locked() && wait {
		sdk.Report(ctx, sdk.Progress{Stage: fmt.Sprintf("waiting for another build at (%d,%d)", p.N, p.W)})
		_, err = lock.TryLockContext(ctx, 100*time.Millisecond)
	}
	switch {
	case err == nil && lock.Locked():
		return lock, nil
	case err == nil || ctx.Err() != nil:
		return nil, ctx.Err()
	case errors.As(err, new(*fs.PathError)):
		return nil, fmt.Errorf("cannot lock a case: %w%s", err, ulimit.Blame(err.Error()))
	}
	return nil, fmt.Errorf("cannot lock %s: %w; an atlas needs a file system with locks, and the right to write to them", path, err)
}

func lockFile(path string, mode int) (*flock.Flock, error) {
	lock := flock.New(path, flock.SetFlag(os.O_CREATE|mode), flock.SetPermissions(0o666))
	_, err := lock.TryLock()
	return lock, err
}
