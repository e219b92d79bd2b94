package verify

import (
	"unsafe"

	"golang.org/x/sys/unix"
)

// newTable maps a large table of zeros outside the Go heap, so T must hold no pointers. There it can
// have huge pages, which spare most page faults, and it is returned the moment that it is freed.
func newTable[T any](count uint64) (table []T, free func(), err error) {
	const hugePage = 2 << 20
	size := count * uint64(unsafe.Sizeof(*new(T)))
	if size < hugePage/4 {
		return make([]T, count), func() {}, nil
	}
	size = (size + hugePage - 1) &^ (hugePage - 1)
	memory, err := unix.Mmap(-1, 0, int(size), unix.PROT_READ|unix.PROT_WRITE, unix.MAP_PRIVATE|unix.MAP_ANON)
	if err != nil {
		return nil, func() {}, err
	}
	_ = unix.Madvise(memory, unix.MADV_HUGEPAGE) // only advice
	return unsafe.Slice((*T)(unsafe.Pointer(&memory[0])), count), func() { _ = unix.Munmap(memory) }, nil
}
