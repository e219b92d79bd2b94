//go:build !linux

package compact

func adviseHugePages([]entry) {}
