package proof

import (
	"math"
	"unsafe"

	"golang.org/x/sys/unix"

	"github.com/lrmhost/lrmhost/sdk/pages"
)

// newTable maps a large table of zeros outside the Go heap. There a shortage is an error and no
// crash, and the table is returned the moment that it is freed.
func newTable(count uint64) (table []uint64, free func(), err error) {
	const hugePage = 2 << 20
	size := 8 * count
	if size < hugePage/4 {
		return make([]uint64, count), func() {}, nil
	}
	size = (size + hugePage - 1) &^ (hugePage - 1)
	if size > math.MaxInt {
		return nil, nil, unix.ENOMEM
	}
	memory, err := unix.Mmap(-1, 0, int(size), unix.PROT_READ|unix.PROT_WRITE, unix.MAP_PRIVATE|unix.MAP_ANON)
	if err != nil {
		return nil, nil, err
	}
	table = unsafe.Slice((*uint64)(unsafe.Pointer(&memory[0])), count)
	pages.AdviseHuge(table)
	return table, func() { _ = unix.Munmap(memory) }, nil
}
