// Package sharedfiles finds the reference data that tests read from beside the repository.
package sharedfiles

import (
	"os"
	"path/filepath"
	"testing"
)

// Path returns the path of a file or folder under ../shared, and skips the test where it is absent.
func Path(t testing.TB, name string) string {
	t.Helper()
	root, err := os.Getwd()
	if err != nil {
		t.Fatal(err)
	}
	for !exists(filepath.Join(root, "go.mod")) && root != filepath.Dir(root) {
		root = filepath.Dir(root)
	}
	path := filepath.Join(filepath.Dir(root), "shared", name)
	if !exists(path) {
		t.Skipf("the reference data ../shared/%s is not beside the repository", name)
	}
	return path
}

func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}
