package format

import (
	"fmt"
	"slices"
	"strings"

	"example.com/arclab/problem"
	"example.com/arclab/problem/format/internal/defaults"
	"example.com/arclab/problem/format/internal/roads"
	"example.com/arclab/problem/format/internal/source"
)

// changeProblem keeps the roads and the parameters that both problems have. The rest become the defaults.
func changeProblem(draft *source.Draft, kind problem.Kind) {
	in := draft.Instance
	if in.Problem == kind {
		return
	}
	params := problem.ThesisParams(kind)
	params.Duration, params.ServiceSpeed, params.DeadheadSpeed = in.Params.Duration, in.Params.ServiceSpeed, in.Params.DeadheadSpeed
	params.DeadheadCost, params.Vehicles, params.Offset = in.Params.DeadheadCost, in.Params.Vehicles, in.Params.Offset
	count := len(in.Links)
	var origin []int
	if kind == problem.LAARP {
		in.Links, origin = roads.Arcs(in.Links, func(int) bool { return false })
		draft.Note("%s became %s; the parameters that only laarp has are the thesis's unless set", source.Count(count, "edge"), source.Count(len(in.Links), "arc"))
	} else {
		in.Links, origin = roads.Edges(in.Links, func(int) bool { return true })
		draft.NoZones = !slices.ContainsFunc(in.Links, func(link problem.Link) bool { return link.Zone != 0 })
		draft.Note("%s became %s; the parameters that only rarptd has are the thesis's unless set", source.Count(count, "arc"), source.Count(len(in.Links), "edge"))
	}
	in.Problem, in.Params, in.Sites, in.Depot, draft.NoDepots = kind, params, nil, 0, true
	if before := draft.Locate; before != nil {
		draft.Locate = func(place string) string {
			if link, ok := source.LinkAt(place); ok {
				_, field, _ := strings.Cut(place, "]")
				place = fmt.Sprintf("links[%d]%s", origin[link], field)
			}
			return before(place)
		}
	}
}

const schematicNote = "The positions are computed from the lengths; they are not real places"

// fillIn supplies the positions, zones and depots that a draft lacks.
func fillIn(draft *source.Draft, layout bool) error {
	in := draft.Instance
	layout = layout && !in.Placed()
	if !layout && !draft.NoZones && !draft.NoDepots {
		return nil
	}
	if err := validateRoads(in); err != nil {
		return err
	}
	if layout {
		defaults.Layout(in)
		in.Note = strings.TrimPrefix(strings.TrimSuffix(in.Note, ".")+". "+schematicNote, ". ")
		draft.Note("the nodes have no coordinates, so tsa, zones and maps use a layout computed from the lengths")
	}
	if draft.NoZones && in.Placed() {
		defaults.Quadrants(in)
	} else if draft.NoZones && in.Problem == problem.RARPTD {
		draft.Note("there are no coordinates to make quadrants of, so all links are in zone 0")
	}
	switch {
	case !draft.NoDepots:
	case in.Problem == problem.LAARP:
		in.Sites = defaults.Sites(in)
		draft.Note("spread %s for radius %g km and duration %g min (setting sites)", source.Count(len(in.Sites), "candidate site"), in.Params.Radius, in.Params.Duration)
	default:
		in.Depot = defaults.Depot(in)
		draft.Note("the depot is the central node %s (setting depot)", in.Nodes[in.NodeIndex()[in.Depot]].Label())
	}
	return nil
}

// validateRoads validates all that does not depend on the depots.
func validateRoads(in *problem.Instance) error {
	trial := in.Clone()
	for i := range trial.Links {
		trial.Links[i].Required = false
	}
	if len(trial.Nodes) > 0 {
		trial.Depot, trial.Sites = trial.Nodes[0].ID, []int{trial.Nodes[0].ID}
	}
	return trial.Validate()
}
