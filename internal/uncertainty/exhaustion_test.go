package uncertainty

import (
	"slices"
	"testing"
)

// Four like links have a travel budget of 8 min, which takes two of them to exhaust. At φ = 2 and one pass a link, u is 0, 1 or 2.
func TestExhaustingABudgetLeavesSpareMinutes(t *testing.T) {
	link := Link{Least: Times{Service: 6, Deadhead: 3}, Most: Delays{Travel: 4}, Required: true}
	set := New(slices.Repeat([]Link{link}, 4), 2, func(int) float64 { return 0.5 })
	want := []struct {
		limit, spare float64
		waste        Times
	}{
		{limit: 30, spare: 30, waste: Times{Service: 14, Deadhead: 7}}, // the box
		{limit: 22, spare: 16, waste: Times{Service: 7}},               // u = 1: two deadheads take 6 min
		{limit: 14, spare: 2, waste: Times{Deadhead: 3}},               // u = 2: two services take 12 min
	}
	scenarios := set.Scenarios(30, 1, 10, 10)
	if len(scenarios) != len(want) {
		t.Fatalf("%d scenarios, want %d", len(scenarios), len(want))
	}
	for i, s := range scenarios {
		waste := Times{Service: s.Waste.Serve[0], Deadhead: s.Waste.Deadhead[0]}
		if s.Limit != want[i].limit || s.Spare != want[i].spare || waste != want[i].waste {
			t.Errorf("scenario %d has the limit %g, %g spare minutes and the waste %+v; want %+v", i, s.Limit, s.Spare, waste, want[i])
		}
	}
	if got := len(set.Scenarios(27, 1, 10, 10)); got != 2 {
		t.Errorf("%d scenarios at a limit too short for two services, want 2", got)
	}
}
