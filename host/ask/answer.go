package ask

import (
	"bufio"
	"cmp"
	"context"
	"fmt"
	"io"

	"github.com/lrmhost/lrmhost/sdk"
	"github.com/lrmhost/lrmhost/sdk/lrm"
)

// Answer writes an answer for each question. It asks for all that have come so far at once, and
// writes the answers before it waits for more. answer returns those up to its first failure, as
// [sdk.RankAll] does.
//
// At a question without an answer it stops, with the earlier answers written, and names the line.
func Answer[Q, A any](ctx context.Context, in *Input, w io.Writer, parse func(string) (Q, error), answer func([]Q) ([]A, error)) error {
	out := bufio.NewWriter(w) // keeps the first error for Flush
	for first, ok := in.first, true; ok; first, ok = in.await(ctx) {
		batch := in.batch(first)
		questions, failure := parseAll(batch, parse)
		answers, err := answer(questions)
		failure = cmp.Or(err, failure)
		for _, a := range answers {
			fmt.Fprintln(out, a)
		}
		if err := out.Flush(); err != nil {
			return err
		}
		if failure != nil {
			return batch[min(len(answers), len(batch)-1)].blame(failure)
		}
	}
	return ctx.Err()
}

// parseAll returns the questions up to the first bad line, and what is wrong with that.
func parseAll[Q any](batch []line, parse func(string) (Q, error)) ([]Q, error) {
	var questions []Q
	for _, l := range batch {
		if l.err != nil {
			return questions, l.err
		}
		question, err := parse(l.text)
		if err != nil {
			return questions, sdk.Errorf(sdk.ErrBadInput, "%v", err)
		}
		questions = append(questions, question)
	}
	return questions, nil
}

// Spelt returns answer with its words as lines, in the spelling of p's scheme.
func Spelt[Q any](p sdk.Params, answer func([]Q) ([]lrm.Word, error)) func([]Q) ([]string, error) {
	return func(questions []Q) ([]string, error) {
		states, err := p.Space()
		if err != nil {
			return nil, err
		}
		words, err := answer(questions)
		spelt := make([]string, len(words))
		for i, v := range words {
			spelt[i] = states.Format(v)
		}
		return spelt, err
	}
}
