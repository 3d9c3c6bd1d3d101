// Package renderdoc saves captures through RenderDoc's in-application API, without cgo.
package renderdoc

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"sync"
	"unsafe"

	"github.com/ebitengine/purego"

	"github.com/tarn3d/tarn/internal/atomicfile"
	"github.com/tarn3d/tarn/internal/vulkan"
)

// API is the RenderDoc inside this process. It records one capture at a time.
type API struct {
	functions *[functionCount]uintptr
	attached  bool
}

// The version of the API, and the places of its functions in RENDERDOC_API_1_4_0.
const (
	apiVersion = 10400

	setCaptureOptionU32        = 1
	setFocusToggleKeys         = 5
	setCaptureKeys             = 6
	maskOverlayBits            = 8
	setCaptureFilePathTemplate = 11
	getNumCaptures             = 13
	getCapture                 = 14
	startFrameCapture          = 19
	endFrameCapture            = 21
	discardFrameCapture        = 24
	functionCount              = 25
)

const optionDebugOutputMute = 11

// process holds the one API, since RenderDoc cannot be unloaded.
var process struct {
	sync.Mutex
	api *API
}

// Attached returns the API if RenderDoc launched this process, and otherwise nil. It loads nothing.
func Attached() *API {
	process.Lock()
	defer process.Unlock()
	api := present()
	if api != nil && api.attached {
		return api
	}
	return nil
}

// IsPresent reports whether RenderDoc is in the process, however it came. It loads nothing.
func IsPresent() bool {
	process.Lock()
	defer process.Unlock()
	return present() != nil
}

// Load brings RenderDoc into the process, unless it is there. It sees only the Vulkan instances that are
// created afterwards. The library switches its own Vulkan layer on as it loads.
func Load() (*API, error) {
	process.Lock()
	defer process.Unlock()
	if present() == nil {
		api, err := open(libraryPaths())
		if err != nil {
			return nil, err
		}
		// Nobody asked for RenderDoc's own interface, and its keys would save to a temporary folder.
		api.call(maskOverlayBits, 0, 0)
		api.call(setCaptureKeys, 0, 0)
		api.call(setFocusToggleKeys, 0, 0)
		process.api = api
	}
	process.api.call(setCaptureOptionU32, optionDebugOutputMute, 0) // or validation would fall silent
	return process.api, nil
}

// present returns the API if the library is in the process already.
func present() *API {
	if process.api == nil {
		library := loadedLibrary()
		if library != 0 {
			process.api, _ = connect(library, true)
		}
	}
	return process.api
}

func open(paths []string) (*API, error) {
	for _, path := range paths {
		if library, err := vulkan.OpenLibrary(path); err == nil {
			return connect(library, false)
		}
	}
	return nil, fmt.Errorf("cannot load %s: install RenderDoc (Debian: apt install librenderdoc), "+
		"or launch this program from it", libraryName)
}

func connect(library uintptr, attached bool) (*API, error) {
	api := &API{attached: attached}
	if getAPI, err := vulkan.Symbol(library, "RENDERDOC_GetAPI"); err == nil {
		purego.SyscallN(getAPI, apiVersion, uintptr(unsafe.Pointer(&api.functions)))
	}
	if api.functions == nil {
		return nil, errors.New("this RenderDoc is too old: install version 1.4 or later")
	}
	return api, nil
}

// call runs a function of the API. The directive keeps pointer arguments on the heap, and alive.
//
//go:uintptrescapes
func (a *API) call(function int, args ...uintptr) uint32 {
	result, _, _ := purego.SyscallN(a.functions[function], args...)
	return uint32(result)
}

// device returns what RenderDoc knows a VkInstance by: the dispatch table pointer that it begins with.
func device(instance uintptr) uintptr {
	if instance == 0 {
		return 0
	}
	return **(**uintptr)(unsafe.Pointer(&instance))
}

// Begin starts to capture all the work of a VkInstance.
func (a *API) Begin(instance uintptr) {
	a.call(startFrameCapture, device(instance), 0)
}

// End finishes the capture and saves it as path. A failure leaves an existing file as it was.
func (a *API) End(instance uintptr, path string) error {
	// RenderDoc picks the file's name. If it launched the process, it also lists the file, which must stay.
	if !a.attached {
		dir, err := os.MkdirTemp("", "tarn-capture-")
		if err != nil {
			a.call(discardFrameCapture, device(instance), 0)
			return fmt.Errorf("cannot capture to %q: %w", path, err)
		}
		defer os.RemoveAll(dir)
		a.call(setCaptureFilePathTemplate, uintptr(unsafe.Pointer(vulkan.CString(filepath.Join(dir, "capture")))))
	}
	index := a.call(getNumCaptures)
	if a.call(endFrameCapture, device(instance), 0) == 0 || a.call(getNumCaptures) == index {
		return fmt.Errorf("cannot capture to %q: RenderDoc recorded nothing: it must load before Vulkan starts, "+
			"with its Vulkan layer registered (see renderdoccmd vulkanlayer --explain)", path)
	}
	return atomicfile.Write(path, func(w io.Writer) error {
		capture, err := os.Open(a.capturePath(index))
		if err != nil {
			return err
		}
		defer capture.Close()
		size, err := io.Copy(w, capture)
		return cmp.Or(err, checkWhole(capture, size))
	})
}

func (a *API) capturePath(index uint32) string {
	var length uint32
	a.call(getCapture, uintptr(index), 0, uintptr(unsafe.Pointer(&length)), 0)
	path := make([]byte, length+1)
	a.call(getCapture, uintptr(index), uintptr(unsafe.Pointer(&path[0])), 0, 0)
	return vulkan.GoString(&path[0])
}
