// Package celltext keeps text in a CSV file from being taken for a formula by a spreadsheet.
package celltext

import (
	"math"
	"strconv"
	"strings"
)

const guard = "'"

// Escape puts an apostrophe before text that a spreadsheet would evaluate. Numbers stay as they are.
func Escape(text string) string {
	if isRisky(text) {
		return guard + text
	}
	return text
}

// Unescape is the inverse of [Escape].
func Unescape(cell string) string {
	if text, guarded := strings.CutPrefix(cell, guard); guarded && isRisky(text) {
		return text
	}
	return cell
}

// isRisky looks behind apostrophes, so that text that starts with the guard comes back whole.
func isRisky(text string) bool {
	text = strings.TrimLeft(text, guard+" ")
	if text == "" || !strings.ContainsAny(text[:1], "=+-@\t\r\n") {
		return false
	}
	number, err := strconv.ParseFloat(text, 64)
	return err != nil || math.IsInf(number, 0)
}
