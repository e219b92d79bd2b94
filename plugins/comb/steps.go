package comb

// A tour follows the steps from plane to plane, and lists their moves as runs.
type tour struct {
	*shape
	g     gaps
	plane plane
	runs  []run
}

// newTour returns a tour that is about to enter p.
func newTour(s *shape, p plane) *tour {
	return &tour{shape: s, g: p.entry(), runs: make([]run, 0, 4*p.slack()/s.w+s.w+16)}
}

// nextPlane walks through one plane. The runs that it returns hold until the next call.
func (t *tour) nextPlane() []run {
	t.plane = readPlane(t.n, t.g)
	t.runs = t.runs[:0]
	t.climb()
	t.comb()
	if t.plane.isLast() {
		t.closeLap()
		return t.runs
	}
	k := t.plane.k()
	t.goBack()
	t.carry(k)
	t.rise(k)
	t.pour(k)
	return t.runs
}

// Step 1: move 0 until a = 1.
func (t *tour) climb() { t.move(0, t.g.a()-1) }

// Step 2: move 1 until h ≤ w + 2 and C + g[1] ≡ 0, or in the last plane until h = 1. Wherever d ≥ 6,
// C + g[2] ≡ 0 and h > w + 5, a tooth takes the place of that move.
func (t *tour) comb() {
	r := t.plane.residue()
	trim := 0
	if t.plane.isFirst() {
		trim = t.trim
	}
	hPlusD := t.g.h() + t.g.d()
	for d := firstTooth(t.w, r); hPlusD-d > t.w+5; d += t.w {
		t.move(1, d-t.g.d())
		t.tooth(t.g.h() - t.w - 5 - trim)
		trim = 0
	}
	end := edgeEnd(t.w, r)
	if t.plane.isLast() {
		end = 1
	}
	t.move(1, t.g.h()-end)
}

func (t *tour) tooth(depth int) {
	t.send(1, t.w, depth)
	t.move(1, 1)
	t.move(0, depth)
}

// Step 3, the return: send 2→0 until d = 3.
func (t *tour) goBack() { t.send(2, t.w, t.g.d()-3) }

// Step 4: send 2→max(k, 3) once.
func (t *tour) carry(k int) { t.send(2, max(k, 3), 1) }

// Step 5: move 0 until g[1] = μ + w + 3 + k, and move 1 once.
func (t *tour) rise(k int) {
	t.move(0, t.plane.mu+t.w+3+k-t.g[1])
	t.move(1, 1)
}

// Step 6: empty digit k + 1. If μ goes up, keep back one 0 for each later gap, and hand them out.
func (t *tour) pour(k int) {
	mu := t.plane.mu
	if k > 2 {
		t.send(k+1, t.w, t.g[k+1]-(mu+2))
		return
	}
	t.send(3, t.w, t.g[3]-(mu+t.w-1))
	for i := 3; i <= t.w-2; i++ {
		t.move(i, t.g[i]-(mu+3))
	}
}

// Step 7: bring the marker down to 1, and then the other gaps to those of word 0.
func (t *tour) closeLap() {
	for range t.plane.mu - 1 {
		t.move(t.w-1, 1)
		t.move(1, 1)
	}
	for i := t.w - 2; i >= 2; i-- {
		t.send(i, t.w, t.g[i]-3)
	}
}

func (t *tour) move(i, times int) { t.send(i, i+1, times) }

// send does nothing unless times is positive.
func (t *tour) send(from, to, times int) {
	if times > 0 {
		r := run{from: from, to: to, times: times}
		t.g.apply(r)
		t.runs = append(t.runs, r)
	}
}
