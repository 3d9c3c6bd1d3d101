package vk

import (
	"fmt"
	"time"
	"unsafe"

	"github.com/tarn3d/tarn/internal/vulkan"
)

// Stopwatch takes the device's time at marks in a recording, with timestamp queries. Get one from [Device.NewStopwatch].
type Stopwatch struct {
	device *Device
	pool   vulkan.QueryPool
	times  []uint64
	marks  int
}

// NewStopwatch makes a stopwatch with room for some marks. Destroy it before the device is closed.
func (d *Device) NewStopwatch(marks int) (*Stopwatch, error) {
	if d.isGone() {
		return nil, ErrClosed
	}
	if !d.info.Timestamps {
		return nil, fmt.Errorf("timestamps are %w", ErrUnsupported)
	}
	s := &Stopwatch{device: d, times: make([]uint64, max(marks, 1))}
	info := vulkan.QueryPoolCreateInfo{QueryType: vulkan.QueryTypeTimestamp, QueryCount: uint32(len(s.times))}
	if err := check(d.api.CreateQueryPool(d.handle, &info, &s.pool), "creating a query pool"); err != nil {
		return nil, err
	}
	return s, nil
}

// Start forgets earlier marks, and makes the first.
func (s *Stopwatch) Start(c *Commands) {
	if !s.canRecord(c) {
		return
	}
	c.api.CmdResetQueryPool(c.handle, s.pool, 0, uint32(len(s.times)))
	s.marks = 0
	s.Mark(c)
}

// Mark takes the time at which all earlier commands have finished.
func (s *Stopwatch) Mark(c *Commands) {
	if s.canRecord(c) && s.marks < len(s.times) {
		c.api.CmdWriteTimestamp2(c.handle, vulkan.PipelineStage2AllCommandsBit, s.pool, uint32(s.marks))
		s.marks++
	}
}

func (s *Stopwatch) canRecord(c *Commands) bool {
	return s.pool != 0 && c != nil && c.device == s.device
}

// Laps appends the time between each mark and the next. The recording must have finished.
func (s *Stopwatch) Laps(laps []time.Duration) ([]time.Duration, error) {
	d := s.device
	if d.isGone() || s.pool == 0 {
		return laps, ErrClosed
	}
	if s.marks == 0 {
		return laps, nil
	}
	const timeSize = 8 // bytes
	err := check(d.timeline.blocked(func() vulkan.Result {
		return d.api.GetQueryPoolResults(d.handle, s.pool, 0, uint32(s.marks), uintptr(timeSize*s.marks),
			unsafe.Pointer(&s.times[0]), timeSize, vulkan.QueryResult64Bit|vulkan.QueryResultWaitBit)
	}), "reading timestamps")
	for i := 1; i < s.marks; i++ {
		ticks := max(int64(s.times[i]-s.times[i-1]), 0) // a counter of under 64 bits can wrap
		laps = append(laps, time.Duration(float64(ticks)*float64(d.limits.TimestampPeriod)))
	}
	return laps, err
}

// Destroy frees the stopwatch once the device has finished with it. Destroying twice is harmless.
func (s *Stopwatch) Destroy() {
	d, pool := s.device, s.pool
	if pool == 0 {
		return
	}
	s.pool = 0
	d.retire(func() { d.api.DestroyQueryPool(d.handle, pool) })
}
