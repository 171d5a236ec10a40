package suggest

import (
	"slices"

	"github.com/agnivade/levenshtein"
)

// Slip returns the valid name that name misses by one letter or by a swap of two
// neighbours, or "". It serves where unknown names are allowed, but typing errors are not.
func Slip(name string, valid []string) string {
	const shortest = 4 // shorter words are near each other by chance
	if slices.Contains(valid, name) || len(name) > longestCompared {
		return ""
	}
	for _, candidate := range valid {
		if len(candidate) >= shortest && (levenshtein.ComputeDistance(name, candidate) == 1 || swapped(name, candidate)) {
			return candidate
		}
	}
	return ""
}

func swapped(a, b string) bool {
	if len(a) != len(b) {
		return false
	}
	for i := range len(a) - 1 {
		if a[i] != b[i] {
			return a[i] == b[i+1] && a[i+1] == b[i] && a[i+2:] == b[i+2:]
		}
	}
	return false
}
