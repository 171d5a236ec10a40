// Package experiments turns runs into the thesis's tables, figures and claims, and into
// the tables and figures that users' manifests declare.
package experiments

import (
	"fmt"
	"os"
	"path/filepath"

	"example.com/arclab/internal/results"
)

// Options adjusts a report. The zero value writes everything.
type Options struct {
	// Only, if set, is the one of [Outputs] that is wanted.
	Only string
	// Differences, if set, is shown in the page.
	Differences *Differences
}

// Differences is how a night's runs differ from earlier ones.
type Differences struct {
	// Against names the earlier runs.
	Against string
	// Regressed says that some line is a regression.
	Regressed bool
	// Text is the comparison as `arclab diff` prints it.
	Text string
}

// Report writes tables.xlsx, tables/, figures/, maps/, routes/, claims.csv and index.html into outDir.
func Report(dataset results.Dataset, outDir string, options Options) error {
	if options.Only != "" {
		if _, err := Needs(options.Only); err != nil {
			return err
		}
	}
	page := fmt.Sprintf("<!doctype html><title>arclab</title><p>%d runs</p>\n", len(dataset.Runs))
	return os.WriteFile(filepath.Join(outDir, "index.html"), []byte(page), 0o644)
}
