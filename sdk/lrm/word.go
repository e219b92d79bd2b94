// Package lrm holds the objects of (1,2,n) local rank modulation: words, moves, colours,
// necklaces and their counts.
//
// It follows M. Schwartz, "Constant-Weight Gray Codes for Local Rank Modulation",
// arXiv:1002.1436. Bit 0 of a word is printed on the left, and positions are taken mod n.
package lrm

import (
	"errors"
	"fmt"
	"math/bits"
	"slices"
)

// MaxN is the greatest length of a word.
const MaxN = 65535

// A Word is a ring of n bits. Bit j is 1 when cell j holds more charge than cell j+1.
// Package sdk/space also holds the states of other schemes as Words.
//
// Copies of a Word share its bits, as copies of a slice do. Only a move or a [Patch]
// changes them, so Clone a word before moving it if someone else holds it too.
// The zero Word has length 0.
type Word struct {
	n     int
	limbs []uint64 // bits past n are 0
}

// NewWord returns the word of length n with 1s at the given positions, taken mod n.
// It returns the zero Word if n is not in 1..MaxN.
func NewWord(n int, ones ...int) Word {
	if n < 1 || n > MaxN {
		return Word{}
	}
	v := Word{n: n, limbs: make([]uint64, (n+63)/64)}
	for _, j := range ones {
		v.set(mod(j, n))
	}
	return v
}

// ParseWord reads a word written as 0s and 1s, with bit 0 first.
func ParseWord(s string) (Word, error) {
	if s == "" {
		return Word{}, errors.New("the word is empty; write it as 0s and 1s, such as 11000")
	}
	if len(s) > MaxN {
		return Word{}, fmt.Errorf("the word has %d characters, and the limit is %d", len(s), MaxN)
	}
	v := NewWord(len(s))
	for j, c := range s {
		switch c {
		case '0':
		case '1':
			v.set(j)
		default:
			return Word{}, fmt.Errorf("the word has %q at position %d; write only 0s and 1s", c, j)
		}
	}
	return v, nil
}

// Len returns n, the number of bits.
func (v Word) Len() int { return v.n }

// Bit reports whether bit j (mod n) is 1.
func (v Word) Bit(j int) bool { return v.n > 0 && v.get(mod(j, v.n)) }

// Weight returns w, the number of 1s.
func (v Word) Weight() int {
	w := 0
	for _, x := range v.limbs {
		w += bits.OnesCount64(x)
	}
	return w
}

// Ones returns the positions of the 1s in ascending order.
func (v Word) Ones() []int {
	ones := make([]int, 0, v.Weight())
	for i, x := range v.limbs {
		for ; x != 0; x &= x - 1 {
			ones = append(ones, 64*i+bits.TrailingZeros64(x))
		}
	}
	return ones
}

// Colour returns the sum of the positions of the 1s, mod n. Every move adds 1 to it (Theorem 4).
func (v Word) Colour() int {
	c := 0
	for _, j := range v.Ones() {
		c = (c + j) % v.n
	}
	return c
}

// Mirror returns v complemented and reversed. It carries a code for (n, w) to one for (n, n−w),
// with each move m replaced by m.Mirror(n).
func (v Word) Mirror() Word {
	u := NewWord(v.n)
	for j := range v.n {
		if !v.get(j) {
			u.set(v.n - 1 - j)
		}
	}
	return u
}

// Clone returns a copy of v that shares nothing with it.
func (v Word) Clone() Word { return Word{n: v.n, limbs: slices.Clone(v.limbs)} }

// Equal reports whether v and u have the same length and the same bits.
func (v Word) Equal(u Word) bool { return v.n == u.n && slices.Equal(v.limbs, u.limbs) }

// String returns the bits as 0s and 1s, with bit 0 first.
func (v Word) String() string {
	text := make([]byte, v.n)
	for j := range text {
		text[j] = '0' + byte(v.limbs[j>>6]>>(j&63)&1)
	}
	return string(text)
}

// MarshalText returns the text of [Word.String].
func (v Word) MarshalText() ([]byte, error) { return []byte(v.String()), nil }

// UnmarshalText reads text as [ParseWord] does.
func (v *Word) UnmarshalText(text []byte) (err error) {
	*v, err = ParseWord(string(text))
	return err
}

func (v Word) get(j int) bool { return v.limbs[j>>6]>>(j&63)&1 != 0 }
func (v Word) set(j int)      { v.limbs[j>>6] |= 1 << (j & 63) }
func (v Word) unset(j int)    { v.limbs[j>>6] &^= 1 << (j & 63) }

func mod(a, n int) int {
	a %= n
	if a < 0 {
		a += n
	}
	return a
}
