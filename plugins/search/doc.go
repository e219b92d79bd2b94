// Package search holds no code of its own. Its subpackages are the strategies that find longest
// codes; docs/search.md explains them.
package search
