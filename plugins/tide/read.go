package tide

import (
	"slices"

	"github.com/lrmhost/lrmhost/sdk/lrm"
)

// shown returns the walk that a word of the code shows, by the table of the proof. For any other
// word it returns false or some walk. ones holds the places of the word's 1s.
func (s shape) shown(word lrm.Word, ones []int) (walk, bool) {
	weight, _ := slices.BinarySearch(ones, s.tag())
	field := ones[:weight]
	var u walk
	switch first, second := word.Bit(s.tag()), word.Bit(s.tag()+1); {
	case first && second && weight == s.w:
		u = s.undoOnes(field, s.writtenChecksum(word))
	case first && !second && weight == s.w: // the field is 0u
		u = others(field, s.tag())[1:]
		shift(u, -1)
	case first && !second && weight == s.w+1:
		u = s.finishCarry(field, s.writtenCarry(word))
	case !first && second && weight == s.w+1:
		u = s.finishZeros(field, s.writtenChecksum(word))
	}
	return u, s.isWalk(u)
}

// undoOnes reads u during step 1, in which each move has added 1 to S(field).
func (s shape) undoOnes(field []int, c int) walk {
	moved := s.reduce(sum(field) - c)
	if moved > s.w {
		return nil
	}
	ones := slices.Clone(field)
	shift(ones[s.w-moved:], -1)
	if ones[0] < 0 || ones[s.w-1] >= 2*s.w || len(slices.Compact(ones)) < s.w {
		return nil
	}
	return others(ones, 2*s.w)
}

// finishCarry reads u′ after step 3 and during step 4, when f = max(e, h).
func (s shape) finishCarry(field []int, e int) walk {
	zeros := others(field, s.tag())
	f := max(e, s.atHome(zeros))
	if f > s.w {
		return nil
	}
	s.sendHome(zeros, f) // which gives v
	shift(zeros[min(f+1, s.w):], -1)
	return zeros
}

// finishZeros reads u′ during step 6, which ends when S(field) is S(u′1) = S(u′) + 2w.
func (s shape) finishZeros(field []int, c int) walk {
	left := s.reduce(c + 2*s.w - sum(field))
	if left > s.w {
		return nil
	}
	zeros := others(field, s.tag())
	shift(zeros[s.w-left:], -1)
	return zeros
}

// writtenChecksum returns the c of a word that ends in Z(c).
func (s shape) writtenChecksum(word lrm.Word) int {
	c := 0
	for i := range s.k {
		if word.Bit(s.n - 2 - 2*i) {
			c |= 1 << i
		}
	}
	return c
}

// writtenCarry returns e, whose digit i is one if cell n−2−2i is below cell 0. In a word that ends
// in Z(f) 0 that is f, and as the cells rise it can only fall.
func (s shape) writtenCarry(word lrm.Word) int {
	e := 0
	level := 0 // of cell n−back, above cell 0
	for back := 1; back <= 2*s.k; back++ {
		if word.Bit(s.n - back) {
			level++
		} else {
			level--
		}
		if back%2 == 0 && level < 0 {
			e |= 1 << (back/2 - 1)
		}
	}
	return e
}
