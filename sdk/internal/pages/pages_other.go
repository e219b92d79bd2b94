//go:build !linux

package pages

// AdviseHuge does nothing on this system.
func AdviseHuge([]uint64) {}
