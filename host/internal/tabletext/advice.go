package tabletext

import (
	"fmt"
	"io"
	"regexp"
	"strings"
	"time"

	"github.com/lrmhost/lrmhost/sdk"
)

const (
	// Advice is tried on this much text, and for about this long. No verdict depends on it.
	maxStart   = 4 << 20
	adviceTime = 10 * time.Second
	// IfItCounts is Yes for a row or a column that counts. Trials use it, so that no advice loses data.
	IfItCounts sdk.Claim = -1
)

var wholeLine = regexp.MustCompile(`[\r\n][^\r\n]+`)

// An Adviser keeps the start of a file, so that advice can be tried before it is given.
type Adviser struct {
	Start string
	// Advice has what worked, each piece after a semicolon.
	Advice string
	spent  time.Duration
}

// Keep returns the adviser of a file, and a reader of all its text.
func Keep(in io.Reader) (*Adviser, io.Reader, error) {
	in, err := decode(in)
	if err != nil {
		return nil, nil, err
	}
	var start strings.Builder
	if _, err := io.Copy(&start, io.LimitReader(in, maxStart)); err != nil {
		return nil, nil, unreadable(err)
	}
	return &Adviser{Start: start.String()}, io.MultiReader(strings.NewReader(start.String()), in), nil
}

// Try gives advice if the file is read well with it.
func (a *Adviser) Try(advice string, works func(io.Reader) bool) {
	start := a.Start
	if len(start) == maxStart {
		start = start[:strings.LastIndexAny(start, "\r\n")+1]
		advice += " (tried on the start of the file)"
	}
	began := time.Now()
	if a.spent < adviceTime && works(strings.NewReader(start)) {
		a.Advice += "; " + advice
	}
	a.spent += time.Since(began)
}

// TryLayouts tries the options that differ from o in the header, the index column or the direction.
func (a *Adviser) TryLayouts(o Options, works func(io.Reader, Options) bool) {
	header, index, transposed := o, o, o
	header.Header = IfItCounts
	index.IndexColumn = IfItCounts
	transposed.Transpose = true
	a.Try("if the first row is a header, give --header yes", func(in io.Reader) bool { return works(in, header) })
	a.Try("if the first column is an index, give --index-column yes", func(in io.Reader) bool { return works(in, index) })
	a.Try("if the data run down the columns, give --transpose", func(in io.Reader) bool { return works(in, transposed) })
}

// Columns returns the values of --column to try: each of the first, and all but the last.
func (a *Adviser) Columns() []string {
	row := strings.TrimSpace(wholeLine.FindString(a.Start[len(a.Start)/2:]))
	return strings.Fields(fmt.Sprint("1 2 3 4 5 6 7 8 1..", len(split(row, separatorOf(row)))-1))
}
