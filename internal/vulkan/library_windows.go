package vulkan

import "syscall"

// OpenLibrary loads a shared library for the rest of the process's life.
func OpenLibrary(name string) (uintptr, error) {
	library, err := syscall.LoadLibrary(name)
	return uintptr(library), err
}

// Symbol returns the address of a name in a library.
func Symbol(library uintptr, name string) (uintptr, error) {
	return syscall.GetProcAddress(syscall.Handle(library), name)
}
