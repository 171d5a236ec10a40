package jsontree

import (
	"fmt"
	"strconv"
	"strings"

	"example.com/arclab/internal/textfile"
	"example.com/arclab/problem"
)

// Offset returns the position of v in its document, in bytes.
func (v Value) Offset() int { return v.start }

// Fault returns an error at v's line and path.
func (v Value) Fault(format string, args ...any) error {
	place := textfile.Line(v.document, v.start)
	if path := v.path(); path != "" {
		place += ": " + path
	}
	return &problem.InputError{Place: place, Cause: fmt.Sprintf(format, args...)}
}

// path returns the way from the top of the document to v, as in "links[3].length".
func (v Value) path() string {
	path := ""
	for at := (Value{v.document, skipFiller(v.document, 0), len(v.document)}); at.start < v.start; {
		var step string
		step, at = at.childAt(v.start)
		path += step
	}
	return strings.TrimPrefix(path, ".")
}

func (v Value) childAt(offset int) (step string, child Value) {
	for key, member := range v.Members() {
		if offset < member.end {
			return "." + key, member
		}
	}
	for i, item := range v.Items() {
		if offset < item.end {
			return fmt.Sprintf("[%d]", i), item
		}
	}
	return "", Value{start: offset}
}

// Locate puts the line before a path such as "links[3].length". It follows the path as far as it exists.
func (v Value) Locate(path string) string {
	for step := range strings.FieldsFuncSeq(path, func(c rune) bool { return strings.ContainsRune(".[]", c) }) {
		next := v.Member(step)
		if index, err := strconv.Atoi(step); err == nil {
			next = v.item(index)
		}
		if next.end == 0 {
			break
		}
		v = next
	}
	return textfile.Line(v.document, v.start) + ": " + path
}

func (v Value) item(index int) Value {
	for i, item := range v.Items() {
		if i == index {
			return item
		}
	}
	return Value{}
}
