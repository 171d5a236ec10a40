// Package format reads road networks and reads and writes instances and solutions.
// Every fault in a file or a setting is a [*problem.InputError].
package format

import (
	"cmp"
	"path/filepath"
	"strings"

	"example.com/arclab/internal/textfile"
	"example.com/arclab/problem"
	"example.com/arclab/problem/format/internal/carplib"
	"example.com/arclab/problem/format/internal/jsontree"
	"example.com/arclab/problem/format/internal/source"
)

// Load reads any readable network and returns a valid instance. Settings are the keys of --set.
// The notes say what was assumed or dropped.
func Load(path string, settings map[string]string) (in *problem.Instance, notes []string, err error) {
	text, err := textfile.Read(path, source.MaxBytes)
	if err != nil {
		return nil, nil, err
	}
	var draft *source.Draft
	if carplib.Detect(text[:min(len(text), 4096)]) {
		draft, err = carplib.Read(text)
	} else {
		var top jsontree.Value
		if top, err = jsontree.Parse(text); err == nil {
			draft, err = readInstance(top, settings)
		}
	}
	if err == nil {
		err = finish(draft, settings)
	}
	if err != nil {
		return nil, nil, problem.InFile(path, err)
	}
	draft.Instance.Name = cmp.Or(draft.Instance.Name, strings.TrimSuffix(filepath.Base(path), filepath.Ext(path)))
	return draft.Instance, draft.Notes, nil
}
