//go:build !windows

package vulkan

import "github.com/ebitengine/purego"

// OpenLibrary loads a shared library for the rest of the process's life.
func OpenLibrary(name string) (uintptr, error) {
	return purego.Dlopen(name, purego.RTLD_NOW|purego.RTLD_LOCAL)
}

// Symbol returns the address of a name in a library.
func Symbol(library uintptr, name string) (uintptr, error) {
	return purego.Dlsym(library, name)
}
