package command

import (
	"io"
	"strings"
)

const tailSize = 300

// cappedWriter passes on what it has room for and drops the rest, so that a program
// that prints without end fills neither memory nor disk.
type cappedWriter struct {
	to io.Writer
	// room is negative once something was dropped.
	room int
	tail []byte
}

func (w *cappedWriter) Write(data []byte) (int, error) {
	if w.to != nil && w.room > 0 {
		_, _ = w.to.Write(data[:min(len(data), w.room)]) // a lost log is no reason to lose the answer
	}
	w.room -= len(data)
	w.tail = append(w.tail, data[max(0, len(data)-tailSize):]...)
	w.tail = w.tail[max(0, len(w.tail)-tailSize):]
	return len(data), nil
}

// lastWords returns the last line written, after a colon, or nothing.
func (w *cappedWriter) lastWords() string {
	text := strings.TrimSpace(strings.ToValidUTF8(string(w.tail), ""))
	if text == "" {
		return ""
	}
	return ": " + text[strings.LastIndexAny(text, "\r\n")+1:]
}
