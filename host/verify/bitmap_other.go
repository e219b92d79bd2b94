//go:build !linux

package verify

func newBitmap(bits uint64) (bitmap []byte, free func(), err error) {
	return make([]byte, bits/8+1), func() {}, nil
}
