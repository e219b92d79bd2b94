// Package userfile opens a file that a user names, and verifies it, be it a list or a code file.
package userfile

import (
	"bufio"
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"

	"github.com/lrmhost/lrmhost/host/codefile"
	"github.com/lrmhost/lrmhost/host/verify"
	"github.com/lrmhost/lrmhost/host/wordlist"
	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/lrm"
)

// Read calls read with the file at a path, or with stdin for "-". Any error names the file.
func Read(path string, read func(*bufio.Reader) error) error {
	in, name := os.Stdin, "stdin"
	if path != "-" {
		f, err := os.Open(path)
		if err != nil {
			return fmt.Errorf("cannot read %s: %w; check the path", path, errors.Unwrap(err))
		}
		defer f.Close()
		if stat, err := f.Stat(); err == nil && stat.IsDir() {
			return fmt.Errorf("%s is a folder; give a file", path)
		}
		in, name = f, path
	}
	if err := read(bufio.NewReader(in)); err != nil {
		return fmt.Errorf("%s: %w", name, err)
	}
	return nil
}

// Name returns what stands for a file in a result, in place of a family's name.
func Name(path string) string {
	if path == "-" {
		return "stdin"
	}
	return filepath.Base(path)
}

// IsCodeFile goes by the name too, so that a ruined code file is never run as a plugin.
func IsCodeFile(path string) bool {
	if stat, err := os.Stat(path); err != nil || !stat.Mode().IsRegular() {
		return false
	}
	is := strings.HasSuffix(path, codefile.Extension)
	_ = Read(path, func(r *bufio.Reader) error {
		is = is || startsCodeFile(r)
		return nil
	})
	return is
}

func startsCodeFile(r *bufio.Reader) bool {
	head, _ := r.Peek(len(codefile.Magic))
	return string(head) == codefile.Magic
}

// Options say how to read and check a file.
type Options struct {
	List wordlist.Options
	// Height, unless 0, is the most that the code may have. The bounds are then those within it.
	Height int
	// EveryWord walks the words of a code file that could be proved on its laps.
	EveryWord bool
}

// Verify checks the list or the code file at a path exactly. The path may be "-".
func Verify(ctx context.Context, path string, o Options) (r verify.Result, err error) {
	if IsCodeFile(path) {
		r, err = verifyStored(ctx, path, o)
	} else {
		err = Read(path, func(in *bufio.Reader) (err error) {
			r, err = verifyStream(ctx, in, o)
			return err
		})
	}
	r.Family = Name(path)
	return r, err
}

func verifyStored(ctx context.Context, path string, o Options) (verify.Result, error) {
	file, done, err := codefile.Open(ctx, path)
	if err != nil {
		return verify.Result{}, err
	}
	defer done()
	return verifyCodeFile(ctx, file, o)
}

// verifyStream holds a code file in memory, since its checksum comes last.
func verifyStream(ctx context.Context, in *bufio.Reader, o Options) (verify.Result, error) {
	if !startsCodeFile(in) {
		r, _, err := VerifyList(ctx, in, o)
		return r, err
	}
	limit := int64(sdk.MemoryLimit(ctx) / 4)
	data, err := io.ReadAll(io.LimitReader(in, limit))
	if err != nil {
		return verify.Result{}, err
	}
	if int64(len(data)) == limit {
		return verify.Result{}, errors.New("the code file is too large to take from a pipe; give its path, or raise --memory")
	}
	file, err := codefile.Read(ctx, bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return verify.Result{}, err
	}
	return verifyCodeFile(ctx, file, o)
}

// VerifyList is [wordlist.Verify], within any height.
func VerifyList(ctx context.Context, in io.Reader, o Options) (verify.Result, *lrm.Path, error) {
	r, path, err := wordlist.Verify(ctx, in, o.List)
	if path == nil || o.Height == 0 {
		return r, path, err
	}
	if r.Height == 0 {
		return verify.Result{}, nil, sdk.Errorf(sdk.ErrBadInput, "only words of weight n/2 have a height, and the list was %s; leave out --height", r.Note)
	}
	r.Params.Height = o.Height
	within, err := verify.States(ctx, r.Params, path)
	within.AddNote(r.Note)
	if within.Status != verify.Verified {
		path = nil
	}
	return within, path, err
}

func verifyCodeFile(ctx context.Context, file *codefile.File, o Options) (verify.Result, error) {
	p := file.Header.Params()
	p.Height = o.Height
	return verify.Family(ctx, file.Family(), p, verify.Options{ExactOnly: true, EveryWord: o.EveryWord})
}
