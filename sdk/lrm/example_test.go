package lrm_test

import (
	"fmt"

	"github.com/lrmhost/lrmhost/sdk/lrm"
)

func ExampleWord() {
	v, _ := lrm.ParseWord("11000")
	fmt.Println(v.Apply(0), v.Apply(1), v, v.Colour(), v.Mirror())
	// Output: false true 10100 2 11010
}

func ExamplePath() {
	path := lrm.NewPath(lrm.NewWord(5, 0, 1))
	_ = path.Append(1, 0, 2)
	fmt.Println(path.Word(3))
	fmt.Println(path.Index(lrm.NewWord(5, 1, 2)))
	// Output:
	// 01010
	// 2 true
}

func ExampleColours() {
	fmt.Println(lrm.Colours(12, 6))
	// Output: [76 78 75 80 75 78 76 78 75 80 75 78]
}
