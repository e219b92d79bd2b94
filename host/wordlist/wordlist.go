// Package wordlist reads and writes codes as text. It reads lists as people save them and as
// programs print them; docs/files.md says which spellings it knows.
package wordlist

import (
	"context"
	"errors"
	"io"
	"slices"
	"strings"
	"time"

	"github.com/lrmhost/lrmhost/host/internal/tabletext"
	"github.com/lrmhost/lrmhost/host/verify"
	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/lrm"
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
	// Scheme, unless zero, says that the list holds states of that scheme. Either number may be [FollowsN].
	Scheme sdk.Scheme
}

// A source finds the words or states in a file.
type source interface {
	read(*list) error
	// notes says what was left out or taken for granted.
	notes() []string
	// doubt returns a hint at another way to read a list that is no code, or an error if it was misread.
	doubt() (hint string, err error)
}

// Verify checks the list of words in r, whose weight may vary, or of states. It keeps their moves, never their
// text, and returns them if the list is verified. The reason of an invalid list names the line of
// its first fault, and the note of any list says how it was read. A file that cannot be read as a
// list is [sdk.ErrBadInput].
func Verify(ctx context.Context, r io.Reader, o Options) (verify.Result, *lrm.Path, error) {
	began := time.Now()
	head, r, err := tabletext.Head(r)
	if err != nil {
		return verify.Result{}, nil, err
	}
	t, hasPermutation := permutationIn(head)
	seemsStates := hasPermutation && o.Words == ""
	var from source
	if o.Scheme == (sdk.Scheme{}) || o.Scheme.IsBinary() && !seemsStates {
		from, err = newParser(ctx, r, o)
	} else {
		from, err = newStateParser(ctx, r, o)
	}
	var result verify.Result
	var path *lrm.Path
	if err == nil {
		result, path, err = verifyFrom(ctx, from)
	}
	if seemsStates && o.Scheme == (sdk.Scheme{}) {
		err = askForScheme(err, t)
	}
	result.Elapsed = time.Since(began)
	return result, path, err
}

func verifyFrom(ctx context.Context, p source) (verify.Result, *lrm.Path, error) {
	// Appending can hold two copies of the moves, and the list is kept in two readings.
	l := &list{most: int(min(sdk.MemoryLimit(ctx)/10, 1<<40))}
	// The whole file is read before any verdict: in a damaged file, a fault may be only an effect.
	err := p.read(l)
	enough := errors.Is(err, errEnough)
	if err != nil && !enough {
		return verify.Result{}, nil, err
	}
	result, err := l.judge(ctx)
	if err != nil {
		return result, nil, err
	}
	notes := []string{l.summary(enough), result.Note}
	if l.forward.closing != nil && result.Status == verify.Verified {
		notes = append(notes, l.place(result.Size)+" repeats the first word only to close the cycle, and is not counted")
	}
	result.Note = strings.Join(slices.DeleteFunc(append(notes, p.notes()...), func(note string) bool { return note == "" }), "; ")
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
