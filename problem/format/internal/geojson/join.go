package geojson

import (
	"cmp"
	"math"
	"strconv"

	"example.com/arclab/problem"
	"example.com/arclab/problem/format/internal/roads"
)

// namedLine is a line with the names of its ends, if the file has any.
type namedLine struct {
	roads.Line
	from, to string
}

// join ties lines to nodes: by name where the names agree with the geometry, else where lines share a point.
func join(network *roads.Network, lines []namedLine, columns roads.Columns) {
	// Points a centimetre apart are one, which absorbs the rounding of exports.
	perCentimetre := map[roads.Unit]float64{roads.Degree: 1e7, roads.Km: 1e5, "": 1e7}[network.Coordinates]
	scale := cmp.Or(perCentimetre, 100)
	snap := func(at problem.Point) vertex {
		return vertex{int64(math.Round(at.X * scale)), int64(math.Round(at.Y * scale))}
	}
	if columns.Has(roads.From, roads.To) {
		if namesAgree(lines, snap) {
			for _, line := range lines {
				network.Add(line.Line, network.NodeNamed(line.from), network.NodeNamed(line.to))
			}
			return
		}
		network.Note("%q and %q do not name the same points throughout, so lines are joined by their coordinates",
			columns[roads.From].Heading, columns[roads.To].Heading)
	}
	paths := make([]roads.Path[vertex], len(lines))
	for i, line := range lines {
		paths[i].Line = line.Line
		for _, at := range line.Points {
			paths[i].Vertices = append(paths[i].Vertices, snap(at))
		}
	}
	roads.AddPaths(network, paths, func(vertex) string { return strconv.Itoa(len(network.Nodes)) })
}

type vertex struct{ x, y int64 }

// namesAgree reports whether each name stands for one point. In city data, from and to may be cross streets.
func namesAgree(lines []namedLine, snap func(problem.Point) vertex) bool {
	places := map[string]vertex{}
	fits := func(name string, at vertex) bool {
		known, seen := places[name]
		return name != "" && (!seen || known == at)
	}
	for _, line := range lines {
		first, last := snap(line.Points[0]), snap(line.Points[len(line.Points)-1])
		if !fits(line.from, first) || !fits(line.to, last) || line.from == line.to && first != last {
			return false
		}
		places[line.from], places[line.to] = first, last
	}
	return true
}
