package verify

import "golang.org/x/sys/unix"

// newBitmap maps a large bitmap outside the Go heap. There it can have huge pages, which spare a
// walk of the page tables on nearly every cache miss, and it is returned the moment it is freed.
func newBitmap(bits uint64) (bitmap []byte, free func(), err error) {
	const hugePage = 2 << 20
	size := bits/8 + 1
	if size < hugePage {
		return make([]byte, size), func() {}, nil
	}
	size = (size + hugePage - 1) &^ (hugePage - 1)
	bitmap, err = unix.Mmap(-1, 0, int(size), unix.PROT_READ|unix.PROT_WRITE, unix.MAP_PRIVATE|unix.MAP_ANON)
	if err != nil {
		return nil, nil, err
	}
	_ = unix.Madvise(bitmap, unix.MADV_HUGEPAGE) // only advice
	return bitmap, func() { _ = unix.Munmap(bitmap) }, nil
}
