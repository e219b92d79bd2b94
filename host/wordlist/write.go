package wordlist

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"strings"

	"github.com/lrmhost/lrmhost/host/internal/cases"
	"github.com/lrmhost/lrmhost/host/internal/fault"
	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/lrm"
	"github.com/lrmhost/lrmhost/sdk/space"
)

// Write writes a stretch of a code, one word a line. It stops with [sdk.ErrWrongCode] at an
// illegal move, and does not look for repeats.
func Write(ctx context.Context, w io.Writer, f sdk.CodeFamily, p sdk.Params, r sdk.Range) error {
	return WriteAs(ctx, w, "table", f, p, r)
}

// WriteAs is [Write] in a format: "table" as Write has it, "json" for an array of strings, or "csv",
// "markdown" or "latex" for a matrix with a column for each bit, or each window. [Verify] reads them all.
func WriteAs(ctx context.Context, w io.Writer, format string, f sdk.CodeFamily, p sdk.Params, r sdk.Range) error {
	c := cases.Resolve(p)
	states, err := c.Space()
	if err != nil {
		return err
	}
	style, err := styleOf(format, c)
	if err != nil {
		return err
	}
	s := &printer{w: w, style: style, kind: c, states: states, limit: r.Limit}
	err = fault.Enumerate(ctx, f, p, r, s)
	if err == nil { // a listing that failed must not look whole
		s.buf = append(s.buf, style.foot...)
	}
	_, failure := w.Write(s.buf)
	return cmp.Or(err, failure)
}

// A style is the text around the list, around each word, and between its columns.
type style struct {
	head, foot             string
	before, between, after string
}

func styleOf(format string, c cases.Case) (style, error) {
	letter := "v"
	var gap, quote, math string // a window's commas need these
	if !c.Bits {
		letter, gap, quote, math = "f", " ", `"`, "$"
	}
	names := func(format, between string) string {
		all := make([]string, c.Columns)
		for j := range all {
			all[j] = fmt.Sprintf(format, letter, j)
		}
		return strings.Join(all, between)
	}
	switch format {
	case "table":
		return style{between: gap, after: "\n"}, nil
	case "json":
		return style{head: "[", before: ",\n  \"", between: gap, after: `"`, foot: "\n]\n"}, nil
	case "csv":
		return style{head: names("%s%d", ",") + "\n", before: quote, between: quote + "," + quote, after: quote + "\n"}, nil
	case "markdown":
		head := "| " + names("%s%d", " | ") + " |\n|" + strings.Repeat(":-:|", c.Columns) + "\n"
		return style{head: head, before: "| ", between: " | ", after: " |\n"}, nil
	case "latex":
		head := fmt.Sprintf("\\begin{tabular}{*{%d}{c}}\n\\hline\n%s \\\\\n\\hline\n", c.Columns, names("$%s_{%d}$", " & "))
		return style{head: head, before: math, between: math + " & " + math, after: math + " \\\\\n", foot: "\\hline\n\\end{tabular}\n"}, nil
	}
	return style{}, sdk.Errorf(sdk.ErrBadInput, "the format %q is unknown; use table, json, csv, markdown or latex", format)
}

// printer keeps the current word as text. At a fixed weight a move changes two bytes of it; otherwise
// it is spelt anew.
type printer struct {
	w            io.Writer
	style        style
	kind         cases.Case
	states       space.Space
	at           lrm.Word // not kept up at a fixed weight
	limit, words uint64
	line, buf    []byte
}

func (s *printer) Start(first lrm.Word) error {
	if err := s.states.Check(first); err != nil {
		return sdk.Errorf(sdk.ErrWrongCode, "the enumeration starts wrongly: %v", err)
	}
	s.at = first.Clone()
	s.spell()
	s.words = 1
	s.buf = []byte(s.style.head + strings.TrimPrefix(string(s.line), ",")) // JSON has no comma before its first word
	return nil
}

func (s *printer) spell() {
	separator := " "
	if s.kind.Bits {
		separator = ""
	}
	columns := strings.Split(s.states.Format(s.at), separator)
	s.line = []byte(s.style.before + strings.Join(columns, s.style.between) + s.style.after)
}

func (s *printer) Moves(moves []lrm.Move) (err error) {
	n := s.kind.Columns
	bits := s.line[len(s.style.before):]
	stride := 1 + len(s.style.between)
	for i := 0; i < len(moves) && err == nil; i++ {
		from, to := int(moves[i]), int(moves[i])+1
		if to == n {
			to = 0
		}
		switch {
		case s.words == s.limit:
			return sdk.Errorf(sdk.ErrWrongCode, "the enumeration runs past the limit that was asked for")
		case s.kind.FixedWeight && from < n && bits[from*stride] == '1' && bits[to*stride] == '0':
			bits[from*stride], bits[to*stride] = '0', '1'
		case s.kind.FixedWeight:
			return s.illegal(from)
		default:
			if err := s.states.Apply(&s.at, moves[i]); err != nil {
				return s.illegal(from)
			}
			s.spell()
		}
		s.words++
		s.buf = append(s.buf, s.line...)
		if len(s.buf)+len(s.line) > 64<<10 {
			_, err = s.w.Write(s.buf)
			s.buf = s.buf[:0]
		}
	}
	return err
}

func (s *printer) illegal(move int) error {
	return sdk.Errorf(sdk.ErrWrongCode, "move %d is illegal after %d words; `lrmhost verify` says more", move, s.words)
}
