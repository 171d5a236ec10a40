package format_test

import (
	"fmt"
	"log"

	"example.com/arclab/problem"
	"example.com/arclab/problem/format"
)

func ExampleLoad() {
	in, notes, err := format.Load("testdata/streets.csv", map[string]string{"nodes": "testdata/junctions.csv", "radius": "1.5"})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(in.Problem, "with", len(in.Nodes), "nodes and", len(in.Links), "arcs")
	fmt.Println(notes[0])
	// Output:
	// laarp with 4 nodes and 8 arcs
	// spread 1 candidate site for radius 1.5 km and duration 240 min (setting sites)
}

func ExampleApply() {
	in, _, err := format.Load("testdata/triangle.json", nil)
	if err != nil {
		log.Fatal(err)
	}
	robust, err := format.Apply(in, map[string]string{"problem": "rarptd", "theta": "0.4", "xi": "0.2"})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(len(in.Links), "arcs became", len(robust.Links), "edges")

	_, err = format.Apply(robust, map[string]string{"mu": "7"})
	fmt.Println(err)
	// Output:
	// 4 arcs became 3 edges
	// setting mu: 7 is outside [0, 1]
}

func ExampleEncodeInstance() {
	data, err := format.EncodeInstance(&problem.Instance{
		Name: "one road", Problem: problem.RARPTD, Params: problem.ThesisParams(problem.RARPTD),
		Nodes: []problem.Node{{ID: 0}, {ID: 1}},
		Links: []problem.Link{{From: 0, To: 1, Length: 2.5, Required: true}},
	})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Print(string(data))
	// Output:
	// {
	//   "format": 1,
	//   "name": "one road",
	//   "problem": "rarptd",
	//   "params": {"duration":240,"service_speed":15,"deadhead_speed":40,"deadhead_cost":5,"theta":0.3,"xi":0.15,"mu":0.7,"fleet":"min"},
	//   "depot": 0,
	//   "nodes": [
	//     {"id":0},
	//     {"id":1}
	//   ],
	//   "links": [
	//     {"from":0,"to":1,"length":2.5,"required":true,"zone":0}
	//   ]
	// }
}

func ExampleDecodeSolution() {
	in, _, err := format.Load("testdata/triangle.json", nil)
	if err != nil {
		log.Fatal(err)
	}
	solution, err := format.DecodeSolution([]byte(`{"status": "feasible", "cost": 1200, "routes": [{"depot": 1, "steps": [
		{"link": 0, "from": 1, "to": 2, "serve": true},
		{"link": 2, "from": 2, "to": 3, "serve": true},
		{"link": 3, "from": 3, "to": 1, "serve": true}]}]}`))
	if err != nil {
		log.Fatal(err)
	}
	evaluation, err := problem.Verify(in, solution)
	fmt.Println(evaluation.Cost, evaluation.WorstCase, err)
	// Output: 1200 [50] <nil>
}
