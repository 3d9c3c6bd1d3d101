package rendertest

import (
	"fmt"
	"os"
	"runtime"
	"runtime/debug"

	"github.com/tarn3d/tarn/internal/gputest"
)

// Memory returns the bytes of Go's live heap, of the device, and of the whole process with its driver.
// It needs Linux.
func (r *Rig) Memory() map[string]int {
	r.t.Helper()
	stats, err := r.Stats()
	gputest.Check(r.t, err)
	debug.FreeOSMemory()
	var heap runtime.MemStats
	runtime.ReadMemStats(&heap)
	pages, err := os.ReadFile("/proc/self/statm")
	gputest.Check(r.t, err)
	var size, resident int
	_, err = fmt.Sscan(string(pages), &size, &resident)
	gputest.Check(r.t, err)
	return map[string]int{"Go's heap": int(heap.HeapAlloc), "the device": stats.DeviceBytes, "the process": resident * os.Getpagesize()}
}

// WantNoGrowth fails the test if any kind of memory has grown by 5 MB.
func (r *Rig) WantNoGrowth(before map[string]int) {
	r.t.Helper()
	for what, after := range r.Memory() {
		r.t.Logf("%s went from %d to %d bytes", what, before[what], after)
		if after-before[what] >= 5e6 {
			r.t.Errorf("%s grew by %d bytes", what, after-before[what])
		}
	}
}
