//go:build !cgo

package window

import "fmt"

func openNative(string, int, int, *Window) (native, error) {
	return nil, fmt.Errorf("%w: this program was built without cgo; build it with a C compiler for a window", ErrNoDisplay)
}
