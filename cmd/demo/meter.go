package main

import (
	"encoding/json"
	"io"
	"runtime"
	"time"

	"github.com/go-gl/mathgl/mgl64"

	"github.com/tarn3d/tarn"
)

// warmUpFrames are left out of the per-frame figures of a longer run.
const warmUpFrames = 10

// Timestamps slow a frame down, so a long run takes them in only one frame of so many.
const longRun, timedEvery = 200, 13

// meter measures frames for --stats.
type meter struct {
	on         bool
	began      time.Time
	firstFrame time.Duration

	seen, counted, timed int
	sparse               bool
	baseline             tarn.Stats
	wall                 time.Duration
	allocations          uint64

	started time.Time // zero unless a frame is being measured
	memory  runtime.MemStats
}

func (m *meter) begin(on bool) { *m = meter{on: on, began: time.Now()} }

// startFrame is told how many frames will follow this one.
func (m *meter) startFrame(r *tarn.Renderer, toCome int) (err error) {
	if !m.on {
		return nil
	}
	if m.seen == 0 || m.seen == warmUpFrames && toCome > 0 {
		m.counted = 0
		m.timed = 0
		m.wall = 0
		m.allocations = 0
		m.sparse = m.seen > 0 && toCome >= longRun
		m.baseline, err = r.Stats()
	}
	timed := !m.sparse || m.counted%timedEvery == 0
	r.Profile(timed)
	if timed {
		m.timed++
	}
	runtime.ReadMemStats(&m.memory)
	m.started = time.Now()
	return err
}

func (m *meter) endFrame() {
	if m.started.IsZero() {
		return
	}
	m.wall += time.Since(m.started)
	m.started = time.Time{}
	before := m.memory.Mallocs
	runtime.ReadMemStats(&m.memory)
	m.allocations += m.memory.Mallocs - before
	m.seen, m.counted = m.seen+1, m.counted+1
	if m.seen == 1 {
		m.firstFrame = time.Since(m.began)
		runtime.GC() // of what loading left, which would otherwise empty the binding's pools at some later frame
	}
}

type figures struct {
	Device             string                     `json:"device"`
	Frames             int                        `json:"frames"`
	Ticks              int64                      `json:"ticks"`
	FirstFrameMS       float64                    `json:"first_frame_ms"`
	FrameMS            float64                    `json:"frame_ms"`
	HostMS             float64                    `json:"host_ms"`
	AllocsPerFrame     float64                    `json:"allocs_per_frame"`
	GPUBytes           int                        `json:"gpu_bytes"`
	GraphBytes         int                        `json:"graph_bytes"`
	GraphBytesUnshared int                        `json:"graph_bytes_unshared"`
	ValidationMessages int                        `json:"validation_messages"`
	Passes             []passFigures              `json:"passes"`
	Objects            map[string]objectFigures   `json:"objects"`
	Water              *waterFigures              `json:"water,omitempty"`
	Particles          map[string]particleFigures `json:"particles"`
}

type passFigures struct {
	Name  string  `json:"name"`
	GPUMS float64 `json:"gpu_ms"`
}

type objectFigures struct {
	Position mgl64.Vec3 `json:"position"`
	Rotation [4]float64 `json:"rotation"` // a quaternion: x, y, z, w
}

type waterFigures struct {
	Origin mgl64.Vec2 `json:"origin"`
}

type particleFigures struct {
	Alive int   `json:"alive"`
	Hits  int64 `json:"hits"`
}

// report returns what writes the figures.
func (m *meter) report(r *tarn.Renderer, frames int) (func(io.Writer) error, error) {
	stats, err := r.Stats()
	if err != nil {
		return nil, err
	}
	counted := float64(max(m.counted, 1))
	perFrame := func(d time.Duration) float64 { return 1000 * max(d, 0).Seconds() / counted }
	f := figures{
		Device: r.Device().Info().Name, Frames: frames, Ticks: stats.Ticks, FirstFrameMS: 1000 * m.firstFrame.Seconds(),
		FrameMS: perFrame(m.wall), HostMS: perFrame(m.wall - (stats.Waited - m.baseline.Waited)),
		AllocsPerFrame: float64(m.allocations) / counted,
		GPUBytes:       stats.DeviceBytes, GraphBytes: stats.GraphBytes, GraphBytesUnshared: stats.UnsharedBytes,
		ValidationMessages: r.Device().ValidationMessages(),
		Objects:            map[string]objectFigures{}, Particles: map[string]particleFigures{},
	}
	before := map[string]time.Duration{}
	for _, pass := range m.baseline.Passes {
		before[pass.Name] = pass.Total
	}
	for _, pass := range stats.Passes {
		f.Passes = append(f.Passes, passFigures{pass.Name, perFrame(pass.Total-before[pass.Name]) * counted / float64(max(m.timed, 1))})
	}
	for _, object := range r.Scene().Objects {
		if object.Name == "" {
			continue
		}
		position, rotation, err := r.Locate(object)
		if err != nil {
			return nil, err
		}
		f.Objects[object.Name] = objectFigures{position, rotation.V.Vec4(rotation.W)}
	}
	if r.Scene().Water != nil {
		f.Water = &waterFigures{stats.WaterOrigin}
	}
	for name, system := range stats.Particles {
		f.Particles[name] = particleFigures{system.Alive, system.Hits}
	}
	return func(w io.Writer) error {
		encoder := json.NewEncoder(w)
		encoder.SetIndent("", "  ")
		return encoder.Encode(f)
	}, nil
}
