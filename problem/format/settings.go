package format

import (
	"maps"
	"path/filepath"
	"slices"

	"example.com/arclab/problem"
)

// readerKeys are the settings that say how to read a file.
var readerKeys = []string{"classes", "coordinates", "decimal", "directed", "keep", "length_unit", "nodes", "sheet"}

// SettingKeys lists every key that [Load] takes. [Apply] takes all but those that say how to read a file.
func SettingKeys() []string {
	return slices.Concat(instanceKeys(), readerKeys)
}

func instanceKeys() []string {
	return append([]string{"problem", "sites", "depot", "layout"}, paramKeys()...)
}

func paramKeys() []string {
	keys := append(problem.ParamKeys(problem.LAARP), problem.ParamKeys(problem.RARPTD)...)
	return slices.Compact(slices.Sorted(slices.Values(keys)))
}

// ResolvePaths returns a copy of settings in which the path of a node list, if relative, starts from dir.
func ResolvePaths(settings map[string]string, dir string) map[string]string {
	resolved := maps.Clone(settings)
	if path := settings["nodes"]; path != "" && !filepath.IsAbs(path) {
		resolved["nodes"] = filepath.Join(dir, path)
	}
	return resolved
}
