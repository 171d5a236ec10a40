package solvers_test

import (
	"context"
	"fmt"
	"log"
	"time"

	"example.com/arclab/generators"
	"example.com/arclab/option"
	"example.com/arclab/problem"
	"example.com/arclab/solvers"
	"example.com/arclab/solvers/exact"
)

// Generate an instance, prove its optimum, and check the answer.
func Example() {
	generator, err := generators.Find("undirected")
	if err != nil {
		log.Fatal(err)
	}
	instance, err := generators.Generate(generator, 1, option.Values{"nodes": "10", "edges": "15"}, nil)
	if err != nil {
		log.Fatal(err)
	}
	solution, err := solvers.Run(context.Background(), exact.Solver(), instance, solvers.Config{TimeLimit: 5 * time.Minute})
	if err != nil {
		log.Fatal(err)
	}
	evaluation, err := problem.Verify(instance, solution)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(solution.Status, evaluation.Cost == *solution.Cost)
	// Output: optimal true
}

// A solver of your own. This one sends a vehicle out and back along each edge, which
// works where all edges meet at the depot.
func ExampleSolver() {
	outAndBack := solvers.Solver{
		Name: "out-and-back", Version: 1, Problems: []problem.Kind{problem.RARPTD},
		Solve: func(_ context.Context, in *problem.Instance, _ solvers.Config) (*problem.Solution, error) {
			var routes []problem.Route
			for i, link := range in.Links {
				routes = append(routes, problem.Route{Depot: in.Depot, Steps: []problem.Step{
					{Link: i, From: link.From, To: link.To, Serve: true},
					{Link: i, From: link.To, To: link.From},
				}})
			}
			evaluation, err := problem.Evaluate(in, routes)
			return &problem.Solution{Status: problem.Feasible, Cost: &evaluation.Cost, Routes: routes}, err
		},
	}
	solution, err := solvers.Run(context.Background(), outAndBack, star(), solvers.Config{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(solution.Solver, solution.Status, *solution.Cost)
	// Output: out-and-back feasible 35
}

func star() *problem.Instance {
	return &problem.Instance{
		Problem: problem.RARPTD, Params: problem.ThesisParams(problem.RARPTD),
		Nodes: []problem.Node{{ID: 0}, {ID: 1}, {ID: 2}},
		Links: []problem.Link{{From: 0, To: 1, Length: 3, Required: true}, {From: 0, To: 2, Length: 4, Required: true}},
	}
}
