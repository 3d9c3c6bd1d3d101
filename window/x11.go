//go:build cgo && linux && !wayland

package window

/*
#cgo LDFLAGS: -lX11
#include <X11/Xlib.h>

static Display *ownDisplay;
static XErrorHandler otherErrors;

static int forgiveMissingWindows(Display *display, XErrorEvent *error) {
	if (display == ownDisplay && (error->error_code == BadWindow || error->error_code == BadDrawable)) {
		return 0;
	}
	return otherErrors(display, error);
}

static void guardDisplay(void *display) {
	ownDisplay = display;
	if (!otherErrors) {
		otherErrors = XSetErrorHandler(forgiveMissingWindows);
	}
}
*/
import "C"

import (
	"unsafe"

	"github.com/go-gl/glfw/v3.3/glfw"
)

// guardDisplay keeps Xlib from ending the process when GLFW addresses a window that is gone, such as
// the source of a drag, which may quit at any moment.
func guardDisplay() { C.guardDisplay(unsafe.Pointer(glfw.GetX11Display())) }
