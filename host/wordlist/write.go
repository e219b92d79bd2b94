package wordlist

import (
	"bufio"
	"cmp"
	"context"
	"fmt"
	"io"
	"strings"

	"github.com/lrmhost/lrmhost/host/cases"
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
	s := &printer{out: bufio.NewWriterSize(w, 64<<10), style: style, kind: c, states: states, limit: r.Limit}
	err = fault.Enumerate(ctx, f, p, r, s)
	if err == nil { // a listing that failed must not look whole
		_, _ = s.out.WriteString(style.foot) // Flush has any error
	}
	return cmp.Or(s.out.Flush(), err)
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
	out          *bufio.Writer
	style        style
	kind         cases.Case
	states       space.Space
	at           lrm.Word // not kept up at a fixed weight
	limit, words uint64
	line         []byte
}

func (s *printer) Start(first lrm.Word) error {
	if err := s.states.Check(first); err != nil {
		return sdk.Errorf(sdk.ErrWrongCode, "the enumeration starts wrongly: %v", err)
	}
	s.at = first.Clone()
	s.spell()
	s.words = 1
	_, err := s.out.WriteString(s.style.head + strings.TrimPrefix(string(s.line), ",")) // JSON has no comma before its first word
	return err
}

func (s *printer) spell() {
	separator := " "
	if s.kind.Bits {
		separator = ""
	}
	columns := strings.Split(s.states.Format(s.at), separator)
	s.line = []byte(s.style.before + strings.Join(columns, s.style.between) + s.style.after)
}

func (s *printer) Moves(moves []lrm.Move) error {
	for _, m := range moves {
		if s.words == s.limit {
			return sdk.Errorf(sdk.ErrWrongCode, "the enumeration runs past the limit that was asked for")
		}
		if legal := s.apply(m); !legal {
			return sdk.Errorf(sdk.ErrWrongCode, "move %d is illegal after %d words; `lrmhost verify` says more", m, s.words)
		}
		s.words++
		if _, err := s.out.Write(s.line); err != nil {
			return err
		}
	}
	return nil
}

func (s *printer) apply(m lrm.Move) (legal bool) {
	if !s.kind.FixedWeight {
		err := s.states.Apply(&s.at, m)
		s.spell()
		return err == nil
	}
	bits := s.line[len(s.style.before):]
	stride := 1 + len(s.style.between)
	from, to := int(m), int(m)+1
	if to == s.kind.Columns {
		to = 0
	}
	if from >= s.kind.Columns || bits[from*stride] != '1' || bits[to*stride] != '0' {
		return false
	}
	bits[from*stride], bits[to*stride] = '0', '1'
	return true
}
