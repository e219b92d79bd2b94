package wordlist

import (
	"github.com/lrmhost/lrmhost/sdk/lrm"
	"github.com/lrmhost/lrmhost/sdk/space"
)

// A reading is the words up to the first that no move leads to, or that is unrealizable.
type reading struct {
	windows      *space.Windows // nil if no scheme was named
	path         *lrm.Path
	first        lrm.Word
	last         lrm.Word
	closing      []lrm.Move // the move back to the first word, held until another word follows
	stray        lrm.Word
	unrealizable error
}

func (r *reading) ended() bool { return r.stray.Len() > 0 || r.unrealizable != nil }

func (r *reading) size() int {
	if r.path == nil {
		return 0
	}
	return r.path.Len()
}

func (r *reading) add(v lrm.Word) {
	if r.path == nil {
		r.path = lrm.NewPath(v)
		if r.windows != nil {
			r.path = r.windows.NewPath(v)
		}
		r.first = v
		r.last = v
		return
	}
	r.reopen()
	switch m, ok := r.moveTo(v); {
	case !ok:
		r.stray = v
		return
	case v.Equal(r.first):
		r.closing = []lrm.Move{m}
	default:
		_ = r.path.Append(m)
	}
	r.last = v
}

// reopen counts a repeat of the first word, which did not close the list after all.
func (r *reading) reopen() {
	if r.closing != nil {
		_ = r.path.Append(r.closing...) // moveTo gives only moves in range
		r.closing = nil
	}
}

func (r *reading) moveTo(v lrm.Word) (lrm.Move, bool) {
	if r.windows == nil {
		return r.last.MoveTo(v)
	}
	m, err := r.windows.MoveTo(r.last, v)
	return m, err == nil
}

// find walks the path, since an index of it might not fit in memory.
func (r *reading) find(v lrm.Word) (int, bool) {
	at := r.first.Clone()
	for i, m := range r.path.Moves() {
		if at.Equal(v) {
			return i, true
		}
		if r.windows == nil {
			at.Push(m)
		} else {
			_ = r.windows.Apply(&at, m) // it came from MoveTo
		}
	}
	return r.path.Len() - 1, at.Equal(v)
}
