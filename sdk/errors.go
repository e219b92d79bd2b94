package sdk

import (
	"errors"
	"fmt"
)

// These errors survive the wire; test for them with [errors.Is]. Any other means "no answer".
var (
	// ErrNotServed means that the family has no code for valid Params.
	ErrNotServed = errors.New("these parameters are not served")
	// ErrNotInCode means that a word is a state of the right space but is not in the code.
	ErrNotInCode = errors.New("the word is not in this code")
	// ErrEndOfCode means that a word is the last of an open code, or an index is past the last.
	ErrEndOfCode = errors.New("the code ends here")
	// ErrBadInput means that no family could accept the request: an impossible (n, w) or (s,t,n), an
	// unknown or malformed option, a word that is no state of the space, or a negative index.
	ErrBadInput = errors.New("bad input")
	// ErrWrongCode means that a code was seen to break the rules, by an illegal move or a repeat.
	ErrWrongCode = errors.New("the code is wrong")
)

// Errorf returns an error that matches kind under [errors.Is] and has only the formatted text as
// its message:
//
//	sdk.Errorf(sdk.ErrNotServed, "n = %d is even; try n = %d", n, n+1)
func Errorf(kind error, format string, args ...any) error {
	return &kindError{kind: kind, text: fmt.Sprintf(format, args...)}
}

type kindError struct {
	kind error
	text string
}

func (e *kindError) Error() string { return e.text }
func (e *kindError) Unwrap() error { return e.kind }
