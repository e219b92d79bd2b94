package lrm

// Rotate returns E^k v: the word with every bit k places further to the right.
func (v Word) Rotate(k int) Word {
	if v.n == 0 {
		return v
	}
	k = mod(k, v.n)
	u := NewWord(v.n)
	u.paste(uint(k), v, 0, uint(v.n-k))
	u.paste(0, v, uint(v.n-k), uint(k))
	return u
}

// paste copies count bits of source into places of v that hold 0s, up to a limb at a time.
func (v Word) paste(to uint, source Word, from, count uint) {
	for count > 0 {
		part := min(count, 64-to%64)
		bits := source.limbs[from/64] >> (from % 64)
		if from%64+part > 64 {
			bits |= source.limbs[from/64+1] << (64 - from%64)
		}
		v.limbs[to/64] |= bits & (1<<part - 1) << (to % 64)
		from += part
		to += part
		count -= part
	}
}

// Period returns the least k > 0 with E^k v = v. The necklace of v has that many words, and has
// full period when k = n.
func (v Word) Period() int {
	for k := 1; k < v.n; k++ {
		if v.n%k == 0 && v.Rotate(k).Equal(v) {
			return k
		}
	}
	return v.n
}

// Necklace returns the rotation of v that stands for its necklace, and the least k ≥ 0 with
// v = rep.Rotate(k). It is the lexicographically greatest rotation, as 11000 is.
func (v Word) Necklace() (rep Word, k int) {
	// Of two candidate starts that agree for d bits, the loser and the d starts after it are out.
	i, j, d := 0, 1, 0
	for i < v.n && j < v.n && d < v.n {
		a, b := v.Bit(i+d), v.Bit(j+d)
		if a == b {
			d++
			continue
		}
		if a {
			j += d + 1
		} else {
			i += d + 1
		}
		d = 0
		if i == j {
			j++
		}
	}
	k = min(i, j)
	return v.Rotate(-k), k
}
