package problem

import (
	"errors"
	"fmt"
	"slices"
	"strings"
)

// InputError is a fault in what a user gave. The command line exits with status 2 on it.
type InputError struct {
	// File and Place, such as "line 7" or "links[3].length", may be empty.
	File, Place string
	Cause       string
}

func (e *InputError) Error() string {
	parts := []string{e.File, e.Place, e.Cause}
	return strings.Join(slices.DeleteFunc(parts, func(part string) bool { return part == "" }), ": ")
}

// InFile returns err as an [*InputError] that names file, unless it names one already. Nil stays nil.
func InFile(file string, err error) error {
	if err == nil {
		return nil
	}
	input, ok := errors.AsType[*InputError](err)
	if !ok {
		return &InputError{File: file, Cause: err.Error()}
	}
	if input.File != "" {
		return err
	}
	return &InputError{File: file, Place: input.Place, Cause: input.Cause}
}

func linkPlace(link int) string { return fmt.Sprintf("links[%d]", link) }
