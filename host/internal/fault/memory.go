package fault

// A Holder is a family or a sink that uses memory in the host's own process while a code is checked.
// The verifier leaves it that much of the limit.
type Holder interface {
	HeldBytes() uint64
}

// Held returns the bytes held by those of the values that are Holders.
func Held(values ...any) uint64 {
	var bytes uint64
	for _, v := range values {
		if holder, ok := v.(Holder); ok {
			bytes += holder.HeldBytes()
		}
	}
	return bytes
}
