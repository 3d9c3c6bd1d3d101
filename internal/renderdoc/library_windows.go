package renderdoc

import (
	"os"
	"path/filepath"

	"golang.org/x/sys/windows"
)

const libraryName = "renderdoc.dll"

func libraryPaths() []string {
	return []string{filepath.Join(os.Getenv("ProgramFiles"), "RenderDoc", libraryName), libraryName}
}

// loadedLibrary returns RenderDoc's library if it is in the process, or 0.
func loadedLibrary() uintptr {
	var library windows.Handle
	if windows.GetModuleHandleEx(0, windows.StringToUTF16Ptr(libraryName), &library) != nil {
		return 0
	}
	return uintptr(library)
}
