package builtin_test

import (
	"flag"
	"math"
	"slices"
	"testing"

	"example.com/arclab/option"
	"example.com/arclab/problem"
	"example.com/arclab/problem/format"
	"example.com/arclab/solvers"
	"example.com/arclab/solvers/builtin"
)

var (
	instances = flag.Uint64("instances", 200, "random instances of each problem to compare with the brute force")
	links     = flag.Int("links", 7, "the most links of a random instance")
)

func solve(t *testing.T, name string, in *problem.Instance, options option.Values) *problem.Solution {
	t.Helper()
	solver, err := builtin.Find(name)
	if err != nil {
		t.Fatal(err)
	}
	solution, err := solvers.Run(t.Context(), solver, in, solvers.Config{Seed: 1, Options: options})
	if err != nil {
		t.Fatalf("%s %v: %v\n%s", name, options, err, asJSON(in))
	}
	return solution
}

func asJSON(in *problem.Instance) []byte {
	data, _ := format.EncodeInstance(in) // only for a failure's message
	return data
}

func eachRandomInstance(t *testing.T, count uint64, check func(*testing.T, *problem.Instance, optimum)) {
	for _, kind := range []problem.Kind{problem.LAARP, problem.RARPTD} {
		t.Run(string(kind), func(t *testing.T) {
			t.Parallel()
			for seed := range count {
				in := randomInstance(kind, seed, *links)
				check(t, in, solveByBruteForce(in))
			}
		})
	}
}

func proves(solution *problem.Solution, in *problem.Instance, want optimum) bool {
	if math.IsInf(want.cost, 1) {
		return solution.Status == problem.Infeasible
	}
	rightFleet := in.Params.Fleet != problem.FleetMin || len(solution.Routes) == want.vehicles
	return solution.Status == problem.Optimal && rightFleet &&
		math.Abs(*solution.Cost-want.cost) <= 1e-6*max(1, want.cost) && *solution.Bound <= want.cost+1e-7
}

// Without the heuristic's start a wrong bound cannot hide behind a right solution.
func TestExactSolversAgreeWithBruteForce(t *testing.T) {
	variants := []struct {
		solver  string
		options option.Values
	}{
		{"exact", nil},
		{"exact", option.Values{"search": "false"}},
		{"exact", option.Values{"search": "false", "enumerate": "false"}},
		{"bc", nil},
		{"bc", option.Values{"start": "false"}},
	}
	eachRandomInstance(t, *instances, func(t *testing.T, in *problem.Instance, want optimum) {
		for _, v := range variants {
			if got := solve(t, v.solver, in, v.options); !proves(got, in, want) {
				data, _ := format.EncodeSolution(got)
				t.Fatalf("%s %v: want %+v, got %s\n%s", v.solver, v.options, want, data, asJSON(in))
			}
		}
	})
}

func TestLexicographicTiesAgreeWithBruteForce(t *testing.T) {
	eachRandomInstance(t, *instances/2, func(t *testing.T, in *problem.Instance, want optimum) {
		got := solve(t, "exact", in, option.Values{"ties": "lexicographic"})
		first := map[int]int{}
		for _, route := range got.Routes {
			served := slices.DeleteFunc(slices.Clone(route.Steps), func(step problem.Step) bool { return !step.Serve })
			for _, step := range served {
				first[step.Link] = slices.MinFunc(served, func(a, b problem.Step) int { return a.Link - b.Link }).Link
			}
		}
		var groups []int
		for link := range in.Links {
			if group, served := first[link]; served {
				groups = append(groups, group)
			}
		}
		if !proves(got, in, want) || got.Stop != problem.StopCompleted || !slices.Equal(groups, want.groups) {
			t.Fatalf("want %+v, got %s with groups %v (%s)\n%s", want, got.Status, groups, got.Detail, asJSON(in))
		}
	})
}

func TestFindOffersTheNearestName(t *testing.T) {
	_, err := builtin.Find("exakt")
	if want := `unknown solver "exakt"; did you mean "exact"? (valid: bc, tsa, exact, search)`; err == nil || err.Error() != want {
		t.Errorf("got %v, want %s", err, want)
	}
}
