//go:build !linux

package verify

func newTable[T any](count uint64) (table []T, free func(), err error) {
	return make([]T, count), func() {}, nil
}
