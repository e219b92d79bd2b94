package host

import (
	"errors"
	"os"
)

// duplicate is never needed here, where no path names a descriptor.
func duplicate(int) (*os.File, error) { return nil, errors.ErrUnsupported }

// fileState has no answer here, where a copy keeps every time that os.Stat shows.
func fileState(string) string { return "" }
