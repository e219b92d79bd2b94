package tide

import (
	"slices"
	"strings"
)

// shown returns the walk that a word of the code shows, by the table of the proof. For any other
// word it returns false or some walk. ones holds the places of the word's 1s.
func (s shape) shown(word string, ones []place) (walk, bool) {
	field, tag := word[:s.tag()], word[s.tag():][:2]
	weight, _ := slices.BinarySearch(ones, place(s.tag()))
	var u walk
	switch {
	case tag == "11" && weight == s.w:
		u = s.undoOnes(field, ones[:weight], s.writtenChecksum(word))
	case tag == "10" && weight == s.w: // the field is 0u
		u = placesOf('0', field[1:])
	case tag == "10" && weight == s.w+1:
		u = s.finishCarry(field, s.writtenCarry(word))
	case tag == "01" && weight == s.w+1:
		u = s.finishZeros(field, ones[:weight], s.writtenChecksum(word))
	}
	return u, s.isWalk(u)
}

// undoOnes reads u during step 1, in which each move has added 1 to S(field). The field is u with
// one more 0, just before the 1s that have moved.
func (s shape) undoOnes(field string, ones []place, c int) walk {
	moved := s.reduce(sum(ones) - c)
	switch {
	case moved == 0:
		return placesOf('0', field[:2*s.w])
	case moved > s.w || ones[s.w-moved] == 0:
		return nil
	}
	first := ones[s.w-moved]
	return placesOf('0', field[:first-1]+field[first:])
}

// finishCarry reads u′ after step 3 and during step 4, when f = max(e, h).
func (s shape) finishCarry(field string, e int) walk {
	zeros := placesOf('0', field)
	f := max(e, s.atHome(zeros))
	if f > s.w {
		return nil
	}
	s.sendHome(zeros, f) // which gives v
	shift(zeros[min(f+1, s.w):], -1)
	return zeros
}

// finishZeros reads u′ during step 6, which takes S(field) up to S(u′1) = S(u′) + 2w.
func (s shape) finishZeros(field string, ones []place, c int) walk {
	waiting := s.reduce(c + 2*s.w - sum(ones))
	if waiting > s.w {
		return nil
	}
	zeros := placesOf('0', field)
	shift(zeros[s.w-waiting:], -1)
	return zeros
}

// writtenChecksum returns the c of a word that ends in Z(c).
func (s shape) writtenChecksum(word string) int {
	c := 0
	for i := range s.k {
		if word[s.n-2-2*i] == '1' {
			c |= 1 << i
		}
	}
	return c
}

// writtenCarry returns e, whose digit i is one if cell n−2−2i is below cell 0. In a word that ends
// in Z(f) 0 that is f, and as the cells rise it can only fall.
func (s shape) writtenCarry(word string) int {
	e := 0
	for i := range s.k {
		steps := word[s.n-2-2*i:] // from that cell round to cell 0
		if strings.Count(steps, "0") > strings.Count(steps, "1") {
			e |= 1 << i
		}
	}
	return e
}
