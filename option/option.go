// Package option declares and checks the named settings of solvers and generators.
package option

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"example.com/arclab/internal/suggest"
)

// Kind is the type of an option's value.
type Kind int

// The kinds of option.
const (
	Text Kind = iota
	Bool
	Int
	Float
)

// Spec declares one option.
type Spec struct {
	Name string
	Help string
	Kind Kind
	// Default is the value used when none is given, unless the option is Required.
	Default  string
	Required bool
	// Choices, if set, lists the values that a Text option takes.
	Choices []string
	// Min and Max bound a number. With Max zero there is no upper bound.
	Min, Max float64
}

// Values maps option names to their values as text.
type Values map[string]string

// Error is a fault in the value or the name of one option.
type Error struct {
	Name  string
	Cause string
}

func (e *Error) Error() string { return fmt.Sprintf("option %s: %s", e.Name, e.Cause) }

// Resolve checks given against specs and fills in the defaults. Values that mean
// the same, such as 1 and 1.0, come back as the same text. A fault is an [*Error].
func Resolve(specs []Spec, given Values) (Values, error) {
	names := make([]string, len(specs))
	for i, spec := range specs {
		names[i] = spec.Name
	}
	for _, name := range slices.Sorted(maps.Keys(given)) {
		if !slices.Contains(names, name) {
			return nil, &Error{Name: name, Cause: suggest.Unknown("option", name, names)}
		}
	}
	resolved := make(Values, len(specs))
	for _, spec := range specs {
		text, isGiven := given[spec.Name]
		if !isGiven && spec.Required {
			return nil, &Error{Name: spec.Name, Cause: "missing (" + spec.Help + ")"}
		}
		if !isGiven {
			text = spec.Default
		}
		value, err := spec.canonical(text)
		if err != nil {
			return nil, &Error{Name: spec.Name, Cause: err.Error()}
		}
		resolved[spec.Name] = value
	}
	return resolved, nil
}

func (s Spec) canonical(text string) (string, error) {
	switch s.Kind {
	case Bool:
		value, err := strconv.ParseBool(strings.TrimSpace(text))
		if err != nil {
			return "", fmt.Errorf("%q is neither true nor false", text)
		}
		return strconv.FormatBool(value), nil
	case Int, Float:
		return s.canonicalNumber(text)
	default:
		if len(s.Choices) > 0 && !slices.Contains(s.Choices, text) {
			return "", fmt.Errorf("%s", suggest.Unknown("value", text, s.Choices))
		}
		return text, nil
	}
}

// largestWhole is the last whole number that a float64 holds exactly.
const largestWhole = 1 << 53

func (s Spec) canonicalNumber(text string) (string, error) {
	value, err := strconv.ParseFloat(strings.TrimSpace(text), 64)
	switch {
	case err != nil || math.IsNaN(value) || math.IsInf(value, 0):
		return "", fmt.Errorf("%q is not a number", text)
	case s.Kind == Int && (value != math.Trunc(value) || math.Abs(value) > largestWhole):
		return "", fmt.Errorf("%s is not a whole number up to 2^53", text)
	case value < s.Min:
		return "", fmt.Errorf("%s is below the least value, %g", text, s.Min)
	case s.Max != 0 && value > s.Max:
		return "", fmt.Errorf("%s is above the greatest value, %g", text, s.Max)
	case value == 0:
		return "0", nil // also for -0
	}
	return strconv.FormatFloat(value, 'f', -1, 64), nil
}

// Bool returns a resolved Bool option.
func (v Values) Bool(name string) bool { return v[name] == "true" }

// Int returns a resolved Int option.
func (v Values) Int(name string) int { return int(v.Float(name)) }

// Float returns a resolved Float option.
func (v Values) Float(name string) float64 {
	value, _ := strconv.ParseFloat(v[name], 64) // Resolve has checked it
	return value
}
