package compact

import (
	"os"
	"unsafe"

	"golang.org/x/sys/unix"
)

// adviseHugePages asks for huge pages under a large table that has not been touched yet. With small
// ones nearly every look at it would miss in the page tables too.
func adviseHugePages(entries []entry) {
	const hugePage = 2 << 20
	bytes := unsafe.Slice((*byte)(unsafe.Pointer(&entries[0])), 2*len(entries))
	if len(bytes) < hugePage {
		return
	}
	toPage := -uintptr(unsafe.Pointer(&bytes[0])) % uintptr(os.Getpagesize())
	_ = unix.Madvise(bytes[toPage:], unix.MADV_HUGEPAGE) // only advice
}
