// Package search holds no code of its own. Its subpackages exact, cover and necklace are the
// strategies that find longest codes; docs/search.md explains them.
package search
