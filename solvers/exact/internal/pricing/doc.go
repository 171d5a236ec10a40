// Package pricing solves the pricing problem: it finds routes of negative reduced cost. That is a
// shortest path problem with time as a resource, solved by labelling, once for each open depot and
// each scenario of the robust duration limit.
//
// Labels move on the road network itself, one link at a time, serving it or not (Pecin and Uchoa 2019). A label is a
// partial route, with its reduced cost, its time, its ng-memory and its state in each subset row. In a budgeted
// scenario it also knows which links it has passed. One label dominates another at the same node if no
// completion can make it the worse of the two, and dominated labels are dropped.
//
//	pricer.go        the entry point, [Pricer.Price]
//	scenario.go      the ordinary duration limits that stand for the robust one
//	repeats.go       what passing a link again adds in such a scenario
//	subproblem.go    the moves out of each node, for one depot and scenario
//	ngsets.go        the ng-route relaxation
//	subsetrows.go    the subset rows' share of a label's reduced cost
//	labelling.go     labelling in one direction
//	bucket.go        the labels of one node, and dominance
//	completions.go   a finished labelling, as the ends of routes from the other direction
//	bidirectional.go labelling from both ends, and joining the halves
//	columns.go       the choice among the routes found
//	eliminate.go     elimination of moves by reduced cost
//	enumerate.go     enumeration of all elementary routes within a gap, as halves; layer.go stores its labels
//	halves.go        joining those halves; tailindex.go finds the pairs
//	forecast.go      whether an enumeration can finish
//	pool.go          pricing enumerated routes by inspection
//	partition.go     searching them for whole solutions
//
// Package exact lists the sources.
package pricing
