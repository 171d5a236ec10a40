package problem_test

import "example.com/arclab/problem"

// spur is a depot 1 with a road of 10 km to node 2, and a required one of 5 km on to node 3.
// Out and back takes 15 + 20 + 7.5 + 15 = 57.5 min and costs 5·25 = 125.
func spur() *problem.Instance {
	return &problem.Instance{
		Problem: problem.RARPTD, Depot: 1, Params: problem.ThesisParams(problem.RARPTD),
		Nodes: []problem.Node{{ID: 1}, {ID: 2}, {ID: 3}},
		Links: []problem.Link{{From: 1, To: 2, Length: 10}, {From: 2, To: 3, Length: 5, Required: true}},
	}
}

func spurRoute() problem.Route {
	return problem.Route{Depot: 1, Steps: []problem.Step{
		{Link: 0, From: 1, To: 2}, {Link: 1, From: 2, To: 3, Serve: true}, {Link: 1, From: 3, To: 2}, {Link: 0, From: 2, To: 1},
	}}
}

// ring is a one-way triangle of 10 km arcs. From site 1 the last arc starts at exactly the radius.
func ring() *problem.Instance {
	in := &problem.Instance{
		Problem: problem.LAARP, Sites: []int{1}, Params: problem.ThesisParams(problem.LAARP),
		Nodes: []problem.Node{{ID: 1}, {ID: 2}, {ID: 3}},
	}
	for from := 1; from <= 3; from++ {
		in.Links = append(in.Links, problem.Link{From: from, To: from%3 + 1, Length: 10, Required: true})
	}
	in.Params.ServiceLevel = 2.0 / 3
	return in
}

func ringRoute() problem.Route {
	return problem.Route{Depot: 1, Steps: []problem.Step{
		{Link: 0, From: 1, To: 2, Serve: true}, {Link: 1, From: 2, To: 3, Serve: true}, {Link: 2, From: 3, To: 1, Serve: true},
	}}
}
