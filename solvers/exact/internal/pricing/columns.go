package pricing

import (
	"cmp"
	"slices"

	"example.com/arclab/solvers/exact/internal/route"
	"example.com/arclab/solvers/exact/internal/tuning"
)

// Column is a route with its reduced cost.
type Column struct {
	Route       *route.Route
	ReducedCost float64
	scenario    *scenario
}

// choose returns up to limit columns, the most negative first, and one for each depot and set of tasks. The best
// columns tend to differ in a task or two, and the LP can use only one of them. So it passes over a column if
// all of its tasks are in many of those chosen.
func choose(columns []Column, limit, tasks int) []Column {
	slices.SortStableFunc(columns, func(a, b Column) int { return cmp.Compare(a.ReducedCost, b.ReducedCost) })
	byHash, uses := map[uint64][]*route.Route{}, make([]int, tasks)
	var chosen []Column
	for _, column := range columns {
		if len(chosen) == limit {
			break
		}
		key, rare := route.Hash(-1-column.Route.Depot), 0
		for _, task := range column.Route.Tasks {
			key += route.Hash(int(task))
			if uses[task] < tuning.ColumnsPerTask {
				rare++
			}
		}
		if rare == 0 || slices.ContainsFunc(byHash[key], column.Route.SameService) {
			continue
		}
		chosen, byHash[key] = append(chosen, column), append(byHash[key], column.Route)
		for _, task := range column.Route.Tasks {
			uses[task]++
		}
	}
	return chosen
}
