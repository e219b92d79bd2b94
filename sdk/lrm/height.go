package lrm

// Height returns the number of levels from the lowest cell of v to its highest, when each 0 is a
// step up by one level and each 1 a step down. So 1010 has height 2, and 1100 has height 3. It
// returns 0 unless the weight is n/2, since only then do such steps close the ring.
func (v Word) Height() int {
	level, low, high := 0, 0, 0
	for i := range v.n / 8 {
		s := byteSteps[uint8(v.limbs[i>>3]>>(i&7*8))]
		low = min(low, level+int(s.low))
		high = max(high, level+int(s.high))
		level += int(s.net)
	}
	for j := v.n &^ 7; j < v.n; j++ {
		if v.get(j) {
			level--
		} else {
			level++
		}
		low, high = min(low, level), max(high, level)
	}
	if level != 0 || v.n == 0 {
		return 0
	}
	return high - low + 1
}

// steps says where some steps from level 0 end, and how low and high they go.
type steps struct{ net, low, high int8 }

// byteSteps holds the steps of each byte, read from its lowest bit.
var byteSteps = func() (table [256]steps) {
	for x := range table {
		s := &table[x]
		for j := range 8 {
			s.net += 1 - 2*int8(x>>j&1)
			s.low, s.high = min(s.low, s.net), max(s.high, s.net)
		}
	}
	return table
}()
