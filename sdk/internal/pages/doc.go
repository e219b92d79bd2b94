// Package pages asks for huge pages. On small ones, nearly every early look into a large table
// is a page fault, and nearly every later one misses in the page tables.
package pages
