package vulkan

import (
	"strconv"
	"sync"
	"unsafe"

	"github.com/ebitengine/purego"
)

// Handles and sizes are passed as one machine word, so a 32-bit build must fail here.
const _ uintptr = 1 << 63

// frame holds the arguments of one call. Frames live on the heap, so whatever held points to must too:
// it cannot move with a stack, and it stays alive until the call returns.
type frame struct {
	count int
	words [8]uintptr
	held  [8]unsafe.Pointer
}

var frames = sync.Pool{New: func() any { return new(frame) }}

func newFrame() *frame { return frames.Get().(*frame) }

func (f *frame) word(w uintptr) {
	f.words[f.count] = w
	f.count++
}

func (f *frame) pointer(p unsafe.Pointer) {
	f.held[f.count] = p
	f.word(uintptr(p))
}

// invoke calls a C function and releases the frame.
func (f *frame) invoke(proc uintptr) uintptr {
	value, _, _ := purego.SyscallN(proc, f.words[:f.count]...)
	f.release()
	return value
}

func (f *frame) release() {
	*f = frame{}
	frames.Put(f)
}

func (f *frame) call(proc uintptr) Result {
	if proc == 0 {
		f.release()
		return ErrorExtensionNotPresent
	}
	return Result(f.invoke(proc))
}

// setSType sets the SType of count structures. It leaves a right one unwritten, so goroutines can share it.
func setSType[T any](first *T, count uint32, kind StructureType) {
	if first == nil {
		return
	}
	structures := unsafe.Slice(first, count)
	for i := range structures {
		sType := (*StructureType)(unsafe.Pointer(&structures[i]))
		if *sType != kind {
			*sType = kind
		}
	}
}

// Error returns the result's C name.
func (r Result) Error() string {
	if name, ok := resultNames[r]; ok {
		return name
	}
	return "VkResult " + strconv.Itoa(int(r))
}

// CString returns a copy of s that ends in a zero byte. The garbage collector owns it.
func CString(s string) *byte {
	terminated := make([]byte, len(s)+1)
	copy(terminated, s)
	return &terminated[0]
}

// GoString returns a copy of a C string, or "" for nil.
func GoString(p *byte) string {
	if p == nil {
		return ""
	}
	n := 0
	for *(*byte)(unsafe.Add(unsafe.Pointer(p), n)) != 0 {
		n++
	}
	return string(unsafe.Slice(p, n))
}
