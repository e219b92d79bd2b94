package matching

import "slices"

// A forest looks for augmenting paths breadth first, from all waiting tails at once. Where many of
// those have none, that takes far fewer phases than the depth-first search of augment.
type forest struct {
	*matcher
	to     []int32 // by tail: its head, or free
	parent []int32 // by tail: the tail that reached its head
	root   []int32 // by tail: the waiting tail of its tree, or free outside the forest
	tails  []int32 // in the order reached
}

func newForest(m *matcher) *forest {
	size := len(m.heads)
	f := &forest{
		matcher: m,
		to:      slices.Repeat([]int32{free}, size),
		parent:  make([]int32, size),
		root:    slices.Repeat([]int32{free}, size),
		tails:   make([]int32, 0, size),
	}
	for v, h := range m.heads {
		if h.tail != free {
			f.to[h.tail] = int32(v)
		}
	}
	return f
}

// grow grows a tree from each waiting tail until it meets a free head, and reports whether any did.
func (f *forest) grow() (matched bool, err error) {
	for _, u := range f.tails {
		f.root[u] = free
	}
	f.tails = append(f.tails[:0], f.waiting...)
	for _, u := range f.waiting {
		f.root[u] = u
	}
	for i := 0; i < len(f.tails); i++ {
		if err := f.step(); err != nil {
			return false, err
		}
		if u := f.tails[i]; f.to[f.root[u]] == free {
			f.branch(u)
		}
	}
	before := len(f.waiting)
	f.waiting = slices.DeleteFunc(f.waiting, func(u int32) bool { return f.to[u] != free })
	return len(f.waiting) < before, nil
}

func (f *forest) branch(u int32) {
	for _, v := range f.g.From(u) {
		owner := f.heads[v].tail
		if owner == free {
			f.match(u, v)
			return
		}
		if f.root[owner] == free {
			f.root[owner] = f.root[u]
			f.parent[owner] = u
			f.tails = append(f.tails, owner)
		}
	}
}

// match gives tail u the free head v, and each tail on the way to its root the head that its child gave up.
func (f *forest) match(u, v int32) {
	for v != free {
		f.heads[v].tail = u
		f.to[u], v = v, f.to[u]
		u = f.parent[u]
	}
}
