package main

import (
	"bytes"
	"encoding/json"
	"math/rand"
	"os"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"github.com/lrmhost/lrmhost/sdk/lrm"
	"github.com/lrmhost/lrmhost/sdk/space"
)

// schemeFacts returns what testdata/scheme.py must print.
func schemeFacts(w *space.Windows, bits lrm.Word, levels []int) []any {
	state := w.State(levels)
	var pairs [][2]int
	for _, pair := range w.Pairs() {
		pairs = append(pairs, [2]int{pair.A, pair.B})
	}
	var neighbours [][]int
	var pushed []lrm.Word
	above := make([][]bool, w.Cells())
	for cell := range w.Cells() {
		neighbours = append(neighbours, slices.Sorted(slices.Values(w.Neighbours(cell))))
		for other := range w.Cells() {
			above[cell] = append(above[cell], w.Above(state, cell, other))
		}
		after := state.Clone()
		_ = w.Apply(&after, w.Move(cell)) // an illegal push changes nothing
		pushed = append(pushed, after)
	}
	moves := make([]*lrm.Move, w.Cells()+1)
	for i, after := range slices.Concat(pushed, []lrm.Word{bits}) {
		if m, err := w.MoveTo(state, after); err == nil {
			moves[i] = &m
		}
	}
	lowest, _ := w.Levels(state)
	permutations, _ := w.Permutations(state)
	return []any{pairs, state, lowest, permutations, neighbours, above, pushed, moves, w.Check(bits) == nil}
}

func TestPythonsSchemesAreThoseOfGo(t *testing.T) {
	t.Parallel()
	rng := rand.New(rand.NewSource(1))
	var questions, want bytes.Buffer
	for i := range 10 * 10 * 10 * 3 {
		scheme := space.Scheme{S: 1 + i%10, T: 1 + i/10%10}
		w, err := space.OfScheme(scheme, 1+i/100%10)
		if err != nil {
			continue
		}
		bits := lrm.NewWord(w.Bits(), rng.Perm(w.Bits())[:rng.Intn(w.Bits()+1)]...)
		levels := rng.Perm(w.Cells())
		_ = json.NewEncoder(&questions).Encode([]any{scheme.S, scheme.T, bits, levels})
		_ = json.NewEncoder(&want).Encode(schemeFacts(w, bits, levels))
	}
	python := exec.CommandContext(t.Context(), needPython(t, "json"), "-B", "testdata/scheme.py")
	python.Env = append(os.Environ(), "PYTHONPATH=../../sdk/python")
	python.Stdin = &questions
	out, err := python.CombinedOutput()
	got := strings.Fields(string(out))
	wanted := strings.Fields(want.String())
	if err != nil || len(got) != len(wanted) || len(got) < 300 {
		t.Fatalf("%v: %d lines of %d:\n%s", err, len(got), len(wanted), out)
	}
	for i := range got {
		if got[i] != wanted[i] {
			t.Fatalf("Python:\n%s\nGo:\n%s", got[i], wanted[i])
		}
	}
}
