package caterpillar

import "slices"

// A value is the digits of the counter, from digit 0, which runs fastest.
type value []int

func (d value) sum() int {
	sum := 0
	for _, digit := range d {
		sum += digit
	}
	return sum
}

// lowest returns the place of the lowest digit that is not 0, or −1.
func (d value) lowest() int {
	return slices.IndexFunc(d, func(digit int) bool { return digit != 0 })
}

func (d value) isZero() bool { return d.lowest() < 0 }

// after reports whether d comes later than e.
func (d value) after(e value) bool {
	for i, digit := range slices.Backward(d) {
		if digit != e[i] {
			return digit > e[i]
		}
	}
	return false
}

// A counter is step 2: the values whose digits are at most m and sum to at most Z, from 0 to last
// and round again.
type counter struct {
	m      int
	maxSum int // Z
	last   value
}

func newCounter(digits, m, maxSum int) counter {
	c := counter{m: m, maxSum: maxSum, last: make(value, digits)}
	c.fill(c.last, digits, maxSum)
	return c
}

// keeps reports whether d is a value of the counter.
func (c *counter) keeps(d value) bool {
	tooLarge := func(digit int) bool { return digit > c.m }
	return !slices.ContainsFunc(d, tooLarge) && c.spare(d) >= 0 && !d.after(c.last)
}

// spare returns Z − |D|.
func (c *counter) spare(d value) int { return c.maxSum - d.sum() }

// fill makes d the latest value that has its digits from place up, whether that is kept or not. The
// digits below must be 0. It returns a place below which they still are, and what is spare now.
func (c *counter) fill(d value, place, spare int) (int, int) {
	for place > 0 && spare > 0 {
		place--
		d[place] = min(c.m, spare)
		spare -= d[place]
	}
	return place, spare
}

// increment makes d the next value.
func (c *counter) increment(d value) {
	if !c.last.after(d) {
		clear(d)
		return
	}
	sum := d.sum()
	i := 0
	for d[i] == c.m || sum == c.maxSum { // carry
		sum -= d[i]
		d[i] = 0
		i++
	}
	d[i]++
}

// decrement makes d the value before.
func (c *counter) decrement(d value) {
	if d.isZero() {
		copy(d, c.last)
		return
	}
	c.borrow(d, 0, c.spare(d))
}

// borrow is decrement for a d that is not 0. It takes and returns what fill does, so that a long
// run of calls need not read all the digits each time.
func (c *counter) borrow(d value, place, spare int) (int, int) {
	place += d[place:].lowest()
	d[place]--
	return c.fill(d, place, spare+1)
}
