package highs_test

import (
	"context"
	"fmt"
	"log"

	"example.com/arclab/solvers/highs"
)

// Minimise 2x + 3y with x + y ≥ 4, and then again with x ≤ 1.
func Example() {
	model, err := highs.Open(0)
	if err != nil {
		log.Fatal(err)
	}
	defer model.Close()
	x := model.AddColumns(highs.Column{Cost: 2, Upper: highs.Inf})
	y := model.AddColumns(highs.Column{Cost: 3, Upper: highs.Inf})
	model.AddRows(highs.Row{Lower: 4, Upper: highs.Inf, Entries: []highs.Entry{{Index: x, Value: 1}, {Index: y, Value: 1}}})
	for _, upper := range []float64{highs.Inf, 1} {
		model.SetColumnBounds(highs.Bounds{Index: x, Upper: upper})
		result, err := model.SolveLP(context.Background(), highs.LP{})
		fmt.Println(result.Status, result.Objective, model.Values(), model.Duals(), err)
	}
	// Output:
	// optimal 8 [4 0] [2] <nil>
	// optimal 11 [1 3] [3] <nil>
}
