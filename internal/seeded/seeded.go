// Package seeded makes property tests repeat.
package seeded

import (
	"flag"
	"testing"

	"pgregory.net/rapid"
)

// Check is [rapid.Check] with a fixed seed, unless -rapid.seed gives another. Call it from tests that are not parallel.
func Check(t *testing.T, property func(*rapid.T)) {
	t.Helper()
	if seed := flag.Lookup("rapid.seed").Value; seed.String() == "0" {
		if err := seed.Set("2017"); err != nil {
			t.Fatal(err)
		}
	}
	rapid.Check(t, property)
}
