package pages

import (
	"os"
	"unsafe"

	"golang.org/x/sys/unix"
)

const hugePage = 2 << 20

// AdviseHuge asks for huge pages under a table that has not been touched yet, if it is large.
func AdviseHuge(table []uint64) {
	size := 8 * len(table)
	if size < 4*hugePage {
		return
	}
	bytes := unsafe.Slice((*byte)(unsafe.Pointer(&table[0])), size)
	toPage := -uintptr(unsafe.Pointer(&bytes[0])) % uintptr(os.Getpagesize())
	_ = unix.Madvise(bytes[toPage:], unix.MADV_HUGEPAGE) // only advice
}
