package join

import "math/rand/v2"

// A piece is a span of the row that no exchange has cut. The pieces of one cycle are linked in a
// ring, and also form a treap, which gives a place's cycle and its position there in log time.
type piece struct {
	Span
	next, prev          *piece
	parent, left, right *piece
	priority            uint64
	total               int64 // places in the subtree
	listed              int   // at a root: 1 + its index in rings.cycles, or 0
}

// rings is a cycle cover that changes by exchanges. Its cost follows the number of cuts, not of places.
type rings struct {
	rng    *rand.Rand
	starts []int64 // of the cycles as they were at first
	pieces index
	cycles []*piece // the roots of the cycles of more than one place
}

func newRings(lengths []int64, rng *rand.Rand) *rings {
	r := &rings{rng: rng}
	var start int64
	for _, length := range lengths {
		p := &piece{Span: Span{start, length}, priority: rng.Uint64(), total: length}
		p.next, p.prev = p, p
		r.starts = append(r.starts, start)
		r.pieces.add(p)
		r.list(p)
		start += length
	}
	return r
}

func (r *rings) list(root *piece) {
	if root.total > 1 {
		r.cycles = append(r.cycles, root)
		root.listed = len(r.cycles)
	}
}

func (r *rings) unlist(root *piece) {
	if root.listed > 0 {
		last := r.cycles[len(r.cycles)-1]
		r.cycles[root.listed-1] = last
		last.listed = root.listed
		r.cycles = r.cycles[:len(r.cycles)-1]
		root.listed = 0
	}
}

func (r *rings) next(place int64) int64 {
	if p := r.pieces.at(place); place == p.last() {
		return p.next.Start
	}
	return place + 1
}

func (r *rings) prev(place int64) int64 {
	if p := r.pieces.at(place); place == p.Start {
		return p.prev.last()
	}
	return place - 1
}

// where returns the cycle of a place, as its root, and the position in it.
func (r *rings) where(place int64) (root *piece, position int64) {
	p := r.pieces.at(place)
	position = p.left.size() + place - p.Start
	for ; p.parent != nil; p = p.parent {
		if p == p.parent.right {
			position += p.parent.total - p.total
		}
	}
	return p, position
}

// at is the inverse of where.
func (p *piece) at(position int64) int64 {
	for {
		switch own := position - p.left.size(); {
		case own < 0:
			p = p.left
		case own < p.Len:
			return p.Start + own
		default:
			position = own - p.Len
			p = p.right
		}
	}
}

// swap exchanges the successors of two places. That splits their cycle, or joins their two.
func (r *rings) swap(u, v int64) {
	r.endAt(v) // first, since it may cut the piece that ends at u
	a := r.endAt(u)
	b := r.endAt(v)
	rootA, rootB := a.root(), b.root()
	r.unlist(rootA)
	r.unlist(rootB)
	tree := turnToEnd(a)
	if rootA == rootB {
		first, second := splitAfter(b)
		r.list(first)
		r.list(second)
	} else {
		r.list(concat(tree, turnToEnd(b)))
	}
	a.next, b.next = b.next, a.next
	a.next.prev, b.next.prev = a, b
}

// endAt returns a piece that ends at a place, cutting one in two if need be.
func (r *rings) endAt(place int64) *piece {
	p := r.pieces.at(place)
	if place == p.last() {
		return p
	}
	r.unlist(p.root())
	before, after := splitAfter(p)
	rest := &piece{Span: Span{place + 1, p.last() - place}, next: p.next, prev: p, priority: r.rng.Uint64()}
	p.next.prev = rest
	p.next = rest
	p.Len -= rest.Len
	for q := p; q != nil; q = q.parent {
		q.update()
	}
	r.list(concat(concat(before, rest.update()), after))
	r.pieces.add(rest)
	return p
}

// spansAfter returns the cycle of a place, from the place after it round to itself.
func (r *rings) spansAfter(place int64) []Span {
	var spans []Span
	end := r.endAt(place)
	for p := end.next; p != end; p = p.next {
		spans = append(spans, p.Span)
	}
	return append(spans, end.Span)
}

func (p *piece) size() int64 {
	if p == nil {
		return 0
	}
	return p.total
}

func (p *piece) root() *piece {
	for p.parent != nil {
		p = p.parent
	}
	return p
}

func (p *piece) update() *piece {
	p.total = p.left.size() + p.Len + p.right.size()
	if p.left != nil {
		p.left.parent = p
	}
	if p.right != nil {
		p.right.parent = p
	}
	return p
}

func concat(a, b *piece) *piece {
	switch {
	case a == nil:
		return b
	case b == nil:
		return a
	case a.priority > b.priority:
		a.right = concat(a.right, b)
		return a.update()
	}
	b.left = concat(a, b.left)
	return b.update()
}

// splitAfter cuts the treap of p into the pieces up to p and the rest.
func splitAfter(p *piece) (before, after *piece) {
	up := p.parent
	after = p.right
	p.right = nil
	before = p.update()
	for child := p; up != nil; {
		above := up.parent
		if up.left == child {
			up.left = after
			after = up.update()
		} else {
			up.right = before
			before = up.update()
		}
		child, up = up, above
	}
	before.parent = nil
	if after != nil {
		after.parent = nil
	}
	return before, after
}

// turnToEnd rotates the treap of p so that p comes last.
func turnToEnd(p *piece) *piece {
	before, after := splitAfter(p)
	return concat(after, before)
}
