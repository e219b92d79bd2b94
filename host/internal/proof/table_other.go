//go:build !linux

package proof

func newTable(count uint64) (table []uint64, free func(), err error) {
	return make([]uint64, count), func() {}, nil
}
