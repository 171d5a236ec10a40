package problem_test

import (
	"cmp"
	"errors"
	"math"
	"strings"
	"testing"

	"example.com/arclab/problem"
)

func TestValidateNamesThePlaceAndTheCause(t *testing.T) {
	for want, spoil := range map[string]func(*problem.Instance){
		"links[1].length: -5 is negative":    func(in *problem.Instance) { in.Links[1].Length = -5 },
		"links[0].length: NaN":               func(in *problem.Instance) { in.Links[0].Length = math.NaN() },
		"links[0].to: there is no node 8":    func(in *problem.Instance) { in.Links[0].To = 8 },
		"links[1]: the required link from 2": func(in *problem.Instance) { in.Links[0].To = 1 },
		"links[1]: (4.10) is broken":         func(in *problem.Instance) { in.Links[1].ServiceTime = new(1.0) },
		"nodes[2].id: 1 is used twice":       func(in *problem.Instance) { in.Nodes[2].ID = 1 },
		"depot: there is no node 0":          func(in *problem.Instance) { in.Depot = 0 },
		"sites: laarp needs":                 func(in *problem.Instance) { in.Problem = problem.LAARP },
		`did you mean "rarptd"`:              func(in *problem.Instance) { in.Problem = "arptd" },
		"links[1] is in zone 2":              func(in *problem.Instance) { in.Params.Mu, in.Links[1].Zone = []float64{0, 1}, 2 },
	} {
		in := spur()
		spoil(in)
		expectInputError(t, in.Validate(), want)
	}
}

func TestSetChecksKeysAndValues(t *testing.T) {
	for setting, want := range map[string]string{
		"mu=0.2, 1.5":  "params.mu: 1.5 is outside [0, 1]",
		"xi=0.5":       "(4.10) is broken",
		"duration=0":   "params.duration: 0 must be above zero",
		"duration=ten": `duration: "ten" is not a number`,
		"vehicles=1.5": "not a whole number",
		"fleet=exact":  "needs the number of vehicles",
		"fleet=atmost": `did you mean "at-most"`,
		"thetta=0":     `did you mean "theta"`,
		"radius=3":     `rarptd has no parameter "radius"`,
	} {
		in := spur()
		key, value, _ := strings.Cut(setting, "=")
		expectInputError(t, cmp.Or(in.Set(key, value), in.Validate()), want)
	}
	in := spur()
	if err := errors.Join(in.Set("mu", "0.2,1"), in.Set("duration", " 90 ")); err != nil || in.Params.ZoneMu(1) != 1 || in.Params.Duration != 90 {
		t.Errorf("got %+v, %v", in.Params, err)
	}
}

func TestObstacleSaysWhyNothingIsFeasible(t *testing.T) {
	for want, spoil := range map[string]func(*problem.Params){
		"no vehicle can serve link 0 from 1 to 2": func(p *problem.Params) { p.Duration = 69 },
		"no site reaches link 2 from 3 to 1":      func(p *problem.Params) { p.ServiceLevel = 0.7 },
		"service alone takes at least 120 min":    func(p *problem.Params) { p.Duration, p.Vehicles = 100, 1 },
	} {
		in := ring()
		spoil(&in.Params)
		if got := in.Obstacle(); !strings.Contains(got, want) {
			t.Errorf("got %q, want %q", got, want)
		}
	}
	if got := ring().Obstacle(); got != "" {
		t.Errorf("a feasible instance has the obstacle %q", got)
	}
}

func expectInputError(t *testing.T, err error, want string) {
	t.Helper()
	expectError(t, err, want)
	if input, ok := errors.AsType[*problem.InputError](problem.InFile("roads.json", err)); !ok || input.File != "roads.json" || input.Place == "" {
		t.Errorf("%v names no file or no place", err)
	}
}
