package routes

import (
	"example.com/arclab/internal/atomicfile"
	"example.com/arclab/problem"
)

// Encoder renders a solution as the content of a file.
type Encoder func(*problem.Instance, *problem.Solution) ([]byte, error)

// Export is a kind of file, known by the end of its name.
type Export struct {
	Suffix string
	Encode Encoder
}

// Exports lists what can be written for an instance: the sheets, and GeoJSON if it has coordinates.
func Exports(in *problem.Instance) []Export {
	exports := []Export{{".steps.xlsx", StepsXLSX}, {".steps.csv", StepsCSV}}
	if HasCoordinates(in) {
		exports = append(exports, Export{".routes.geojson", GeoJSON})
	}
	return exports
}

// Write writes all [Exports] atomically, each to prefix with its suffix, and returns the paths.
func Write(prefix string, in *problem.Instance, solution *problem.Solution) ([]string, error) {
	var paths []string
	for _, export := range Exports(in) {
		data, err := export.Encode(in, solution)
		if err != nil {
			return paths, err
		}
		if err := atomicfile.Write(prefix+export.Suffix, data); err != nil {
			return paths, err
		}
		paths = append(paths, prefix+export.Suffix)
	}
	return paths, nil
}
