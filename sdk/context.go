package sdk

import "context"

// DefaultMemoryLimit is the memory budget, in bytes, of a context that carries none.
const DefaultMemoryLimit = 4 << 30

// Progress says how far a long call has come.
type Progress struct {
	// Stage names the work in a word or two, such as "matching".
	Stage string
	// Done counts the work so far. Only a report with a new Stage or Done shows that a plugin lives.
	Done uint64
	// Total is the value that Done will reach, or 0 if that is not known.
	Total uint64
}

type (
	progressKey struct{}
	memoryKey   struct{}
)

// WithProgress returns a context whose calls report to listen, which must be quick and safe for
// concurrent use.
func WithProgress(ctx context.Context, listen func(Progress)) context.Context {
	return context.WithValue(ctx, progressKey{}, listen)
}

// Report tells whoever made the call how far it has come. It is cheap enough to call thousands
// of times a second, from any goroutine.
func Report(ctx context.Context, p Progress) {
	if listen, _ := ctx.Value(progressKey{}).(func(Progress)); listen != nil {
		listen(p)
	}
}

// WithMemoryLimit returns a context whose calls may use the given number of bytes.
func WithMemoryLimit(ctx context.Context, bytes uint64) context.Context {
	return context.WithValue(ctx, memoryKey{}, bytes)
}

// MemoryLimit returns the bytes that a call may use. A family that needs more refuses with
// [ErrNotServed] and an estimate. The limit never changes which code a family gives.
func MemoryLimit(ctx context.Context) uint64 {
	if bytes, _ := ctx.Value(memoryKey{}).(uint64); bytes > 0 {
		return bytes
	}
	return DefaultMemoryLimit
}
