//go:build !windows

package renderdoc

import (
	"path/filepath"
	"runtime"

	"github.com/ebitengine/purego"
)

const libraryName = "librenderdoc.so"

// libraryPaths adds the private folders of some distributions to the dynamic linker's own search.
func libraryPaths() []string {
	private, _ := filepath.Glob("/usr/lib*/renderdoc/" + libraryName)
	multiarch, _ := filepath.Glob("/usr/lib/*/renderdoc/" + libraryName)
	return append(append([]string{libraryName}, private...), multiarch...)
}

// loadedLibrary returns RenderDoc's library if it is in the process, or 0.
func loadedLibrary() uintptr {
	if runtime.GOOS != "linux" {
		return 0
	}
	const rtldNoLoad = 4
	library, _ := purego.Dlopen(libraryName, purego.RTLD_NOW|rtldNoLoad)
	return library
}
