//go:build cgo

package window

/*
// The binding links GLFW in, but its own wrapper of this function allocates at every call.
int glfwGetGamepadState(int slot, unsigned char *state);
*/
import "C"

import (
	"unsafe"

	"github.com/go-gl/glfw/v3.3/glfw"
)

func (*glfwWindow) readGamepad(slot int, to *padReading) bool {
	return C.glfwGetGamepadState(C.int(slot), (*C.uchar)(unsafe.Pointer(to))) != 0
}

func (*glfwWindow) gamepadName(slot int) string { return glfw.Joystick(slot).GetGamepadName() }
