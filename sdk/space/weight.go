package space

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"strings"

	"github.com/lrmhost/lrmhost/sdk/lrm"
)

// OfWeight returns the words of length n and weight w, where a move turns 10 into 01.
// It fails only where [lrm.CheckParams] does.
func OfWeight(n, w int) (Space, error) {
	if err := lrm.CheckParams(n, w); err != nil {
		return nil, err
	}
	return &weight{n: n, w: w}, nil
}

type weight struct{ n, w int }

func (s *weight) Cells() int { return s.n }

func (s *weight) Bits() int { return s.n }

func (s *weight) Comparisons() int {
	if s.n == 2 {
		return 1
	}
	return s.n
}

func (s *weight) Check(v lrm.Word) error {
	if v.Len() != s.n || v.Weight() != s.w {
		return fmt.Errorf("the word has length %d and weight %d, but this code has n = %d and w = %d",
			v.Len(), v.Weight(), s.n, s.w)
	}
	return nil
}

func (s *weight) Apply(v *lrm.Word, m lrm.Move) error {
	if v.CanMove(m) {
		v.Push(m)
		return nil
	}
	return s.whyIllegal(*v, int(m))
}

// whyIllegal names the slip that most likely gave move m.
func (s *weight) whyIllegal(v lrm.Word, m int) error {
	if m >= s.n {
		return outOfRange(s.n)
	}
	var slips []string
	if !v.Bit(m) && v.Bit(m+1) {
		slips = append(slips, "1s move to the right, never to the left")
	}
	for _, near := range []int{(m + s.n - 1) % s.n, (m + 1) % s.n} {
		if v.CanMove(lrm.Move(near)) {
			slips = append(slips, fmt.Sprintf("move %d is legal, so this one may be off by one: "+
				"a move is the place that the 1 leaves, counted from 0", near))
			break
		}
	}
	found := fmt.Sprintf("a move needs 10 at its position, and bits %d and %d are %c%c", m, (m+1)%s.n, digit(v, m), digit(v, m+1))
	return errors.New(strings.Join(append([]string{found}, slips...), "; "))
}

func outOfRange(n int) error {
	return fmt.Errorf("the moves are 0 to %d; count them from 0, and take them mod n", n-1)
}

func digit(v lrm.Word, j int) byte {
	if v.Bit(j) {
		return '1'
	}
	return '0'
}

func (s *weight) MoveTo(v, u lrm.Word) (lrm.Move, error) {
	if m, ok := v.MoveTo(u); ok && v.CanMove(m) {
		return m, nil
	}
	if m, ok := u.MoveTo(v); ok && u.CanMove(m) {
		return 0, errWentLeft
	}
	return 0, errNoShift
}

var (
	errWentLeft = errors.New("a 1 went left, and 1s move to the right; reverse each word, or the list")
	errNoShift  = errors.New("a move turns one 10 into 01")
)

func (s *weight) NewPath(first lrm.Word) *lrm.Path { return lrm.NewPath(first) }

func (s *weight) Format(v lrm.Word) string { return v.String() }

func (s *weight) Parse(line string) (lrm.Word, error) { return parseBits(s, line) }

func parseBits(s Space, line string) (lrm.Word, error) {
	v, err := lrm.ParseWord(strings.TrimSpace(line))
	if err != nil {
		return lrm.Word{}, err
	}
	if err := s.Check(v); err != nil {
		return lrm.Word{}, err
	}
	return v, nil
}

func (s *weight) Count(context.Context) (*big.Int, error) { return lrm.Words(s.n, s.w), nil }
