// Package wordlist reads and writes codes as text. It reads lists as people save them and as
// programs print them; docs/files.md says which spellings it knows.
package wordlist

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"time"

	"github.com/lrmhost/lrmhost/host/verify"
	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/lrm"
	"github.com/lrmhost/lrmhost/sdk/text"
)

// Options settle what a file leaves open. The zero Options leave it all to the file.
type Options struct {
	// IndexColumn says whether the first cell of each row is an index.
	IndexColumn sdk.Claim
	// Column lists the columns that hold the words, by name or by number from 1: "Gray", "2..6".
	Column string
	// Transpose says that each column is a word.
	Transpose bool
	// Words is how a word is spelt: "bits", which is the default, "positions", "decimal" or "hex".
	Words string
	// N is the length of a word. Every spelling but bits needs it.
	N int
}

// Verify checks the list of words in r, whose weight may vary. It keeps their moves, never their
// text, and returns them if the list is verified. The reason of an invalid list names the line of
// its first fault, and the note of any list says how it was read. A file that cannot be read as a
// list is [sdk.ErrBadInput].
func Verify(ctx context.Context, r io.Reader, o Options) (verify.Result, *lrm.Path, error) {
	began := time.Now()
	p, err := newParser(ctx, r, o)
	if err != nil {
		return verify.Result{}, nil, err
	}
	// Appending can hold two copies of the moves, and the list is kept in two readings.
	l := &list{most: int(min(sdk.MemoryLimit(ctx)/10, 1<<40)), unit: p.unit()}
	// The whole file is read before any verdict: in a damaged file, a fault may be only an effect.
	err = p.each(l.add, l.most)
	size := fmt.Sprintf("%d words", l.words)
	switch {
	case errors.Is(err, errEnough):
		size += " or more"
	case err != nil:
		return verify.Result{}, nil, err
	case l.words == 1:
		size = "1 word"
	}
	result, err := l.judge(ctx)
	if err != nil {
		return result, nil, err
	}
	first := l.forward.first
	notes := []string{fmt.Sprintf("read as %s of %d bits, starting with %s", size, first.Len(), text.Clip(first.String(), 100)), result.Note}
	if l.forward.closing != nil && result.Status == verify.Verified {
		notes = append(notes, l.place(result.Size)+" repeats the first word only to close the cycle, and is not counted")
	}
	result.Note = strings.Join(slices.DeleteFunc(append(notes, p.notes()...), func(note string) bool { return note == "" }), "; ")
	result.Elapsed = time.Since(began)
	if result.Status == verify.Verified {
		return result, l.forward.path, nil
	}
	if fault := new(verify.Fault); errors.As(result.Err, &fault) {
		hint, err := p.doubt()
		if err != nil {
			return verify.Result{}, nil, err
		}
		fault.Text += hint
		result.Reason = fault.Text
	}
	return result, nil, nil
}
