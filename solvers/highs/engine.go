// Package highs is a thin layer over the C API of HiGHS, the LP and MIP engine.
//
// The engine is the native library or the highs.wasm file that $ARCLAB_HIGHS names; else the system's libhighs;
// else the WebAssembly build, which ARCLAB_HIGHS=wasm also selects. It is loaded once, on first use.
package highs

import (
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"sync"

	"example.com/arclab/solvers/highs/internal/capi"
)

// ErrOutOfMemory says that a model outgrew its memory limit. The model is lost, but may still be closed.
var ErrOutOfMemory = capi.ErrOutOfMemory

var engine = sync.OnceValues(func() (capi.Engine, error) { return load(os.Getenv("ARCLAB_HIGHS"), CacheDir()) })

// Load obtains and compiles the engine if that is still to do, and returns the file it came from.
// [Open] does so too; calling Load first keeps the wait out of a time limit.
func Load() (path string, err error) {
	e, err := engine()
	if err != nil {
		return "", err
	}
	return e.Path(), nil
}

// Describe loads the engine and names it, as in "HiGHS 1.15.1 (WebAssembly)".
func Describe() string {
	e, err := engine()
	if err != nil {
		return "HiGHS (not available)"
	}
	return e.Describe()
}

func load(choice, cacheDir string) (capi.Engine, error) {
	if choice != "" && choice != "wasm" {
		e, err := loadFile(choice, cacheDir)
		if err != nil {
			return nil, fmt.Errorf("ARCLAB_HIGHS must be the path of libhighs or of %s, or the word wasm: %w", moduleFile, err)
		}
		return e, nil
	}
	if choice == "" {
		for _, name := range systemLibraries() {
			if e, err := capi.LoadNative(name); err == nil {
				return e, nil
			}
		}
	}
	path, module, err := findModule(cacheDir)
	if err != nil {
		return nil, fmt.Errorf(`the HiGHS engine is not installed and could not be obtained: %w
Do one of these:
  - install npm (it comes with Node.js), so that arclab can fetch %s once;
  - install HiGHS (brew install highs, conda install -c conda-forge highs) and set ARCLAB_HIGHS=/path/to/libhighs.so;
  - copy %s from a release archive to the folder that holds arclab`, err, npmPackage, moduleFile)
	}
	return loadWasm(path, module, cacheDir)
}

func loadFile(path, cacheDir string) (capi.Engine, error) {
	if filepath.Ext(path) != ".wasm" {
		return capi.LoadNative(path)
	}
	module, err := readModule(path)
	if err != nil {
		return nil, err
	}
	return loadWasm(path, module, cacheDir)
}

func loadWasm(path string, module []byte, cacheDir string) (capi.Engine, error) {
	if cacheDir == "" {
		return capi.LoadWasm(path, module, "")
	}
	return capi.LoadWasm(path, module, filepath.Join(cacheDir, "compiled"))
}

func systemLibraries() []string {
	names := []string{"libhighs.so.1", "libhighs.so"}
	if runtime.GOOS == "darwin" {
		names = []string{"libhighs.dylib", "/opt/homebrew/lib/libhighs.dylib", "/usr/local/lib/libhighs.dylib"}
	}
	if conda := os.Getenv("CONDA_PREFIX"); conda != "" {
		names = append(names, filepath.Join(conda, "lib", names[0]))
	}
	return names
}
