package generators

import (
	"math"
	"slices"

	"pgregory.net/rapid"

	"example.com/arclab/internal/graph"
	"example.com/arclab/option"
	"example.com/arclab/problem"
)

func mustGenerate(t rapid.TB, generator Generator, seed uint64, options option.Values) *problem.Instance {
	in, err := Generate(generator, seed, options, nil)
	if err != nil {
		t.Fatalf("%s %v, seed %d: %v", generator.Name, options, seed, err)
	}
	return in
}

// checkNetwork checks what every generator promises.
func checkNetwork(t rapid.TB, in *problem.Instance) {
	checkConnected(t, in)
	checkNoCrossing(t, in)
	for i, link := range in.Links {
		if a, b := ends(in, link); link.Length <= 0 || math.Abs(link.Length-math.Hypot(a.X-b.X, a.Y-b.Y)) > 0.0005001 {
			t.Fatalf("%s: link %d from %v to %v is %g km long", in.Name, i, a, b, link.Length)
		}
	}
	if _, err := problem.Evaluate(in, witness(in)); err != nil {
		t.Fatalf("%s has no witness: %v", in.Name, err)
	}
}

func ends(in *problem.Instance, link problem.Link) (from, to problem.Point) {
	return *in.Nodes[link.From-1].Position, *in.Nodes[link.To-1].Position
}

func checkConnected(t rapid.TB, in *problem.Instance) {
	var arcs []graph.Arc
	for _, link := range in.Links {
		arc := graph.Arc{Tail: link.From - 1, Head: link.To - 1}
		if slices.Contains(arcs, arc) {
			t.Fatalf("%s joins %d to %d twice", in.Name, link.From, link.To)
		}
		arcs = append(arcs, arc)
		if in.Problem == problem.RARPTD {
			arcs = append(arcs, arc.Reversed())
		}
	}
	if slices.Max(graph.New(len(in.Nodes), arcs).StrongComponents()) > 0 {
		t.Fatalf("%s is not strongly connected", in.Name)
	}
}

// checkNoCrossing solves for the meeting point of each pair of links, unlike the generators.
func checkNoCrossing(t rapid.TB, in *problem.Instance) {
	for i, first := range in.Links {
		a, b := ends(in, first)
		for j, second := range in.Links[:i] {
			if first.From == second.From || first.From == second.To || first.To == second.From || first.To == second.To {
				continue
			}
			c, d := ends(in, second)
			determinant := (b.X-a.X)*(d.Y-c.Y) - (b.Y-a.Y)*(d.X-c.X)
			alongFirst := ((c.X-a.X)*(d.Y-c.Y) - (c.Y-a.Y)*(d.X-c.X)) / determinant
			alongSecond := ((c.X-a.X)*(b.Y-a.Y) - (c.Y-a.Y)*(b.X-a.X)) / determinant
			if alongFirst >= 0 && alongFirst <= 1 && alongSecond >= 0 && alongSecond <= 1 {
				t.Fatalf("%s: links %d and %d cross", in.Name, j, i)
			}
		}
	}
}
