package wordlist

import (
	"bufio"
	"cmp"
	"context"
	"io"
	"strings"

	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/lrm"
)

// writeStates is [WriteAs] for a scheme, where a push can change any part of a line.
func writeStates(ctx context.Context, w io.Writer, format string, f sdk.CodeFamily, p sdk.Params, r sdk.Range) error {
	windows, err := p.Windows()
	if err != nil {
		return err
	}
	style, err := stateStyle(format, p)
	if err != nil {
		return err
	}
	separator := " "
	if p.Scheme.IsBinary() {
		separator = ""
	}
	out := bufio.NewWriterSize(w, 64<<10)
	before := style.head + strings.TrimPrefix(style.before, ",") // JSON has no comma before its first word
	var words uint64
	var failure error
	err = sdk.Walk(ctx, f, p, r, func(v lrm.Word) bool {
		words++
		if r.Limit > 0 && words > r.Limit {
			failure = errPastLimit
			return false
		}
		cells := strings.Split(windows.Format(v), separator)
		_, failure = out.WriteString(before + strings.Join(cells, style.between) + style.after)
		before = style.before
		return failure == nil
	})
	err = cmp.Or(failure, err)
	if err == nil && words > 0 { // a listing that failed must not look whole
		_, err = out.WriteString(style.foot)
	}
	return cmp.Or(err, out.Flush())
}

// stateStyle gives a column to each window, or under (1,2) to each bit.
func stateStyle(format string, p sdk.Params) (style, error) {
	if p.Scheme.IsBinary() {
		return styleOf(format, "v", p.N)
	}
	s, err := styleOf(format, "f", p.N/p.Scheme.S)
	switch format {
	case "table", "json":
		s.between = " "
	case "csv":
		s.quote(`"`)
	case "latex":
		s.quote("$")
	}
	return s, err
}

// quote puts a mark on both sides of each cell.
func (s *style) quote(mark string) {
	s.before += mark
	s.between = mark + s.between + mark
	s.after = mark + s.after
}
