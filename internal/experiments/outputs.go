package experiments

import (
	"slices"

	"example.com/arclab/internal/suggest"
	"example.com/arclab/problem"
)

// The experiments of the thesis's manifests. Whichever manifest holds one gets its outputs.
const (
	comparison  = "thesis-comparison"
	freeway     = "thesis-freeway"
	sensitivity = "thesis-sensitivity"
	sizes       = "thesis-sizes"
	sector      = "thesis-sector"
)

// output is one of the thesis's tables or figures.
type output struct {
	name  string
	needs []string
}

func outputs() []output {
	return []output{
		{"table-3-1", []string{comparison}},
		{"table-3-2", []string{freeway}},
		{"table-4-1", []string{sizes}},
		{"table-3-5", []string{sensitivity}},
		{"table-4-2", []string{freeway, sector}},
	}
}

// Outputs lists the names of the built-in tables and figures, such as "table-4-2".
func Outputs() []string {
	var names []string
	for _, output := range outputs() {
		names = append(names, output.name)
	}
	return names
}

// Needs returns the experiments that a built-in table or figure is made from, with those
// that they take their instances from. A figure that only explains needs none.
func Needs(name string) ([]string, error) {
	at := slices.Index(Outputs(), name)
	if at < 0 {
		return nil, &problem.InputError{Cause: suggest.Unknown("table or figure", name, Outputs())}
	}
	return outputs()[at].needs, nil
}
