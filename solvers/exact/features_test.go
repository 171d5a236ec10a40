package exact_test

import (
	"math"
	"math/rand/v2"
	"testing"

	"example.com/arclab/internal/testenv"
	"example.com/arclab/option"
	"example.com/arclab/problem"
	"example.com/arclab/problem/format"
	"example.com/arclab/solvers"
	"example.com/arclab/solvers/exact"
)

// mix gives about a third of the links the other kind of direction, where the instance stays valid.
func mix(in *problem.Instance, seed uint64) *problem.Instance {
	random := rand.New(rand.NewPCG(seed, 0))
	for i := range in.Links {
		if random.IntN(3) == 0 {
			in.Links[i].Directed = new(!in.OneWay(i))
			if in.Validate() != nil {
				in.Links[i].Directed = nil
			}
		}
	}
	in.Name += " mixed"
	return in
}

func TestMixedAndUncertainInstancesAgreeWithBranchAndCut(t *testing.T) {
	t.Parallel()
	for seed := range *seeds {
		routing := []map[string]string{
			{"theta": "0", "xi": "0", "duration": "200", "fleet": "at-most", "vehicle_cost": "40"},
			{"mu": "0.3"},
			{"mu": "1", "duration": "330", "fleet": "exact", "vehicles": "3"},
		}[seed%3]
		streets := mix(generate(t, "undirected", seed, option.Values{"nodes": "10", "edges": "17"}, routing), seed)
		compareWithBranchAndCut(t, streets, option.Values{"ties": "lexicographic"})

		sectors := generate(t, "planar", seed, option.Values{"vertices": "9", "arcs": "15", "sites": "2", "radius": "14"}, nil)
		if seed%3 > 0 {
			sectors.Params.Theta, sectors.Params.Xi, sectors.Params.Mu, sectors.Params.Duration = 0.3, 0.15, []float64{0.3, 0.7}, 330
			for i := range sectors.Links {
				sectors.Links[i].Zone = i % 2
			}
		}
		if seed%3 < 2 {
			mix(sectors, seed)
		}
		compareWithBranchAndCut(t, sectors)
	}
}

// Five one-way links lead to the depot and a single link leads away. Its one delay counts five times in the worst
// case, 5 × (7 + 4.5) min, but only once in the scenario that prices the route.
func TestALinkThatIsDeadheadedOftenHasOneDelay(t *testing.T) {
	t.Parallel()
	for _, oneWay := range []bool{true, false} {
		for duration, vehicles := range map[float64]int{57.5: 1, 57.4: 2} {
			in := &problem.Instance{Problem: problem.RARPTD, Params: problem.ThesisParams(problem.RARPTD), Nodes: []problem.Node{{ID: 0}, {ID: 1}}}
			in.Params.Xi, in.Params.Mu, in.Params.Duration = 0, []float64{0.5}, duration
			in.Links = []problem.Link{{From: 0, To: 1, Length: 1, DeadheadTime: new(10.0), Directed: &oneWay}}
			for range 5 {
				in.Links = append(in.Links, problem.Link{From: 1, To: 0, Required: true, Directed: new(true)})
			}
			got := solve(t.Context(), t, exact.Solver(), in, solvers.Config{Options: option.Values{"search": "false", "ties": "lexicographic"}})
			if got.Status != problem.Optimal || *got.Cost != 25 || len(got.Routes) != vehicles {
				t.Errorf("one-way %t, duration %g: %s with %d vehicles, want 25 with %d", oneWay, duration, summary(got), len(got.Routes), vehicles)
			}
		}
	}
}

// The compact relaxation proves the first file, and the second takes column generation under the rows of balance.
func TestMixedBenchmarkFiles(t *testing.T) {
	t.Parallel()
	for name, published := range map[string]float64{"mval1A": 230, "mval3C": 166} {
		in, _, err := format.Load(testenv.Data(t, "mixed/"+name+".txt"), nil)
		if err != nil {
			t.Fatal(err)
		}
		if got := solve(t.Context(), t, exact.Solver(), in, solvers.Config{}); got.Status != problem.Optimal || *got.Cost != published {
			t.Errorf("%s: got %s, want %g", name, summary(got), published)
		}
	}
}

// No route of this town can be priced. In shifts of 45 min the compact relaxation is the proof, once it counts the
// vehicles that leave the depot. At 90 min only bc can rule out a smaller fleet. The costs are those that bc proves alone.
func TestATownIsProvenWithoutPricing(t *testing.T) {
	t.Parallel()
	for duration, want := range map[string]struct {
		vehicles int
		cost     float64
	}{"45": {5, 98.16}, "90": {3, 88.88}} {
		in, _, err := format.Load(testenv.Data(t, "roads/rio.osm"), map[string]string{"problem": "rarptd", "duration": duration, "theta": "0.3", "xi": "0.15", "mu": "0.7"})
		if err != nil {
			t.Fatal(err)
		}
		got := solve(t.Context(), t, exact.Solver(), in, solvers.Config{Seed: 1})
		if got.Status != problem.Optimal || len(got.Routes) != want.vehicles || math.Abs(*got.Cost-want.cost) > 0.005 {
			t.Errorf("%s min: %s with %d vehicles, want %+v", duration, summary(got), len(got.Routes), want)
		}
	}
}

// The compact bound of these files is their optimum, and no branching raises it. The first, short search falls short of it.
func TestWhatBranchAndCutProvesFromItsStartNeedsNoBranching(t *testing.T) {
	t.Parallel()
	for name, want := range map[string]float64{"gdb9": 303, "gdb21": 156, "gdb22": 200} {
		in, _, err := format.Load(testenv.Data(t, "carp/"+name+".dat"), nil)
		if err != nil {
			t.Fatal(err)
		}
		got := solve(t.Context(), t, exact.Solver(), in, solvers.Config{Seed: 1})
		if got.Status != problem.Optimal || *got.Cost != want || got.Statistics["nodes"] > 2 || got.Statistics["lp_solves"] > 100 {
			t.Errorf("%s: %s with %v, want %g from the root's first LPs", name, summary(got), got.Statistics, want)
		}
	}
}
