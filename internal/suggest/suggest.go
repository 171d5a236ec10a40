// Package suggest words the error for a misspelt name.
package suggest

import (
	"fmt"
	"strings"

	"github.com/agnivade/levenshtein"
)

// longestCompared keeps the quadratic edit distance quick on huge input.
const longestCompared = 200

// Nearest returns the valid name with the least edit distance to name, or "" if there is none.
func Nearest(name string, valid []string) string {
	name = strings.ToLower(name[:min(len(name), longestCompared)])
	nearest, least := "", 0
	for _, candidate := range valid {
		distance := levenshtein.ComputeDistance(name, strings.ToLower(candidate))
		if nearest == "" || distance < least {
			nearest, least = candidate, distance
		}
	}
	return nearest
}

// Unknown says that name is no valid thing ("key", "solver") and offers the nearest one.
func Unknown(thing, name string, valid []string) string {
	if len(valid) == 0 {
		return fmt.Sprintf("unknown %s %q; none is taken here", thing, name)
	}
	return fmt.Sprintf("unknown %s %q; did you mean %q? (valid: %s)",
		thing, name, Nearest(name, valid), strings.Join(valid, ", "))
}
