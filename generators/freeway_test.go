package generators

import (
	"slices"
	"strings"
	"testing"

	"example.com/arclab/problem"
)

func TestFreewayHasTheThesisSizeAndSaysThatItIsSynthetic(t *testing.T) {
	for seed := range uint64(20) {
		in := mustGenerate(t, freeway(), seed, nil)
		if len(in.Nodes) != 31 || len(in.Links) != 88 || !slices.Equal(in.Sites, []int{2, 4, 8, 12, 15, 18}) {
			t.Fatalf("seed %d: %d vertices, %d arcs and the sites %v", seed, len(in.Nodes), len(in.Links), in.Sites)
		}
		if !strings.Contains(in.Name, "synthetic") || !strings.HasPrefix(in.Note, "Synthetic") || strings.Contains(in.Note, "Shrunk") {
			t.Fatalf("seed %d: the name is %q and the note %q", seed, in.Name, in.Note)
		}
		checkNetwork(t, in)
	}
}

// A sector may take any arc that its depot reaches, and §4.4.3 routes it at θ up to 0.5.
func TestFreewayRoadsInReachCanBeServedAtTheHighestUncertainty(t *testing.T) {
	for seed := range uint64(10) {
		in := mustGenerate(t, freeway(), seed, nil)
		for _, site := range in.Sites {
			robust := in.Clone()
			robust.Problem, robust.Depot, robust.Params = problem.RARPTD, site, problem.ThesisParams(problem.RARPTD)
			robust.Params.Theta, robust.Params.Xi, robust.Params.Mu = 0.5, 0.25, []float64{1}
			for link, outside := range in.OutOfReach(site) {
				robust.Links[link].Required = !outside
			}
			if !hasWitness(robust) {
				t.Errorf("seed %d: site %d reaches a road that no vehicle can serve", seed, site)
			}
		}
	}
}
