package host

import (
	"bufio"
	"cmp"
	"crypto/rand"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strconv"
	"syscall"

	"github.com/natefinch/atomic"
)

// WriteFile writes a file whole or not at all. If write fails or the program is killed, an earlier
// file at the path stays as it was. A link is followed, even to a file that is not there yet. A
// device, a pipe or an open stream such as /dev/stdout is written to directly.
func WriteFile(path string, write func(io.Writer) error) error {
	d := destination{name: path}
	target, err := followLinks(path)
	if err != nil {
		return d.blame(err)
	}
	if fd, is := descriptor(target); is {
		d.file, err = duplicate(fd)
		return d.direct(err, write)
	}
	old, err := os.Stat(target)
	if err == nil && !old.Mode().IsRegular() {
		d.file, err = os.OpenFile(target, os.O_WRONLY, 0)
		return d.direct(err, write)
	}
	return d.replace(target, old, write)
}

// followLinks returns where a path leads. It stops at a descriptor, whose link only describes a stream.
func followLinks(path string) (string, error) {
	const maxLinks = 40
	for range maxLinks {
		dir, name := filepath.Split(path)
		dir, err := filepath.EvalSymlinks(cmp.Or(dir, "."))
		if err != nil {
			return "", err
		}
		path = filepath.Join(dir, name)
		next, err := os.Readlink(path)
		if _, is := descriptor(path); is || err != nil {
			return path, nil //nolint:nilerr // it is no link
		}
		if filepath.IsAbs(next) {
			path = next
		} else {
			path = dir + string(filepath.Separator) + next // Join would drop a link that ".." follows
		}
	}
	return "", syscall.ELOOP
}

// descriptor returns the number of the open file of this process that a path names, if it does.
func descriptor(path string) (fd int, is bool) {
	dir := filepath.Dir(path)
	if dir != "/dev/fd" && dir != "/proc/"+strconv.Itoa(os.Getpid())+"/fd" {
		return 0, false
	}
	fd, err := strconv.Atoi(filepath.Base(path))
	return fd, err == nil
}

// A destination is a file whose errors bear the name that the user gave.
type destination struct {
	name string
	file *os.File
}

func (d destination) Write(data []byte) (int, error) {
	n, err := d.file.Write(data)
	return n, d.blame(err)
}

func (d destination) blame(err error) error {
	if err == nil {
		return nil
	}
	return &fs.PathError{Op: "cannot write", Path: d.name, Err: cmp.Or(errors.Unwrap(err), err)}
}

func (d destination) fill(write func(io.Writer) error) error {
	out := bufio.NewWriterSize(d, 64<<10)
	if err := write(out); err != nil {
		return err
	}
	return out.Flush()
}

// direct fills and closes the file, unless opening it gave an error.
func (d destination) direct(opening error, write func(io.Writer) error) error {
	if opening != nil {
		return d.blame(opening)
	}
	err := d.fill(write)
	return cmp.Or(err, d.blame(d.file.Close()))
}

// replace fills a new file and renames it to target. old describes the file there, or is nil.
func (d destination) replace(target string, old fs.FileInfo, write func(io.Writer) error) (err error) {
	// atomic.WriteFile would leave a new file readable by its owner alone.
	temp := filepath.Join(filepath.Dir(target), ".partial-"+rand.Text())
	d.file, err = os.OpenFile(temp, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return d.blame(err)
	}
	defer os.Remove(temp)
	defer d.file.Close()
	if old != nil {
		_ = d.file.Chmod(old.Mode().Perm()) // some file systems have no modes
	}
	if err := d.fill(write); err != nil {
		return err
	}
	if err := d.file.Sync(); err != nil {
		return d.blame(err)
	}
	if err := d.file.Close(); err != nil {
		return d.blame(err)
	}
	if err := atomic.ReplaceFile(temp, target); err != nil {
		return d.blame(err)
	}
	syncFolder(filepath.Dir(target))
	return nil
}

// syncFolder makes a rename outlast a loss of power, on the systems that can sync a folder.
func syncFolder(path string) {
	dir, err := os.Open(path)
	if err != nil {
		return
	}
	defer dir.Close()
	_ = dir.Sync()
}
