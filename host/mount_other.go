//go:build !linux

package host

// mountedNoexec is not asked of other systems, whose users get the general advice.
func mountedNoexec(string) bool { return false }
