package format

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"example.com/arclab/problem"
)

func sample(t testing.TB, name string) string {
	t.Helper()
	data, err := os.ReadFile(filepath.Join("testdata", name))
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func saved(t testing.TB, name, content string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func settingsOf(pairs []string) map[string]string {
	settings := map[string]string{}
	for _, pair := range pairs {
		key, value, _ := strings.Cut(pair, "=")
		settings[key] = value
	}
	return settings
}

// mustLoad returns the instance, and its notes one a line.
func mustLoad(t testing.TB, path string, pairs ...string) (*problem.Instance, string) {
	t.Helper()
	in, notes, err := Load(path, settingsOf(pairs))
	if err != nil {
		t.Fatal(err)
	}
	return in, strings.Join(notes, "\n")
}

func encoded(t testing.TB, in *problem.Instance) string {
	t.Helper()
	data, err := EncodeInstance(in)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

// wantLinks compares links, written as "from>to:km", in any order.
func wantLinks(t *testing.T, in *problem.Instance, want string) {
	t.Helper()
	index := in.NodeIndex()
	var got []string
	for _, link := range in.Links {
		got = append(got, fmt.Sprintf("%s>%s:%.4g", in.Nodes[index[link.From]].Label(), in.Nodes[index[link.To]].Label(), link.Length))
	}
	slices.Sort(got)
	if !slices.Equal(got, slices.Sorted(strings.FieldsSeq(want))) {
		t.Errorf("links:\n got %s\nwant %s", strings.Join(got, " "), want)
	}
}

func wantText(t *testing.T, text string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(text, part) {
			t.Errorf("%q is missing from:\n%s", part, text)
		}
	}
}

func wantFault(t *testing.T, err error, parts ...string) {
	t.Helper()
	if _, ok := errors.AsType[*problem.InputError](err); !ok {
		t.Fatalf("got %v, want an InputError with %q", err, parts)
	}
	wantText(t, err.Error(), parts...)
}

// refusal is a file that Load must refuse, with a message that holds want.
type refusal struct {
	content, want string
	settings      []string
}

func wantRefusals(t *testing.T, name string, cases map[string]refusal) {
	t.Helper()
	for title, c := range cases {
		t.Run(title, func(t *testing.T) {
			_, _, err := Load(saved(t, name, c.content), settingsOf(c.settings))
			wantFault(t, err, name+": ", c.want)
		})
	}
}

// edited returns a function that gives content with one replacement made.
func edited(t *testing.T, content string) func(old, replacement string) string {
	return func(old, replacement string) string {
		t.Helper()
		wantText(t, content, old)
		return strings.Replace(content, old, replacement, 1)
	}
}
