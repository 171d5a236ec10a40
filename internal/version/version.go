// Package version names this build of arclab.
package version

import "runtime/debug"

// Release is the version of the source. CITATION.cff repeats it.
const Release = "0.1.0"

// String returns the release and, where the build recorded it, the commit, as in "0.1.0+1a2b3c4d5e6f.modified".
func String() string {
	info, _ := debug.ReadBuildInfo()
	if info == nil {
		return Release
	}
	return describe(info.Settings)
}

func describe(settings []debug.BuildSetting) string {
	var commit, modified string
	for _, setting := range settings {
		switch {
		case setting.Key == "vcs.revision":
			commit = "+" + setting.Value[:min(12, len(setting.Value))]
		case setting.Key == "vcs.modified" && setting.Value == "true":
			modified = ".modified"
		}
	}
	return Release + commit + modified
}
