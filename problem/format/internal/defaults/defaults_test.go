package defaults

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"example.com/arclab/problem"
)

// randomTown is a one-way ring with chords, loops, parallels and zero lengths.
func randomTown(random *rand.Rand) *problem.Instance {
	in := &problem.Instance{Problem: problem.LAARP, Params: problem.ThesisParams(problem.LAARP)}
	in.Params.Radius, in.Params.Duration = float64(1+random.IntN(12)), float64(10+random.IntN(60))
	nodes := 1 + random.IntN(25)
	for node := range nodes {
		in.Nodes = append(in.Nodes, problem.Node{ID: node})
		for _, to := range []int{(node + 1) % nodes, random.IntN(nodes)} {
			in.Links = append(in.Links, problem.Link{From: node, To: to, Length: float64(random.IntN(5)), Required: random.IntN(4) > 0})
		}
	}
	return in
}

func TestSitesCoverEveryArcThatAnyNodeCould(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for trial := range 300 {
		in := randomTown(random)
		in.Sites = Sites(in)
		if err := in.Validate(); err != nil {
			t.Fatalf("trial %d: %v", trial, err)
		}
		roads := newNetwork(in)
		km := make([][]float64, len(in.Nodes))
		for node := range km {
			km[node] = roads.arcs.ShortestPaths(roads.lengths, node).Distance
		}
		for i, link := range in.Links {
			covers := func(site int) bool {
				out, back := km[site][link.From], km[link.To][site]
				return out < in.Params.Radius && (out+back)*1.5+in.ServiceTime(i) <= in.Params.Duration
			}
			if link.Required && covers(link.From) && !slices.ContainsFunc(in.Sites, covers) {
				t.Fatalf("trial %d: none of the sites %v covers link %d", trial, in.Sites, i)
			}
		}
	}
}

// grid has side × side nodes, 1 km apart.
func grid(side int) *problem.Instance {
	in := &problem.Instance{Problem: problem.LAARP, Params: problem.ThesisParams(problem.LAARP)}
	road := func(a, b int) {
		in.Links = append(in.Links, problem.Link{From: a, To: b, Length: 1, Required: true}, problem.Link{From: b, To: a, Length: 1, Required: true})
	}
	for node := range side * side {
		in.Nodes = append(in.Nodes, problem.Node{ID: node})
		if node%side > 0 {
			road(node-1, node)
		}
		if node >= side {
			road(node-side, node)
		}
	}
	return in
}

func TestCentreAndSitesOfAGrid(t *testing.T) {
	in := grid(21)
	const middle = 21 * 21 / 2
	if depot := Depot(in); depot != middle {
		t.Errorf("the depot is %d", depot)
	}
	in.Params.Radius = 50
	if sites := Sites(in); !slices.Equal(sites, []int{middle}) {
		t.Errorf("with a wide radius the sites are %v", sites)
	}
	in.Params.Radius = 5 // a site reaches at most 41 of the 441 nodes
	if sites := Sites(in); len(sites) > 25 {
		t.Errorf("%d sites are more than twice the bound of 11", len(sites))
	}
}

func TestLayoutUnfoldsAGrid(t *testing.T) {
	in := grid(8)
	Layout(in)
	for i, a := range in.Nodes {
		for _, b := range in.Nodes[:i] {
			want := math.Hypot(float64(a.ID%8-b.ID%8), float64(a.ID/8-b.ID/8))
			if got := apart(*a.Position, *b.Position); got < 0.6*want || got > 1.6*want {
				t.Fatalf("the nodes %d and %d are %.2f apart, not about %.2f", a.ID, b.ID, got, want)
			}
		}
	}
}

func TestLayoutOfOddNetworksIsValid(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for trial := range 100 {
		in := randomTown(random)
		in.Links, in.Sites = in.Links[:random.IntN(len(in.Links))], []int{0}
		for i := range in.Links {
			in.Links[i].Required = false
		}
		Layout(in)
		if err := in.Validate(); err != nil || !in.Placed() {
			t.Fatalf("trial %d: %v", trial, err)
		}
	}
}
