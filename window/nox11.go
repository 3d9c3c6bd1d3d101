//go:build cgo && (!linux || wayland)

package window

func guardDisplay() {}
