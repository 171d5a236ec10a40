package format

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"example.com/arclab/internal/suggest"
	"example.com/arclab/problem"
	"example.com/arclab/problem/format/internal/source"
)

// Apply returns a valid copy of an instance with settings applied: keys of params, problem, depot and sites.
func Apply(in *problem.Instance, settings map[string]string) (*problem.Instance, error) {
	draft := &source.Draft{Instance: in.Clone()}
	if err := finish(draft, settings); err != nil {
		return nil, err
	}
	return draft.Instance, nil
}

func finish(draft *source.Draft, settings map[string]string) error {
	in := draft.Instance
	for _, key := range slices.Sorted(maps.Keys(settings)) {
		var err error
		switch own, _ := depotKeys(in.Problem); key {
		case own:
			err = setDepots(in, settings[key])
		default:
			err = in.Set(key, settings[key])
		}
		if err != nil {
			return err
		}
	}
	return in.Validate()
}

func setDepots(in *problem.Instance, list string) error {
	in.Sites = nil
	for part := range strings.SplitSeq(list, ",") {
		id, err := strconv.Atoi(strings.TrimSpace(part))
		if err != nil {
			return &problem.InputError{Cause: fmt.Sprintf("%q is not a node", part)}
		}
		in.Sites, in.Depot = append(in.Sites, id), id
	}
	return nil
}

func parseKind(text string) (problem.Kind, error) {
	valid := []string{string(problem.LAARP), string(problem.RARPTD)}
	if name := strings.ToLower(strings.TrimSpace(text)); slices.Contains(valid, name) {
		return problem.Kind(name), nil
	}
	return "", errors.New(suggest.Unknown("problem", text, valid))
}

// depotKeys returns the key that names the depots of a problem, and that of the other problem.
func depotKeys(kind problem.Kind) (own, foreign string) {
	if kind == problem.LAARP {
		return "sites", "depot"
	}
	return "depot", "sites"
}

func causeOf(err error) string {
	if fault, ok := errors.AsType[*problem.InputError](err); ok {
		return fault.Cause
	}
	return err.Error()
}
