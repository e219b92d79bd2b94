// Package pages asks for huge pages. On small ones, nearly every early look into a large table
// is a page fault, and nearly every later one misses in the page tables.
package pages

import "unsafe"

const hugePage = 2 << 20

// AdviseHuge asks for huge pages under a table that has not been touched yet, if it is large and
// the system has them. It affects only speed.
func AdviseHuge[T ~uint16 | ~uint64](table []T) {
	size := len(table) * int(unsafe.Sizeof(table[0]))
	if size >= hugePage {
		advise(unsafe.Slice((*byte)(unsafe.Pointer(&table[0])), size))
	}
}
