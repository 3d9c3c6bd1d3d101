package workload

import (
	"cmp"
	"context"
	"time"

	"github.com/tarn3d/tarn/graph"
	"github.com/tarn3d/tarn/vk"
)

// Subject is something that draws frames: a renderer, or a bare graph.
type Subject struct {
	Device *vk.Device
	// Frame submits a frame, and Finish waits for all of them.
	Frame, Finish func() error
	// Profile turns timestamps on or off. Passes returns each pass's total while they were on.
	Profile func(on bool)
	Passes  func() ([]graph.PassTime, error)
}

// Limit says how long to measure: for a number of frames, or if that is 0, for a time.
type Limit struct {
	Frames int
	Time   time.Duration
}

// quarter is the limit of the runs before and after the main one.
func (l Limit) quarter() Limit { return Limit{(l.Frames + 3) / 4, l.Time / 4} }

func (l Limit) isReached(frames int, elapsed time.Duration) bool {
	if l.Frames > 0 {
		return frames >= l.Frames
	}
	return frames > 0 && elapsed >= l.Time
}

// Timing holds means over the frames of a measurement.
type Timing struct {
	Frames int
	// Frame is wall time with the device's work finished, and Host the part of it not spent waiting for the device.
	Frame, Host time.Duration
	// Passes holds each pass's time on the device in a frame, and Device their sum. They need timestamps.
	Passes []graph.PassTime
	Device time.Duration
}

// Measure warms a subject up and times its frames. Timestamps slow a frame down, so the passes are timed afterwards,
// in frames of their own.
func Measure(ctx context.Context, limit Limit, s Subject) (Timing, error) {
	_, err := s.run(ctx, limit.quarter())
	if err != nil {
		return Timing{}, err
	}
	timing, err := s.run(ctx, limit)
	if err != nil {
		return Timing{}, err
	}

	s.Profile(true)
	profiled, err := s.run(ctx, limit.quarter())
	if err != nil {
		return Timing{}, err
	}
	totals, err := s.Passes()
	for _, pass := range totals {
		pass.Total /= time.Duration(profiled.Frames)
		timing.Passes = append(timing.Passes, pass)
		timing.Device += pass.Total
	}
	return timing, err
}

func (s Subject) run(ctx context.Context, limit Limit) (Timing, error) {
	start, waitedBefore := time.Now(), s.Device.Waited()
	frames := 0
	for !limit.isReached(frames, time.Since(start)) {
		err := cmp.Or(s.Frame(), ctx.Err())
		if err != nil {
			return Timing{}, err
		}
		frames++
	}
	err := s.Finish()
	wall := time.Since(start)
	waited := s.Device.Waited() - waitedBefore
	return Timing{Frames: frames, Frame: wall / time.Duration(frames), Host: (wall - waited) / time.Duration(frames)}, err
}
