package option_test

import (
	"maps"
	"strings"
	"testing"

	"example.com/arclab/option"
)

var specs = []option.Spec{
	{Name: "size", Kind: option.Int, Required: true, Min: 1, Max: 100, Help: "how many"},
	{Name: "share", Kind: option.Float, Default: "0.50"},
	{Name: "fast", Kind: option.Bool, Default: "true"},
	{Name: "rule", Default: "first", Choices: []string{"first", "best"}},
}

func TestResolveFillsDefaultsAndUnifiesSpellings(t *testing.T) {
	got, err := option.Resolve(specs, option.Values{"size": "1e1", "fast": "F"})
	if want := (option.Values{"size": "10", "share": "0.5", "fast": "false", "rule": "first"}); err != nil || !maps.Equal(got, want) {
		t.Fatalf("got %v, %v; want %v", got, err, want)
	}
	if got.Int("size") != 10 || got.Float("share") != 0.5 || got.Bool("fast") {
		t.Errorf("the accessors misread %v", got)
	}
}

func TestResolveNamesTheFault(t *testing.T) {
	for want, given := range map[string]option.Values{
		"size: missing (how many)": {},
		`did you mean "size"`:      {"sise": "1"},
		"not a whole number":       {"size": "1.5"},
		"above the greatest value": {"size": "101"},
		"below the least value":    {"size": "1", "share": "-1"},
		`"NaN" is not a number`:    {"size": "1", "share": "NaN"},
		"neither true nor false":   {"size": "1", "fast": "maybe"},
		`did you mean "best"`:      {"size": "1", "rule": "bset"},
	} {
		if _, err := option.Resolve(specs, given); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
