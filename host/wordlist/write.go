package wordlist

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/lrm"
	"github.com/lrmhost/lrmhost/sdk/text"
)

// Write writes a stretch of a code, one word a line. It stops with [sdk.ErrWrongCode] at an
// illegal move, and does not look for repeats.
func Write(ctx context.Context, w io.Writer, f sdk.CodeFamily, p sdk.Params, r sdk.Range) error {
	return WriteAs(ctx, w, "table", f, p, r)
}

// WriteAs is [Write] in a format: "table" as Write has it, "json" for an array of strings, or "csv",
// "markdown" or "latex" for a matrix with a column for each bit, or each window. [Verify] reads them all.
func WriteAs(ctx context.Context, w io.Writer, format string, f sdk.CodeFamily, p sdk.Params, r sdk.Range) error {
	if p.HasScheme() {
		return writeStates(ctx, w, format, f, p, r)
	}
	style, err := styleOf(format, "v", p.N)
	if err != nil {
		return err
	}
	s := &printer{w: w, style: style, p: p, limit: r.Limit}
	err = f.Enumerate(ctx, p, r, s)
	if s.err != nil {
		err = s.err
	}
	if err == nil && s.line != nil { // a listing that failed must not look whole
		s.buf = append(s.buf, style.foot...)
	}
	return errors.Join(err, s.flush())
}

var errPastLimit = sdk.Errorf(sdk.ErrWrongCode, "the enumeration runs past the limit that was asked for")

// A style is the text around the words, around each word, and between its bits.
type style struct {
	head, foot             string
	before, between, after string
}

// styleOf returns a format for n columns, which are named by a letter and a number from 0.
func styleOf(format, letter string, n int) (style, error) {
	names := func(name, between string) string {
		all := make([]string, n)
		for j := range all {
			all[j] = fmt.Sprintf(name, j)
		}
		return strings.Join(all, between)
	}
	switch format {
	case "table":
		return style{after: "\n"}, nil
	case "json":
		return style{head: "[", before: ",\n  \"", after: `"`, foot: "\n]\n"}, nil
	case "csv":
		return style{head: names(letter+"%d", ",") + "\n", between: ",", after: "\n"}, nil
	case "markdown":
		head := "| " + names(letter+"%d", " | ") + " |\n|" + strings.Repeat(":-:|", n) + "\n"
		return style{head: head, before: "| ", between: " | ", after: " |\n"}, nil
	case "latex":
		head := fmt.Sprintf("\\begin{tabular}{*{%d}{c}}\n\\hline\n%s \\\\\n\\hline\n", n, names("$"+letter+"_{%d}$", " & "))
		return style{head: head, between: " & ", after: " \\\\\n", foot: "\\hline\n\\end{tabular}\n"}, nil
	}
	return style{}, sdk.Errorf(sdk.ErrBadInput, "the format %q is unknown; use table, json, csv, markdown or latex", format)
}

// printer keeps the current word as text, so that a move changes two bytes.
type printer struct {
	w            io.Writer
	style        style
	p            sdk.Params
	limit, words uint64
	line, buf    []byte
	err          error
}

func (s *printer) Start(first lrm.Word) error {
	if s.line != nil || first.Len() != s.p.N || first.Weight() != s.p.W {
		s.err = sdk.Errorf(sdk.ErrWrongCode, "the enumeration starts wrongly, with %s", text.Clip(first.String(), 100))
		return s.err
	}
	bits := strings.Join(strings.Split(first.String(), ""), s.style.between)
	s.line = []byte(s.style.before + bits + s.style.after)
	s.words = 1
	s.buf = append(make([]byte, 0, 64<<10+len(s.line)), s.style.head...)
	s.buf = append(s.buf, bytes.TrimPrefix(s.line, []byte(","))...) // JSON has no comma before its first word
	return nil
}

func (s *printer) Moves(moves []lrm.Move) error {
	n := s.p.N
	bits := s.line[len(s.style.before):]
	stride := 1 + len(s.style.between)
	for i := 0; i < len(moves) && s.err == nil; i++ {
		from, to := int(moves[i]), int(moves[i])+1
		if to == n {
			to = 0
		}
		switch {
		case s.words == s.limit:
			s.err = errPastLimit
		case from >= n || bits[from*stride] != '1' || bits[to*stride] != '0':
			s.err = sdk.Errorf(sdk.ErrWrongCode, "move %d is illegal after %d words; `lrmhost verify` says more", from, s.words)
		default:
			bits[from*stride], bits[to*stride] = '0', '1'
			s.buf = append(s.buf, s.line...)
			s.words++
			if len(s.buf)+len(s.line) > cap(s.buf) {
				s.err = s.flush()
			}
		}
	}
	return s.err
}

func (s *printer) flush() (err error) {
	if len(s.buf) > 0 {
		_, err = s.w.Write(s.buf)
		s.buf = s.buf[:0]
	}
	return err
}
