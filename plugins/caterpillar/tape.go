package caterpillar

import "slices"

// A tape is step 3: a place t in the cyclic sequence g, which has for each value the marker and
// then the digits.
type tape struct {
	*counter
	value  value
	column int // 0 is the marker, and i+1 is digit i
}

func (c *counter) marker() int { return c.m + 1 }

// gap returns g(t).
func (t *tape) gap() int {
	if t.column == 0 {
		return t.marker()
	}
	return t.value[t.column-1]
}

func (t *tape) forward() {
	t.column++
	if t.column > len(t.value) {
		t.increment(t.value)
		t.column = 0
	}
}

func (t *tape) back() {
	t.column--
	if t.column < 0 {
		t.decrement(t.value)
		t.column = len(t.value)
	}
}

func (t *tape) clone() *tape {
	return &tape{counter: t.counter, value: slices.Clone(t.value), column: t.column}
}
