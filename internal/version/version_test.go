package version

import (
	"os"
	"runtime/debug"
	"strings"
	"testing"
)

func TestVersionNamesTheCommit(t *testing.T) {
	commit := debug.BuildSetting{Key: "vcs.revision", Value: "0123456789abcdef"}
	for want, settings := range map[string][]debug.BuildSetting{
		Release:                            nil,
		Release + "+0123456789ab":          {commit, {Key: "vcs.modified", Value: "false"}},
		Release + "+0123456789ab.modified": {commit, {Key: "vcs.modified", Value: "true"}},
	} {
		if got := describe(settings); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestCitationNamesTheRelease(t *testing.T) {
	citation, err := os.ReadFile("../../CITATION.cff")
	if err != nil || !strings.Contains(string(citation), "\nversion: "+Release+"\n") {
		t.Errorf("CITATION.cff does not have version %s (%v)", Release, err)
	}
}
