// Package source holds what all readers share: their result and their limits.
package source

import (
	"fmt"

	"example.com/arclab/problem"
)

// The limits on input. A large city has about 300,000 links.
const (
	MaxBytes = 1 << 30
	// MaxItems bounds the nodes and the links of a network, each.
	MaxItems = 2_000_000
)

// Draft is an instance as a file gives it, before settings, defaults and validation.
type Draft struct {
	Instance *problem.Instance
	// NoDepots says that the file names neither sites nor a depot.
	NoDepots bool
	// Notes tell the user what was assumed or dropped.
	Notes []string
	// Locate, if set, turns a place such as "links[3].length" into one in the file.
	Locate func(place string) string
}

// Note adds a note.
func (d *Draft) Note(format string, args ...any) {
	d.Notes = append(d.Notes, fmt.Sprintf(format, args...))
}

// Fault returns an error at a line.
func Fault(line int, format string, args ...any) error {
	return &problem.InputError{Place: Line(line), Cause: fmt.Sprintf(format, args...)}
}

// Line names a line.
func Line(line int) string { return fmt.Sprintf("line %d", line) }

// LinkAt returns the index in a place that starts like "links[3]".
func LinkAt(place string) (link int, ok bool) {
	_, err := fmt.Sscanf(place, "links[%d]", &link)
	return link, err == nil
}
