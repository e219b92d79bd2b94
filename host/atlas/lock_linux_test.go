package atlas

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/lrmhost/lrmhost/sdk"
)

// NFS gives an exclusive lock only on a file that is open for writing.
func TestALockIsOpenForWriting(t *testing.T) {
	dir, _ := filepath.EvalSymlinks(t.TempDir())
	_ = os.Mkdir(filepath.Join(dir, lockFolder), 0o700)
	lock, err := lockCell(t.Context(), dir, sdk.Params{N: 5, W: 2}, false)
	if err != nil {
		t.Fatal(err)
	}
	defer lock.Close()
	open, _ := filepath.Glob("/proc/self/fd/*")
	for _, link := range open {
		target, _ := os.Readlink(link)
		stat, err := os.Lstat(link) // the link's mode is that of the opening
		if err == nil && target == lock.Path() && stat.Mode()&0o200 != 0 {
			return
		}
	}
	t.Errorf("%s is not open for writing", lock.Path())
}
