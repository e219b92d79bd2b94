//go:build !linux

package pages

// AdviseHuge does nothing on this system.
func AdviseHuge[T ~uint16 | ~uint64]([]T) {}
